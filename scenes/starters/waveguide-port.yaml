name: My own waveguide
frequency: 10 GHz
parts: # a guide with a cover over part of its mouth. A metal part of type mesh serves as well.
  - { type: box, material: metal, size: [12.7 mm, 25.4 mm, 40 mm], position: [0 mm, 0 mm, 20 mm] }
  - { type: box, material: vacuum, size: [10.16 mm, 22.86 mm, 50 mm], position: [0 mm, 0 mm, 20 mm] }
  - { type: box, material: metal, size: [12.7 mm, 4 mm, 0 mm], position: [0 mm, 10.7 mm, 40 mm] }
source:
  type: waveguide-port # on the guide's open end, facing +z, with the electric field along x
  size: WR-90 # or width and height, or radius
  offset: [0 mm, 0 mm, 0 mm]
