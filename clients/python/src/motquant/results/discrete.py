"""Discrete measures, and the plans that join them."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from .._extras import frame
from .._types import Floats, Indices, Json, Payoff
from ..errors import InputError, NotIncludedError
from ..plots import laws
from .view import Result, Summary, View

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame


class Measure(View):
    """The law of one date: `points` with shape (atoms, assets), and their `weights`."""

    def __init__(self, raw: Json) -> None:
        super().__init__(raw)
        self.points: Floats = np.array(raw["points"], dtype=float)
        self.weights: Floats = np.array(raw["weights"], dtype=float)

    @property
    def assets(self) -> int:
        return int(self.points.shape[1])

    @property
    def mean(self) -> Floats:
        return self.weights @ self.points

    def prices(self, atoms: Indices) -> Floats:
        """The points of these atoms as a payoff takes them: flat for one asset."""
        return self.points[atoms, 0] if self.assets == 1 else self.points[atoms]

    def to_frame(self) -> "DataFrame":
        return frame(_columns("price", self.points) | {"weight": self.weights})

    def _summary(self) -> Summary:
        return Summary(f"Measure of {len(self.weights)} atoms with mean {', '.join(f'{m:.6g}' for m in self.mean)}")


class Plan(View):
    """A joint law of the prices on all dates, as the paths that carry mass."""

    def __init__(self, raw: Json, measures: Sequence[Measure]) -> None:
        super().__init__(raw)
        self.measures = measures

    @cached_property
    def paths(self) -> Indices:
        """The atom on each date, from 0, with shape (paths, dates)."""
        return np.array(self._part("paths", "They are too many to list: use `between`."), dtype=np.intp)

    @cached_property
    def mass(self) -> Floats:
        return np.array(self._part("mass", "The paths are too many to list: use `between`."), dtype=float)

    @cached_property
    def exercised(self) -> Indices:
        """For each path, the index from 0 of the date on which the holder exercises, or -1."""
        return np.array(self.raw.get("exercised") or [-1] * len(self.paths), dtype=np.intp)

    @property
    def prices(self) -> list[Floats]:
        """For each date, the price on each path. With two dates: `x, y = plan.prices`."""
        return [measure.prices(atoms) for measure, atoms in zip(self.measures, self.paths.T, strict=True)]

    def price(self, payoff: Payoff) -> float:
        """The mean of any payoff under this plan, such as `lambda x, y: abs(y - x)`."""
        return float(self.mass @ evaluate(payoff, self.prices))

    def between(self, first: int, second: int) -> "Plan":
        """The joint law of two dates, counted from 1. A pair of atoms may be listed more than once."""
        if not 1 <= first < second <= len(self.measures):
            raise InputError(f"Give two dates in order, from 1 to {len(self.measures)}.")
        measures = [self.measures[first - 1], self.measures[second - 1]]
        if self.raw.get("paths") is not None:
            return Plan({"paths": self.paths[:, [first - 1, second - 1]].tolist(), "mass": self.raw["mass"]}, measures)
        if second != first + 1:
            raise NotIncludedError("This plan has too many paths to list, and is known only from a date to the next.")
        step = self.raw["steps"][first - 1]
        return Plan({name: part for name, part in step.items() if name != "exercised"}, measures)

    def to_frame(self) -> "DataFrame":
        """A row for each path: its prices `s1`, `s2`, ... (`s1_2` for the second asset), `mass` and any `exercised`."""
        columns: dict[str, Floats] = {}
        for date, measure in enumerate(self.measures):
            columns |= _columns(f"s{date + 1}", measure.points[self.paths[:, date]])
        chosen = {"exercised": self.exercised} if "exercised" in self.raw else {}
        return frame(columns | {"mass": self.mass} | chosen)

    def plot(
        self,
        *,
        dates: tuple[int, int] = (1, 2),
        asset: int = 1,
        project: Callable[[Floats, Floats], tuple[ArrayLike, ArrayLike]] | None = None,
        bins: int = 100,
        colorbar: bool = True,
        ax: "Axes | None" = None,
    ) -> "Axes":
        """A heat map of one asset's prices on two dates, or of any two functions `project(x, y)` of those dates."""
        pair = self.between(*dates)
        x, y = pair.prices
        if project is None:
            across, up = (_of_asset(prices, asset) for prices in (x, y))
            name = "price" if x.ndim == 1 else f"asset {asset}"
            labels = (f"{name} on date {dates[0]}", f"{name} on date {dates[1]}")
        else:
            across, up = (evaluate(np.asarray, [np.asarray(part, dtype=float)]) for part in project(x, y))
            labels = ("projection 1", "projection 2")
        return laws.heat_map(ax, across, up, pair.mass, labels, bins, colorbar)

    def _summary(self) -> Summary:
        size = "a Markov chain" if self.raw.get("mass") is None else f"{len(self.mass)} paths"
        return Summary(f"Plan over {len(self.measures)} dates: {size}")


class WithMeasures(Result):
    """A result that holds the discrete measure of each date."""

    _without_measures = 'Add "measures" to `include`.'

    @cached_property
    def measures(self) -> list[Measure]:
        return [Measure(raw) for raw in self._part("measures", self._without_measures)]

    def plot_marginals(self, *, asset: int = 1, bins: int = 40, ax: "Axes | None" = None) -> "Axes":
        """The law of one asset on each date."""
        if not self.measures:
            raise NotIncludedError("Under `margins` each asset has its own measures: see `assets`.")
        return laws.marginals(ax, [(_of_asset(m.points, asset), m.weights) for m in self.measures], bins)


def evaluate(payoff: Payoff, prices: Sequence[Floats]) -> Floats:
    """A caller's function on some paths, checked to give a finite number for each."""
    if not callable(payoff):
        raise InputError("Give a Python function of one array per date, such as lambda x, y: abs(y - x).")
    values = np.asarray(payoff(*prices), dtype=float)
    if values.shape not in ((), (len(prices[0]),)):
        raise InputError(
            f"The function gave the shape {values.shape} for {len(prices[0])} paths. Give one number each."
        )
    if not np.isfinite(values).all():
        raise InputError("The function is NaN or infinite on some paths.")
    return np.broadcast_to(values, len(prices[0]))


def _of_asset(prices: Floats, asset: int) -> Floats:
    table = prices.reshape(len(prices), -1)
    if not 1 <= asset <= table.shape[1]:
        raise InputError(f"There is no asset {asset}. They count from 1 to {table.shape[1]}.")
    return table[:, asset - 1]


def _columns(name: str, points: Floats) -> dict[str, Floats]:
    if points.shape[1] == 1:
        return {name: points[:, 0]}
    return {f"{name}_{k}": column for k, column in enumerate(points.T, start=1)}
