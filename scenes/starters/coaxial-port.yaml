name: My monopole on a coaxial line
frequency: { from: 4 GHz, to: 6 GHz, points: 21 }
parts:
  - { type: box, material: metal, size: [50 mm, 50 mm, 0 mm] } # the ground, which the line opens for itself
source:
  type: coaxial-port
  innerRadius: 0.635 mm
  outerRadius: 2.05 mm
  filling: ptfe
  pinLength: 14 mm # how far the inner conductor stands above the ground
