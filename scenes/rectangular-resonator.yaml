# A block of ceramic on a ground plane, excited by a probe against its side.
name: Rectangular dielectric resonator
frequency: { from: 4.2 GHz, to: 6.2 GHz, points: 41 }
parts:
  - { type: box, material: metal, size: [40 mm, 40 mm, 0 mm] }
  - { type: box, material: { permittivity: 10 }, size: [14 mm, 14 mm, 8 mm], position: [0 mm, 0 mm, 4 mm] }
  - { type: box, material: metal, size: [0 mm, 1 mm, 6 mm], position: [7 mm, 0 mm, 3.5 mm] }
source: { type: lumped-port, from: [7 mm, 0 mm, 0 mm], to: [7 mm, 0 mm, 0.5 mm] }
