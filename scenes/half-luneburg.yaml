# Half a Luneburg lens on a metal plate. The plate's image makes up the other half, and the beam leaves by reflection.
# A cylinder of vacuum cuts the ball, and a disc of no thickness is the plate.
name: Half Luneburg lens on a plate
frequency: 10 GHz
lens: { type: luneburg, diameter: 120 mm, shells: 6 }
parts:
  - { type: cylinder, material: vacuum, diameter: 130 mm, height: 70 mm, position: [0 mm, 0 mm, 35 mm] }
  - { type: cylinder, material: metal, diameter: 150 mm, height: 0 mm }
source: { type: gaussian, taper: 10 dB, taperAngle: 60 deg, gap: 8 mm }
