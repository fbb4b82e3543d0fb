name: Luneburg lens
frequency: 10 GHz # or a list, or {from: 8 GHz, to: 12 GHz, points: 21}
lens:
  type: luneburg
  diameter: 300 mm # lengths need a unit: mm, cm, m, in, lambda
  shells: 8 # leave out for a continuous profile
  lossTangent: 0.0005
source:
  type: gaussian
  taper: 10 dB # the pattern is this far down...
  taperAngle: 60 deg # ...at this angle from its axis
  gap: 5 mm # from the surface
  # scan: {theta: 30 deg, phi: 0 deg}
