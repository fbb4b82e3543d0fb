# An ablation probe in a catheter. The sleeve is a quarter-wave choke, which keeps current and heat off the shaft.
# Make it a needle, without sleeveRadius and sleeveLength, to see the difference.
name: Sleeve antenna in liver
frequency: 2450 MHz
medium: liver
density: 1080 kg/m3
source:
  type: sleeve
  length: 22 mm # of the inner conductor, beyond the shaft
  wireRadius: 0.26 mm
  shaftRadius: 0.6 mm
  sleeveRadius: 0.85 mm
  sleeveLength: 21 mm
  layers: # innermost first
    - { radius: 0.95 mm, material: air }
    - { radius: 1.3 mm, material: ptfe }
  voltage: 50 V
