"""The law of the prices on one date. Each constructor gives the dict that the service reads."""

from collections.abc import Mapping, Sequence
from typing import Any, Protocol, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from ._encoding import is_array
from ._types import Json
from .errors import InputError


class Frozen(Protocol):
    """A frozen distribution of scipy.stats."""

    def support(self) -> Any: ...


Marginal: TypeAlias = Mapping[str, Any] | tuple[ArrayLike, ArrayLike] | ArrayLike | Frozen
"""A dict, an array of samples, a `(points, weights)` tuple, or a frozen scipy.stats uniform, norm or lognorm."""


def uniform(lower: ArrayLike, upper: ArrayLike) -> Json:
    """Uniform on an interval, or with arrays on a box."""
    return _law("uniform", lower=lower, upper=upper)


def normal(mean: ArrayLike, variance: ArrayLike | None = None, *, covariance: ArrayLike | None = None) -> Json:
    """A normal law. Its second argument is the variance, where scipy's is the standard deviation."""
    return _law("normal", mean=mean, variance=variance, covariance=covariance)


def lognormal(
    forward: ArrayLike, volatility: ArrayLike, expiry: float, *, correlation: ArrayLike | None = None
) -> Json:
    """Black's law. The volatility is a yearly fraction, and the expiry is in years."""
    return _law("lognormal", forward=forward, volatility=volatility, expiry=expiry, correlation=correlation)


def discrete(points: ArrayLike, weights: ArrayLike | None = None) -> Json:
    """Atoms with shape (n,) or (n, assets). The weights are equal by default."""
    return _law("discrete", points=points, weights=weights)


def mixture(components: Sequence[Marginal], weights: ArrayLike | None = None) -> Json:
    """One of several laws, drawn with these probabilities."""
    return _law("mixture", components=components, weights=weights)


def density(points: ArrayLike, values: ArrayLike) -> Json:
    """A density that is linear between ascending points, and zero outside them."""
    return _law("density", points=points, values=values)


def calls(strikes: ArrayLike, prices: ArrayLike, forward: float, discount: float | None = None) -> Json:
    """The law implied by today's call prices."""
    return _law("calls", strikes=strikes, prices=prices, forward=forward, discount=discount)


def smile(strikes: ArrayLike, volatilities: ArrayLike, forward: float, expiry: float) -> Json:
    """The law implied by Black volatilities. The expiry is in years."""
    return _law("smile", strikes=strikes, volatilities=volatilities, forward=forward, expiry=expiry)


def svi(a: float, b: float, rho: float, m: float, sigma: float, forward: float) -> Json:
    """The law implied by a raw SVI slice of total variance."""
    return _law("svi", a=a, b=b, rho=rho, m=m, sigma=sigma, forward=forward)


def product(*factors: Marginal) -> Json:
    """Independent assets."""
    return _law("product", factors=factors)


def margins(*factors: Marginal) -> Json:
    """Assets whose own laws are fixed, and whose dependence is free."""
    return _law("margins", factors=factors)


def describe_all(laws: object, pointer: str) -> list[Json]:
    # A bare matrix is refused: its rows could be dates or paths.
    if not isinstance(laws, list | tuple):
        raise InputError(f"{pointer} must be a list of laws, not a {type(laws).__name__}.")
    return [describe(law, f"{pointer}/{index}") for index, law in enumerate(laws)]


def describe(law: object, pointer: str) -> Json:
    """Any form of marginal as a dict, with the laws inside it converted too."""
    if isinstance(law, Mapping):
        nested = [key for key in ("components", "factors") if law.get(key) is not None]
        return {**law, **{key: describe_all(law[key], f"{pointer}/{key}") for key in nested}}
    if hasattr(law, "support") and hasattr(law, "dist") and not is_array(law):
        return _from_scipy(law, pointer)
    if isinstance(law, tuple):
        if len(law) != 2 or not all(map(is_array, law)):
            raise InputError(f"{pointer} is a tuple, so it must be (points, weights). Give samples as an array.")
        return discrete(*law)
    if isinstance(law, list) and len(law) == 2 and all(map(is_array, law)):
        raise InputError(
            f"{pointer} could be points and weights, or two samples of several assets. "
            "Give a tuple for the first, or a numpy array for the second."
        )
    if is_array(law):
        return _law("discrete", points=law)
    raise InputError(
        f"{pointer} is a {type(law).__name__}. A marginal is a dict, an array of samples, a (points, weights) tuple, "
        "or a frozen scipy.stats uniform, norm or lognorm, such as norm(0, 1)."
    )


def _from_scipy(frozen: Any, pointer: str) -> Json:
    name = frozen.dist.name
    if name == "uniform":
        return uniform(*frozen.support())
    if name == "norm":
        return normal(frozen.mean(), frozen.var())
    if name == "lognorm" and not np.any(np.abs(frozen.support()[0]) > 0):
        return lognormal(frozen.mean(), frozen.args[0] if frozen.args else frozen.kwds["s"], expiry=1)
    what = "lognorm with a loc other than 0" if name == "lognorm" else name
    raise InputError(
        f"{pointer} is scipy's {what}, which has no exact counterpart here. Send its samples, law.rvs(n), or its "
        "density on a grid, motquant.density(grid, law.pdf(grid))."
    )


def _law(kind: str, **fields: object) -> Json:
    return {"type": kind} | {name: value for name, value in fields.items() if value is not None}
