name: My metal-plate lens
frequency: 10 GHz
lens:
  type: metal-plate
  diameter: 400 mm
  focalLength: 480 mm # from the focus to the first vertex
  plateSpacing: 0.62 lambda # above half a wavelength
  minThickness: 0.5 lambda
  channels: plates # or square, for any polarisation
  # zoning: { surface: refracting, minThickness: 10 mm }
source:
  type: gaussian
  taper: 10 dB # at taperAngle from the axis
  taperAngle: 22 deg
