"""How far a job has come, and the bar that shows it."""

import shutil
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from time import monotonic
from typing import Self, TextIO, TypeAlias

from ._types import Json

_BAR_WIDTH = 20


@dataclass(frozen=True)
class Progress:
    """A job's phase, the share done, and the best bounds found so far. The numbers are None where unknown."""

    phase: str
    fraction: float | None
    lower: float | None
    upper: float | None
    raw: Json = field(repr=False)

    @classmethod
    def of(cls, raw: Json) -> Self:
        return cls(raw["phase"], raw.get("fraction"), raw.get("lower"), raw.get("upper"), raw)


Watcher: TypeAlias = Callable[[Progress], object]


@contextmanager
def watching(choice: bool | Watcher | None) -> Iterator[Watcher]:
    """The caller's own watcher, or a bar that is erased on exit. None draws it in a terminal or a notebook only."""
    if callable(choice):
        yield choice
        return
    in_notebook = type(sys.stdout).__module__.startswith("ipykernel")
    # A notebook paints stderr red.
    stream = sys.stdout if in_notebook else sys.stderr
    wanted = in_notebook or (stream is not None and stream.isatty()) if choice is None else choice
    if not wanted:
        yield lambda _: None
        return
    bar = _Bar(stream)
    try:
        yield bar.draw
    finally:
        bar.erase()


class _Bar:
    def __init__(self, stream: TextIO) -> None:
        self._stream = stream
        self._start = monotonic()
        self._length = 0

    def draw(self, progress: Progress) -> None:
        seconds = monotonic() - self._start
        if progress.fraction is None:
            gauge = (" " * (int(4 * seconds) % (_BAR_WIDTH - 2)) + "<=>").ljust(_BAR_WIDTH)
        else:
            gauge = ("=" * round(_BAR_WIDTH * progress.fraction)).ljust(_BAR_WIDTH)
        share = "" if progress.fraction is None else f" {progress.fraction:.0%}"
        proved = (("lower >=", progress.lower), ("upper <=", progress.upper))
        bounds = "".join(f", {name} {value:.6g}" for name, value in proved if value is not None)
        self._write(f"[{gauge}]{share} {progress.phase}, {seconds:.0f} s{bounds}")

    def erase(self) -> None:
        if self._length:
            self._write("")
            print(end="\r", file=self._stream, flush=True)

    def _write(self, line: str) -> None:
        line = line[: shutil.get_terminal_size((120, 24)).columns - 1]
        print("\r" + line.ljust(self._length), end="", file=self._stream, flush=True)
        self._length = len(line)
