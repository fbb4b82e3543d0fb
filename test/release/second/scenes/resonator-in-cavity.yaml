# A dielectric resonator in a cup, of the kind in Fig. 22.
name: Dielectric resonator in a cavity
frequency: { from: 5 GHz, to: 7 GHz, points: 21 }
source:
  type: dielectric-resonator
  material: alumina
  diameter: 14 mm
  height: 6 mm
  cavity: { radius: 22 mm, depth: 10 mm }
