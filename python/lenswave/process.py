"""Finds the lenswave command, runs it, and stops it."""

from __future__ import annotations

import json
import os
import shutil
import subprocess
import tempfile
from importlib import metadata
from pathlib import Path
from typing import Any, Callable, Iterator, Sequence
from urllib.parse import urlparse
from urllib.request import url2pathname

from .errors import LenswaveError, error_of
from .progress import Progress

BAD_INPUT = 2
PATIENCE_SECONDS = 3
"""How long a command that has been asked to stop may take to do so."""


def _package_folders() -> Iterator[Path]:
    """Where the npm package may be: round this module, where pip installed it from, or under the working folder."""
    yield Path(__file__).resolve().parent.parent.parent
    try:
        origin = urlparse(json.loads(metadata.distribution("lenswave").read_text("direct_url.json") or "{}")["url"])
        if origin.scheme == "file":
            yield Path(url2pathname(origin.path)).parent
    except (metadata.PackageNotFoundError, KeyError):
        pass
    for folder in [Path.cwd(), *Path.cwd().parents]:
        yield folder / "node_modules" / "lenswave"


def command() -> list[str]:
    """The words that start lenswave."""
    scripts = (str(folder / "dist" / "lenswave.js") for folder in _package_folders())
    found = os.environ.get("LENSWAVE_COMMAND") or next(filter(os.path.isfile, scripts), None) or shutil.which("lenswave")
    if not found:
        raise LenswaveError(
            "The lenswave command was not found. Install its npm package, or run `npm run build` in a checkout, "
            "or set LENSWAVE_COMMAND to the path of dist/lenswave.js."
        )
    if not os.path.isfile(found):
        raise LenswaveError(f"LENSWAVE_COMMAND names {found}, which is not a file. Give the path of dist/lenswave.js.")
    if not found.endswith(".js"):
        return [found]
    node = shutil.which("node")
    if not node:
        raise LenswaveError("Node was not found on the PATH. Install Node 20 or later.")
    return [node, found]


def _event_in(line: str) -> dict[str, Any]:
    try:
        return json.loads(line) if line.startswith("{") else {}
    except ValueError:
        return {}


def _stop(process: subprocess.Popen[str]) -> None:
    process.terminate()
    try:
        process.wait(PATIENCE_SECONDS)
    except subprocess.TimeoutExpired:
        pass
    finally:
        process.kill()
        process.wait()


def call(arguments: Sequence[str], text: str, on_progress: Callable[[Progress], None]) -> dict[str, Any]:
    """The JSON that the command gives, with `text` as its input. Any exception here, an interrupt too, stops it."""
    failure, remarks = None, []
    # Files in place of pipes, so that neither side can wait for the other.
    with tempfile.TemporaryFile() as given, tempfile.TemporaryFile() as answer:
        given.write(text.encode())
        given.seek(0)
        with subprocess.Popen(
            [*command(), *arguments],
            stdin=given,
            stdout=answer,
            stderr=subprocess.PIPE,
            env={**os.environ, "LENSWAVE_LOG": "json"},
            encoding="utf-8",
            errors="replace",
        ) as process:
            try:
                for line in process.stderr or ():
                    event = _event_in(line)
                    if "progress" in event:
                        on_progress(Progress(**event["progress"]))
                    elif "error" in event:
                        failure = event["error"]
                    else:
                        remarks.append(line.strip())
                process.wait()
            except BaseException:
                _stop(process)
                raise
        answer.seek(0)
        output = answer.read()
    # A sweep in which some points failed ends with 1, and has its result all the same.
    if output and not failure and process.returncode in (0, 1):
        return json.loads(output)
    said = " ".join(remarks[-5:]).removeprefix("error: ") or f"lenswave ended with code {process.returncode}."
    raise error_of(failure or {"message": said}, process.returncode == BAD_INPUT)
