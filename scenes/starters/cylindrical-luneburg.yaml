name: Cylindrical Luneburg lens
frequency: 10 GHz
lens:
  type: cylindrical-luneburg # a disc about the y axis
  diameter: 150 mm
  height: 12 mm
  shells: 5 # leave out for a continuous profile
parts: # two metal plates, which hold the wave in the disc
  - { type: window, material: metal, diameter: 190 mm, position: [0 mm, 6 mm, 0 mm], rotation: { x: 90 deg } }
  - { type: window, material: metal, diameter: 190 mm, position: [0 mm, -6 mm, 0 mm], rotation: { x: 90 deg } }
source:
  type: dipole
  polarization: y # across the plates
  gap: 3 mm # from the rim
  # scan: {theta: 30 deg}
