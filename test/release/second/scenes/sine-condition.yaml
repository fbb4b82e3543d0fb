# A lens without coma. For scan loss and coma lobe: lenswave sweep FILE --vary source.offset.0=1lambda..6lambda:1lambda
name: Sine-condition lens, scanned
frequency: 10 GHz
lens:
  type: two-surface
  diameter: 24 lambda
  focalLength: 24 lambda
  material: rexolite
  condition: sine
source: { type: gaussian, taper: 10 dB, taperAngle: 24 deg, offset: [3 lambda, 0 mm, 0 mm] }
