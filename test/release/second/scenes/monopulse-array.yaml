# Two feeds in opposite phase give the difference pattern of a monopulse radar, with its null on the axis.
name: Difference beam of a Luneburg lens
frequency: 24 GHz
lens: { type: luneburg, diameter: 150 mm, shells: 8, lossTangent: 0.0005 }
source:
  type: array
  element: { type: gaussian, taper: 8 dB, taperAngle: 60 deg, gap: 4 mm }
  elements:
    - { scan: { theta: -3 deg } }
    - { scan: { theta: 3 deg }, phase: 180 deg }
