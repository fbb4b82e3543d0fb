name: Three beams
frequency: 30 GHz
lens: { type: luneburg, diameter: 120 mm, shells: 8 }
sources: # by a shaped lens, give each an offset in place of scan and gap
  left: { type: gaussian, taper: 10 dB, taperAngle: 60 deg, gap: 3 mm, scan: { theta: -7 deg } }
  middle: { type: gaussian, taper: 10 dB, taperAngle: 60 deg, gap: 3 mm }
  right: { type: gaussian, taper: 10 dB, taperAngle: 60 deg, gap: 3 mm, scan: { theta: 7 deg } }
