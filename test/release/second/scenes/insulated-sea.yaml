# A 40 m insulated dipole under the sea.
name: Submerged dipole
frequency: { from: 0.5 MHz, to: 2.5 MHz, points: 21 }
medium: { name: sea-water, temperature: 10 degC, salinity: 35 }
source:
  type: insulated-dipole
  halfLength: 20 m
  wireRadius: 1 mm
  insulationRadius: 5 mm
  insulation: hdpe
