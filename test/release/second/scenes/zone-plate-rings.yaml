# Metal rings block every other Fresnel zone. Half of the power is turned back, so the efficiency is low.
name: Zone plate in metal rings
frequency: 30 GHz
lens: { type: zone-plate, diameter: 151 mm, focalLength: 80 mm, material: metal }
source: { type: gaussian, taper: 10 dB, taperAngle: 43 deg }
