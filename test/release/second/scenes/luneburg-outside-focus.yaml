# A focus clear of the surface leaves room for a real horn. The source goes there unless it is given a gap.
name: Luneburg lens with an outside focus
frequency: 10 GHz
lens: { type: luneburg, diameter: 15 lambda, focalLength: 4 lambda, shells: 12 }
source: { type: gaussian, taper: 10 dB, taperAngle: 38 deg }
