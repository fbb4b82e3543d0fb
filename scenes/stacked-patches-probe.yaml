# A second patch above the fed one gives a second resonance, and so a wider band.
name: Stacked rectangular patches
frequency: { from: 8 GHz, to: 12 GHz, points: 41 }
parts:
  - { type: box, material: { permittivity: 2.2 }, size: [26 mm, 26 mm, 0.8 mm], position: [0 mm, 0 mm, 0.4 mm] }
  - { type: box, material: metal, size: [26 mm, 26 mm, 0 mm] }
  - { type: box, material: metal, size: [9.4 mm, 11 mm, 0 mm], position: [0 mm, 0 mm, 0.8 mm] }
  - { type: box, material: metal, size: [11 mm, 12 mm, 0 mm], position: [0 mm, 0 mm, 3.3 mm] }
source: { type: lumped-port, from: [4 mm, 0 mm, 0 mm], to: [4 mm, 0 mm, 0.8 mm] }
