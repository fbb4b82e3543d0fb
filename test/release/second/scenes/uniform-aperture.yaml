# Both faces are shaped to spread the feed's power evenly. Try amplitude: {taper: 15 dB} for low sidelobes.
name: Two-surface lens with a uniform aperture
frequency: 10 GHz
lens:
  type: two-surface
  diameter: 24 lambda
  focalLength: 24 lambda
  material: { permittivity: 4 }
  amplitude: uniform
  matching: quarter-wave
source: { type: gaussian, taper: 10 dB, taperAngle: 24 deg }
