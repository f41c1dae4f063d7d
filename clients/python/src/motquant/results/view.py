"""What all results share: the raw JSON, and a summary that shows as text or as HTML."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from html import escape
from typing import Any

from .._types import Json
from ..errors import NotIncludedError

_MOST_ROWS = 40


@dataclass(frozen=True)
class Summary:
    """A titled table with notes. Every entry is plain text, so the HTML escapes them all."""

    title: str
    header: Sequence[str] = ()
    rows: Sequence[Sequence[object]] = ()
    notes: Sequence[str] = field(default_factory=list)

    def text(self) -> str:
        table = self._table()
        widths = [max(map(len, column)) for column in zip(*table, strict=True)]
        lines = ["  ".join(cell.rjust(width) for cell, width in zip(row, widths, strict=True)) for row in table]
        return "\n".join([self.title, *lines, *self._notes()])

    def html(self) -> str:
        table = [[escape(cell) for cell in row] for row in self._table()]
        head = "".join(f"<th>{cell}</th>" for row in table[:1] for cell in row)
        rows = "".join("<tr>" + "".join(f"<td>{cell}</td>" for cell in row) + "</tr>" for row in table[1:])
        grid = f'<table class="dataframe"><thead><tr>{head}</tr></thead><tbody>{rows}</tbody></table>' if table else ""
        notes = "".join(f'<div style="font-size:90%;opacity:.8">{escape(note)}</div>' for note in self._notes())
        # The classes keep MathJax from typesetting text between dollar signs.
        return f'<div class="tex2jax_ignore mathjax_ignore"><b>{escape(self.title)}</b>{grid}{notes}</div>'

    def _table(self) -> list[list[str]]:
        """The header and the rows, without the columns that are empty."""
        filled = [k for k in range(len(self.header)) if any(row[k] is not None for row in self.rows)]
        return [[show(row[k]) for k in filled] for row in (self.header, *self.rows[:_MOST_ROWS])] if filled else []

    def _notes(self) -> list[str]:
        hidden = len(self.rows) - _MOST_ROWS
        return ([f"... and {hidden} more rows"] if hidden > 0 else []) + list(self.notes)


def show(value: object, digits: int = 8) -> str:
    if value is None:
        return ""
    return f"{value:.{digits}g}" if isinstance(value, float) else str(value)


def roughly(value: float | None) -> str | None:
    """For an error, of which only the size matters."""
    return None if value is None else show(value, digits=2)


class View:
    """A part of a response. `raw` is its JSON, with any fields that this release does not know."""

    def __init__(self, raw: Json) -> None:
        self.raw = raw

    def __repr__(self) -> str:
        return self._summary().text()

    def _repr_html_(self) -> str:
        return self._summary().html()

    def _summary(self) -> Summary:
        return Summary(f"{type(self).__name__} with {', '.join(self.raw)}")

    def _part(self, name: str, advice: str) -> Any:
        if self.raw.get(name) is None:
            raise NotIncludedError(f"This result has no {name}. {advice}")
        return self.raw[name]


class Result(View):
    """A whole response. `job_id` names the job that made it, if there was one."""

    job_id: str | None = None

    @property
    def summary(self) -> Json:
        """The answer in brief: a `text`, and a few numbers and names. It is empty in a result stored without one."""
        return dict(self.raw.get("summary") or {})

    @property
    def warnings(self) -> list[str]:
        """What the service changed in the input, and what to bear in mind."""
        return list(self.raw.get("warnings", []))

    def _headline(self) -> list[str]:
        return [self.summary["text"]] if "text" in self.summary else []

    def _warnings(self) -> list[str]:
        return [f"Warning: {warning}" for warning in self.warnings]
