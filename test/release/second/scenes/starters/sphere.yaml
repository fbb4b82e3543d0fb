name: Constant-index sphere
frequency: 30 GHz # or a list, or {from: 26 GHz, to: 34 GHz, points: 21}
lens:
  type: sphere
  diameter: 200 mm # lengths need a unit: mm, cm, m, in, lambda
  material: rexolite # or {permittivity: 2.53, lossTangent: 0.0007}
source:
  type: gaussian
  taper: 10 dB # the pattern is this far down...
  taperAngle: 35 deg # ...at this angle from its axis
  gap: 25 mm # from the surface: the lower the permittivity, the farther the focus
