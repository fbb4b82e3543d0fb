# A patch's broad beam suits a Luneburg lens, which it nearly touches. The patch is a model of a pattern.
name: Luneburg lens on a patch
frequency: 28 GHz
lens: { type: luneburg, diameter: 80 mm, shells: 6 }
source:
  type: patch
  substrate: { material: { permittivity: 2.2 }, thickness: 0.254 mm }
  polarization: rhcp
  gap: 2 mm
