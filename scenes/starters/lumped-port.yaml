name: My patch on a probe
frequency: { from: 8.5 GHz, to: 10.5 GHz, points: 41 }
parts: # the substrate, the ground and the patch
  - { type: box, material: { permittivity: 2.2 }, size: [26 mm, 26 mm, 1.5 mm], position: [0 mm, 0 mm, 0.75 mm] }
  - { type: box, material: metal, size: [26 mm, 26 mm, 0 mm] }
  - { type: box, material: metal, size: [9 mm, 11 mm, 0 mm], position: [0 mm, 0 mm, 1.5 mm] }
source:
  type: lumped-port
  from: [2 mm, 0 mm, 0 mm] # on the ground
  to: [2 mm, 0 mm, 1.5 mm] # on the patch: nearer its edge, the resistance is higher
  impedance: 50 ohm
