name: My corrugated horn
frequency: { from: 10.7 GHz, to: 14.5 GHz, points: 5 }
source:
  type: corrugated-horn # solved full-wave
  band: [10.7 GHz, 14.5 GHz] # the throat and the slots are designed for this
  apertureRadius: 36 mm
  length: 90 mm
  flare: hyperbolic # or linear, or profiled
  # Or, in place of those four, its own slots, as a list or a CSV file:
  # throatRadius: 11.5 mm
  # pitch: 3 mm
  # slots: [{ radius: 11.5 mm, depth: 10 mm }, { radius: 12 mm, depth: 9 mm }]
