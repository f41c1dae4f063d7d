"""Names for the types that recur."""

from collections.abc import Callable
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Json: TypeAlias = dict[str, Any]
Floats: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]
Side: TypeAlias = Literal["lower", "upper"]
Sides: TypeAlias = Literal["lower", "upper", "both"]

Payoff: TypeAlias = Callable[..., ArrayLike]
"""Takes one array of prices per date, with shape (paths,) for one asset and (paths, assets) for several."""

SIDES: tuple[Side, Side] = ("lower", "upper")
