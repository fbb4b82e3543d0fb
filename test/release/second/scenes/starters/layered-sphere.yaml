name: Two-layer sphere
frequency: 30 GHz # or a list, or {from: 26 GHz, to: 34 GHz, points: 21}
lens:
  type: layered-sphere
  layers: # innermost first, each with its outer radius
    - { radius: 45 mm, material: rexolite }
    - { radius: 90 mm, material: { permittivity: 2.3, lossTangent: 0.0003 } }
source:
  type: gaussian
  taper: 10 dB # the pattern is this far down...
  taperAngle: 40 deg # ...at this angle from its axis
  gap: 20 mm # from the surface
