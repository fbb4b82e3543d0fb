# The open end of a standard waveguide is the simplest real feed. Its beam is broad, and wider in the E plane.
name: Luneburg lens fed by WR-90
frequency: 10 GHz
lens:
  type: luneburg
  diameter: 300 mm
  shells: 8
source:
  type: rectangular-waveguide
  size: WR-90 # or width: 22.86 mm and height: 10.16 mm
  gap: 5 mm
