# One lens collimates the feed's wave and a second, facing backward, brings it to a spot, as on a bench that measures materials.
name: Spot focus
frequency: 30 GHz
lens: { type: hyperbolic, diameter: 100 mm, focalLength: 90 mm, material: rexolite }
parts:
  - lens: { type: hyperbolic, diameter: 100 mm, focalLength: 90 mm, material: rexolite }
    z: 230 mm
    direction: backward
source: { type: gaussian, taper: 12 dB, taperAngle: 25 deg }
fieldMap: { to: 330 mm }
probes: [{ from: [-30 mm, 0 mm, 220 mm], to: [30 mm, 0 mm, 220 mm] }]
gaussianBeam: best
