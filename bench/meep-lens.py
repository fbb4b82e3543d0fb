"""The 12-wavelength hyperbolic lens in Meep, for bench/fdtd.ts. Lengths are in wavelengths.

meep-lens.py answer RESOLUTION      prints its directivity, and the seconds that took
meep-lens.py rate RHO Z STEPS       prints the seconds for so many steps on a grid of RHO by Z cells
"""

import json
import sys
import time

import meep as mp
import numpy as np
from scipy.special import j0

PERMITTIVITY, RADIUS, FOCAL_LENGTH, TAPER_DB, TAPER_ANGLE = 2.53, 6, 12, 10, np.radians(23)
CLEARANCE, K, N = 0.6, 2 * np.pi, np.sqrt(PERMITTIVITY)
BACK = FOCAL_LENGTH + (np.sqrt((N + 1) / (N - 1) * RADIUS**2 + FOCAL_LENGTH**2) - FOCAL_LENGTH) / (N + 1)
KB = (TAPER_DB * np.log(10) / 20 + np.log((1 + np.cos(TAPER_ANGLE)) / 2)) / (1 - np.cos(TAPER_ANGLE))


def sheet_profile():
    """The current whose Hankel transform is exp(kb(cos θ − 1))."""
    sines = (np.arange(400) + 0.5) / 400
    spectrum = np.exp(KB * (np.sqrt(1 - sines**2) - 1)) * sines
    return lambda rho: float(np.sum(spectrum * j0(K * rho * sines)))


def simulation(resolution, width, length):
    layer = 8 / resolution
    middle = BACK / 2
    # Meep has no hyperboloid, so the lens's section is a prism.
    radii = np.linspace(0, RADIUS, 25)
    depths = FOCAL_LENGTH + (np.sqrt((N + 1) / (N - 1) * radii**2 + FOCAL_LENGTH**2) - FOCAL_LENGTH) / (N + 1)
    half = [mp.Vector3(rho, 0, z - middle) for rho, z in zip(radii, depths)]
    outline = [mp.Vector3(-point.x, -1, point.z) for point in half[:0:-1]] + [mp.Vector3(point.x, -1, point.z) for point in half]
    lens = mp.Prism(outline, height=2, axis=mp.Vector3(0, 1, 0), material=mp.Medium(epsilon=PERMITTIVITY))
    profile, reach = sheet_profile(), 3.5
    pulse = mp.GaussianSource(1, fwidth=1.2)
    sources = [
        mp.Source(pulse, part, center=mp.Vector3(reach / 2, 0, -middle), size=mp.Vector3(reach), amplitude=weight,
                  amp_func=lambda point: profile(point.x + reach / 2))
        for part, weight in ((mp.Er, 1), (mp.Ep, 1j), (mp.Hr, -1j), (mp.Hp, 1))
    ]
    cell = mp.Vector3(width or RADIUS + CLEARANCE + layer, 0, length or BACK + 2 * (CLEARANCE + layer))
    return mp.Simulation(cell_size=cell, resolution=resolution, dimensions=mp.CYLINDRICAL, m=1, geometry=[lens],
                         sources=sources, boundary_layers=[mp.PML(layer)])


def answer(resolution):
    start = time.perf_counter()
    sim = simulation(resolution, None, None)
    side, half = RADIUS + 0.75 * CLEARANCE, BACK / 2 + 0.75 * CLEARANCE
    faces = [
        (mp.Vector3(side / 2, 0, half), mp.Vector3(side), 1),
        (mp.Vector3(side, 0, 0), mp.Vector3(0, 0, 2 * half), 1),
        (mp.Vector3(side / 2, 0, -half), mp.Vector3(side), -1),
    ]
    far = sim.add_near2far(1, 0, 1, *[mp.Near2FarRegion(center=c, size=s, weight=w) for c, s, w in faces])
    flux = sim.add_flux(1, 0, 1, *[mp.FluxRegion(center=c, size=s, weight=w) for c, s, w in faces])
    sim.run(until_after_sources=mp.stop_when_dft_decayed(tol=1e-2, minimum_run_time=60))
    distance = 1e5
    field = sim.get_farfield(far, mp.Vector3(0, 0, distance))
    intensity = distance**2 * sum(abs(part) ** 2 for part in field[:3])
    directivity = 10 * np.log10(4 * np.pi * intensity / mp.get_fluxes(flux)[0])
    return {'directivityDbi': directivity, 'seconds': time.perf_counter() - start, 'time': sim.meep_time()}


def rate(across, along, steps):
    sim = simulation(24, across / 24, along / 24)
    sim.init_sim()
    for _ in range(20):
        sim.fields.step()
    start = time.perf_counter()
    for _ in range(steps):
        sim.fields.step()
    return {'seconds': time.perf_counter() - start}


mp.verbosity(0)
print(json.dumps({'answer': answer, 'rate': rate}[sys.argv[1]](*map(int, sys.argv[2:]))))
