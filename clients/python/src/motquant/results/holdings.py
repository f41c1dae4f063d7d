"""The results of `Client.holdings` and `Client.replay`."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .._types import Floats, Indices
from .view import Result, Summary, show


class Holdings(Result):
    """The forward contracts that a hedge holds along some paths."""

    @cached_property
    def positions(self) -> list[Floats]:
        """For each path, the units held from today and from each of its dates but the timeline's last."""
        return [np.array(row, dtype=float) for row in self.raw["positions"]]

    @property
    def exercised(self) -> Indices:
        """For each path, the index in the timeline of the date of exercise, or -1."""
        return np.array(self.raw.get("exercised", [-1] * len(self.raw["positions"])), dtype=np.intp)

    def _summary(self) -> Summary:
        rows = [(p, len(row) - 1, show(row[-1], 6)) for p, row in enumerate(self.raw["positions"])]
        return Summary("Holdings", ["path", "dates passed", "units now"], rows, self._headline())


@dataclass(frozen=True, eq=False)
class Replay:
    """A hedge, run along whole paths.

    Attributes:
        proceeds: For each path, the hedge's cash and all its payments, discounted to today. They are at least the
            claim's discounted payments for an upper bound, and at most those for a lower one.
        positions: The forward contracts held into each date, with shape (paths, dates).
        exercised: For each path, the index in the timeline of the date of exercise, or -1.
    """

    proceeds: Floats
    positions: Floats
    exercised: Indices
