"""From Python's and numpy's values to JSON and form fields."""

import datetime
import json
import math
from collections.abc import Mapping, Sequence
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np

from ._types import Json
from .errors import InputError


def body(**fields: object) -> Json:
    """The fields that are not None, as JSON and under the service's names: `quote_date` becomes `quoteDate`."""
    named = {_camel(name): value for name, value in fields.items() if value is not None}
    return {name: _plain(value, f"/{name}") for name, value in named.items()}


def form(**fields: object) -> dict[str, str]:
    """The same as text. A list becomes `a,b`, a mapping `a=1,b=2`, and a list of mappings JSON."""
    return {name: _text(value) for name, value in body(**fields).items()}


def label(value: object) -> str:
    """A name or a date as the service writes it. Midnight stands for the whole day."""
    if isinstance(value, np.datetime64):
        value = value.astype("datetime64[s]").item()
    if isinstance(value, datetime.date):
        return value.isoformat()[:19].removesuffix("T00:00:00")
    return str(value)


def is_array(value: object) -> bool:
    return hasattr(value, "__array__") or (isinstance(value, Sequence) and not isinstance(value, str | bytes))


def _plain(value: object, pointer: str) -> Any:
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, datetime.date | np.datetime64):
        return label(value)
    if isinstance(value, Mapping):
        return {label(key): _plain(item, f"{pointer}/{key}") for key, item in value.items()}
    if hasattr(value, "__array__"):
        return _array(value, pointer)
    if isinstance(value, Real | Decimal):
        return _finite(float(value), pointer)
    if isinstance(value, Sequence) and is_array(value):
        return [_plain(item, f"{pointer}/{index}") for index, item in enumerate(value)]
    raise InputError(
        f"{pointer} is a {type(value).__name__}, which cannot be sent. Give numbers, text, arrays or dicts."
    )


def _array(value: object, pointer: str) -> Any:
    # A masked entry is missing, whatever number lies under the mask.
    array = np.ma.filled(value.astype(float), np.nan) if isinstance(value, np.ma.MaskedArray) else np.asarray(value)
    if array.dtype.kind == "M":
        array = array.astype("datetime64[s]")
    if array.dtype.kind == "f":
        array = array.astype(float)
    if array.dtype.kind in "biuf" and np.isfinite(array).all():
        return array.tolist()
    return _plain(array.tolist(), pointer)


def _finite(number: float, pointer: str) -> float:
    if not math.isfinite(number):
        name = "NaN" if math.isnan(number) else "infinite"
        raise InputError(f"{pointer} is {name}. Every number must be finite: drop it or fill it in.")
    return number


def _text(value: object) -> str:
    if isinstance(value, dict):
        return ",".join(f"{key}={_text(item)}" for key, item in value.items())
    if isinstance(value, list) and any(isinstance(item, dict) for item in value):
        return json.dumps(value)
    if isinstance(value, list):
        return ",".join(map(_text, value))
    return str(value).lower() if isinstance(value, bool) else str(value)


def _camel(name: str) -> str:
    first, *others = name.split("_")
    return first + "".join(word.capitalize() for word in others)
