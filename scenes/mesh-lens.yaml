# A lens that is known only as a CAD file, where it lies along x. Its mesh is found to be round, and is solved as such.
name: Lens from a CAD file
frequency: 30 GHz
parts:
  - {
      type: mesh,
      material: ptfe,
      file: data/lens.obj,
      unit: mm,
      rotation: { y: -90 deg },
      position: [0 mm, 0 mm, 50 mm],
    }
source: { type: gaussian, taper: 10 dB, taperAngle: 25 deg }
