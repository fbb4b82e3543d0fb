name: Lens of plain solids
frequency: 30 GHz
parts:
  - { type: ellipsoid, material: hdpe, size: [40 mm, 40 mm, 30 mm], position: [0 mm, 0 mm, 35 mm] }
  - { type: cylinder, material: vacuum, diameter: 42 mm, height: 16 mm, position: [0 mm, 0 mm, 27 mm] } # cuts off its back
  # - { type: mesh, material: hdpe, file: lens.step } # or STL, OBJ or 3MF
  # No solver takes these yet, since they are not round. They can be validated, drawn and exported.
  # - { type: box, material: vacuum, size: [10 mm, 50 mm, 50 mm], position: [20 mm, 0 mm, 35 mm] }
  # - { type: cylinder, material: vacuum, diameter: 1 mm, height: 120 mm, repeat: { count: [15, 15], pitch: 2 mm } }
source: { type: gaussian, taper: 10 dB, taperAngle: 30 deg }
