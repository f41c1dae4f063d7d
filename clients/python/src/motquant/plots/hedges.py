"""Charts of a hedge against its payoff."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .._types import Floats
from ..errors import InputError
from .canvas import GREY, axes, colour, legend

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Section(NamedTuple):
    """The hedge and the payoff along the last price, with the earlier prices held fixed."""

    name: str
    prices: Floats
    hedge: Floats
    payoff: Floats | None


def sections(ax: "Axes | None", curves: Sequence[Section], xlabel: str) -> "Axes":
    ax = axes(ax, xlabel, "final value")
    for index, (name, prices, hedge, payoff) in enumerate(curves):
        ax.plot(prices, hedge, color=colour(index), label=f"hedge {name}".strip())
        if payoff is not None:
            ax.plot(prices, payoff, "--", color=colour(index), linewidth=1)
            ax.fill_between(prices, hedge, payoff, color=colour(index), alpha=0.08, linewidth=0)
    if any(curve.payoff is not None for curve in curves):
        ax.plot([], [], "--", color=GREY, linewidth=1, label="payoff")
    legend(ax)
    return ax


def scatter(ax: "Axes | None", payoff: Floats, hedge: Floats) -> "Axes":
    ax = axes(ax, "payoff", "hedge's final value")
    ax.scatter(payoff, hedge, s=6, color=colour(0), alpha=0.4, linewidths=0, label="random paths")
    span = [payoff.min(), payoff.max()]
    ax.plot(span, span, "--", color=GREY, linewidth=1, label="hedge = payoff")
    legend(ax)
    return ax


def finite(prices: ArrayLike, name: str) -> Floats:
    array = np.atleast_1d(np.asarray(prices, dtype=float))
    if not np.isfinite(array).all():
        raise InputError(f"Every price in `{name}` must be finite.")
    return array
