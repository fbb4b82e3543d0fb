# Zones on the exit face. Neighbouring rays part at each riser and leave a dark ring on the aperture.
name: Zoned elliptic lens
frequency: 10 GHz
lens:
  type: elliptic
  diameter: 26 lambda
  focalLength: 24 lambda
  material: rexolite
  zoning:
    surface: refracting
    minThickness: 0.4 lambda
source:
  type: gaussian
  taper: 12 dB
  taperAngle: 35 deg
