# Zones are cut for one frequency. Away from it their phases part and the efficiency falls.
name: Zoned lens over a band
frequency: { from: 24 GHz, to: 36 GHz, points: 13 }
designFrequency: 30 GHz
lens:
  type: hyperbolic
  diameter: 250 mm
  focalLength: 200 mm
  material: hdpe
  zoning: { surface: inactive, minThickness: 4 mm }
source:
  type: gaussian
  taper: 10 dB
  taperAngle: 27 deg
