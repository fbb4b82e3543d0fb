# The textbook's depths correct each ring's phase, as if the rings were far wider than a wavelength. These are not.
name: Grooved plate, designed by gradients
frequency: 30 GHz
lens:
  type: grooved-plate
  diameter: 120 mm
  focalLength: 50 mm
  thickness: 20 mm
  material: rexolite
  minThickness: 2 mm
  minFeature: 3 mm
source: { type: gaussian, taper: 10 dB, taperAngle: 50 deg }
optimize:
  vary: { lens.depths.*: [0 mm, 18 mm] }
