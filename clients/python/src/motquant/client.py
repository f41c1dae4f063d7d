"""The entry point: a method for each route of the service."""

import inspect
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, Concatenate, ParamSpec, Self, TypeVar

import httpx
from numpy.typing import ArrayLike

from . import _replay, _routes
from ._routes import Request
from ._transport import Transport, parsed
from ._types import Json, Side
from .jobs import Job, job_path
from .progress import Watcher
from .results.bounds import Bounds
from .results.chain import Chain
from .results.chain_bounds import ChainBounds
from .results.convex_order import ConvexOrder
from .results.holdings import Holdings, Replay
from .results.quantisation import Quantisation
from .results.study import Study
from .results.view import Result

P = ParamSpec("P")
R = TypeVar("R", bound=Result)

_READERS: dict[str, Callable[[Json], Result]] = {
    "bounds": Bounds,
    "studies": Study,
    "quantisations": Quantisation,
    "convex-order": ConvexOrder,
    "chains": Chain,
    "chains-bounds": ChainBounds,
    "holdings": Holdings,
}


def _waiting(route: Callable[P, Request[R]]) -> Callable[Concatenate["Client", P], R]:
    """The method that sends a route's request and returns its result, whether or not that takes a job."""

    def method(self: "Client", /, *args: P.args, **kwargs: P.kwargs) -> R:
        request = route(*args, **kwargs)
        response = self._transport.post(request.path, request.content, as_job=False)
        if response.status_code != httpx.codes.ACCEPTED:
            return request.read(parsed(response))
        return self._handle(parsed(response), request.read)._result_or_cancel()

    _document(method, route)
    return method


def _submitting(route: Callable[P, Request[R]]) -> Callable[Concatenate["Submit", P], Job[R]]:
    """The method that starts a route's request as a job."""

    def method(self: "Submit", /, *args: P.args, **kwargs: P.kwargs) -> Job[R]:
        request = route(*args, **kwargs)
        response = self._client._transport.post(request.path, request.content, as_job=True)
        return self._client._handle(parsed(response), request.read)

    _document(method, route)
    return method


def _document(method: Any, route: Callable[..., object]) -> None:
    """Lets `help` and a notebook's completion see the route's arguments."""
    owner = inspect.Parameter("self", inspect.Parameter.POSITIONAL_ONLY)
    method.__signature__ = inspect.Signature([owner, *inspect.signature(route).parameters.values()])
    method.__name__ = method.__qualname__ = route.__name__
    method.__doc__ = route.__doc__


class Client:
    """A motquant service.

    Each computing method returns its result. If the service makes a job of the request, the method waits, shows the
    progress, and cancels the job on Ctrl-C. The methods of `client.submit` return the job instead.

    Args:
        url: Where the service is.
        api_key: Your key, if the service asks for one.
        progress: Whether to draw a bar while waiting, or a function to call with each `Progress`. By default there
            is a bar in a terminal or a notebook.
        patience: The seconds for which a busy service or a lost connection is tried again.
        timeout: The seconds that one HTTP answer may take. It does not limit a job.
        options: Passed to `httpx.Client`, such as `verify` or `proxy`.
    """

    def __init__(
        self,
        url: str = "http://localhost:8080",
        api_key: str | None = None,
        *,
        progress: bool | Watcher | None = None,
        patience: float = 120,
        timeout: float = 360,
        **options: Any,
    ) -> None:
        limits = httpx.Timeout(timeout, connect=min(timeout, 10))
        self._transport = Transport(url, api_key, patience, timeout=limits, **options)
        self._progress = progress

    bounds = _waiting(_routes.bounds)
    study = _waiting(_routes.study)
    quantise = _waiting(_routes.quantise)
    convex_order = _waiting(_routes.convex_order)
    chain = _waiting(_routes.chain)
    chain_bounds = _waiting(_routes.chain_bounds)
    holdings = _waiting(_routes.holdings)

    def replay(
        self,
        result: ChainBounds | Mapping[str, Any],
        bound: Side,
        paths: ArrayLike,
        *,
        exercised: ArrayLike | None = None,
        constraints: Sequence[ArrayLike] | None = None,
        batch: int | None = None,
    ) -> Replay:
        """Runs a hedge from quotes along whole paths, and gives its proceeds on each, discounted to today.

        Args:
            result: What `chain_bounds` returned, or its `raw` JSON.
            bound: "lower" or "upper".
            paths: An array of shape (paths, dates), with a column for each date of `result.timeline`.
            exercised: As for `holdings`.
            constraints: For each constraint, what its claim pays on each path, discounted to today. They are needed
                where the hedge holds any.
            batch: The paths in one request. By default as many as have 500,000 prices.
        """
        return _replay.replay(self.holdings, result, bound, paths, exercised, constraints, batch)

    @property
    def submit(self) -> "Submit":
        """The computing methods again, each returning a `Job` at once: `client.submit.bounds(...)`."""
        return Submit(self)

    def job(self, job_id: str) -> Job[Any]:
        """A job that was started earlier, perhaps by another process."""
        return self._found(parsed(self._transport.send("GET", job_path(job_id))))

    def jobs(self, status: str | None = None) -> Iterator[Job[Any]]:
        """Your jobs, newest first. Pages are fetched as they are needed."""
        query = {} if status is None else {"status": status}
        while True:
            page = parsed(self._transport.send("GET", "/v1/jobs", params=query))
            yield from map(self._found, page["jobs"])
            if not page.get("next"):
                return
            query["cursor"] = page["next"]

    def close(self) -> None:
        self._transport.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"Client({self._transport.url!r})"

    def _handle(self, raw: Json, read: Callable[[Json], R]) -> Job[R]:
        return Job(raw, self._transport, read, self._progress)

    def _found(self, raw: Json) -> Job[Any]:
        return self._handle(raw, _READERS.get(raw["kind"], Result))


class Submit:
    """The computing methods of a `Client`, each of which starts a job and returns its handle."""

    def __init__(self, client: Client) -> None:
        self._client = client

    bounds = _submitting(_routes.bounds)
    study = _submitting(_routes.study)
    quantise = _submitting(_routes.quantise)
    convex_order = _submitting(_routes.convex_order)
    chain = _submitting(_routes.chain)
    chain_bounds = _submitting(_routes.chain_bounds)
    holdings = _submitting(_routes.holdings)
