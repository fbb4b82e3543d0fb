# Holes in the flat face and grooves in the curved one. Remove matching to see what they save.
name: Plano-convex lens, matched
frequency: 10 GHz
lens:
  type: plano-convex
  diameter: 24 lambda
  focalLength: 24 lambda
  material: rexolite
  matching: { entry: holes, exit: grooves }
source: { type: gaussian, taper: 10 dB, taperAngle: 24 deg }
