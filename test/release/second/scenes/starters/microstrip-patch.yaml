name: My patch
frequency: 2.45 GHz
medium: air # what lies above, such as muscle
source:
  type: microstrip-patch
  width: 38 mm # the length is found for the frequency, unless you give it
  substrate: { material: { permittivity: 4.4, lossTangent: 0.02 }, thickness: 1.6 mm }
  # superstrate: { material: ptfe, thickness: 1 mm }
