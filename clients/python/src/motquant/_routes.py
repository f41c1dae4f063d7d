"""The request of each computing route. `Client` makes a method of each, with the same signature and docstring."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic, Literal, TypeAlias, TypeVar

from numpy.typing import ArrayLike

from ._encoding import body, is_array
from ._transport import Upload
from ._types import SIDES, Json, Side, Sides
from ._uploads import Source, upload
from .errors import InputError
from .marginals import Marginal, describe, describe_all
from .results.bounds import Bounds
from .results.chain import Chain
from .results.chain_bounds import ChainBounds
from .results.convex_order import ConvexOrder
from .results.holdings import Holdings
from .results.quantisation import Quantisation
from .results.study import Study
from .results.view import Result

R = TypeVar("R", bound=Result)

Spec: TypeAlias = str | Mapping[str, Any]
"""A dict with a `type`, or that type alone."""

Drift: TypeAlias = Literal["none", "proportional"]


@dataclass(frozen=True)
class Request(Generic[R]):
    path: str
    content: Json | Upload
    read: Callable[[Json], R]


def bounds(
    marginals: Sequence[Marginal] | None = None,
    payoff: str | None = None,
    *,
    exercise: object = None,
    bound: Sides | None = None,
    accuracy: float | None = None,
    cells: int | None = None,
    coupling: Spec | None = None,
    partitions: Sequence[Spec] | None = None,
    method: str | None = None,
    martingale: Spec | None = None,
    drift: Drift | None = None,
    repair: bool | None = None,
    constraints: Sequence[Mapping[str, Any]] | None = None,
    bracket: bool = False,
    include: Iterable[str] = ("measures", "plan", "hedge"),
    **fields: Any,
) -> Request[Bounds]:
    """The least and the greatest price of a payoff, each with a plan that attains it and a hedge that enforces it.

    Args:
        marginals: The law of each date: a dict, a constructor such as `motquant.lognormal`, an array of samples,
            a `(points, weights)` tuple, or a frozen scipy.stats uniform, norm or lognorm.
        payoff: An expression in `x` and `y`, or in `s[1]`, `s[2]`, ..., such as "max(y - x, 0)".
        exercise: The numbers of the dates on which the holder may exercise, from 1, or text such as "1..12". The
            payoff is then what exercise on date `t` pays at once.
        bound: "lower", "upper", or by default "both".
        accuracy: The error to aim for, as a share of the bound; by default 0.005. The service then chooses the
            discretisation, so give no `cells`, `coupling`, `partitions` or `method`.
        cells: The size of each date's default partition. The bounds are then those of the atoms, with no `error`.
        coupling: The martingale that the quantisation starts from, such as "left-curtain".
        partitions: The cells of each date, such as `{"type": "quantile", "cells": 50}`.
        method: The quantisation: "martingale" or "u".
        martingale: "exact", "none", or `{"type": "relaxed", "tolerance": 0.01}`.
        drift: "proportional" where the forwards differ by carry.
        repair: Whether to move marginals that hold an arbitrage, and not refuse them.
        constraints: Known prices of other claims, as `{"payoff": ..., "lower": ..., "upper": ...}`.
        bracket: Whether to find also a range that holds each bound of the continuous problem.
        include: The parts to fetch. Give `()` for the values alone.
        fields: Any other field of the route, such as `split`, `tolerance`, `refinements` or `solver`.
    """
    content = _body(
        marginals=marginals,
        payoff=_expression(payoff),
        exercise=_entries(exercise),
        bound=bound,
        accuracy=accuracy,
        cells=cells,
        coupling=coupling,
        partitions=partitions,
        method=method,
        martingale=martingale,
        drift=drift,
        repair=repair,
        constraints=constraints,
        include=_parts(include, bracket),
        **fields,
    )
    return Request("/v1/bounds", content, Bounds)


def study(
    marginals: Sequence[Marginal] | None = None,
    payoff: str | None = None,
    *,
    levels: ArrayLike,
    bracket: bool = False,
    include: Iterable[str] = (),
    **fields: Any,
) -> Request[Study]:
    """The bounds at several sizes, with the limit that they tend to.

    Args:
        marginals: As for `bounds`.
        payoff: As for `bounds`.
        levels: Numbers of cells. Five or more that double each time are best.
        bracket: Whether to bracket the continuous bounds at each level.
        include: The parts to fetch at the largest level, for `Study.finest`.
        fields: Any other argument of `bounds`.
    """
    parts = _parts(include, bracket)
    fields["exercise"] = _entries(fields.get("exercise"))
    content = _body(marginals=marginals, payoff=_expression(payoff), levels=levels, include=parts, **fields)
    return Request("/v1/studies", content, Study)


def quantise(
    marginals: Sequence[Marginal] | None = None,
    *,
    cells: int | None = None,
    coupling: Spec | None = None,
    partitions: Sequence[Spec] | None = None,
    method: str | None = None,
    order: float | None = None,
    **fields: Any,
) -> Request[Quantisation]:
    """The discrete measures that stand for the marginals, and how far they lie from them.

    The arguments are those of `bounds`. `method` may also be "barycentric" or "dual", and `order` is the p of the
    distances W_p.
    """
    content = _body(
        marginals=marginals, cells=cells, coupling=coupling, partitions=partitions, method=method, order=order, **fields
    )
    return Request("/v1/quantisations", content, Quantisation)


def convex_order(
    marginals: Sequence[Marginal], *, cells: int | None = None, repair: bool | None = None, **fields: Any
) -> Request[ConvexOrder]:
    """Whether a martingale can lead from the first of two laws to the second, with a proof either way."""
    return Request("/v1/convex-order", _body(marginals=marginals, cells=cells, repair=repair, **fields), ConvexOrder)


def chain(
    chain: "Source | Sequence[Source]",
    *,
    underlying: str | None = None,
    quote_date: object = None,
    rate: float | None = None,
    **fields: Any,
) -> Request[Chain]:
    """An option chain, read into expiries and quotes, with its forwards and any arbitrage.

    Args:
        chain: A path or a DataFrame, or a list of them.
        underlying: The one to read, where there are several.
        quote_date: The day of the quotes, as a date or ISO text.
        rate: A flat continuous rate, in place of the discount factors from put–call parity.
        fields: Any other field of the route, such as `dividend_yield=0.015` or `columns={"strike": "Basis"}`.
    """
    return Request(
        "/v1/chains", upload(chain, underlying=underlying, quote_date=quote_date, rate=rate, **fields), Chain
    )


def chain_bounds(
    chain: "Source | Sequence[Source] | Chain | Sequence[Mapping[str, Any]]",
    payoff: str,
    *,
    dates: object = None,
    fixings: ArrayLike | None = None,
    exercise: object = None,
    constraints: Sequence[Mapping[str, Any]] | None = None,
    spot: float | None = None,
    expiries: object = None,
    include: Iterable[str] = (),
    bound: Sides | None = None,
    assume_carry: bool | None = None,
    **fields: Any,
) -> Request[ChainBounds]:
    """The prices of a payoff that option quotes allow, with the trades that enforce each end.

    Args:
        chain: A path or a DataFrame or a list of them, a `Chain` already read, or a list of expiries as dicts.
        payoff: What the claim pays on its last date, in actual prices. `s[0]` is the spot, and `pay(t, amount)` is
            paid on date t.
        dates: The fixing dates, listed or not: dates, tenors, years, or schedules such as
            "2026-02-02..2026-12-18/daily". By default they are the expiries.
        fixings: The prices of those dates that are past.
        exercise: The numbers of the dates on which the holder may exercise, from 1, or text such as "1..12". The
            payoff is then what exercise on date `t` pays at once.
        constraints: Today's prices of other claims, as `{"payoff": ..., "lower": ..., "upper": ...}`.
        spot: Today's price. By default it is the chain's, or else the one that the forwards imply.
        expiries: The expiries to hedge with, earliest first, as dates or text such as "2026-06-18 SPXW". With `dates`
            they are by default the standard ones on either side of each.
        include: "plan" adds the model behind each `attained`.
        bound: "lower", "upper", or by default "both".
        assume_carry: Whether to price across expiries although each seems to have its own future, as those of a
            volatility index do. It overrules the refusal `no-carry`.
        fields: Any other field of the route, such as `quotes="all"` or `domain_upper=3`. With a path or a
            DataFrame, also the arguments of `chain`.
    """
    fields |= {"payoff": _expression(payoff), "bound": bound, "assume_carry": assume_carry}
    fields |= {
        "dates": _entries(dates),
        "fixings": _entries(fixings),
        "exercise": _entries(exercise),
        "constraints": constraints,
        "spot": spot,
        "include": _entries(include if isinstance(include, str) else list(include)) or None,
    }
    if isinstance(chain, list | tuple) and chain and all(isinstance(item, Mapping) for item in chain):
        chain = Chain({"expiries": list(chain)})
    if not isinstance(chain, Chain):
        return Request("/v1/chains/bounds", upload(chain, expiries=expiries, **fields), ChainBounds)
    quotes = chain.raw["expiries"] if expiries is None else [chain.expiry(name) for name in _names(expiries)]
    if spot is None:
        fields["spot"] = chain.spot
    if dates is not None and fields.get("quote_date") is None:
        fields["quote_date"] = chain.quote_date
    return Request("/v1/chains/bounds", body(expiries=quotes, **fields), ChainBounds)


def holdings(
    result: ChainBounds | Mapping[str, Any],
    bound: Side,
    paths: ArrayLike | Sequence[ArrayLike],
    *,
    exercised: ArrayLike | None = None,
) -> Request[Holdings]:
    """The forward contracts that a hedge from quotes holds, given what has happened.

    Args:
        result: What `chain_bounds` returned, or its `raw` JSON.
        bound: "lower" or "upper".
        paths: Each is the prices on the first k dates of `result.timeline`, for any k from 0.
        exercised: For each path, the index in the timeline of the date of exercise, or -1. By default there is none,
            or for a lower bound the one that its rule gives.
    """
    raw = dict(result.raw if isinstance(result, ChainBounds) else result)
    for side in SIDES:
        if raw.get(side):
            # A plan can be larger than all the rest, and is not read.
            raw[side] = {name: part for name, part in raw[side].items() if name != "plan"}
    return Request("/v1/holdings", {"result": raw} | body(bound=bound, paths=paths, exercised=exercised), Holdings)


def _body(**fields: Any) -> Json:
    """A request about marginals, with its shorthands written out."""
    if fields["marginals"] is not None:
        fields["marginals"] = describe_all(fields["marginals"], "/marginals")
    if isinstance(fields.get("partitions"), list | tuple):
        fields["partitions"] = [_typed(partition) for partition in fields["partitions"]]
    fields["martingale"] = _typed(fields.get("martingale"))
    coupling = _typed(fields.get("coupling"))
    if isinstance(coupling, Mapping):
        laws = [key for key in ("noise", "factor") if coupling.get(key) is not None]
        fields["coupling"] = {**coupling, **{key: describe(coupling[key], f"/coupling/{key}") for key in laws}}
    return body(**fields)


def _typed(spec: object) -> object:
    return {"type": spec} if isinstance(spec, str) else spec


def _expression(payoff: object) -> str:
    if not isinstance(payoff, str):
        raise InputError('The payoff must be text, such as "max(y - x, 0)": the service cannot call Python.')
    return payoff


def _parts(include: Iterable[str], bracket: bool) -> list[str]:
    parts = {include} if isinstance(include, str) else set(include)
    # Plans and hedges are stated on the atoms of the measures.
    if parts & {"plan", "hedge"}:
        parts.add("measures")
    return sorted(parts | {"bracket"} if bracket else parts)


def _entries(entries: object) -> list[object] | None:
    return None if entries is None else _names(entries)


def _names(expiries: Any) -> list[object]:
    if isinstance(expiries, str):
        return list(expiries.split(","))
    return list(expiries) if is_array(expiries) else [expiries]
