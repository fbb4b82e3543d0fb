name: Gutman lens
frequency: 28 GHz
lens:
  type: gutman # a graded ball, cut flat through its focus
  diameter: 60 mm
  focalRadius: 18 mm # from the centre; nearer needs a denser material
  # shells: 8
source:
  type: gaussian # it lies flush with the base
  taper: 10 dB
  taperAngle: 55 deg
  # scan: {theta: 20 deg} # slides it along the base
