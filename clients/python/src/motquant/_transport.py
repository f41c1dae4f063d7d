"""HTTP, with the retries that are safe."""

import itertools
import json
import random
import uuid
from dataclasses import dataclass
from time import monotonic, sleep
from typing import Any

import httpx

from ._types import Json
from .errors import InputError, ProblemError, UnreachableError

# Busy, or a gateway or the job store is briefly down.
_PASSING = frozenset({429, 502, 503, 504})
_LOST = (httpx.NetworkError, httpx.TimeoutException, httpx.RemoteProtocolError)
_NOT_CONNECTED = (httpx.ConnectError, httpx.ConnectTimeout)


@dataclass(frozen=True)
class Upload:
    """A multipart form: its files as (name, bytes), and its other fields."""

    files: list[tuple[str, bytes]]
    fields: dict[str, str]


class Transport:
    """Sends requests to one service, and turns each failure into an exception of this package."""

    def __init__(self, url: str, api_key: str | None, patience: float, **options: Any) -> None:
        if not url.startswith(("http://", "https://")):
            raise InputError("The URL must start with http:// or https://, as in http://localhost:8080.")
        self._http = httpx.Client(base_url=url, **options)
        if api_key is not None:
            self._http.headers["X-API-Key"] = _checked(api_key)
        self.url = str(self._http.base_url.copy_with(userinfo=b"")).rstrip("/")
        self._patience = patience
        self._has_answered = False

    def close(self) -> None:
        self._http.close()

    def post(self, path: str, content: Json | Upload, *, as_job: bool) -> httpx.Response:
        """Every try carries the same Idempotency-Key, so the service makes at most one job of them."""
        headers = {"Idempotency-Key": str(uuid.uuid4())} | ({"Prefer": "respond-async"} if as_job else {})
        if isinstance(content, Upload):
            files = [("file", file) for file in content.files]
            return self.send("POST", path, headers=headers, files=files, data=content.fields)
        return self.send("POST", path, headers=headers, json=content)

    def send(self, method: str, path: str, *, patience: float | None = None, **request: Any) -> httpx.Response:
        """A successful response. Passing failures are retried for `patience` seconds from the first of them."""
        deadline = None
        attempts = itertools.count()
        while True:
            failure: Exception
            # The jitter keeps clients that were refused together from returning together.
            pause = min(0.1 * 2 ** min(next(attempts), 6), 5) * random.uniform(0.5, 1)
            try:
                response = self._http.request(method, path, **request)
            except httpx.RequestError as cause:
                failure = self._unreachable(cause)
                # A service that has never answered is more likely mistyped than restarting.
                if not isinstance(cause, _LOST) or (isinstance(cause, _NOT_CONNECTED) and not self._has_answered):
                    raise failure from None
            else:
                self._has_answered = True
                if response.is_success:
                    return response
                failure = ProblemError(_problem(response))
                if response.status_code not in _PASSING:
                    raise failure
                pause += _retry_after(response)
            if deadline is None:
                deadline = monotonic() + (self._patience if patience is None else patience)
            if not monotonic() + pause <= deadline:
                raise failure
            sleep(pause)

    def _unreachable(self, cause: httpx.RequestError) -> UnreachableError:
        return UnreachableError(
            f"No answer from {self.url} ({type(cause).__name__}: {cause}). Check the URL, and that the service is up."
        )


def parsed(response: httpx.Response) -> Json:
    """The JSON object in a successful response."""
    content = _object(response)
    if content is None:
        raise UnreachableError(f"The answer to {response.url.path} is not JSON. Is this the URL of a motquant service?")
    return content


def _object(response: httpx.Response) -> Json | None:
    try:
        content = json.loads(response.content)
    except ValueError:
        return None
    return content if isinstance(content, dict) else None


def _problem(response: httpx.Response) -> Json:
    """The service's problem, or one made up for an answer that came from something else, such as a gateway."""
    content = _object(response)
    if content is not None and content.keys() >= {"code", "detail", "status"}:
        return content
    status = response.status_code
    detail = f"{response.url.path} was answered with {status} {response.reason_phrase}, though not by motquant."
    return {"status": status, "code": f"http-{status}", "detail": detail}


def _retry_after(response: httpx.Response) -> float:
    seconds: str = response.headers.get("Retry-After", "")
    return float(seconds) if seconds.isdecimal() else 0


def _checked(api_key: str) -> str:
    """Checked here because the HTTP library's own complaint would quote the key."""
    key = api_key.strip()
    if not (key and key.isascii() and key.isprintable()):
        raise InputError("The API key must be printable ASCII, and not empty.")
    return key
