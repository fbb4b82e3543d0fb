name: Free-form lens
frequency: 30 GHz
lens:
  type: free-form
  diameter: 80 mm # lengths need a unit: mm, cm, m, in, lambda
  focalLength: 60 mm # from the focus to the plane from which entry is measured
  material: rexolite
  minThickness: 2 mm
  points: 6 # of a hyperbolic lens; or give the lists entry and thickness
source:
  type: gaussian
  taper: 10 dB # the pattern is this far down...
  taperAngle: 30 deg # ...at this angle from its axis
optimize: # read by `lenswave optimize`
  vary: { lens.entry.*: [-20 mm, 30 mm], lens.thickness.*: [2 mm, 30 mm] }
  maxThickness: 25 mm
