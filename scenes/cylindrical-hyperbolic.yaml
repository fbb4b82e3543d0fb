# A hyperbola drawn out sideways, which focuses in one plane alone and makes a fan beam.
name: Cylindrical hyperbolic lens
frequency: 10 GHz
parts:
  - type: extrusion
    material: { permittivity: 2.53 }
    outline: data/hyperbola.csv # x² = (n² − 1)t² + 2(n − 1)Ft, with t = y − F and F = 120 mm
    height: 90 mm
    rotation: { x: 90 deg } # turns the outline's y to +z
source: { type: cos-q, qE: 6, qH: 16 }
