name: Lens behind a radome
frequency: 30 GHz
lens: { type: hyperbolic, diameter: 100 mm, focalLength: 90 mm, material: ptfe }
parts:
  - { type: window, material: rexolite, diameter: 110 mm, z: 125 mm } # half a wave thick, unless it has a thickness
  # - { type: tube, material: metal, innerDiameter: 102 mm, from: 40 mm, to: 125 mm }
  # - { material: abs, outline: [[51 mm, 110 mm], [56 mm, 110 mm], [56 mm, 120 mm], [51 mm, 120 mm]] }
source: { type: gaussian, taper: 10 dB, taperAngle: 25 deg }
