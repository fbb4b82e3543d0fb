# A plastic lens on a 77 GHz radar chip, whose antenna lies 1.5 mm off the axis and so tilts the beam.
name: Lens on a radar chip
frequency: 77 GHz
lens: { type: extended-hemisphere, diameter: 30 mm, extension: elliptical, material: hdpe }
source: { type: gaussian, taper: 10 dB, taperAngle: 38 deg, offset: [1.5 mm, 0 mm, 0 mm] }
