# A lens that is known only as a STEP file. There it lies on its flat face, so it is turned over to face the feed.
name: Lens from a STEP file
frequency: 28 GHz
parts:
  - type: mesh
    file: data/lens.step
    material: ptfe
    rotation: { x: 180 deg }
    position: [0 mm, 0 mm, 84.1 mm]
source: { type: gaussian, taper: 10 dB, taperAngle: 27 deg }
