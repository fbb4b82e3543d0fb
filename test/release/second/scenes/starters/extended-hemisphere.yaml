name: Integrated lens
frequency: 120 GHz
lens:
  type: extended-hemisphere
  diameter: 10 mm
  extension: elliptical # or hyperhemispherical, or a length
  material: silicon
  matching: quarter-wave # a cap on the hemisphere; or {material: rexolite}
source:
  type: dipole # it lies in the base; or twin-slot, a waveguide, or any pattern
  # offset: [0.5 mm, 0 mm, 0 mm]
