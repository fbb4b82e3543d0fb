# A flat lens for a 3-D printer, whose infill sets each ring's permittivity. `lenswave export` lists the rings.
name: Printed flat lens in 20 rings
frequency: 28 GHz
lens:
  type: flat-grin
  diameter: 160 mm
  thickness: 44 mm
  focalLength: 110 mm
  material: { permittivity: 2.7, lossTangent: 0.005 }
  minPermittivity: 1.2 # the sparsest infill that holds together
  rings: 20
source:
  type: gaussian
  taper: 10 dB
  taperAngle: 32 deg
tolerance:
  permittivity: 3%
  thickness: 0.3 mm
  samples: 40
