"""The result of `Client.bounds`."""

from functools import cached_property
from typing import TYPE_CHECKING

from .._extras import frame
from .._types import SIDES, Json, Side
from .bracket import Bracket
from .discrete import Plan, WithMeasures
from .hedge import Hedge
from .view import Summary, View, roughly, show

if TYPE_CHECKING:
    from pandas import DataFrame

ASK_FOR_BOTH = 'Ask for it with bound="both".'


class Bound(View):
    """One end of the price range: its `value`, and the `gap` and `residual` of its certificate.

    `error` estimates the distance to the bound for the laws as given. It is None where the request named its cells.
    `exercise_rule` is the rule that the lower bound of a claim with exercise is for, and otherwise None.
    """

    def __init__(self, side: Side, raw: Json, whole: "Bounds") -> None:
        super().__init__(raw)
        self.side = side
        self.value: float = raw["value"]
        self.error: float | None = raw.get("error")
        self.gap: float = raw["gap"]
        self.residual: float = raw["residual"]
        self.exercise_rule: Json | None = raw.get("exerciseRule")
        self._whole = whole

    @cached_property
    def plan(self) -> Plan:
        """A model that attains the bound."""
        return Plan(self._part("plan", 'Add "plan" to `include`.'), self._whole.measures)

    @cached_property
    def hedge(self) -> Hedge:
        """A portfolio that enforces the bound."""
        raw = self._part("hedge", 'Add "hedge" to `include`.')
        return Hedge(raw, self._whole.measures, self._whole.diagnostics.get("forwards"))

    @property
    def bracket(self) -> Bracket:
        """A range that holds this bound for the laws themselves."""
        return Bracket(self._part("bracket", "Ask for it with bracket=True."))

    def _summary(self) -> Summary:
        return _table("Bound", [self], [])


class Bounds(WithMeasures):
    """The least and the greatest price of a payoff, each certified for the discrete measures."""

    @cached_property
    def lower(self) -> Bound:
        return Bound("lower", self._part("lower", ASK_FOR_BOTH), self)

    @cached_property
    def upper(self) -> Bound:
        return Bound("upper", self._part("upper", ASK_FOR_BOTH), self)

    @property
    def sides(self) -> list[Bound]:
        """The bounds that were asked for, the lower first."""
        return [getattr(self, side) for side in SIDES if self.raw.get(side)]

    @property
    def diagnostics(self) -> Json:
        """The size of the problem, its quantisation errors and the work that it took."""
        return dict(self.raw.get("diagnostics", {}))

    def to_frame(self) -> "DataFrame":
        """A row for each side. The error and the ends of the bracket are NaN where there are none."""
        rows = [bound.raw | (bound.raw.get("bracket") or {}) | {"bound": bound.side} for bound in self.sides]
        columns = ["bound", "value", "gap", "residual", "low", "high", "error"]
        return frame(rows, columns).set_index("bound").astype(float)

    def _summary(self) -> Summary:
        facts = self.diagnostics
        notes = [f"Atoms on each date: {', '.join(map(str, facts['atoms']))}."] if facts.get("atoms") else []
        if facts.get("startingPrice") is not None:
            notes.append(f"The starting coupling's price is {show(facts['startingPrice'])}.")
        notes += [bound.exercise_rule["text"] for bound in self.sides if bound.exercise_rule]
        return _table("Price bounds", self.sides, self._headline() + notes + self._warnings())


def _table(title: str, bounds: list[Bound], notes: list[str]) -> Summary:
    brackets = {bound.side: bound.bracket for bound in bounds if bound.raw.get("bracket")}
    ranges = {side: bracket._range() for side, bracket in brackets.items()}
    errors = {bound.side: roughly(bound.error) for bound in bounds if bound.error}
    rows = [
        (b.side, b.value, errors.get(b.side), ranges.get(b.side), roughly(b.gap), roughly(b.residual)) for b in bounds
    ]
    reasons = dict.fromkeys(reason for bracket in brackets.values() for reason in bracket.reasons)
    headings = ["bound", "value", "error", "continuous bound", "gap", "residual"]
    return Summary(title, headings, rows, [*notes, *reasons])
