# A Luneburg lens with its front cut flat, to fit behind a cover. Later parts cover earlier ones, so vacuum cuts.
name: Truncated Luneburg lens
frequency: 10 GHz
lens: { type: luneburg, diameter: 120 mm, shells: 6 }
parts:
  - { type: cylinder, material: vacuum, diameter: 120 mm, height: 20 mm, position: [0 mm, 0 mm, 55 mm] }
source: { type: gaussian, taper: 10 dB, taperAngle: 60 deg, gap: 8 mm }
