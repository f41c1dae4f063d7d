"""The result of `Client.chain_bounds`."""

from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from .._extras import frame
from .._types import SIDES, Floats, Json, Payoff, Side
from ..errors import InputError
from ..plots import hedges, market
from .bounds import ASK_FOR_BOTH
from .bracket import vanilla
from .chain import WithQuotes
from .discrete import evaluate
from .view import Summary, View, show

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame

_TRADE = ["expiry", "type", "strike", "quantity", "price"]


class Portfolio(View):
    """A hedge in listed options: `cash` today, `trades`, units of the first expiry's `forward`, and then a `delta`."""

    def __init__(self, raw: Json, expiries: list[Json], domain: Floats) -> None:
        super().__init__(raw)
        self.cash: float = raw["cash"]
        self.forward: float = raw["forward"]
        self._expiries = expiries
        self._domain = domain
        self._deltas: list[Json] = ([raw["delta"]] if raw.get("delta") else []) + (raw.get("laterDeltas") or [])

    @property
    def trades(self) -> "DataFrame":
        """The options to hold. Buy them for the upper bound, and take the opposite for the lower."""
        return frame([t | {"cost": t["quantity"] * t["price"]} for t in self.raw["trades"]], [*_TRADE, "cost"])

    def delta(self, spot: ArrayLike, date: int = 1) -> Floats:
        """The units of the next expiry's forward to hold from an expiry, counted from 1, that ends at `spot`."""
        if not 1 <= date <= len(self._deltas):
            raise InputError(f"There is no delta from expiry {date}: this hedge ends on expiry {len(self._expiries)}.")
        holding = self._deltas[date - 1]
        return np.asarray(np.interp(np.asarray(spot, dtype=float), holding["spots"], holding["positions"]))

    def payout(self, *prices: ArrayLike) -> Floats:
        """What it is worth on the last expiry, given the price on each. It is proved only inside the domain."""
        if len(prices) != len(self._expiries):
            raise InputError(f"Give a price, or an array of them, for each of the {len(self._expiries)} expiries.")
        spots = np.broadcast_arrays(*(np.asarray(price, dtype=float) for price in prices))
        forwards, discounts = ([expiry[name] for expiry in self._expiries] for name in ("forward", "discount"))
        dates = {expiry["expiry"]: t for t, expiry in enumerate(self._expiries)}
        today: Floats = self.cash + discounts[0] * self.forward * (spots[0] - forwards[0])
        for trade in self.raw["trades"]:
            t = dates[trade["expiry"]]
            today += discounts[t] * trade["quantity"] * vanilla(trade, spots[t])
        for t in range(1, len(self._deltas) + 1):
            move = spots[t] - spots[t - 1] * forwards[t] / forwards[t - 1]
            today += discounts[t] * self.delta(spots[t - 1], t) * move
        return today / float(discounts[-1])

    def plot(self, payoff: Payoff | None = None, *, at: ArrayLike | None = None, ax: "Axes | None" = None) -> "Axes":
        """The hedge, and a payoff given as a Python function, along the last expiry's price.

        There is a curve for each entry of `at`: a price on the first expiry, or with more than two expiries a row of
        prices on all but the last.
        """
        earlier = np.array([expiry["forward"] for expiry in self._expiries[:-1]])
        starts = np.outer([0.85, 1, 1.15], earlier) if at is None else hedges.finite(at, "at")
        if at is not None and (not len(earlier) or starts.size % len(earlier)):
            raise InputError(f"Each entry of `at` needs a price for the {len(earlier)} expiries before the last.")
        histories = starts.reshape(-1, len(earlier)) if len(earlier) else np.empty((1, 0))
        ends = self._last_prices()
        sections = []
        for history in histories:
            path = [*(np.full_like(ends, spot) for spot in history), ends]
            name = "from " + ", ".join(f"{spot:.5g}" for spot in history) if len(history) else ""
            owed = None if payoff is None else evaluate(payoff, path)
            sections.append(hedges.Section(name, ends, self.payout(*path), owed))
        return hedges.sections(ax, sections, f"price on {self._expiries[-1]['expiry']}")

    def plot_trades(self, *, ax: "Axes | None" = None) -> "Axes":
        """The quantity held at each strike."""
        return market.trades(ax, self.raw["trades"], self._expiries)

    def _last_prices(self) -> Floats:
        """A fine grid over the last expiry's strikes that has each of them, since the hedge bends there."""
        last = self._expiries[-1]
        strikes = [quote["strike"] for quote in last["quotes"]]
        grid = np.linspace(min(*strikes, 0.8 * last["forward"]), max(*strikes, 1.2 * last["forward"]), 600)
        prices: Floats = np.unique(np.clip([*grid, *strikes], *self._domain[-1]))
        return prices

    def _summary(self) -> Summary:
        rows = [[trade[name] for name in _TRADE] for trade in self.raw["trades"]]
        note = f"Cash: {show(self.cash)}. Forward: {show(self.forward)} units."
        return Summary(
            "Hedge in listed options", _TRADE, rows, [note + (" It also needs `delta`." * bool(self._deltas))]
        )


class QuotedBound(View):
    """One end of the price range, in today's money.

    `value` is the cost of the `hedge`, and `attained` is the payoff's price in a model that fits every quote used.
    The best possible bound lies between the two.
    """

    def __init__(self, side: Side, raw: Json, whole: "ChainBounds") -> None:
        super().__init__(raw)
        self.side = side
        self.value: float = raw["value"]
        self.attained: float = raw["attained"]
        self.set_by_domain: bool = raw.get("setByDomain", False)
        self.implied_forward_volatility: float | None = raw.get("impliedForwardVolatility")
        self.hedge = Portfolio(raw["hedge"], whole.raw["expiries"], whole.domain)

    def _summary(self) -> Summary:
        return _table("Bound from quotes", [self], [])


class ChainBounds(WithQuotes):
    """The prices of a payoff that the quotes allow, with the trades that enforce each end."""

    @cached_property
    def lower(self) -> QuotedBound:
        return QuotedBound("lower", self._part("lower", ASK_FOR_BOTH), self)

    @cached_property
    def upper(self) -> QuotedBound:
        return QuotedBound("upper", self._part("upper", ASK_FOR_BOTH), self)

    @property
    def sides(self) -> list[QuotedBound]:
        """The bounds that were asked for, the lower first."""
        return [getattr(self, side) for side in SIDES if self.raw.get(side)]

    @property
    def domain(self) -> Floats:
        """The lowest and the highest price at which the hedges are proved, with shape (expiries, 2)."""
        return np.array([(span["lower"], span["upper"]) for span in self.raw["domain"]], dtype=float)

    @property
    def black_scholes(self) -> float | None:
        """The price in the Black–Scholes model that fits each expiry at the money, where there is one."""
        return (self.raw.get("blackScholes") or {}).get("price")

    @property
    def black_scholes_caveat(self) -> str | None:
        """Why that price is no guide, where it lies outside the bounds."""
        return (self.raw.get("blackScholes") or {}).get("caveat")

    def to_frame(self) -> "DataFrame":
        """A row for each side."""
        rows = [bound.raw | {"bound": bound.side} for bound in self.sides]
        return frame(rows, ["bound", "value", "attained", "residual"]).set_index("bound")

    def _summary(self) -> Summary:
        spans = zip(self.raw["expiries"], self.domain, strict=True)
        domain = ", and ".join(f"from {low:.6g} to {high:.6g} on {expiry['expiry']}" for expiry, (low, high) in spans)
        notes = [*self._headline(), *self._source(), f"The hedges hold at prices {domain}."]
        if self.black_scholes is not None:
            outside = self.black_scholes_caveat is not None
            caveat = ", outside the bounds, since it ignores the smile" if outside else ""
            notes.append(f"Black–Scholes gives {show(self.black_scholes, 6)}{caveat}.")
        return _table(f"Bounds on {self.raw.get('payoff', 'the payoff')}", self.sides, notes + self._warnings())

    def _source(self) -> list[str]:
        summary = self.summary
        parts = [
            summary.get("underlying"),
            summary.get("quoteDate") and f"quoted on {summary['quoteDate']}",
            summary.get("files") and f"from {', '.join(summary['files'])}",
        ]
        return [f"Options: {', '.join(filter(None, parts))}."] if any(parts) else []


def _table(title: str, bounds: list[QuotedBound], notes: list[str]) -> Summary:
    rows = [
        (b.side, b.value, b.attained, _percent(b.implied_forward_volatility), len(b.hedge.raw["trades"]))
        for b in bounds
    ]
    return Summary(title, ["bound", "value", "attained", "forward volatility", "trades"], rows, notes)


def _percent(share: float | None) -> str | None:
    return None if share is None else f"{share:.2%}"
