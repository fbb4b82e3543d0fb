# Every ray from a point on the surface meets again at its antipode.
name: Maxwell's fish-eye
frequency: 10 GHz
lens: { type: fish-eye, diameter: 12 lambda }
source: { type: huygens }
