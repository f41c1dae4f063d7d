"""The hedge of a discrete problem, stated on the atoms of its measures."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from .._extras import frame
from .._types import Floats, Indices, Json, Payoff
from ..errors import InputError
from ..plots import hedges
from ..plots.canvas import quantiles
from .discrete import Measure, evaluate
from .view import Summary, View

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame

_SAMPLED_PATHS = 2000


class Hedge(View):
    """A portfolio that ends below the payoff (lower bound) or above it (upper) on every path through the atoms.

    `static[t][i]` is paid when date t + 1 ends on its atom i. `dynamic[t]` holds the units of each asset from date
    t + 1 to the next, with a row for each history that matters. `claims` holds the units of each constraint's claim.
    `exercise` has the numbers of the dates on which it allows for the holder's exercise.
    """

    def __init__(self, raw: Json, measures: Sequence[Measure], forwards: ArrayLike | None) -> None:
        super().__init__(raw)
        self.measures = measures
        self.static: list[Floats] = [np.array(payments, dtype=float) for payments in raw["static"]]
        self.dynamic: list[Floats] = [np.array(holding["positions"], dtype=float) for holding in raw["dynamic"]]
        self.claims: Floats = np.array([claim["quantity"] for claim in raw.get("constraints") or []], dtype=float)
        self.exercise: list[int] = list(raw.get("exercise") or [])
        self._forwards: Floats = np.ones((len(measures), 1)) if forwards is None else np.array(forwards, dtype=float)

    def payout(self, paths: ArrayLike, claims: Sequence[Payoff] = (), exercised: ArrayLike | None = None) -> Floats:
        """What it ends with on each path of atoms, given with shape (paths, dates) like `Plan.paths`.

        Under constraints, `claims` gives the payoff of each as a Python function. With exercise, `exercised` has
        for each path the index from 0 of the date on which the holder exercises, or -1. By default there is none.
        """
        atoms = self._checked(paths)
        decided = self._decided(atoms, exercised)
        if len(claims) != len(self.claims):
            raise InputError(f"This hedge holds {len(self.claims)} claims. Give a function for each in `claims`.")
        total: Floats = np.sum([payments[atoms[:, t]] for t, payments in enumerate(self.static)], axis=0)
        for t, positions in enumerate(self.dynamic):
            before, after = (self.measures[date].points[atoms[:, date]] for date in (t, t + 1))
            move = after - before * self._forwards[t + 1] / self._forwards[t]
            total += (positions[self._history(t, decided)] * move).sum(axis=1)
        for quantity, claim in zip(self.claims, claims, strict=True):
            total += quantity * evaluate(claim, self._prices(atoms))
        return total

    def to_frame(self, date: int = 1) -> "DataFrame":
        """A row for each atom of a date: its price, weight, static payment, and any holding that it alone sets."""
        if not 1 <= date <= len(self.measures):
            raise InputError(f"There is no date {date}. They count from 1 to {len(self.measures)}.")
        columns = dict(self.measures[date - 1].to_frame()) | {"static": self.static[date - 1]}
        if date <= len(self.dynamic) and self.raw["dynamic"][date - 1].get("dates") == [date]:
            names = ["delta", "exercised_delta"] if date in self.exercise else ["delta"]
            for name, rows in zip(names, np.split(self.dynamic[date - 1], len(names)), strict=True):
                columns |= {name if rows.shape[1] == 1 else f"{name}_{k}": p for k, p in enumerate(rows.T, start=1)}
        return frame(columns)

    def plot(
        self,
        payoff: Payoff | None = None,
        *,
        at: ArrayLike | None = None,
        claims: Sequence[Payoff] = (),
        ax: "Axes | None" = None,
    ) -> "Axes":
        """The hedge against a payoff given as a Python function.

        With two dates of one asset, both are drawn along the second price, from the atoms nearest the first prices
        `at`, and the payoff may be left out. Otherwise one is drawn against the other on random paths.
        """
        if len(self.measures) == 2 and self.measures[0].assets == 1:
            return hedges.sections(ax, self._sections(payoff, at, claims), "price on date 2")
        if payoff is None:
            raise InputError("With several assets or more than two dates, give the payoff as a Python function.")
        generator = np.random.default_rng(0)
        atoms = np.column_stack([generator.choice(len(m.weights), _SAMPLED_PATHS, p=m.weights) for m in self.measures])
        return hedges.scatter(ax, evaluate(payoff, self._prices(atoms)), self.payout(atoms, claims))

    def _sections(self, payoff: Payoff | None, at: ArrayLike | None, claims: Sequence[Payoff]) -> list[hedges.Section]:
        first, second = self.measures
        x, y = first.points[:, 0], second.points[:, 0]
        starts = quantiles(x, first.weights, [0.15, 0.5, 0.85]) if at is None else hedges.finite(at, "at")
        low, high = quantiles(y, second.weights, [0.002, 0.998])
        ends = np.array([j for j in np.argsort(y) if low <= y[j] <= high])
        sections = []
        for i in dict.fromkeys(int(np.abs(x - start).argmin()) for start in starts):
            atoms = np.column_stack([np.full_like(ends, i), ends])
            owed = None if payoff is None else evaluate(payoff, self._prices(atoms))
            sections.append(hedges.Section(f"from {x[i]:.4g}", y[ends], self.payout(atoms, claims), owed))
        return sections

    def _prices(self, atoms: Indices) -> list[Floats]:
        return [measure.prices(column) for measure, column in zip(self.measures, atoms.T, strict=True)]

    def _checked(self, paths: ArrayLike) -> Indices:
        atoms = np.asarray(paths)
        sizes = [len(measure.weights) for measure in self.measures]
        if atoms.dtype.kind in "iu" and atoms.shape[1:] == (len(sizes),) and ((atoms >= 0) & (atoms < sizes)).all():
            return atoms.astype(np.intp)
        raise InputError(f"Give the paths as indices of atoms, with shape (paths, {len(sizes)}) and below {sizes}.")

    def _decided(self, atoms: Indices, exercised: ArrayLike | None) -> Indices:
        """The atoms as the holdings count them: on a date with n atoms, n + i is atom i with the holder's exercise."""
        chosen = np.full(len(atoms), -1) if exercised is None else np.asarray(exercised)
        allowed = [-1, *(date - 1 for date in self.exercise)]
        if chosen.shape != (len(atoms),) or not np.isin(chosen, allowed).all():
            raise InputError(f"Give in `exercised` one of {allowed} for each of the {len(atoms)} paths.")
        sizes = np.array([len(payments) for payments in self.static])
        decided: Indices = atoms + sizes * (chosen[:, None] == np.arange(len(sizes)))
        return decided

    def _history(self, t: int, atoms: Indices) -> Indices:
        """The row of `dynamic[t]` that each path reads."""
        dates = self.raw["dynamic"][t].get("dates")
        if dates is None:
            rows = atoms[:, 0]
            for step in range(t):
                rows = np.array(self.raw["transitions"][step], dtype=np.intp)[rows, atoms[:, step + 1]]
            return rows
        rows = np.zeros(len(atoms), dtype=np.intp)
        for date in dates:
            rows = rows * len(self.static[date - 1]) * (2 if date in self.exercise else 1) + atoms[:, date - 1]
        return rows

    def _summary(self) -> Summary:
        rows = [(t + 1, len(paid), float(paid @ self.measures[t].weights)) for t, paid in enumerate(self.static)]
        return Summary("Hedge", ["date", "atoms", "mean static payment"], rows)
