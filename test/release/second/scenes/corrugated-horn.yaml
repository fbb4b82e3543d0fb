# The slots are designed for the band. A smooth cone of the same size has a cross-polar level near -19 dB.
name: Corrugated horn for Ku band
frequency: { from: 10.7 GHz, to: 14.5 GHz, points: 5 }
source: { type: corrugated-horn, band: [10.7 GHz, 14.5 GHz], apertureRadius: 40 mm, length: 120 mm }
