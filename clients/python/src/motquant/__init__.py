"""Model-free price bounds from a motquant service. Start with `Client`."""

from .client import Client
from .errors import (
    Fault,
    InputError,
    MissingExtraError,
    MotquantError,
    NotIncludedError,
    ProblemError,
    UnreachableError,
    WaitTimeoutError,
)
from .jobs import Job
from .marginals import (
    calls,
    density,
    discrete,
    lognormal,
    margins,
    mixture,
    normal,
    product,
    smile,
    svi,
    uniform,
)
from .progress import Progress
from .results.bounds import Bound, Bounds
from .results.bracket import Bracket, ContinuousHedge
from .results.chain import Chain
from .results.chain_bounds import ChainBounds, Portfolio, QuotedBound
from .results.convex_order import ConvexOrder
from .results.discrete import Measure, Plan
from .results.hedge import Hedge
from .results.holdings import Holdings, Replay
from .results.quantisation import Quantisation
from .results.study import Study, Trend
from .results.view import Result
from .witness import Witness

__version__ = "0.1.0"

__all__ = [
    "Bound",
    "Bounds",
    "Bracket",
    "Chain",
    "ChainBounds",
    "Client",
    "ContinuousHedge",
    "ConvexOrder",
    "Fault",
    "Hedge",
    "Holdings",
    "InputError",
    "Job",
    "Measure",
    "MissingExtraError",
    "MotquantError",
    "NotIncludedError",
    "Plan",
    "Portfolio",
    "ProblemError",
    "Progress",
    "Quantisation",
    "QuotedBound",
    "Replay",
    "Result",
    "Study",
    "Trend",
    "UnreachableError",
    "WaitTimeoutError",
    "Witness",
    "calls",
    "density",
    "discrete",
    "lognormal",
    "margins",
    "mixture",
    "normal",
    "product",
    "smile",
    "svi",
    "uniform",
]
