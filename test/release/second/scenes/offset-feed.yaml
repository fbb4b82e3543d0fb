# A feed moved off the axis turns the beam the other way, and raises a coma lobe beside it.
name: Hyperbolic lens with an offset feed
frequency: 35 GHz
lens:
  type: hyperbolic
  diameter: 200 mm
  focalLength: 200 mm
  material: ptfe
source:
  type: cos-q
  qE: 12 # the field is cos^q θ, with one exponent for each plane
  qH: 10
  offset: [-20 mm, 0 mm, 0 mm] # from the focus
