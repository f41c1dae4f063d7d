"""The result of `Client.quantise`."""

from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from .._extras import frame
from .._types import Floats
from .discrete import Plan, WithMeasures
from .view import Summary

if TYPE_CHECKING:
    from pandas import DataFrame


class Quantisation(WithMeasures):
    """The discrete measures that stand for the marginals, and how far they lie from them."""

    @cached_property
    def plan(self) -> Plan:
        """The plan that couples the measures."""
        if self.raw.get("plan") is None and self.raw.get("steps"):
            return Plan({"steps": self.raw["steps"]}, self.measures)
        return Plan(self._part("plan", "Its dates were not quantised through one coupling."), self.measures)

    @property
    def distances(self) -> Floats:
        """Each date's Wasserstein distance from its law, in price units."""
        return self._errors("distance")

    @property
    def assets(self) -> list["Quantisation"]:
        """Under `margins`, the result for each asset by itself."""
        return [Quantisation(raw) for raw in self._part("assets", "Only `margins` are quantised asset by asset.")]

    def to_frame(self) -> "DataFrame":
        """A row for each date: its atoms, its distance from its law, and the cells' bound on that distance."""
        atoms = [len(measure.weights) for measure in self.measures]
        dates = range(1, len(atoms) + 1)
        columns = {"date": dates, "atoms": atoms, "distance": self.distances, "bound": self._errors("bound")}
        return frame(columns).set_index("date")

    def _errors(self, name: str) -> Floats:
        return np.array([np.inf if error.get(name) is None else error[name] for error in self.raw["errors"]])

    def _summary(self) -> Summary:
        columns = zip(self.measures, self.distances, self._errors("bound"), strict=True)
        rows = [(t, len(measure.weights), *errors) for t, (measure, *errors) in enumerate(columns, start=1)]
        notes = ["Each asset was quantised by itself: see `assets`."] if self.raw.get("assets") else []
        header = ["date", "atoms", "distance", "bound"]
        return Summary("Quantisation", header, rows, self._headline() + notes + self._warnings())
