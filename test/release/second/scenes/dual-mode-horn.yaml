# The short, steep flare excites TM11, and the straight tube brings it into step with TE11 at the mouth.
# There they cancel at the rim, so the beam is round and the cross-polar level low, over a narrow band.
name: Dual-mode horn, by its wall
frequency: { from: 9.5 GHz, to: 10.5 GHz, points: 5 }
source:
  type: horn
  innerWall: [[11 mm, 0 mm], [19.6 mm, 15 mm], [19.6 mm, 55 mm]]
  wallThickness: 2 mm
