"""The result of `Client.chain`."""

from typing import TYPE_CHECKING

from .._encoding import label
from .._extras import frame
from .._types import Json
from ..errors import InputError, NotIncludedError
from ..plots import market
from .view import Result, Summary

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from pandas import DataFrame

_TERMS = ["expiry", "root", "years", "forward", "discount"]


class WithQuotes(Result):
    """A result that holds option quotes by expiry."""

    @property
    def expiries(self) -> "DataFrame":
        """A row for each expiry and root, with its forward and its discount factor."""
        return frame(self.raw["expiries"], _TERMS)

    @property
    def quotes(self) -> "DataFrame":
        """A row for each option."""
        rows = [expiry | quote for expiry in self.raw["expiries"] for quote in expiry["quotes"]]
        return frame(rows, ["expiry", "root", "type", "strike", "bid", "ask"])

    @property
    def dropped(self) -> "DataFrame":
        """The quotes that a hedge or the fitted marginals leave out, since no martingale fits them with the rest."""
        return frame(self.raw.get("dropped", []), ["expiry", "type", "strike", "bid", "ask", "fitted"])

    def plot_quotes(self, *, ax: "Axes | None" = None) -> "Axes":
        """The out-of-the-money quotes of each expiry, from bid to ask."""
        return market.quotes(ax, self.raw["expiries"])


class Chain(WithQuotes):
    """An option chain as the service read it. `Client.chain_bounds` takes it in place of a file."""

    @property
    def underlying(self) -> str | None:
        return self.raw.get("underlying")

    @property
    def quote_date(self) -> str | None:
        return self.raw.get("quoteDate")

    @property
    def spot(self) -> float | None:
        return self.raw.get("spot")

    @property
    def files(self) -> list[str]:
        """The names of the files that were read."""
        return list((self.raw.get("summary") or {}).get("files", []))

    @property
    def skipped(self) -> "DataFrame":
        """The lines that gave no quote, and why."""
        return frame(self.raw["skipped"], ["file", "line", "reason"])

    @property
    def arbitrage(self) -> "DataFrame":
        """A row for each leg of each `trade` that locks in a `profit`, the most profitable first."""
        rows = [
            leg | {"trade": number, "rule": trade["type"], "profit": trade["profit"]}
            for number, trade in enumerate(self.raw["arbitrage"])
            for leg in trade["quotes"]
        ]
        return frame(rows, ["trade", "rule", "profit", "expiry", "root", "type", "strike", "quantity", "price"])

    def expiry(self, name: object) -> Json:
        """One expiry, by its date or as "2026-06-18 SPXW". Without a root it is the standard one."""
        day, _, root = label(name).strip().partition(" ")
        for expiry in self.raw["expiries"]:
            same_root = not root or root.strip().upper() == (expiry.get("root") or "").upper()
            if same_root and _normal(expiry["expiry"]) == _normal(day):
                return dict(expiry)
        known = ", ".join(map(market.name, self.raw["expiries"]))
        raise InputError(f"The chain has no expiry {label(name)}. It has {known}.")

    def marginal(self, name: object) -> Json:
        """The smooth law fitted to one expiry's quotes, for `Client.bounds` with drift="proportional"."""
        law = self.expiry(name).get("marginal")
        if law is None:
            raise NotIncludedError(
                "This expiry has no marginal. Read the chain with marginals=True, and see `warnings`."
            )
        return dict(law)

    def _summary(self) -> Summary:
        title = "Option chain" + (f" on {self.underlying}" if self.underlying else "")
        title += f", quoted {self.quote_date}" if self.quote_date else ""
        rows = [(*map(expiry.get, _TERMS), len(expiry["quotes"])) for expiry in self.raw["expiries"]]
        counts = self.raw.get("counts")
        template = "{quotes} quotes, of which {used} are used. Skipped: {skipped}. Arbitrages: {arbitrage}."
        notes = [template.format_map(counts)] if counts else []
        return Summary(title, [*_TERMS, "quotes"], rows, notes + self._warnings())


def _normal(expiry: object) -> object:
    """Years compare as numbers, so that 1 finds "1.0"."""
    try:
        return float(str(expiry))
    except ValueError:
        return expiry
