# The horn's phase centre is put at the focus, and the two are solved as one. Add --solver ray for the hybrid.
name: Horn and hyperbolic lens
frequency: 10 GHz
lens: { type: hyperbolic, diameter: 20 lambda, focalLength: 20 lambda, material: rexolite }
source: { type: conical-horn, throatRadius: 12 mm, apertureRadius: 40 mm, length: 90 mm }
