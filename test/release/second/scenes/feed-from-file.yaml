# A feed from a table of its E- and H-plane levels. GRASP, CST, HFSS and Feko files are read in the same way.
name: Luneburg lens with a tabulated feed
frequency: 10 GHz
lens: { type: luneburg, diameter: 12 lambda, shells: 8 }
source: { type: file, path: data/feed.csv, gap: 5 mm }
