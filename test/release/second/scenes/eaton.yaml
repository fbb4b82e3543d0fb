# Every ray is sent back the way it came. Opposite sides return opposite fields, so the beam has a null on its axis.
name: Eaton lens
frequency: 10 GHz
lens: { type: eaton, diameter: 12 lambda }
source: { type: plane-wave }
