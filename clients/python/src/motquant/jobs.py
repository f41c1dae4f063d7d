"""A handle on work that the service does in the background."""

import math
from collections.abc import Callable
from os import PathLike
from pathlib import Path
from time import monotonic, sleep
from typing import Generic, Self, TypeVar
from urllib.parse import quote

from ._transport import Transport, parsed
from ._types import Json
from .errors import MotquantError, ProblemError, UnreachableError, WaitTimeoutError
from .progress import Progress, Watcher, watching
from .results.view import Result

R_co = TypeVar("R_co", bound=Result, covariant=True)

_FINAL = frozenset({"succeeded", "failed", "cancelled"})
# Someone who has pressed Ctrl-C will not wait long.
_SECONDS_TO_CANCEL = 3.0


def job_path(job_id: str) -> str:
    return "/v1/jobs/" + quote(job_id, safe="")


class Job(Generic[R_co]):
    """A job as it stood when last fetched. `refresh` fetches it again, and `result` waits for it."""

    def __init__(
        self, raw: Json, transport: Transport, read: Callable[[Json], R_co], progress: bool | Watcher | None
    ) -> None:
        self.raw = raw
        self.id: str = raw["id"]
        self.kind: str = raw["kind"]
        self._path = job_path(self.id)
        self._transport = transport
        self._read = read
        self._progress = progress

    @property
    def status(self) -> str:
        """`queued`, `running`, and then one of `succeeded`, `failed` and `cancelled`."""
        return str(self.raw["status"])

    @property
    def done(self) -> bool:
        return self.status in _FINAL

    @property
    def progress(self) -> Progress:
        return Progress.of(self.raw["progress"])

    @property
    def error(self) -> ProblemError | None:
        """Why it failed."""
        return ProblemError(self.raw["error"]) if self.raw.get("error") else None

    def refresh(self) -> Self:
        self.raw = parsed(self._transport.send("GET", self._path))
        return self

    def wait(self, timeout: float | None = None) -> Self:
        """Waits for it to end in any way. After Ctrl-C, or `timeout` seconds, the job goes on."""
        deadline = math.inf if timeout is None else monotonic() + timeout
        pause = 0.02
        with watching(self._progress) as watcher:
            while not self.done:
                watcher(self.progress)
                sleep(max(0, min(pause, deadline - monotonic())))
                pause = min(1.5 * pause, 0.5)
                if not self.refresh().done and monotonic() >= deadline:
                    raise WaitTimeoutError(f"Job {self.id} is still {self.status} after {timeout} s.")
        return self

    def result(self, timeout: float | None = None) -> R_co:
        """Waits, and returns what the route would have. A failed or cancelled job raises its problem."""
        self.wait(timeout)
        result = self._read(parsed(self._transport.send("GET", f"{self._path}/result")))
        result.job_id = self.id
        return result

    def cancel(self) -> Self:
        """Stops it. A job that has already ended keeps its result."""
        self.raw = parsed(self._transport.send("DELETE", self._path))
        return self

    def purge(self) -> None:
        """Stops it, and erases its request and its result from the service."""
        try:
            self._transport.send("DELETE", self._path, params={"purge": "true"})
        except ProblemError as problem:
            # A retry finds it gone if only the first answer was lost.
            if problem.code != "not-found":
                raise

    def save_report(self, path: str | PathLike[str], *, wait: bool = True) -> Path:
        """Saves its report as one self-contained HTML page. Without `wait`, that may show only its progress."""
        if wait:
            self.wait()
        return self._save("report", "text/html", path)

    def save_trades(self, path: str | PathLike[str]) -> Path:
        """Waits for a job of `chain_bounds`, and saves what its hedges hold today as CSV."""
        return self.wait()._save("result", "text/csv", path)

    def __repr__(self) -> str:
        return f"<Job {self.id}: {self.kind}, {self.status}>"

    def _save(self, part: str, media_type: str, path: str | PathLike[str]) -> Path:
        headers = {"Accept": f"{media_type}, application/problem+json"}
        content = self._transport.send("GET", f"{self._path}/{part}", headers=headers).content
        target = Path(path).expanduser()
        target.write_bytes(content)
        return target

    def _result_or_cancel(self) -> R_co:
        """For a caller who holds no handle, and so could not stop the job later."""
        try:
            return self.result()
        except KeyboardInterrupt as interrupt:
            interrupt.add_note(self._abandon())
            raise
        except (UnreachableError, ProblemError) as failure:
            if self.status not in ("failed", "cancelled"):
                failure.add_note(f"The job may yet have a result: client.job({self.id!r}).result()")
            raise

    def _abandon(self) -> str:
        try:
            response = self._transport.send(
                "DELETE", self._path, patience=_SECONDS_TO_CANCEL, timeout=_SECONDS_TO_CANCEL
            )
            self.raw = parsed(response)
        except MotquantError as failure:
            return f"The job could not be cancelled: {failure} Try client.job({self.id!r}).cancel()"
        return f"Job {self.id} is {self.status}."
