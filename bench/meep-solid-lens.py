"""The 12-wavelength hyperbolic lens in Meep, in three dimensions, for bench/fdtd-3d.ts. Lengths are in wavelengths.

meep-solid-lens.py RESOLUTION    prints its gain, and the processor seconds that took

Meep has every saving that lenswave has. The grid holds only the lens, and a quarter of that. The feed's field comes in
as currents on a box round it, so that beyond the box there is only what the lens scatters.
"""

import json
import sys
import time

import meep as mp
import numpy as np

PERMITTIVITY, RADIUS, FOCAL_LENGTH, TAPER_DB, TAPER_ANGLE = 2.53, 6, 12, 10, np.radians(23)
K, N = 2 * np.pi, np.sqrt(PERMITTIVITY)
KB = (TAPER_DB * np.log(10) / 20 + np.log((1 + np.cos(TAPER_ANGLE)) / 2)) / (1 - np.cos(TAPER_ANGLE))
# The pulse's standard deviation and the whole run, in periods.
PULSE, PERIODS = 0.8, 32
PML_CELLS, SAMPLES_A_WAVELENGTH = 8, 50
AXES = np.eye(3)


def face_at(rho):
    return FOCAL_LENGTH + (np.sqrt((N + 1) / (N - 1) * rho**2 + FOCAL_LENGTH**2) - FOCAL_LENGTH) / (N + 1)


BACK = face_at(RADIUS)
MIDDLE = (FOCAL_LENGTH + BACK) / 2


def feed_field(points):
    """E and H of a Huygens source at a complex point. Far along its axis, E is exp(ikr)/r."""
    way = points + [0, 0, MIDDLE - 1j * KB / K]
    distance = np.sqrt(np.sum(way**2, axis=-1, keepdims=True))
    unit, near = way / distance, 1 / (1j * K * distance)
    wave = np.exp(1j * K * distance - KB) / (2 * distance)

    def own(axis):
        along = unit * unit[..., axis : axis + 1]
        return AXES[axis] - along + (3 * along - AXES[axis]) * (near - near**2)

    crossed = lambda axis: np.cross(unit, AXES[axis]) * (1 - near)
    return wave * (own(0) - crossed(1)), wave * (own(1) + crossed(0))


def faces(half):
    return [(side * half * AXES[axis], 2 * half * (1 - AXES[axis]), axis, side) for axis in range(3) for side in (1, -1)]


def currents(half):
    shape = lambda t: np.exp(-1j * K * t - ((t - 4.2 * PULSE) / PULSE) ** 2 / 2)
    pulse = mp.CustomSource(shape, end_time=8.4 * PULSE, center_frequency=1, fwidth=1 / PULSE)
    for centre, size, axis, side in faces(half):
        counts = np.maximum(1, (SAMPLES_A_WAVELENGTH * size).astype(int))
        lines = [centre[i] + size[i] * ((np.arange(counts[i]) + 0.5) / counts[i] - 0.5) for i in range(3)]
        e, h = feed_field(np.stack(np.meshgrid(*lines, indexing="ij"), axis=-1))
        inward = -side * AXES[axis]
        for parts, density in (((mp.Ex, mp.Ey, mp.Ez), np.cross(inward, h)), ((mp.Hx, mp.Hy, mp.Hz), np.cross(e, inward))):
            for i in set(range(3)) - {axis}:
                data = np.ascontiguousarray(density[..., i])
                yield mp.Source(pulse, parts[i], center=mp.Vector3(*centre), size=mp.Vector3(*size), amp_data=data)


def solve(resolution):
    cell = 1 / resolution
    # The boxes lie on planes of the grid, where the errors of their interpolation cancel.
    half = cell * (np.ceil(resolution * np.array([RADIUS, RADIUS, BACK - MIDDLE])) + 2)
    # Meep has no hyperboloid, so the lens is a stack of cones.
    radii = np.linspace(0, RADIUS, 25)
    depths, material = face_at(radii) - MIDDLE, mp.Medium(epsilon=PERMITTIVITY)
    lens = [
        mp.Cone(radius=radii[i], radius2=radii[i + 1], height=depths[i + 1] - depths[i],
                center=mp.Vector3(0, 0, (depths[i] + depths[i + 1]) / 2), material=material)
        for i in range(len(radii) - 1)
    ]
    sim = mp.Simulation(
        cell_size=mp.Vector3(*(2 * (half + (3 + PML_CELLS) * cell))), resolution=resolution, geometry=lens, Courant=0.57,
        sources=list(currents(half)), boundary_layers=[mp.PML(PML_CELLS * cell)],
        symmetries=[mp.Mirror(mp.X, phase=-1), mp.Mirror(mp.Y)],
    )
    regions = [
        mp.Near2FarRegion(center=mp.Vector3(*centre), size=mp.Vector3(*size), weight=side)
        for centre, size, _, side in faces(half + 2 * cell)
    ]
    far = sim.add_near2far(1, 0, 1, *regions, decimation_factor=resolution // 3)
    sim.run(until=PERIODS)
    distance = 1e6
    scattered = sim.get_farfield(far, mp.Vector3(0, 0, distance - MIDDLE))[0] * distance / (PULSE / 2)
    cosines = (np.arange(20_000) + 0.5) / 10_000 - 1
    power = np.mean(((1 + cosines) / 2 * np.exp(KB * (cosines - 1))) ** 2)
    return 10 * np.log10(abs(1 + scattered) ** 2 / power)


mp.verbosity(0)
gain = solve(int(sys.argv[1]))
print(json.dumps({"gainDbi": gain, "seconds": time.process_time()}))
