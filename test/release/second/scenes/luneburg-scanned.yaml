# A sphere looks the same from every side, so moving the feed round it steers the beam without loss.
name: Luneburg lens scanned to 35°, circular polarisation
frequency: 24 GHz
lens:
  type: luneburg
  diameter: 30 lambda
  lossTangent: 0.0005
source:
  type: cos-q
  q: 1.5 # the field is cos^q θ
  polarization: rhcp
  scan: { theta: 35 deg, phi: 0 deg } # where the beam is to point
