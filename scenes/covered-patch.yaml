# A cover lowers a patch's resonance. Remove the third part to see by how much.
name: A covered patch on a probe
frequency: { from: 7.4 GHz, to: 9.4 GHz, points: 41 }
parts:
  - { type: box, material: { permittivity: 2.2 }, size: [26 mm, 26 mm, 1.5 mm], position: [0 mm, 0 mm, 0.75 mm] }
  - { type: box, material: metal, size: [26 mm, 26 mm, 0 mm] }
  - { type: box, material: { permittivity: 3.5 }, size: [26 mm, 26 mm, 1.5 mm], position: [0 mm, 0 mm, 2.25 mm] }
  - { type: box, material: metal, size: [9 mm, 11 mm, 0 mm], position: [0 mm, 0 mm, 1.5 mm] }
source: { type: lumped-port, from: [2 mm, 0 mm, 0 mm], to: [2 mm, 0 mm, 1.5 mm] }
