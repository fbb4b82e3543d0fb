"""Progress, and the line that shows it."""

from __future__ import annotations

import sys
import time
from typing import NamedTuple

QUIET_SECONDS = 1.0


class Progress(NamedTuple):
    stage: str
    fraction: float
    notice: str | None = None
    """The size and likely time of a long run. It comes once."""


class ProgressLine:
    """Redraws one line of standard error, in a terminal or a notebook, once the work has taken a second."""

    def __init__(self) -> None:
        self._due = time.monotonic() + QUIET_SECONDS
        self._width = 0
        self._redraws = "ipykernel" in sys.modules or bool(sys.stderr and sys.stderr.isatty())

    def __call__(self, progress: Progress) -> None:
        if progress.notice:
            self.clear()
            print(progress.notice, file=sys.stderr)
        if self._redraws and time.monotonic() >= self._due:
            self._draw(f"{progress.fraction:4.0%} {progress.stage}")

    def clear(self) -> None:
        if self._width:
            self._draw("")
            print("\r", end="", file=sys.stderr, flush=True)

    def _draw(self, text: str) -> None:
        print("\r" + text.ljust(self._width), end="", file=sys.stderr, flush=True)
        self._width = len(text)
