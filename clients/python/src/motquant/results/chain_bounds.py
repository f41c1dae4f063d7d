"""The result of `Client.chain_bounds`."""

from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from .._extras import frame
from .._types import SIDES, Floats, Json, Payoff, Side
from ..errors import InputError, NotIncludedError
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
_MOST_DOMAINS = 4


class Portfolio(View):
    """A hedge in listed options: `cash` today, `trades`, units of the first date's `forward`, and then a `delta`.

    The deltas of a claim with memory are not listed: `Client.holdings` gives them, and `Client.replay` runs the hedge.
    """

    def __init__(self, raw: Json, expiries: list[Json], domain: Floats, timeline: list[Json] | None = None) -> None:
        super().__init__(raw)
        self.cash: float = raw["cash"]
        self.forward: float = raw["forward"]
        self._expiries = expiries
        self._timeline = timeline or _timeline({"expiries": expiries})
        self._domain = domain
        self._deltas: list[Json] = ([raw["delta"]] if raw.get("delta") else []) + (raw.get("laterDeltas") or [])

    @property
    def trades(self) -> "DataFrame":
        """The options to hold. Buy them for the upper bound, and take the opposite for the lower."""
        return frame([t | {"cost": t["quantity"] * t["price"]} for t in self.raw["trades"]], [*_TRADE, "cost"])

    @property
    def constraints(self) -> "DataFrame":
        """The `quantity` held of each constraint's claim, and its `price` today."""
        return frame(self.raw.get("constraints") or [], ["quantity", "price"])

    def delta(self, spot: ArrayLike, date: int = 1) -> Floats:
        """The units of the next expiry's forward to hold from an expiry, counted from 1, that ends at `spot`."""
        self._require_deltas()
        if not 1 <= date <= len(self._deltas):
            raise InputError(f"There is no delta from expiry {date}: this hedge ends on expiry {len(self._expiries)}.")
        holding = self._deltas[date - 1]
        return np.asarray(np.interp(np.asarray(spot, dtype=float), holding["spots"], holding["positions"]))

    def payout(self, *prices: ArrayLike) -> Floats:
        """What it is worth on the last expiry, given the price on each. It is proved only inside the domain."""
        self._require_deltas()
        if len(prices) != len(self._expiries):
            raise InputError(f"Give a price, or an array of them, for each of the {len(self._expiries)} expiries.")
        spots = np.broadcast_arrays(*(np.asarray(price, dtype=float) for price in prices))
        held = [np.full_like(spots[0], self.forward), *(self.delta(spot, t) for t, spot in enumerate(spots[:-1], 1))]
        return self.proceeds(np.stack(spots, axis=-1), np.stack(held, axis=-1)) / float(self._timeline[-1]["discount"])

    def proceeds(self, paths: ArrayLike, positions: ArrayLike) -> Floats:
        """The cash and what the options and forwards pay, discounted to today. Any constraints are left out.

        The last axis of each array runs along the timeline: the prices, and the units held into each date.
        """
        prices = np.asarray(paths, dtype=float)
        forwards, discounts = (np.array([date[name] for date in self._timeline]) for name in ("forward", "discount"))
        struck = np.empty_like(prices)
        struck[..., 0] = forwards[0]
        struck[..., 1:] = prices[..., :-1] * forwards[1:] / forwards[:-1]
        today: Floats = self.cash + (np.asarray(positions, dtype=float) * (prices - struck)) @ discounts
        places = {date["date"]: t for t, date in enumerate(self._timeline)}
        for trade in self.raw["trades"]:
            t = places[trade["expiry"]]
            today += discounts[t] * trade["quantity"] * vanilla(trade, prices[..., t])
        return today

    def plot(self, payoff: Payoff | None = None, *, at: ArrayLike | None = None, ax: "Axes | None" = None) -> "Axes":
        """The hedge, and a payoff given as a Python function, along the last expiry's price.

        There is a curve for each entry of `at`: a price on the first expiry, or with more than two expiries a row of
        prices on all but the last.
        """
        self._require_deltas()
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

    def _require_deltas(self) -> None:
        if "resolution" in self.raw:
            raise NotIncludedError("This hedge's deltas are not listed. Use client.holdings or client.replay.")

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
        note += " It also needs `delta`." * bool(self._deltas)
        note += " It also needs the positions from `client.holdings`." * ("resolution" in self.raw)
        return Summary("Hedge in listed options", _TRADE, rows, [note])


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
        self.exercise_rule: Json | None = raw.get("exerciseRule")
        self.constraint_prices: Floats = np.array(raw.get("constraintPrices") or [], dtype=float)
        self.hedge = Portfolio(raw["hedge"], whole.raw["expiries"], whole.domain, _timeline(whole.raw))

    @property
    def plan(self) -> "DataFrame":
        """The model behind `attained`, with a row for each move of its Markov chain from one node to the next."""
        steps = self._part("plan", 'Ask for it with include="plan".')["steps"]
        sizes = [len(step["mass"]) for step in steps]
        columns = {"date": np.repeat([step["date"] for step in steps], sizes)}
        columns |= {name: np.concatenate([step[name] for step in steps]) for name in ("from", "to", "price", "mass")}
        if any("exercised" in step for step in steps):
            columns["exercised"] = np.concatenate([s.get("exercised", [False] * len(s["mass"])) for s in steps])
        return frame(columns)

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
    def timeline(self) -> "DataFrame":
        """The fixings to come and the expiries used, in order. A path has a price for each row."""
        return frame(_timeline(self.raw), ["date", "forward", "discount", "fixing"])

    @property
    def dates(self) -> list[str]:
        """The claim's dates, with schedules written out and the past ones first."""
        return list(self.raw.get("dates") or [date["date"] for date in _timeline(self.raw)])

    @property
    def fixings(self) -> Floats:
        """The prices of the dates that are past."""
        return np.array(self.raw.get("fixings") or [], dtype=float)

    @property
    def spot(self) -> float | None:
        """Today's price, where the answer depends on it."""
        return self.raw.get("spot")

    @property
    def exercise(self) -> list[int]:
        """The numbers of the dates of exercise, from 1."""
        return list(self.raw.get("exercise") or [])

    @property
    def domain(self) -> Floats:
        """The lowest and the highest price at which the hedges are proved, with shape (timeline, 2)."""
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
        spans = list(zip(_timeline(self.raw), self.domain, strict=True))
        shown = spans if len(spans) <= _MOST_DOMAINS else [spans[0], spans[-1]]
        domain = ", and ".join(f"from {low:.6g} to {high:.6g} on {date['date']}" for date, (low, high) in shown)
        notes = [*self._headline(), *self._source(), f"The hedges hold at prices {domain}."]
        notes += [bound.exercise_rule["text"] for bound in self.sides if bound.exercise_rule]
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


def _timeline(result: Json) -> list[Json]:
    """A result that an earlier release stored has only its expiries."""
    stated: list[Json] | None = result.get("timeline")
    return stated or [expiry | {"date": expiry["expiry"], "fixing": True} for expiry in result["expiries"]]


def _table(title: str, bounds: list[QuotedBound], notes: list[str]) -> Summary:
    rows = [
        (b.side, b.value, b.attained, _percent(b.implied_forward_volatility), len(b.hedge.raw["trades"]))
        for b in bounds
    ]
    return Summary(title, ["bound", "value", "attained", "forward volatility", "trades"], rows, notes)


def _percent(share: float | None) -> str | None:
    return None if share is None else f"{share:.2%}"
