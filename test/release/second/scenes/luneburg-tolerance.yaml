# How well must the 18-inch lens be made? Run: lenswave tolerance FILE
name: 18-inch Luneburg lens, as made
frequency: 10 GHz
lens: { type: luneburg, diameter: 18 in, shells: 10 }
source: { type: gaussian, taper: 10 dB, taperAngle: 60 deg, gap: 7.5 mm }
tolerance: # standard deviations
  permittivity: 3%
  thickness: 1 mm
  gap: 0.5 mm
  feed: 1.5 mm
  maxLoss: 0.5 dB
