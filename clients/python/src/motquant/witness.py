"""The proof that two laws are out of convex order."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from ._types import Floats, Json


@dataclass(frozen=True, eq=False)
class Witness:
    """The convex function max(slope·z + intercept), whose mean is larger under the earlier law."""

    slopes: Floats
    intercepts: Floats

    @classmethod
    def of(cls, raw: Json) -> Self:
        return cls(np.array(raw["slopes"], dtype=float), np.array(raw["intercepts"], dtype=float))

    def __call__(self, points: ArrayLike) -> Floats:
        """Its value at each point. Points have shape (n, assets), or (n,) on the line."""
        z = np.asarray(points, dtype=float).reshape(-1, self.slopes.shape[1])
        values: Floats = (z @ self.slopes.T + self.intercepts).max(axis=1)
        return values
