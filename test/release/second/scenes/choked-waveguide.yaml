# A feed of the kind in Figs. 18 and 19: a shaped plug and a choke.
name: Waveguide with a load and a choke
frequency: { from: 9 GHz, to: 11 GHz, points: 11 }
source:
  type: circular-waveguide
  radius: 11 mm
  wallThickness: 1.5 mm
  load: { material: ptfe, outline: [[0 mm, -20 mm], [11 mm, 0 mm], [6 mm, 9 mm], [0 mm, 9 mm]] }
  chokes: [{ radius: 20 mm, depth: 7.5 mm, rim: -3 mm }]
