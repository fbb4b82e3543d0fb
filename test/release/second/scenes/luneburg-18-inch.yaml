# The lens of Fig. 11 in L. Shafai, "Dielectric-Loaded Antennas": 18 inches across, in ten shells.
name: 18-inch Luneburg lens in 10 shells
frequency: 10 GHz
lens:
  type: luneburg
  diameter: 18 in
  shells: 10 # of equal thickness; leave out for a continuous profile
source:
  type: gaussian
  taper: 10 dB # the pattern is this far down...
  taperAngle: 60 deg # ...at this angle from its axis
  gap: 7.5 mm # from the surface of the lens
