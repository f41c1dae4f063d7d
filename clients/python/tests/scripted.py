"""A stand-in for the service, which gives the answers that it was handed."""

import json

import httpx

import motquant as mot

BOUNDS = {"lower": {"value": 1.0, "gap": 0.0, "residual": 0.0}, "warnings": []}
LAWS = [mot.uniform(-1, 1), mot.uniform(-2, 2)]


def ok(content=BOUNDS):
    return httpx.Response(200, json=content)


def job(status, http=200, **progress):
    content = {"id": "j1", "kind": "bounds", "status": status, "progress": {"phase": status} | progress}
    return httpx.Response(http, json=content)


def problem(status, code, **headers):
    content = {"status": status, "code": code, "detail": "As scripted.", "errors": []}
    return httpx.Response(status, json=content, headers=headers)


class Script:
    """Answers requests in turn, and records them. An answer that is an exception is raised."""

    def __init__(self, *answers, **options):
        self.answers = list(answers)
        self.requests = []
        self.client = mot.Client(transport=httpx.MockTransport(self._answer), **options)

    @property
    def calls(self):
        return [f"{request.method} {request.url.path}" for request in self.requests]

    @property
    def body(self):
        return json.loads(self.requests[-1].content)

    def _answer(self, request):
        self.requests.append(request)
        answer = self.answers.pop(0)
        if isinstance(answer, BaseException):
            raise answer
        return answer
