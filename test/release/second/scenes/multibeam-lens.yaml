# Five feeds along the focal plane give five beams that cross near their half-power points.
name: Five beams from one lens
frequency: 28 GHz
lens: { type: meniscus, diameter: 120 mm, focalLength: 110 mm, material: rexolite }
sources:
  - { type: cos-q, q: 6, offset: [-22 mm, 0 mm, 2 mm] }
  - { type: cos-q, q: 6, offset: [-11 mm, 0 mm, 0.5 mm] }
  - { type: cos-q, q: 6 }
  - { type: cos-q, q: 6, offset: [11 mm, 0 mm, 0.5 mm] }
  - { type: cos-q, q: 6, offset: [22 mm, 0 mm, 2 mm] }
