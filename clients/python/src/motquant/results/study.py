"""The result of `Client.study`."""

from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from .._extras import frame
from .._types import SIDES, Floats, Indices, Json, Side
from ..plots import convergence
from .bounds import ASK_FOR_BOTH, Bounds
from .bracket import Bracket
from .view import Result, Summary, View, roughly, show

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame


class Trend(View):
    """One side's `values` by level, and the fit of `limit` + C / cells^`order` to them.

    The limit is an estimate, and None where the values support none. `low` and `high` are the brackets' ends by level,
    and NaN where there is none.
    """

    def __init__(self, side: Side, raw: Json, rows: list[Json]) -> None:
        super().__init__(raw)
        self.side = side
        self.limit: float | None = raw.get("limit")
        self.order: float | None = raw.get("order")
        self.uncertainty: float | None = raw.get("uncertainty")
        self.values: Floats = np.array([row[side] for row in rows], dtype=float)
        brackets = [row.get(f"{side}Bracket") or {} for row in rows]
        self.low: Floats = np.array([bracket.get("low") for bracket in brackets], dtype=float)
        self.high: Floats = np.array([bracket.get("high") for bracket in brackets], dtype=float)

    def _summary(self) -> Summary:
        if self.limit is None:
            return Summary(f"The {self.side} bound shows no limit. {self.raw.get('reason') or ''}".strip())
        error = "" if self.uncertainty is None else f" ± {roughly(self.uncertainty)}"
        rate = "" if self.order is None else f", at order {self.order:.2f}"
        return Summary(f"The {self.side} bound tends to an estimated {show(self.limit)}{error}{rate}.")


class Study(Result):
    """The bounds at each level, and where they are heading."""

    @property
    def cells(self) -> Indices:
        return np.array([row["cells"] for row in self.raw["rows"]], dtype=np.intp)

    @cached_property
    def lower(self) -> Trend:
        return Trend("lower", self._part("lower", ASK_FOR_BOTH), self.raw["rows"])

    @cached_property
    def upper(self) -> Trend:
        return Trend("upper", self._part("upper", ASK_FOR_BOTH), self.raw["rows"])

    @property
    def sides(self) -> list[Trend]:
        """The sides that were asked for, the lower first."""
        return [getattr(self, side) for side in SIDES if self.raw.get(side) is not None]

    @cached_property
    def finest(self) -> Bounds:
        """The whole result at the largest level."""
        return Bounds(self._part("finest", 'Ask for its parts, as in include=["plan"].'))

    def to_frame(self) -> "DataFrame":
        """A row for each level, with each side's value and the ends of any bracket."""
        columns: dict[str, Floats | Indices] = {"cells": self.cells}
        for trend in self.sides:
            columns[trend.side] = trend.values
            if np.isfinite([trend.low, trend.high]).any():
                columns |= {f"{trend.side}_low": trend.low, f"{trend.side}_high": trend.high}
        return frame(columns).set_index("cells")

    def plot(self, side: Side | None = None, *, ax: "Axes | None" = None) -> "Axes":
        """The values against the cells, with the limit and any bracket. One `side` alone shows more detail."""
        trends = self.sides if side is None else [getattr(self, side)]
        return convergence.curves(ax, self.cells, trends)

    def _summary(self) -> Summary:
        header = ["cells", "lower", "continuous lower", "upper", "continuous upper"]
        rows = [(row["cells"], *_entries(row, "lower"), *_entries(row, "upper")) for row in self.raw["rows"]]
        notes = [*self._headline(), *map(repr, self.sides), *self._warnings()]
        return Summary("Convergence study", header, rows, notes)


def _entries(row: Json, side: Side) -> tuple[float | None, str | None]:
    bracket = row.get(f"{side}Bracket")
    return row.get(side), Bracket(bracket)._range() if bracket else None
