# A model of the pattern: diffraction at the rim, and so the back lobes, are left out.
name: Pyramidal horn for X band
frequency: { from: 8.2 GHz, to: 12.4 GHz, points: 8 }
source: { type: pyramidal-horn, size: WR-90, apertureWidth: 194 mm, apertureHeight: 144 mm, length: 290 mm }
