name: Luneburg lens with a flat base
frequency: 28 GHz
lens:
  type: flat-luneburg
  diameter: 60 mm
  maxScan: 50 deg # the beam whose focus is at the rim of the base
source:
  type: gaussian # it lies flush with the base
  taper: 10 dB
  taperAngle: 50 deg
  # scan: {theta: 20 deg} # slides it along the base
