# A patch under a thin cover, against the skin. Try: lenswave sweep FILE --vary source.superstrate.thickness=0.5mm..5mm:0.5mm
name: Covered patch against skin
frequency: 2.45 GHz
medium: skin-dry
source:
  type: microstrip-patch
  length: 32 mm # leave it out to have it found for the frequency
  width: 40 mm
  substrate: { material: { permittivity: 3.55, lossTangent: 0.0027 }, thickness: 1.52 mm }
  superstrate: { material: ptfe, thickness: 2 mm }
