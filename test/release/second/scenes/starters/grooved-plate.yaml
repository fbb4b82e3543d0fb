name: Grooved plate
frequency: 30 GHz
lens:
  type: grooved-plate
  diameter: 80 mm # lengths need a unit: mm, cm, m, in, lambda
  focalLength: 50 mm # from the focus to the nearer face
  thickness: 18 mm # before it is cut
  material: rexolite
  minThickness: 2 mm # under the deepest groove
  minFeature: 4 mm # the width of the cutter
  # depths: [0 mm, 2 mm, 6 mm, 12 mm] # your own, from the axis out; they correct the phase when absent
source:
  type: gaussian
  taper: 10 dB # the pattern is this far down...
  taperAngle: 36 deg # ...at this angle from its axis
optimize: # read by `lenswave optimize`
  vary: { lens.depths.*: [0 mm, 16 mm] }
