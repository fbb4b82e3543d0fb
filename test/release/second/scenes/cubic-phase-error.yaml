# Fig. 7 of L. Shafai, "Dielectric-Loaded Antennas", redrawn from Eqs. 24 to 28.
name: Cubic phase error
frequency: 10 GHz
source:
  type: line-aperture
  length: 20 lambda
  errors: [{ cubic: 0 deg }, { cubic: 45 deg }, { cubic: 90 deg }, { cubic: 180 deg }]
