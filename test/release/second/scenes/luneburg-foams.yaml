# A lens as it might be built: each shell is cut from the nearest foam in stock, and the shells do not quite touch.
# The foams are examples; put your supplier's figures in their place.
name: Luneburg lens from five foams, with air gaps
frequency: 10 GHz
lens:
  type: luneburg
  diameter: 300 mm
  shells: 5
  shellRule: equal-permittivity # which asks for 1.9, 1.7, 1.5, 1.3 and 1.1
  materials:
    - { permittivity: 1.12, lossTangent: 0.0003 }
    - { permittivity: 1.25, lossTangent: 0.0005 }
    - { permittivity: 1.5, lossTangent: 0.001 }
    - { permittivity: 1.75, lossTangent: 0.0015 }
    - { permittivity: 1.95, lossTangent: 0.002 }
  airGap: 0.5 mm # between each shell and the next
source:
  type: gaussian
  taper: 10 dB
  taperAngle: 60 deg
  gap: 7.5 mm
