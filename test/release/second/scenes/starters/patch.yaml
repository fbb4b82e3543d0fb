name: My patch and lens
frequency: 60 GHz
lens: { type: elliptic, diameter: 50 mm, focalLength: 40 mm, material: peek }
source:
  type: patch # a model of its pattern
  substrate: { material: { permittivity: 3 }, thickness: 0.127 mm }
  # length: 1.35 mm # along the electric field: half a wavelength in the substrate when absent
  width: 1.8 mm
