name: My insulated dipole
frequency: { from: 600 MHz, to: 1200 MHz, points: 25 }
medium: muscle # or sea-water, or {permittivity: 15, conductivity: 10 mS/m} for soil
density: 1090 kg/m3 # optional: turns absorbed power into SAR
source:
  type: insulated-dipole
  halfLength: 30 mm # or arms: [30 mm, 45 mm]
  wireRadius: 0.5 mm
  insulationRadius: 1 mm # from the axis
  insulation: ptfe
