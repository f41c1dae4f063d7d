"""Option chains as the files of a form."""

from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from ._encoding import form
from ._transport import Upload
from .errors import InputError

if TYPE_CHECKING:
    from pandas import DataFrame

Source: TypeAlias = "str | PathLike[str] | DataFrame"


def upload(chain: object, **fields: object) -> Upload:
    """Reads every file now, so that a retry sends the same bytes."""
    sources: list[Any] = list(chain) if isinstance(chain, list | tuple) else [chain]
    files = [_file(source, index) for index, source in enumerate(sources, start=1)]
    if not files:
        raise InputError("The chain is an empty list. Give a path or a DataFrame.")
    # Floats are written with a point, which spares the service from asking what 1.234 means.
    written_here = all(hasattr(source, "dtypes") and any(t.kind == "f" for t in source.dtypes) for source in sources)
    return Upload(files, ({"decimal": "point"} if written_here else {}) | form(**fields))


def _file(source: object, index: int) -> tuple[str, bytes]:
    if isinstance(source, str | PathLike):
        path = Path(source).expanduser()
        return path.name, path.read_bytes()
    if hasattr(source, "to_csv") and hasattr(source, "columns"):
        return f"frame-{index}.csv", _csv(source)
    raise InputError(f"A chain is a path, a pandas DataFrame or a list of those, not a {type(source).__name__}.")


def _csv(table: "DataFrame") -> bytes:
    """A named index, such as the strike, is data. An unnamed one only numbers the rows."""
    named = [name for name in table.index.names if name is not None and name not in table.columns]
    flat = table.reset_index(named) if named else table
    header = [" ".join(map(str, name)).strip() if isinstance(name, tuple) else str(name) for name in flat.columns]
    text: str = flat.set_axis(header, axis="columns").to_csv(index=False)
    return text.encode()
