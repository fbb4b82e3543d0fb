# A plane wave gives radar cross-sections. The bare metal sphere would return about πr², which is −21 dBsm.
# Its lossy coat cancels most of that RCS near 10.7 GHz, where it is about a quarter of a wavelength thick.
name: RCS of a metal sphere in a lossy coat
frequency: { from: 5 GHz, to: 14 GHz, points: 37 }
lens:
  type: sphere
  diameter: 107.5 mm
  material: { permittivity: 4, lossTangent: 0.5 }
  conductingCore: 50 mm # a radius
source:
  type: plane-wave # travels along +z
cuts: { phi: [0 deg, 90 deg] }
