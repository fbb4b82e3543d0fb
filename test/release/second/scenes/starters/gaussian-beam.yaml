name: My Gaussian beam and lens
frequency: 100 GHz
lens: { type: plano-convex, diameter: 60 mm, focalLength: 90 mm, material: hdpe }
source:
  type: gaussian # a model, with its waist at the focus
  waist: 3.5 mm # the radius at which the field falls to 1/e
