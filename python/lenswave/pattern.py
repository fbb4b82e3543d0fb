"""The complex far field in any direction, from a run's table of azimuthal harmonics."""

from __future__ import annotations

from typing import Any, Mapping

import numpy as np
from numpy.typing import ArrayLike, NDArray

STENCIL = 12
"""Rows of the table that each angle is interpolated from."""
BATCH = 4096
"""Directions at a time, to bound the memory."""

Complexes = NDArray[np.complex128]
Reals = NDArray[np.float64]


def _unit_vectors(theta: Reals, phi: Reals) -> Reals:
    """r̂, θ̂ and φ̂, as [vector, direction, axis]."""
    sin, cos = np.sin(theta), np.cos(theta)
    vectors = [
        [sin * np.cos(phi), sin * np.sin(phi), cos],
        [cos * np.cos(phi), cos * np.sin(phi), -sin],
        [-np.sin(phi), np.cos(phi), np.zeros_like(phi)],
    ]
    return np.array(vectors).swapaxes(1, 2)


class Pattern:
    def __init__(self, table: Mapping[str, Any], wavelength: float) -> None:
        self._orders = np.array(table["orders"])
        rows = np.array(table["rows"], dtype=float).view(complex).reshape(-1, len(self._orders), 2)
        # Past a pole, θ → −θ is φ → φ + π with both unit vectors reversed.
        mirrored = rows[::-1] * np.where(self._orders % 2, 1, -1)[:, None]
        self._rows = np.concatenate([mirrored[-STENCIL - 1 : -1], rows, mirrored[1 : STENCIL + 1]])
        self._step = np.pi / (len(rows) - 1)
        # Its rows are the pattern's axes, in the scene's frame.
        self._axes = np.reshape(table["worldFromPattern"], (3, 3))
        self._origin = 2 * np.pi / wavelength * np.array(table.get("originM", [0, 0, 0]))

    def _harmonics(self, theta: Reals) -> Complexes:
        """By Lagrange interpolation, as [direction, order, component]."""
        place = theta / self._step + STENCIL
        first = np.floor(place).astype(int) - STENCIL // 2 + 1
        total = np.zeros((len(theta), *self._rows.shape[1:]), dtype=complex)
        for i in range(STENCIL):
            weight = np.prod([(place - first - k) / (i - k) for k in range(STENCIL) if k != i], axis=0)
            total += weight[:, None, None] * self._rows[first + i]
        return total

    def _toward(self, theta: Reals, phi: Reals) -> Complexes:
        outward, *wanted = _unit_vectors(theta, phi)
        x, y, z = self._axes @ outward.T
        own_theta, own_phi = np.arctan2(np.hypot(x, y), z), np.arctan2(y, x)
        parts = np.einsum("nmc,nm->cn", self._harmonics(own_theta), np.exp(1j * np.outer(own_phi, self._orders)))
        field = np.einsum("cn,cna->na", parts, _unit_vectors(own_theta, own_phi)[1:] @ self._axes)
        return np.einsum("cna,na->cn", np.array(wanted), field) * np.exp(1j * (outward @ self._origin))

    def __call__(self, theta_deg: ArrayLike, phi_deg: ArrayLike) -> tuple[Complexes, Complexes]:
        theta, phi = np.broadcast_arrays(np.radians(theta_deg), np.radians(phi_deg))
        field = np.empty((2, theta.size), dtype=complex)
        for start in range(0, theta.size, BATCH):
            batch = slice(start, start + BATCH)
            field[:, batch] = self._toward(theta.flat[batch], phi.flat[batch])
        return field[0].reshape(theta.shape), field[1].reshape(theta.shape)
