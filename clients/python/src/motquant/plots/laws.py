"""Charts of discrete laws: a plan's heat map, and the marginals."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from .._types import Floats
from .canvas import axes, colour, legend, quantiles

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# A law with no more atoms than this is drawn atom by atom, since it suggests no density.
_FEW = 12


def heat_map(
    ax: "Axes | None", x: Floats, y: Floats, mass: Floats, labels: tuple[str, str], bins: int, colorbar: bool
) -> "Axes":
    ax = axes(ax, *labels)
    if min(len(_distinct(x)), len(_distinct(y))) <= _FEW:
        return _bubbles(ax, x, y, mass)
    from matplotlib import colormaps
    from matplotlib.colors import ListedColormap, PowerNorm

    across, up = (_narrowed(_edges(values, mass, bins), values, bins) for values in (x, y))
    binned = np.histogram2d(y, x, bins=(up, across), weights=mass)[0]
    density = np.ma.masked_where(binned < 1e-9, binned / np.outer(np.diff(up), np.diff(across)))
    # Plans lie on thin curves. So the scale starts dark enough to show one, and a few peaks may saturate it.
    shades = ListedColormap(colormaps["YlGnBu"](np.linspace(0.32, 1, 256)))
    scale = PowerNorm(0.5, vmin=0, vmax=float(np.quantile(density.compressed(), 0.98)))
    mesh = ax.pcolormesh(across, up, density, cmap=shades, norm=scale, rasterized=True)
    ax.locator_params(nbins=6)
    if colorbar:
        ax.figure.colorbar(mesh, ax=ax, label="probability density", extend="max")
    return ax


def marginals(ax: "Axes | None", laws: Sequence[tuple[Floats, Floats]], bins: int) -> "Axes":
    few = [len(_distinct(points)) <= _FEW for points, _ in laws]
    ax = axes(ax, "price", "probability" if all(few) else "density; probability at a dot" if any(few) else "density")
    for t, (points, weights) in enumerate(laws):
        name = f"date {t + 1}"
        if few[t]:
            atoms, which = np.unique(points, return_inverse=True)
            mass = np.bincount(which, weights)
            ax.vlines(atoms, 0, mass, color=colour(t), alpha=0.5)
            ax.plot(atoms, mass, "o", color=colour(t), alpha=0.8, label=name)
        else:
            edges = _edges(points, weights, bins)
            density = np.histogram(points, edges, weights=weights)[0] / np.diff(edges)
            ax.stairs(density, edges, color=colour(t), linewidth=1.5, label=name)
            ax.stairs(density, edges, color=colour(t), fill=True, alpha=0.12)
    ax.set_ylim(bottom=0)
    legend(ax)
    return ax


def _bubbles(ax: "Axes", x: Floats, y: Floats, mass: Floats) -> "Axes":
    pairs, which = np.unique(np.column_stack([x, y]), axis=0, return_inverse=True)
    total = np.bincount(which.ravel(), mass)
    areas = 300 * total / total.max()
    ax.scatter(pairs[:, 0], pairs[:, 1], areas, color=colour(0), alpha=0.7)
    ax.margins(0.1)
    ax.set_xlabel(f"{ax.get_xlabel()} (area shows probability)")
    return ax


def _distinct(values: Floats) -> Floats:
    """The values in order, without those that differ only by rounding."""
    ordered = np.unique(values)
    apart: Floats = ordered[np.diff(ordered, prepend=-np.inf) > 1e-9 * np.ptp(ordered)]
    return apart


def _edges(values: Floats, mass: Floats, bins: int) -> Floats:
    """Bins of nearly equal width over all but the far tails.

    Even bins would beat against the atoms, or against their clusters, and draw stripes. So each edge moves to the
    middle of a wide gap nearby.
    """
    atoms = _distinct(values)
    atoms = np.concatenate([[2 * atoms[0] - atoms[1]], atoms, [2 * atoms[-1] - atoms[-2]]])
    cuts, gaps = (atoms[1:] + atoms[:-1]) / 2, np.diff(atoms)
    low, high = quantiles(values, mass, [0.001, 0.999])
    shown = slice(np.searchsorted(cuts, low) - 1, np.searchsorted(cuts, high) + 1)
    cuts, gaps = cuts[shown], gaps[shown]
    even, width = np.linspace(cuts[0], cuts[-1], bins + 1, retstep=True)
    chosen = {0, len(cuts) - 1}
    for edge in even[1:-1]:
        distance = np.abs(cuts - edge)
        chosen.add(int(np.argmax((distance - gaps / 2 <= width / 2) * gaps / (width + distance))))
    return cuts[sorted(chosen)]


def _narrowed(edges: Floats, values: Floats, bins: int) -> Floats:
    """Cuts the empty ends off wide bins, so that a lone atom in a tail does not paint a large block."""
    reach = 1.5 * np.ptp(edges) / bins
    atoms = np.unique(values)
    starts = np.searchsorted(atoms, edges)
    left, right = atoms[starts[:-1]] - reach, atoms[starts[1:] - 1] + reach
    cuts = np.concatenate([edges, left[left > edges[:-1]], right[right < edges[1:]]])
    narrowed: Floats = np.unique(np.clip(cuts, left[0], right[-1]))
    return narrowed
