# A lens from a CSV file, with a flat sheet of another material on its exit face.
name: Own outline in two materials
frequency: 10 GHz
lens:
  type: outline
  regions:
    - { material: rexolite, outline: data/outline.csv }
    - material: { permittivity: 1.6 }
      outline: [[0 mm, 460 mm], [170 mm, 460 mm], [170 mm, 466 mm], [0 mm, 466 mm]]
source: { type: gaussian, taper: 10 dB, taperAngle: 24 deg }
