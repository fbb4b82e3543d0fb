# Shells that serve at a low frequency are too coarse at a high one: see the loss to the continuous lens.
# The feed's gap from the focus also costs more as the wavelength shrinks.
# For efficiency against the number of shells:
#   lenswave sweep scenes/luneburg-18-inch.yaml --vary lens.shells=2..20
name: Efficiency of a stepped Luneburg lens against frequency
frequency: { from: 2 GHz, to: 16 GHz, points: 15 }
solver: spherical
lens:
  type: luneburg
  diameter: 18 in
  shells: 5
  shellRule: equal-thickness # or equal-permittivity
source:
  type: gaussian
  taper: 10 dB
  taperAngle: 60 deg
  gap: 7.5 mm
