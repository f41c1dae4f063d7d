"""What the charts share: their axes, their colours, and the range worth showing."""

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from .._extras import require
from .._types import Floats

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# Okabe and Ito's colours, which colour-blind readers can tell apart.
_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9")
GREY = "#555555"


def colour(index: int) -> str:
    return _COLOURS[index % len(_COLOURS)]


def axes(ax: "Axes | None", xlabel: str, ylabel: str) -> "Axes":
    """The caller's axes or new ones, labelled."""
    if ax is None:
        _, ax = require("matplotlib.pyplot", "Plots").subplots(figsize=(6.4, 4.2), layout="constrained")
    ax.set_xlabel(literal(xlabel))
    ax.set_ylabel(literal(ylabel))
    ax.spines[["top", "right"]].set_visible(False)
    return ax


def legend(ax: "Axes") -> None:
    entries = len(ax.get_legend_handles_labels()[0])
    if entries:
        ax.legend(frameon=False, fontsize="small", ncols=1 + entries // 10)


def literal(text: str) -> str:
    """Keeps matplotlib from reading dollar signs as a formula."""
    return text.replace("$", r"\$")


def quantiles(values: Floats, weights: Floats, levels: ArrayLike) -> Floats:
    order = np.argsort(values)
    below = np.cumsum(weights[order])
    ranks = np.searchsorted(below, np.atleast_1d(levels) * below[-1])
    found: Floats = values[order].take(ranks, mode="clip")
    return found
