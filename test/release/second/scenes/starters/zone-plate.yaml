name: Zone plate
frequency: 30 GHz
lens:
  type: zone-plate
  diameter: 160 mm
  focalLength: 120 mm
  material: rexolite # or metal, for rings that block every other zone
  levels: 4 # steps of phase in a cycle
source: { type: gaussian, taper: 10 dB, taperAngle: 34 deg }
