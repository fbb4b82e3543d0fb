name: My coaxial-slot applicator
frequency: 2450 MHz
medium: liver # or muscle, or {permittivity: 43, conductivity: 1.69 S/m}
density: 1080 kg/m3 # optional: turns absorbed power into SAR
source:
  type: coaxial-slot
  wireRadius: 0.145 mm # every radius is from the axis
  dielectricRadius: 0.47 mm
  shaftRadius: 0.595 mm
  slotDistance: 5 mm # from the shorted tip, or a list for several slots
  slotWidth: 1 mm
  insulationRadius: 0.895 mm # the catheter: leave out both lines for a bare applicator
  insulation: ptfe
  power: 10 W # incident
