# Two wedges before a lens steer its beam anywhere within a cone. Turn either about z:
#   lenswave sweep scenes/risley-prisms.yaml --vary "parts.1.rotation.z=0deg..180deg:30deg"
name: Risley prisms
frequency: 94 GHz
solver: ray
lens: { type: plano-convex, diameter: 80 mm, focalLength: 80 mm, material: ptfe }
parts:
  - type: extrusion # a wedge of 10°, whose outline's y is turned to +z
    material: ptfe
    outline: [[-45 mm, 0 mm], [45 mm, 0 mm], [45 mm, 17.87 mm], [-45 mm, 2 mm]]
    height: 90 mm
    position: [0 mm, 0 mm, 105 mm]
    rotation: { x: 90 deg, z: 0 deg }
  - type: extrusion
    material: ptfe
    outline: [[-45 mm, 0 mm], [45 mm, 0 mm], [45 mm, 17.87 mm], [-45 mm, 2 mm]]
    height: 90 mm
    position: [0 mm, 0 mm, 125 mm]
    rotation: { x: 90 deg, z: 60 deg }
source: { type: gaussian, taper: 12 dB, taperAngle: 26 deg }
