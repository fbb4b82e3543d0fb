# A plain sphere of permittivity near 3 focuses almost on its own surface: Fig. 13 in L. Shafai,
# "Dielectric-Loaded Antennas". With --out, aperture.svg shows the phase. To try other permittivities:
#   lenswave sweep scenes/constant-index-sphere.yaml --vary lens.material.permittivity=2.5,3,3.5,4
name: Sphere of permittivity 3
frequency: 10 GHz
solver: spherical
lens:
  type: sphere
  diameter: 10 lambda
  material: { permittivity: 3 }
source:
  type: huygens # on the surface, since there is no gap
