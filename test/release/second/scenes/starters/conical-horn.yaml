name: My horn
frequency: { from: 9 GHz, to: 11 GHz, points: 11 }
source:
  type: conical-horn
  throatRadius: 12 mm
  apertureRadius: 45 mm
  length: 120 mm
  flare: linear # or profiled
  # core: { material: { permittivity: 1.13 }, airGap: 7 mm }
fdtd: { accuracy: normal } # or draft, or fine
