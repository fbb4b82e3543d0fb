name: Flat graded-index lens
frequency: 30 GHz
lens:
  type: flat-grin
  diameter: 120 mm # lengths need a unit: mm, cm, m, in, lambda
  thickness: 30 mm # too thin a lens needs more range than its material has
  focalLength: 90 mm # from the focus to the nearer face
  material: { permittivity: 2.7, lossTangent: 0.005 } # on the axis; it is thinned with air toward the rim
  # rings: 12 # continuous when absent
  # permittivity: [[2.6, 2.4, 2.0, 1.4]] # your own table, in place of material: a row a layer, a value a ring
source:
  type: gaussian
  taper: 10 dB # the pattern is this far down...
  taperAngle: 30 deg # ...at this angle from its axis
