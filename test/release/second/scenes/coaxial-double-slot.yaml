# An ablation applicator with two slots. With one, "slotDistance: 5 mm", more of the power is reflected.
name: Coaxial-slot applicator in liver
frequency: 2450 MHz
medium: liver
density: 1080 kg/m3
source:
  type: coaxial-slot
  wireRadius: 0.145 mm
  dielectricRadius: 0.47 mm
  shaftRadius: 0.595 mm
  slotDistance: [4 mm, 9 mm]
  slotWidth: 1 mm
  insulationRadius: 0.895 mm
  insulation: { permittivity: 2.6 }
  power: 10 W # incident
