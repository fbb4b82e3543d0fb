# Fig. 6 of L. Shafai, "Dielectric-Loaded Antennas", redrawn from Eqs. 24 to 28.
name: Quadratic phase error
frequency: 10 GHz
source:
  type: line-aperture
  length: 20 lambda
  errors: [{ quadratic: 0 deg }, { quadratic: 45 deg }, { quadratic: 90 deg }, { quadratic: 180 deg }]
