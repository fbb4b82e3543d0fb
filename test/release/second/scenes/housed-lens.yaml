# A level sensor: a lens on a holder, in a metal tube that a window closes. The run says what the parts cost.
name: Lens in a housing
frequency: 26 GHz
lens: { type: plano-convex, diameter: 90 mm, focalLength: 70 mm, material: ptfe, edgeThickness: 3 mm }
parts:
  - { type: stop, material: abs, opening: 90 mm, diameter: 96 mm, z: 70 mm, thickness: 3 mm }
  - { type: tube, material: metal, innerDiameter: 96 mm, thickness: 2 mm, from: 30 mm, to: 105 mm }
  - { type: window, material: ptfe, diameter: 100 mm, z: 105 mm }
source: { type: gaussian, taper: 12 dB, taperAngle: 32 deg }
