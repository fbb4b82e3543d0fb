name: Near field of a lens
frequency: 30 GHz
lens: { type: hyperbolic, diameter: 80 mm, focalLength: 60 mm, material: rexolite }
source: { type: gaussian, taper: 12 dB, taperAngle: 27 deg }
probes:
  - [0 mm, 0 mm, 150 mm] # a point
  - { from: [0 mm, 0 mm, 90 mm], to: [0 mm, 0 mm, 400 mm], points: 101 } # a line
  - { corner: [-50 mm, -50 mm, 150 mm], opposite: [50 mm, 50 mm, 150 mm], points: 41 } # a plane
gaussianBeam: best # or {waist: 28 mm, z: 80 mm}
