"""Drives the lenswave command, and gives its results as NumPy arrays.

    result = lenswave.run({"frequency": "10 GHz", "source": {"type": "dipole"}})
    result["metrics.gainDbi"]
"""

from .commands import Scene, compare, focus, modes, optimize, run, sweep, tolerance, validate
from .errors import GpuError, InputError, LenswaveError, LenswaveWarning
from .progress import Progress
from .result import Cut, Result, Run

__all__ = [
    "Cut",
    "GpuError",
    "InputError",
    "LenswaveError",
    "LenswaveWarning",
    "Progress",
    "Result",
    "Run",
    "Scene",
    "compare",
    "focus",
    "modes",
    "optimize",
    "run",
    "sweep",
    "tolerance",
    "validate",
]
