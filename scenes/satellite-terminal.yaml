# A circularly polarised receiving lens for Ku-band satellites, 30° above the horizon. Its report has G/T, the axial
# ratio, the phase centre and the group delay across the band.
name: Ku-band terminal, with G/T
frequency: { from: 11.7 GHz, to: 12.7 GHz, points: 5 }
designFrequency: 12.2 GHz
lens: { type: hyperbolic, diameter: 200 mm, focalLength: 150 mm, material: rexolite, matching: quarter-wave }
source: { type: cos-q, qE: 7, qH: 9, polarization: rhcp }
noise:
  sky: # clear, and brighter toward the horizon
    - { elevation: 0 deg, temperature: 100 K }
    - { elevation: 5 deg, temperature: 35 K }
    - { elevation: 15 deg, temperature: 15 K }
    - { elevation: 90 deg, temperature: 6 K }
  ground: 290 K
  elevation: 30 deg
  receiver: 60 K
