"""The command's errors and warnings, as Python's."""

from __future__ import annotations

from typing import Any, Mapping


class LenswaveError(Exception):
    """The command failed. The message says why."""


class InputError(LenswaveError, ValueError):
    """A scene or an argument that cannot be used. `path` leads from the top of the scene to the key at fault."""

    path: tuple[str | int, ...] = ()
    problem: str = ""
    cure: str = ""


class GpuError(LenswaveError):
    """There is no WebGPU adapter, or the device failed."""


class LenswaveWarning(UserWarning):
    """A doubt about a result, or a point of a sweep that could not be solved."""


def error_of(event: Mapping[str, Any], is_bad_input: bool) -> LenswaveError:
    """The exception for an error that the command has logged."""
    message = event["message"]
    if not is_bad_input:
        return (GpuError if event.get("name") == "GpuError" else LenswaveError)(message)
    path, problem, cure = tuple(event.get("path", ())), event.get("problem", message), event.get("cure", "")
    # A scene that was given as a dict has no lines to point at.
    if event.get("place", {}).get("file") == "stdin":
        message = ": ".join(filter(None, [".".join(map(str, path)), f"{problem} {cure}"]))
    error = InputError(message)
    error.path, error.problem, error.cure = path, problem, cure
    return error
