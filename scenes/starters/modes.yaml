# lenswave modes modes.yaml --out results
name: My resonator's modes
frequency: { from: 4 GHz, to: 8 GHz, points: 81 } # modes are sought between the two ends
parts:
  - type: cylinder
    diameter: 10.5 mm
    height: 4.6 mm
    material: { permittivity: 38, lossTangent: 0.0001 }
# The modes need no source. With this one, "lenswave run" shows some of them as peaks of the echo.
source: { type: plane-wave }
