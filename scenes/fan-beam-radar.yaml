# A round lens cut to a strip by two boxes of vacuum: a beam that is narrow in azimuth and wide in elevation.
name: Fan-beam radar lens
frequency: 77 GHz
solver: ray
lens: { type: hyperbolic, diameter: 160 mm, focalLength: 120 mm, material: hdpe, matching: quarter-wave }
parts:
  - { type: box, material: vacuum, size: [170 mm, 70 mm, 80 mm], position: [0 mm, 63 mm, 135 mm] }
  - { type: box, material: vacuum, size: [170 mm, 70 mm, 80 mm], position: [0 mm, -63 mm, 135 mm] }
source: { type: pyramidal-horn, size: WR-12, apertureWidth: 18 mm, apertureHeight: 5 mm, length: 60 mm }
