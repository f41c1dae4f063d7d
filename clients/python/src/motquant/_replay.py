"""Runs a hedge from quotes along an array of paths, in as many requests as that takes."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._types import SIDES, Floats, Side
from .errors import InputError, ProblemError
from .results.chain_bounds import ChainBounds
from .results.holdings import Holdings, Replay

# About 10 MB of JSON, a third of the service's default limit. Each request works the deltas out anew.
_PRICES_IN_A_REQUEST = 500_000


def replay(
    holdings: Callable[..., Holdings],
    result: ChainBounds | Mapping[str, Any],
    bound: Side,
    paths: ArrayLike,
    exercised: ArrayLike | None,
    constraints: Sequence[ArrayLike] | None,
    batch: int | None,
) -> Replay:
    whole = result if isinstance(result, ChainBounds) else ChainBounds(dict(result))
    if bound not in SIDES:
        raise InputError(f'The bound is "lower" or "upper", not {bound!r}.')
    hedge = (whole.lower if bound == "lower" else whole.upper).hedge
    dates = len(whole.domain)
    prices = np.asarray(paths, dtype=float)
    if prices.ndim != 2 or prices.shape[1] != dates or not len(prices):
        raise InputError(
            f"The paths have shape {prices.shape}. Give a row for each, with a price for each of the {dates} dates"
            " of `result.timeline`."
        )
    chosen = None if exercised is None else np.asarray(exercised)
    if chosen is not None and chosen.shape != (len(prices),):
        raise InputError(f"`exercised` has shape {chosen.shape}. Give one index for each of the {len(prices)} paths.")
    if batch is not None and batch < 1:
        raise InputError("A batch has one path or more.")
    claims = _claims(hedge.raw.get("constraints") or [], constraints, len(prices))

    size = batch or max(1, _PRICES_IN_A_REQUEST // dates)
    positions, stops = [], []
    for start in range(0, len(prices), size):
        rows = slice(start, start + size)
        try:
            part = holdings(whole, bound, prices[rows], exercised=None if chosen is None else chosen[rows])
        except (ProblemError, InputError) as failure:
            if start:
                failure.add_note(f"Paths are counted here from row {start} of the array.")
            raise
        positions.append(np.array(part.raw["positions"], dtype=float))
        stops.append(part.exercised)
    held = np.concatenate(positions)
    return Replay(hedge.proceeds(prices, held) + claims, held, np.concatenate(stops))


def _claims(held: Sequence[Mapping[str, Any]], paid: Sequence[ArrayLike] | None, paths: int) -> Floats:
    """What the hedge gets from the claims of known price, whose payoffs the client cannot evaluate."""
    if paid is None and not any(claim["quantity"] for claim in held):
        return np.zeros(paths)
    if paid is None or len(paid) != len(held) or any(np.shape(amounts) not in ((), (paths,)) for amounts in paid):
        raise InputError(
            f"The hedge holds {len(held)} claim(s) of known price. Give `constraints`: for each claim, an array of what"
            " it pays on each path, discounted to today."
        )
    total = np.zeros(paths)
    for claim, amounts in zip(held, paid, strict=True):
        total += claim["quantity"] * np.asarray(amounts, dtype=float)
    return total
