# A 30° horn with the lens of Fig. 16(c). Try hyperbolic and elliptic, and other permittivities, for Fig. 17.
name: Horn with a lens in its mouth
frequency: 10 GHz
source:
  type: conical-horn
  throatRadius: 12 mm
  apertureRadius: 120 mm
  length: 187 mm
  mouthLens: { type: plano-convex, material: hdpe, matching: quarter-wave }
