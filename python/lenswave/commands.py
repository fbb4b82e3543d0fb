"""A function for each command."""

from __future__ import annotations

import json
import os
import tempfile
import warnings
from pathlib import Path
from typing import TYPE_CHECKING, Any, Callable, Iterable, Literal, Mapping, Sequence, TypedDict, Union

import numpy as np

from .errors import InputError, LenswaveWarning
from .process import call
from .progress import Progress, ProgressLine
from .result import Result

if TYPE_CHECKING:
    from typing_extensions import Unpack

Scene = Union[Mapping[str, Any], str, "os.PathLike[str]"]
"""A dict with the keys of a scene, or the path of a scene file."""
OnProgress = Union[bool, Callable[[Progress], None]]

MOST_WARNINGS = 10


class Options(TypedDict, total=False):
    solver: str
    backend: Literal["auto", "gpu", "cpu"]
    workers: int
    out: str | os.PathLike[str]
    report: bool
    progress: OnProgress


def _plain(value: Any) -> Any:
    if isinstance(value, (np.ndarray, np.generic)):
        return value.tolist()
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, Mapping):
        return dict(value)
    raise TypeError(f"{value!r} is not a number, a text, a list or a dict")


def _call(name: str, scene: Scene, flags: Sequence[str], progress: OnProgress = True, **valued: Any) -> dict[str, Any]:
    try:
        text = json.dumps(scene, default=_plain, allow_nan=False) if isinstance(scene, Mapping) else ""
    except (TypeError, ValueError) as error:
        raise InputError(f"The scene cannot be written as JSON: {error}.") from None
    file = "-" if isinstance(scene, Mapping) else os.fspath(scene)
    given = [f"--{flag.replace('_', '-')}={value}" for flag, value in valued.items() if value is not None]
    line = ProgressLine()
    on_progress = progress if callable(progress) else line if progress else lambda _: None
    try:
        return call([name, "--json", *flags, *given, "--", file], text, on_progress)
    finally:
        line.clear()


def _warn(messages: Iterable[str], stacklevel: int) -> None:
    distinct = list(dict.fromkeys(messages))
    if len(distinct) > MOST_WARNINGS:
        distinct[MOST_WARNINGS:] = [f"There are {len(distinct) - MOST_WARNINGS} more warnings in the result."]
    for message in distinct:
        warnings.warn(message, LenswaveWarning, stacklevel=stacklevel + 1)


def _solve(name: str, scene: Scene, flags: Sequence[str], options: Options) -> Result:
    unknown = options.keys() - Options.__annotations__.keys()
    if unknown:
        raise TypeError(f"{name}() has no option {min(unknown)!r}.")
    with tempfile.TemporaryDirectory() as scratch:
        out = options.get("out") or (scratch if options.get("report") else None)
        valued = {key: options.get(key) for key in ("solver", "backend", "workers")}
        data = _call(name, scene, flags, options.get("progress", True), out=out, **valued)
        result = Result(data, None if out is None else Path(out, "report.html").read_text(encoding="utf-8"))
    failures = [f"{failure.get('values')} could not be solved. {failure['error']}" for failure in data.get("failed", [])]
    _warn([*failures, *(warning for run in data["runs"] for warning in run["warnings"])], stacklevel=3)
    return result


def run(scene: Scene, *, pattern: bool = False, **options: Unpack[Options]) -> Result:
    """Solves a scene at each of its frequencies. With `pattern`, each run has its field in every direction."""
    return _solve("run", scene, ["--far-field"] if pattern else [], options)


def sweep(
    scene: Scene, vary: Mapping[str, str | Iterable[Any]], *, cuts: bool = False, **options: Unpack[Options]
) -> Result:
    """Solves a scene for every combination of values. Each dotted key has a list, or a range such as "2..12"."""
    flags = [
        f"--vary={key}={values if isinstance(values, str) else ','.join(map(str, values))}" for key, values in vary.items()
    ]
    return _solve("sweep", scene, [*flags, "--cuts"] if cuts else flags, options)


def compare(scene: Scene, **options: Unpack[Options]) -> Result:
    """Solves a scene with every solver that takes it."""
    return _solve("compare", scene, [], options)


def focus(scene: Scene, **options: Unpack[Options]) -> Result:
    """Finds where along its axis the feed gives the most gain."""
    return _solve("focus", scene, [], options)


def tolerance(scene: Scene, **options: Unpack[Options]) -> Result:
    """Makes many lenses, as the scene's `tolerance` says. The study is in `result.data["tolerance"]`."""
    return _solve("tolerance", scene, [], options)


def optimize(scene: Scene, *, save: str | os.PathLike[str] | None = None, **options: Unpack[Options]) -> Result:
    """Searches as the scene's `optimize` says. The design is in `result.data["optimize"]`, and in the file `save`."""
    with tempfile.TemporaryDirectory() as scratch:
        return _solve("optimize", scene, [f"--save={save or Path(scratch, 'best.yaml')}"], options)


def modes(
    scene: Scene, *, min_q: float | None = None, solver: str | None = None, progress: OnProgress = True
) -> dict[str, Any]:
    """The natural modes of the scene's bodies within its band: `modes(scene)["modes"]` lists them."""
    found = _call("modes", scene, [], progress, min_q=min_q, solver=solver)
    _warn(found["warnings"], stacklevel=2)
    return found


def validate(scene: Scene) -> dict[str, Any]:
    """Checks a scene without solving it, and gives it in SI units with its parts' sizes."""
    return _call("validate", scene, [], progress=False)
