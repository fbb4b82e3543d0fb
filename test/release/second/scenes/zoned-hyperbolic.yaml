# Zones on the face toward the feed. The aperture stays full, but part of the feed's cone strikes the risers.
name: Zoned hyperbolic lens
frequency: 10 GHz
lens:
  type: hyperbolic
  diameter: 20 lambda
  focalLength: 16 lambda
  material: rexolite
  zoning:
    surface: refracting # "inactive" puts the steps on the flat face, where they cast no shadow
    minThickness: 0.4 lambda
source:
  type: gaussian
  taper: 10 dB
  taperAngle: 30 deg
