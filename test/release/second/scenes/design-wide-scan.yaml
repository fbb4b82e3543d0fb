# A hyperbolic lens has coma. The search bends both faces for the weakest of three beams, which stand for ±15° in every plane.
name: Free-form lens for ±15° of scan
frequency: 30 GHz
lens:
  type: free-form
  diameter: 100 mm
  focalLength: 80 mm
  material: rexolite
  minThickness: 2 mm
  points: 6
sources:
  edge: { type: gaussian, taper: 10 dB, taperAngle: 32 deg, offset: [-23 mm, 0 mm, 0 mm] }
  halfway: { type: gaussian, taper: 10 dB, taperAngle: 32 deg, offset: [-11.3 mm, 0 mm, 0 mm] }
  axis: { type: gaussian, taper: 10 dB, taperAngle: 32 deg }
optimize:
  vary: { lens.entry.*: [-30 mm, 40 mm], lens.thickness.*: [2 mm, 40 mm] }
  toward: [15 deg, 7.5 deg, 0 deg]
  evaluations: 36
