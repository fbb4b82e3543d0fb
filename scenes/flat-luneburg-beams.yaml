# Three feeds on one flat board, flush with the base of a flattened Luneburg lens.
name: Three beams from a flat base
frequency: 28 GHz
lens: { type: flat-luneburg, diameter: 60 mm, maxScan: 50 deg }
sources:
  left: { type: gaussian, taper: 10 dB, taperAngle: 50 deg, scan: { theta: -15 deg } }
  middle: { type: gaussian, taper: 10 dB, taperAngle: 50 deg }
  right: { type: gaussian, taper: 10 dB, taperAngle: 50 deg, scan: { theta: 15 deg } }
