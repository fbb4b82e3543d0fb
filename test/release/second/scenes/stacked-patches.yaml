# Two circular patches in a cup, of the kind in Fig. 21.
name: Stacked patches in a cavity
frequency: { from: 4.4 GHz, to: 6.4 GHz, points: 21 }
source:
  type: stacked-patches
  patches:
    - { radius: 10.5 mm, substrate: { material: { permittivity: 2.2 }, thickness: 1.6 mm } }
    - { radius: 12 mm, substrate: { material: air, thickness: 4 mm } }
  cavity: { radius: 22 mm, depth: 8 mm }
