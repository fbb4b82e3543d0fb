# The thin flat lens again, for the most gain at the worst frequency of a 20% band.
name: Thin flat lens, designed for a band
frequency: [9 GHz, 9.5 GHz, 10 GHz, 10.5 GHz, 11 GHz]
lens:
  type: flat-grin
  diameter: 360 mm
  thickness: 60 mm
  focalLength: 180 mm
  material: { permittivity: 2.7 }
  minPermittivity: 1.2
source: { type: gaussian, taper: 10 dB, taperAngle: 45 deg }
optimize:
  vary: { lens.permittivity.*.*: [1.2, 2.7] }
  evaluations: 60
