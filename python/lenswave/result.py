"""A result's keys, as NumPy arrays."""

from __future__ import annotations

import html
from functools import cached_property
from typing import Any, Mapping, NamedTuple, Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .errors import LenswaveError
from .pattern import Complexes, Pattern, Reals

HEADLINES = {
    "frequencyHz": "Frequency (Hz)",
    "solver": "Solver",
    "metrics.gainDbi": "Gain (dBi)",
    "accuracy.gainDb": "± (dB)",
    "metrics.hpbwDeg.e": "Width E (deg)",
    "metrics.hpbwDeg.h": "Width H (deg)",
    "metrics.s11Db": "S11 (dB)",
    "metrics.monostaticRcsDbsm": "RCS (dBsm)",
}
MOST_ROWS = 30


def _converted(value: Any) -> Any:
    """`{re, im}` becomes a complex number, and a list of numbers an array, with NaN for null."""
    if isinstance(value, dict):
        if value.keys() == {"re", "im"}:
            return complex(value["re"], value["im"])
        return {key: _converted(item) for key, item in value.items()}
    if not isinstance(value, list):
        return value
    items = [np.nan if item is None else _converted(item) for item in value]
    is_numeric = all(isinstance(item, (int, float, complex, np.ndarray)) for item in items)
    return np.array(items) if items and is_numeric and len({np.shape(item) for item in items}) == 1 else items


def _found(node: Any, steps: Sequence[str]) -> Any:
    """The value at a dotted key, or None. A name that meets a list is looked up in each of its items."""
    if not steps or node is None:
        return node
    if isinstance(node, list):
        if not steps[0].isdigit():
            found = [_found(item, steps) for item in node]
            return found if any(item is not None for item in found) else None
        return _found(node[int(steps[0])], steps[1:]) if int(steps[0]) < len(node) else None
    if not isinstance(node, dict):
        return None
    # The keys of a sweep's `values` have dots of their own.
    whole = ".".join(steps)
    return node[whole] if whole in node else _found(node.get(steps[0]), steps[1:])


class Cut(NamedTuple):
    """The pattern along a great circle through the z axis. |co|² and |cross|² are gains."""

    phi_deg: float
    theta_deg: Reals
    co: Complexes
    cross: Complexes


class Run:
    """One frequency's answer. `run["metrics.gainDbi"]` gives any of its keys."""

    def __init__(self, data: Mapping[str, Any]) -> None:
        self.data = data

    def get(self, key: str, default: Any = None) -> Any:
        value = _found(self.data, key.split("."))
        return default if value is None else _converted(value)

    def __getitem__(self, key: str) -> Any:
        value = self.get(key)
        if value is None:
            raise KeyError(f"The run has no {key}. docs/results.md lists the keys, and says which runs have them.")
        return value

    def __contains__(self, key: str) -> bool:
        return _found(self.data, key.split(".")) is not None

    def cut(self, phi_deg: float, beam: int = 0) -> Cut:
        """One of the scene's cuts. `beam` counts the scene's `sources`."""
        cuts = (self.data["beams"][beam] if beam else self.data).get("cuts", [])
        for cut in cuts:
            if abs(cut["phiDeg"] - phi_deg) < 1e-6:
                co, cross = (
                    10 ** (np.array(cut[f"{part}Dbi"]) / 20) * np.exp(1j * np.radians(cut[f"{part}PhaseDeg"]))
                    for part in ("co", "cross")
                )
                return Cut(cut["phiDeg"], np.array(cut["thetaDeg"], dtype=float), co, cross)
        planes = [cut["phiDeg"] for cut in cuts]
        cure = f"It has {planes}: set cuts.phi in the scene." if cuts else "A sweep needs cuts=True."
        raise LenswaveError(f"The run has no cut at φ = {phi_deg}°. {cure}")

    @cached_property
    def _pattern(self) -> Pattern:
        if "farField" not in self.data:
            raise LenswaveError("The run has no whole pattern. Solve an antenna with lenswave.run(scene, pattern=True).")
        return Pattern(self.data["farField"], self.data["wavefront"]["wavelengthM"])

    def pattern(self, theta_deg: ArrayLike, phi_deg: ArrayLike) -> tuple[Complexes, Complexes]:
        """Eθ and Eφ in any directions, which are broadcast together. |Eθ|² + |Eφ|² is the gain."""
        return self._pattern(theta_deg, phi_deg)


class Result:
    """What a command gives. `result["metrics.gainDbi"]` is an array with an entry for each run."""

    def __init__(self, data: Mapping[str, Any], report_html: str | None = None) -> None:
        self.data = data
        self.report_html = report_html
        self.runs = [Run(run) for run in data["runs"]]

    def __getitem__(self, key: str) -> NDArray[Any]:
        """A run that lacks the key has NaN."""
        values = [run.get(key) for run in self.runs]
        given = [value for value in values if value is not None]
        if not given:
            raise KeyError(f"No run has {key}. docs/results.md lists the keys, and says which runs have them.")
        if len({np.shape(value) for value in given}) > 1:
            raise LenswaveError(f"The runs' {key} differ in size. Take them one by one, from result.runs.")
        is_numeric = np.asarray(given[0]).dtype.kind in "iufc"
        blank = np.full(np.shape(given[0]), np.nan) if is_numeric else None
        return np.array([blank if value is None else value for value in values])

    @property
    def frequency_hz(self) -> Reals:
        return self["frequencyHz"].astype(float)

    @property
    def s(self) -> Complexes:
        """The S-matrix of each run, as [run, out, in]."""
        return self["network.s"]

    @property
    def axes(self) -> dict[str, list[Any]]:
        """Of a sweep: the values of each key, in the order of `grid`'s axes."""
        if "sweep" not in self.data:
            raise LenswaveError("The result is not that of a sweep.")
        return {key: list(dict.fromkeys(run.data["values"][key] for run in self.runs)) for key in self.data["sweep"]["keys"]}

    def grid(self, key: str) -> NDArray[Any]:
        """Of a sweep: a numeric key, with an axis for each key that varies. A point that failed has NaN."""
        axes, values = self.axes, self[key]
        grid = np.full((*map(len, axes.values()), *values.shape[1:]), np.nan, dtype=np.result_type(values, float))
        for run, value in zip(self.runs, values):
            grid[tuple(axis.index(run.data["values"][name]) for name, axis in axes.items())] = value
        return grid

    def __repr__(self) -> str:
        return f"<lenswave.Result {self.data.get('name', '')!r} with {len(self.runs)} runs>"

    def _repr_html_(self) -> str:
        """For a notebook: the report if there is one, and otherwise the headline figures."""
        if self.report_html is not None:
            style = "width: 100%; height: 720px; border: 1px solid #ccc"
            return f'<iframe sandbox srcdoc="{html.escape(self.report_html)}" style="{style}"></iframe>'
        varied = {f"values.{key}": key for key in self.data.get("sweep", {}).get("keys", [])}
        columns = {key: label for key, label in {**varied, **HEADLINES}.items() if any(key in run for run in self.runs)}
        rows = [list(columns.values())] + [[run.get(key, "") for key in columns] for run in self.runs[:MOST_ROWS]]

        def cell(value: Any) -> str:
            return f"<td>{html.escape(value if isinstance(value, str) else format(value, '.5g'))}</td>"

        more = f"<p>The first {MOST_ROWS} of {len(self.runs)} runs.</p>" if len(self.runs) > MOST_ROWS else ""
        return "<table>" + "".join(f"<tr>{''.join(map(cell, row))}</tr>" for row in rows) + "</table>" + more
