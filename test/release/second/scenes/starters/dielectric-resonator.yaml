name: My resonator
frequency: 5.8 GHz
source:
  type: dielectric-resonator
  material: alumina
  height: 6 mm # give one size to find the other, or both to find the resonance
