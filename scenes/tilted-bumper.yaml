# A radar's beam through a bumper that leans by 25°, so that its echo misses the feed.
name: Radar behind a tilted bumper
frequency: 77 GHz
parts:
  - type: window
    material: polypropylene
    diameter: 30 mm
    thickness: 3 mm
    position: [0 mm, 0 mm, 12 mm]
    rotation: { y: 25 deg }
source: { type: gaussian, waist: 4 mm }
