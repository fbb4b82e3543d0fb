# A flat lens too thin for the textbook's profile. The search frees each of 24 rings in 4 layers.
name: Thin flat lens, designed by gradients
frequency: 10 GHz
lens:
  type: flat-grin
  diameter: 12 lambda
  thickness: 2 lambda
  focalLength: 6 lambda
  material: { permittivity: 2.7 }
  minPermittivity: 1.2
source: { type: gaussian, taper: 10 dB, taperAngle: 45 deg }
optimize:
  vary: { lens.permittivity.*.*: [1.2, 2.7] }
