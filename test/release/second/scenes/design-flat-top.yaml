# A beam that lights a cone of ±12° evenly, from a lens that begins as a hyperbola.
name: Flat-top beam, designed by gradients
frequency: 30 GHz
lens:
  type: free-form
  diameter: 100 mm
  focalLength: 70 mm
  material: rexolite
  minThickness: 2 mm
  points: 9
source: { type: gaussian, taper: 15 dB, taperAngle: 32 deg }
optimize:
  vary: { lens.entry.*: [-20 mm, 40 mm], lens.thickness.*: [2 mm, 40 mm] }
  mask:
    - { from: 0 deg, to: 12 deg, min: 16.5 dBi, max: 18.5 dBi }
    - { from: 22 deg, to: 90 deg, max: 3 dBi }
  evaluations: 150
