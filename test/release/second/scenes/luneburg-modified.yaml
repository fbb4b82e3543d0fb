# The row for 6 wavelengths of Table 2 in L. Shafai, "Dielectric-Loaded Antennas", which gives:
#   a: 1,      b: 1     24.34 dB, the plain lens
#   a: 1,      b: 1.1   25.75 dB, this scene
#   a: 1.0488, b: 1.1   25.17 dB, where a² = b
name: Modified Luneburg lens, 6 wavelengths across
frequency: 10 GHz
solver: spherical
lens:
  type: luneburg
  diameter: 6 lambda
  a: 1 # the permittivity is 2b − a²(r/R)²
  b: 1.1
source:
  type: huygens # on the surface, since there is no gap
