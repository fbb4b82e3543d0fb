name: My pyramidal horn and lens
frequency: 10 GHz
lens: { type: hyperbolic, diameter: 450 mm, focalLength: 450 mm, material: polypropylene } # leave out for the horn alone
source:
  type: pyramidal-horn # a model of its pattern, with its phase centre at the focus
  size: WR-90 # or throatWidth and throatHeight
  apertureWidth: 79 mm # inside, across the electric field
  apertureHeight: 58 mm
  length: 100 mm # along the axis
