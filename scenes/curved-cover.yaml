# A lens behind a curved cover of plastic, primer and paint, whose centre lies well off the lens's axis.
# Moving the feed scans the beam, and the sweep's report has the boresight error against it:
#   lenswave sweep scenes/curved-cover.yaml --vary source.offset.0=-12mm..12mm:4mm --out out/cover
name: Curved cover of three layers
frequency: 77 GHz
solver: ray
lens: { type: plano-convex, diameter: 60 mm, focalLength: 60 mm, material: ptfe }
parts:
  - {
      type: dome,
      material: polypropylene,
      radius: 100 mm,
      thickness: 2.6 mm,
      z: 15 mm,
      angle: 55 deg,
      position: [30 mm, 0 mm, 0 mm],
    }
  - type: dome
    material: { permittivity: 6, lossTangent: 0.03 }
    radius: 102.6 mm
    thickness: 0.03 mm
    z: 15 mm
    angle: 55 deg
    position: [30 mm, 0 mm, 0 mm]
  - type: dome
    material: { permittivity: 3.5, lossTangent: 0.02 }
    radius: 102.63 mm
    thickness: 0.06 mm
    z: 15 mm
    angle: 55 deg
    position: [30 mm, 0 mm, 0 mm]
source: { type: gaussian, taper: 12 dB, taperAngle: 26 deg, offset: [0 mm, 0 mm, 0 mm] }
