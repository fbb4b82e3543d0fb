"""An open WR-90 guide on a lens of shells in openEMS, for bench/ports.ts. Lengths are in millimetres.

openems-guide.py CELL MIRRORS RADIUS:PERMITTIVITY...    prints S11, the gain and the processor seconds

The shells are listed from the outermost in. MIRRORS is 1 or 2: an electric wall across the field, and a magnetic one along it.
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
from CSXCAD.SmoothMeshLines import SmoothMeshLines
from openEMS import openEMS

FREQUENCY, LIGHT = 10e9, 299792458
WIDTH, HEIGHT, WALL, LENGTH = 22.86, 10.16, 1.27, 50
CLEARANCE, PML_CELLS, EDGE_SHARE = 6, 8, 0.4
# openEMS tests its own end criterion by the wall clock, so the run has a fixed length. A longer one moves S11 by under 0.003.
SECONDS = 3e-9


def lines(edges, least, most, cell, open_sides):
    """Fine at the metal's edges, and graded up to the cell."""
    fine = EDGE_SHARE * cell
    fixed = [least, most, *edges]
    for point in [edge + side * fine for edge in edges for side in (-1, 1)]:
        if min(abs(point - other) for other in fixed) > 0.7 * fine:
            fixed.append(point)
    inner = list(SmoothMeshLines(sorted(fixed), cell, 1.5))
    below = [inner[0] - cell * i for i in range(PML_CELLS + 1, 0, -1)] if open_sides > 1 else []
    return below + inner + [inner[-1] + cell * i for i in range(1, PML_CELLS + 2)]


def solve(cell, mirrors, shells):
    radius = shells[0][0]
    mouth, back, reach = -radius, -radius - LENGTH, radius + CLEARANCE
    x = lines([HEIGHT / 2, HEIGHT / 2 + WALL], 0, reach, cell, 1)
    edges = [WIDTH / 2, WIDTH / 2 + WALL]
    if mirrors > 1:
        # A magnetic wall lies midway between the first two lines.
        y = lines(edges, cell / 2, reach, cell, 1)
        y = [-cell / 2] + y
    else:
        y = lines(edges + [-edge for edge in edges], -reach, reach, cell, 2)
    z = lines([mouth], back - WALL - CLEARANCE, reach, cell, 2)
    on_grid = lambda place: min(z, key=lambda line: abs(line - place))

    least = [min(np.diff(axis)) * 1e-3 for axis in (x, y, z)]
    step = 1 / (LIGHT * np.sqrt(sum(1 / size**2 for size in least)))
    fdtd = openEMS(NrTS=int(SECONDS / step), EndCriteria=1e-12, TimeStep=step)
    fdtd.SetGaussExcite(FREQUENCY, 2.5e9)
    fdtd.SetBoundaryCond(["PEC", "PML_8", "PMC" if mirrors > 1 else "PML_8", "PML_8", "PML_8", "PML_8"])
    csx = ContinuousStructure()
    fdtd.SetCSX(csx)
    grid = csx.GetGrid()
    grid.SetDeltaUnit(1e-3)
    for name, axis in zip("xyz", (x, y, z)):
        grid.SetLines(name, axis)

    for i, (outer, permittivity) in enumerate(shells):
        csx.AddMaterial(f"shell{i}", epsilon=permittivity).AddSphere([0, 0, 0], outer, priority=1 + i)
    metal, closed = csx.AddMetal("walls"), on_grid(back)
    outer_x, outer_y, end = HEIGHT / 2 + WALL, WIDTH / 2 + WALL, on_grid(back - WALL)
    metal.AddBox([HEIGHT / 2, -outer_y, end], [outer_x, outer_y, mouth], priority=10)
    metal.AddBox([0, -outer_y, end], [outer_x, outer_y, closed], priority=10)
    for side in (-1, 1):
        metal.AddBox([0, side * WIDTH / 2, end], [outer_x, side * outer_y, mouth], priority=10)

    source, plane = on_grid(back + 10), on_grid(back + 25)
    shape, first = f"cos({np.pi / WIDTH}*y)", y[1] if mirrors > 1 else -WIDTH / 2
    port = fdtd.AddWaveGuidePort(
        0, [0, first, source], [HEIGHT / 2, WIDTH / 2, plane], "z", [shape, "0", "0"], ["0", shape, "0"], np.pi / WIDTH * 1e3, 1
    )
    box = fdtd.CreateNF2FFBox(frequency=[FREQUENCY])

    with tempfile.TemporaryDirectory() as folder:
        home = os.getcwd()
        fdtd.Run(folder, numThreads=1, verbose=0)
        port.CalcPort(folder, np.array([FREQUENCY]))
        far = box.CalcNF2FF(folder, FREQUENCY, [0], [0])
        os.chdir(home)
    beta = np.sqrt((2 * np.pi * FREQUENCY / LIGHT * 1e-3) ** 2 - (np.pi / WIDTH) ** 2)
    s11 = port.uf_ref[0] / port.uf_inc[0] * np.exp(2j * beta * (mouth - plane))
    return {
        "s11": {"re": s11.real, "im": s11.imag},
        "gainDbi": 10 * np.log10(float(far.Dmax[0])),
        "cells": len(x) * len(y) * len(z),
    }


if __name__ == "__main__":
    answer = solve(float(sys.argv[1]), int(sys.argv[2]), [tuple(map(float, shell.split(":"))) for shell in sys.argv[3:]])
    print("\n" + json.dumps({**answer, "seconds": time.process_time()}))
