# A coated dipole in muscle, over the band round its resonance. --out writes a Smith chart, the SAR map and a .s1p file.
name: Insulated dipole in muscle
frequency: { from: 415 MHz, to: 1415 MHz, points: 41 }
medium: muscle
density: 1090 kg/m3 # turns absorbed power into SAR
source:
  type: insulated-dipole
  halfLength: 31 mm
  wireRadius: 0.47 mm
  insulationRadius: 0.8 mm # from the axis
  insulation: ptfe
