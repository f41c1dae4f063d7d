"""The chart of a study."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Protocol

import numpy as np

from .._types import SIDES, Floats, Indices, Side
from .canvas import GREY, axes, colour, legend

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_TICKS = 10
_TINT = 0.25


class Curve(Protocol):
    """One side's values by level, with the ends of their brackets and the estimated limit."""

    side: Side
    values: Floats
    low: Floats
    high: Floats
    limit: float | None


def curves(ax: "Axes | None", cells: Indices, trends: Sequence[Curve]) -> "Axes":
    ax = axes(ax, "cells", "price")
    order = np.argsort(cells)
    levels = cells[order]
    for trend in reversed(trends):
        shade = colour(SIDES.index(trend.side))
        ax.plot(levels, trend.values[order], "o-", color=shade, markersize=4, label=f"discrete {trend.side} bound")
        _bracket(ax, levels, trend.low[order], trend.high[order], shade)
        if trend.limit is not None:
            ax.plot(levels[[0, -1]], [trend.limit] * 2, ":", color=shade, linewidth=1)
    # The two sides share these entries of the legend.
    if any(trend.limit is not None for trend in trends):
        ax.plot([], [], ":", color=GREY, linewidth=1, label="estimated limit")
    if any(np.isfinite(trend.high - trend.low).any() for trend in trends):
        ax.fill_between([], [], color=GREY, alpha=_TINT, linewidth=0, label="bracket of the continuous bound")
    ax.set_xscale("log")
    ticks = levels[:: 1 + (len(levels) - 1) // _MOST_TICKS]
    ax.set_xticks(ticks, [str(level) for level in ticks])
    ax.minorticks_off()
    ax.ticklabel_format(axis="y", useOffset=False)
    legend(ax)
    return ax


def _bracket(ax: "Axes", levels: Indices, low: Floats, high: Floats, shade: str) -> None:
    """A band, or else whichever end there is."""
    if np.isfinite(high - low).any():
        ax.fill_between(levels, low, high, color=shade, alpha=_TINT, linewidth=1)
        return
    for end, marker, name in ((low, "^", "floor"), (high, "v", "ceiling")):
        if np.isfinite(end).any():
            ax.plot(levels, end, f"{marker}--", color=shade, alpha=0.5, label=f"{name} of the continuous bound")
