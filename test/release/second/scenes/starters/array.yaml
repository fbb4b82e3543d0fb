name: Lens on an array
frequency: 30 GHz
lens: { type: hyperbolic, diameter: 100 mm, focalLength: 80 mm, material: rexolite }
source:
  type: array
  element: { type: huygens }
  elements: # by a sphere, give each a scan in place of offset
    - { offset: [-3 mm, 0 mm, 0 mm] }
    - { offset: [3 mm, 0 mm, 0 mm], amplitude: 1, phase: 0 deg } # a positive phase leads
