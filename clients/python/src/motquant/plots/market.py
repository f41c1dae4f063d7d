"""Charts of listed options."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from .._types import Json
from .canvas import GREY, axes, colour, legend, literal

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def name(expiry: Json) -> str:
    return f"{expiry['expiry']} {expiry.get('root') or ''}".strip()


def quotes(ax: "Axes | None", expiries: Sequence[Json]) -> "Axes":
    ax = axes(ax, "strike", "out-of-the-money price, bid to ask")
    for index, expiry in enumerate(expiries):
        shown = [(quote["strike"], quote["bid"], quote["ask"]) for quote in _out_of_the_money(expiry)]
        strikes, bids, asks = np.array(sorted(shown)).reshape(-1, 3).T
        ax.plot(
            strikes, (bids + asks) / 2, ".-", color=colour(index), markersize=4, lw=0.8, label=literal(name(expiry))
        )
        ax.vlines(strikes, bids, asks, color=colour(index), linewidth=2, alpha=0.5)
    ax.set_yscale("log")
    legend(ax)
    return ax


def trades(ax: "Axes | None", held: Sequence[Json], expiries: Sequence[Json]) -> "Axes":
    ax = axes(ax, "strike", "options held")
    ax.axhline(0, color=GREY, linewidth=0.6)
    for index, expiry in enumerate(expiry["expiry"] for expiry in expiries):
        for kind, face in (("put", "white"), ("call", colour(index))):
            legs = [(leg["strike"], leg["quantity"]) for leg in held if (leg["expiry"], leg["type"]) == (expiry, kind)]
            if legs:
                strikes, units = np.array(legs).T
                ax.vlines(strikes, 0, units, color=colour(index), linewidth=1)
                ax.plot(strikes, units, "o", color=colour(index), mfc=face, ms=5, label=literal(f"{expiry} {kind}s"))
    legend(ax)
    return ax


def _out_of_the_money(expiry: Json) -> list[Json]:
    """Or all the quotes, where they are of one type or there is no forward."""
    listed: list[Json] = expiry["quotes"]
    if expiry.get("forward") is None or len({quote["type"] for quote in listed}) == 1:
        return listed
    return [quote for quote in listed if (quote["type"] == "call") == (quote["strike"] >= expiry["forward"])]
