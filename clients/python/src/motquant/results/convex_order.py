"""The result of `Client.convex_order`."""

from functools import cached_property

from ..witness import Witness
from .discrete import Plan, WithMeasures
from .view import Summary

_OUT_OF_ORDER = "The laws are out of order: see `witness`, or ask again with repair=True."


class ConvexOrder(WithMeasures):
    """Whether two laws are in convex order, with a `plan` if they are and a `witness` if not. It is true if so."""

    _without_measures = _OUT_OF_ORDER

    @property
    def ordered(self) -> bool:
        return bool(self.raw["ordered"])

    @cached_property
    def plan(self) -> Plan:
        """A martingale between the measures."""
        return Plan(self._part("plan", _OUT_OF_ORDER), self.measures)

    @property
    def witness(self) -> Witness:
        return Witness.of(self._part("witness", "The laws are in order: see `plan`."))

    def __bool__(self) -> bool:
        return self.ordered

    def _summary(self) -> Summary:
        reason = self._headline() or ([self.raw["reason"]] if self.raw.get("reason") else [])
        return Summary("In convex order" if self.ordered else "Not in convex order", notes=reason + self._warnings())
