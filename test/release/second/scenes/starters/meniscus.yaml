name: My meniscus lens
frequency: 10 GHz
lens:
  type: meniscus
  diameter: 400 mm
  focalLength: 480 mm # from the focus to the first vertex
  material: rexolite
  # zoning: { surface: refracting, minThickness: 10 mm }
source:
  type: gaussian
  taper: 10 dB # at taperAngle from the axis
  taperAngle: 22 deg
