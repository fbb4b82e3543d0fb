# The waist is the same at every frequency, so the beam narrows as the frequency rises, and lights less of the lens.
name: Gaussian beam through a polystyrene lens
frequency: { from: 75 GHz, to: 110 GHz, points: 8 }
lens: { type: hyperbolic, diameter: 50 mm, focalLength: 75 mm, material: polystyrene }
source: { type: gaussian, waist: 3.5 mm }
