"""What the package raises."""

from typing import NamedTuple

from ._types import Json
from .witness import Witness


class MotquantError(Exception):
    """The base of every exception of this package."""


class InputError(MotquantError, ValueError):
    """An argument cannot be used. Nothing was sent."""


class NotIncludedError(MotquantError, AttributeError):
    """The response lacks the part that was asked of it."""


class MissingExtraError(MotquantError, ImportError):
    """An optional dependency is not installed."""


class UnreachableError(MotquantError, ConnectionError):
    """The service gave no usable answer, even after retries."""


class WaitTimeoutError(MotquantError, TimeoutError):
    """A job outlasted the wait for it, and is still going."""


class Fault(NamedTuple):
    """One fault in a request: a JSON pointer to the field, and what is wrong there."""

    pointer: str
    detail: str


class ProblemError(MotquantError):
    """The service refused a request, or a job failed.

    `code` names the kind of problem and never changes. `raw` is the whole problem, with any evidence.
    """

    def __init__(self, raw: Json) -> None:
        super().__init__(raw)
        self.raw = raw
        self.status: int = raw["status"]
        self.code: str = raw["code"]
        self.detail: str = raw["detail"]
        self.errors = [Fault(error["pointer"], error["detail"]) for error in raw.get("errors", [])]

    @property
    def pointers(self) -> list[str]:
        """The fields at fault, such as `/marginals/0/weights`."""
        return [fault.pointer for fault in self.errors]

    @property
    def witness(self) -> Witness | None:
        """The proof, where the marginals are out of convex order."""
        return Witness.of(self.raw["witness"]) if self.raw.get("witness") else None

    def __str__(self) -> str:
        fields = ", ".join(dict.fromkeys(filter(None, self.pointers)))
        return f"{self.detail} [{self.code} at {fields}]" if fields else f"{self.detail} [{self.code}]"
