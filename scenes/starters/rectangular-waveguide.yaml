name: My open waveguide
frequency: { from: 9 GHz, to: 11 GHz, points: 21 }
source:
  type: rectangular-waveguide
  size: WR-90 # or width and height
  wallThickness: 1.27 mm # with a wall it is solved, and without one it is a model
  guideLength: 50 mm # from the mouth to the wall that closes it
parts: # a rod before the mouth: leave it out for the guide alone
  - { type: box, material: ptfe, size: [10.16 mm, 22.86 mm, 60 mm], position: [0 mm, 0 mm, 30 mm] }
