"""What is known of a bound for the laws themselves, before any quantisation."""

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from .._extras import frame
from .._types import Floats, Json
from .view import Summary, View, show

if TYPE_CHECKING:
    from pandas import DataFrame


class Bracket(View):
    """A range from `low` to `high` that holds the continuous bound. An end that cannot be proved is None."""

    def __init__(self, raw: Json) -> None:
        super().__init__(raw)
        self.low: float | None = raw.get("low")
        self.high: float | None = raw.get("high")

    @property
    def reasons(self) -> list[str]:
        """Why an end is missing."""
        return [self.raw[name] for name in ("lowReason", "highReason") if self.raw.get(name)]

    @property
    def hedge(self) -> "ContinuousHedge":
        """The hedge whose cost is the outer end."""
        return ContinuousHedge(self._part("hedge", " ".join(self.reasons)))

    def _range(self) -> str:
        return f"{show(self.low) or '?'} to {show(self.high) or '?'}"

    def _summary(self) -> Summary:
        return Summary(f"Bracket: {self._range()}", notes=self.reasons)


class ContinuousHedge(View):
    """Cash, options, claims on the far tails and a delta, which hold at every price and not only on a grid."""

    def __init__(self, raw: Json) -> None:
        super().__init__(raw)
        self.cost: float = raw["cost"]
        self.cash: float = raw["cash"]

    @property
    def options(self) -> "DataFrame":
        return frame(self.raw["options"], ["date", "type", "strike", "quantity", "price"])

    def payout(self, x: ArrayLike, y: ArrayLike) -> Floats:
        """What it ends with when the two dates have these prices."""
        prices = np.broadcast_arrays(np.asarray(x, dtype=float), np.asarray(y, dtype=float))
        delta = self.raw["delta"]
        total: Floats = self.cash + _position(delta, prices[0]) * (prices[1] - delta["carry"] * prices[0])
        for option in self.raw["options"]:
            total += option["quantity"] * vanilla(option, prices[option["date"] - 1])
        for tail in self.raw["tails"]:
            total += tail["quantity"] * _tail(tail, prices[tail["date"] - 1])
        return total

    def _summary(self) -> Summary:
        return Summary(f"Continuous hedge in {len(self.raw['options'])} options, costing {show(self.cost)}")


def vanilla(option: Json, prices: Floats) -> Floats:
    """What one unit of a call or a put pays."""
    paid: Floats = np.maximum({"call": 1, "put": -1}[option["type"]] * (prices - option["strike"]), 0)
    return paid


def _position(delta: Json, x: Floats) -> Floats:
    held: Floats = np.interp(x, delta["spots"], delta["positions"])
    return np.where(x < delta["spots"][0], delta["inverse"] / x, held) if "inverse" in delta else held


def _tail(claim: Json, prices: Floats) -> Floats:
    beyond = {"above": 1, "below": -1}[claim["side"]] * (prices - claim["strike"]) > 0
    ratio = np.where(beyond, (prices - claim["centre"]) / (claim["strike"] - claim["centre"]), 1)
    return np.where(beyond, ratio ** claim["power"], 0)
