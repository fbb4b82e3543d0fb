# Waves trapped under the surface of a plain sphere resonate, and cut narrow notches in its gain. Loss damps them:
#   lenswave sweep scenes/sphere-resonances.yaml --vary lens.material.lossTangent=0.0001,0.001,0.01
name: Internal resonances of a sphere of permittivity 3
frequency: { from: 9.9 GHz, to: 10.4 GHz, points: 51 }
solver: spherical
lens:
  type: sphere
  diameter: 90 mm
  material: { permittivity: 3, lossTangent: 0.0001 }
source:
  type: huygens
  gap: 3 mm # a point source that touched a lossy lens would lose all its power to it
cuts: { phi: [0 deg], step: 2 deg } # keeps the files small
