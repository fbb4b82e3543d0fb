# A Luneburg lens printed from one plastic. The fill sets each shell's permittivity, and its loss.
# "lenswave export" writes it as a lattice, and as a 3MF file with a body for each fill.
name: Printed Luneburg lens
frequency: 10 GHz
lens:
  type: luneburg
  diameter: 120 mm
  shells: 8
printing:
  material: pla
  minFill: 7%
source:
  type: rectangular-waveguide
  size: WR-90
  gap: 3 mm
