# Zoning thins a metal-plate lens and widens its band. The closed form leaves out the plates' dispersion; the traced bandwidth does not.
name: Zoned metal-plate lens
frequency: { from: 9.6 GHz, to: 10.4 GHz, points: 9 }
designFrequency: 10 GHz
lens:
  type: metal-plate
  diameter: 24 lambda
  focalLength: 24 lambda
  plateSpacing: 0.62 lambda
  minThickness: 0.5 lambda
  zoning: { surface: refracting }
source: { type: gaussian, taper: 10 dB, taperAngle: 24 deg }
