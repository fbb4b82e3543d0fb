# A hybrid: the horn is solved once on its own fine grid, and then lights a lens of 100 wavelengths.
name: A solved horn before a large lens
frequency: 35 GHz
solver: ray # or fem, which is closer and slower
lens: { type: hyperbolic, diameter: 857 mm, focalLength: 857 mm, material: polypropylene }
source:
  type: pyramidal-horn
  size: WR-28
  wallThickness: 1 mm
  apertureWidth: 18 mm
  apertureHeight: 13 mm
  length: 20 mm
