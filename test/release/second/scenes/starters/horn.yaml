name: My horn, by its wall
frequency: { from: 9 GHz, to: 11 GHz, points: 5 }
source:
  type: horn # solved full-wave
  # Points [ρ, z] along the inside from the throat to the mouth, or a file of them.
  # Or give "outline": the closed section of the metal, as points, a CSV file or a DXF drawing.
  innerWall: [[12 mm, 0 mm], [15 mm, 20 mm], [26 mm, 50 mm], [32 mm, 80 mm]]
  wallThickness: 2 mm
  # chokes: [{ radius: 42 mm, depth: 7.5 mm }]
