"""Optional dependencies, imported on first use."""

from collections.abc import Mapping, Sequence
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING, Any

from .errors import MissingExtraError

if TYPE_CHECKING:
    from pandas import DataFrame


def require(module: str, purpose: str) -> ModuleType:
    extra = module.partition(".")[0]
    try:
        return import_module(module)
    except ImportError as cause:
        raise MissingExtraError(
            f"{purpose} need {extra}, an optional extra of motquant. Run: pip install {extra}"
        ) from cause


def frame(data: Mapping[str, Any] | Sequence[Mapping[str, Any]], columns: Sequence[str] | None = None) -> "DataFrame":
    """A DataFrame of columns or of rows. Naming the `columns` keeps them when there is no row."""
    return require("pandas", "DataFrames").DataFrame(data, columns=columns)
