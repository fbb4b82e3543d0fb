# Three equal shells give 29.99 dBi. Free their permittivities and inner radii with: lenswave optimize FILE
name: Three shells, optimised
frequency: 10 GHz
lens:
  type: layered-sphere
  layers:
    - { radius: 2.541667 lambda, material: { permittivity: 1.972222 } }
    - { radius: 5.083333 lambda, material: { permittivity: 1.75 } }
    - { radius: 7.625 lambda, material: { permittivity: 1.305556 } }
source: { type: gaussian, taper: 10 dB, taperAngle: 60 deg, gap: 0.25 lambda }
optimize:
  vary:
    lens.layers.*.material.permittivity: [1.05, 2]
    lens.layers.0.radius: [1 lambda, 7 lambda]
    lens.layers.1.radius: [2 lambda, 7.6 lambda]
