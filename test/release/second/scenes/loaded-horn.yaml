# The profiled horn of Table 3 and Fig. 15. Remove the core, or make the flare linear, and watch the cross-polar level.
name: Profiled horn with a foam core
frequency: 10 GHz
source:
  type: conical-horn
  flare: profiled
  throatRadius: 1.14 cm
  apertureRadius: 7.7 cm
  length: 30.9 cm
  wallThickness: 3 mm
  core: { material: { permittivity: 1.13 }, airGap: 1.2 cm }
