name: Hyperbolic lens
frequency: 30 GHz # with several, add designFrequency
lens:
  type: hyperbolic
  diameter: 200 mm # lengths need a unit: mm, cm, m, in, lambda
  focalLength: 220 mm # from the focus to the nearer face
  material: rexolite # or {permittivity: 2.53, lossTangent: 0.0007}
  # zoning: {surface: refracting, minThickness: 4 mm}
source:
  type: gaussian
  taper: 10 dB # the pattern is this far down...
  taperAngle: 24 deg # ...at this angle from its axis
  # offset: [10 mm, 0 mm, 0 mm]
