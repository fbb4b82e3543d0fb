"""The rate at which openEMS updates cells, on one thread, for bench/fdtd-3d.ts.

openems-rate.py X Y Z    prints the updates in a processor second, on a grid of so many cells

The grid has two mirror planes, a PML of eight cells on its other sides, and a dielectric. Two runs of different lengths
are timed, so that its set-up is not counted.
"""

import json
import os
import sys
import tempfile
import time

import numpy as np

# openEMS 0.0.35 still uses these names.
np.float, np.int, np.complex = float, int, complex

from CSXCAD import ContinuousStructure
from openEMS import openEMS

STEPS = (100, 900)


def seconds_for(counts, steps):
    fdtd = openEMS(NrTS=steps, EndCriteria=1e-30)
    fdtd.SetGaussExcite(20e9, 20e9)
    fdtd.SetBoundaryCond(["PEC", "PML_8", "PMC", "PML_8", "PML_8", "PML_8"])
    csx = ContinuousStructure()
    fdtd.SetCSX(csx)
    grid = csx.GetGrid()
    grid.SetDeltaUnit(1e-3)
    for name, count in zip("xyz", counts):
        grid.SetLines(name, np.arange(count, dtype=float))
    x, _, z = counts
    csx.AddMaterial("lens", epsilon=2.53).AddCylinder([0, 0, 12], [0, 0, z - 12], x - 12)
    csx.AddExcitation("feed", 0, [1, 0, 0]).AddBox([0, 1, 10], [x // 2, x // 2, 10])
    with tempfile.TemporaryDirectory() as folder:
        home, start = os.getcwd(), time.process_time()
        fdtd.Run(folder, numThreads=1, verbose=0)
        os.chdir(home)
        return time.process_time() - start


counts = [int(count) for count in sys.argv[1:]]
short, long = (seconds_for(counts, steps) for steps in STEPS)
print("\n" + json.dumps({"rate": float(np.prod(counts)) * (STEPS[1] - STEPS[0]) / (long - short)}))
