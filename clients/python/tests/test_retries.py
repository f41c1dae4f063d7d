"""Retries, waiting and cancellation, against scripted answers and on a clock that only sleeping moves."""

import pickle

import httpx
import pytest
from scripted import LAWS, Script, job, ok, problem

import motquant as mot


@pytest.fixture(autouse=True)
def pauses(monkeypatch):
    slept = []
    for module in ("motquant._transport", "motquant.jobs"):
        monkeypatch.setattr(f"{module}.sleep", slept.append)
        monkeypatch.setattr(f"{module}.monotonic", lambda: sum(slept))
    return slept


def busy(seconds):
    return problem(429, "busy", **{"Retry-After": str(seconds)})


def test_retries_keep_their_key_and_heed_retry_after(pauses):
    script = Script(busy(7), httpx.ReadError("reset"), httpx.Response(502, text="<html>"), ok(), ok())
    assert script.client.bounds(LAWS, "y").lower.value == 1
    script.client.bounds(LAWS, "y")
    *tries, later = (request.headers["Idempotency-Key"] for request in script.requests)
    assert len(tries) == 4
    assert len(set(tries)) == 1
    assert later not in tries
    assert 7 <= pauses[0] <= 7.1


def test_a_retried_upload_is_whole(sample):
    script = Script(httpx.WriteError("reset"), ok({}))
    script.client.chain(sample)
    assert [sample.read_bytes() in request.content for request in script.requests] == [True, True]


def test_patience_ends(pauses):
    script = Script(*[busy(4) for _ in range(9)], patience=10)
    with pytest.raises(mot.ProblemError) as raised:
        script.client.bounds(LAWS, "y")
    assert raised.value.code == "busy"
    assert len(script.requests) == 3
    assert sum(pauses) <= 10


def test_a_refusal_is_not_retried_and_can_cross_processes():
    with pytest.raises(mot.ProblemError) as raised:
        Script(problem(422, "invalid-value")).client.bounds(LAWS, "y")
    assert str(pickle.loads(pickle.dumps(raised.value))) == "As scripted. [invalid-value]"


def test_a_service_that_never_answered_fails_at_once():
    with pytest.raises(mot.UnreachableError, match="No answer from http://localhost:8080"):
        Script(httpx.ConnectError("refused")).client.bounds(LAWS, "y")


def test_another_server_at_the_url_is_told_apart():
    with pytest.raises(mot.UnreachableError, match="not JSON"):
        Script(httpx.Response(200, text="<html>")).client.bounds(LAWS, "y")
    with pytest.raises(mot.ProblemError, match="302 Found, though not by motquant"):
        Script(httpx.Response(302, headers={"Location": "/login"})).client.bounds(LAWS, "y")


def test_a_wait_outlasts_a_restart():
    down = [httpx.ConnectError("refused"), problem(503, "store-unavailable")]
    script = Script(job("queued", 202), *down, job("succeeded"), httpx.RemoteProtocolError("cut short"), ok())
    assert script.client.bounds(LAWS, "y").job_id == "j1"
    assert script.calls == ["POST /v1/bounds", *["GET /v1/jobs/j1"] * 3, *["GET /v1/jobs/j1/result"] * 2]


def test_giving_up_on_a_job_names_it():
    script = Script(job("queued", 202), httpx.ConnectError("refused"), patience=0)
    with pytest.raises(mot.UnreachableError, match=r"client\.job\('j1'\)\.result"):
        script.client.bounds(LAWS, "y")


def test_ctrl_c_stays_ctrl_c_when_the_cancellation_fails(pauses):
    script = Script(job("running", 202), KeyboardInterrupt(), *[httpx.ConnectError("refused")] * 20)
    with pytest.raises(KeyboardInterrupt, match="could not be cancelled"):
        script.client.bounds(LAWS, "y")
    assert script.calls[-1] == "DELETE /v1/jobs/j1"
    assert sum(pauses) < 4


def test_a_handle_keeps_its_job_through_ctrl_c_and_a_timeout():
    script = Script(job("running", 202), KeyboardInterrupt(), *[job("running") for _ in range(20)])
    handle = script.client.submit.bounds(LAWS, "y")
    with pytest.raises(KeyboardInterrupt):
        handle.result()
    with pytest.raises(mot.WaitTimeoutError, match="still running"):
        handle.result(timeout=1)
    assert "DELETE /v1/jobs/j1" not in script.calls


def test_a_purge_whose_answer_was_lost_succeeds():
    script = Script(job("succeeded"), httpx.ReadError("reset"), problem(404, "not-found"))
    script.client.job("j1").purge()
    assert [request.url.query for request in script.requests[1:]] == [b"purge=true"] * 2


def test_jobs_are_listed_across_pages():
    entry = job("failed").json()
    script = Script(ok({"jobs": [entry], "next": "8"}), ok({"jobs": [entry | {"id": "j0", "kind": "later"}]}))
    assert [found.id for found in script.client.jobs("failed")] == ["j1", "j0"]
    assert dict(script.requests[1].url.params) == {"status": "failed", "cursor": "8"}


@pytest.mark.parametrize(("progress", "drawn"), [(True, True), (False, False), (None, False)])
def test_the_bar(capsys, progress, drawn):
    answers = job("queued", 202), job("running", fraction=0.5, lower=0.25), job("succeeded"), ok()
    Script(*answers, progress=progress).client.bounds(LAWS, "y")
    written = capsys.readouterr().err
    assert ("[==========          ] 50% running, 0 s, lower >= 0.25" in written) == drawn
    assert written.endswith("  \r") == drawn


def test_the_key_is_sent_and_never_shown():
    script = Script(ok(), url="http://me:secret@localhost:8080/desk/", api_key="secret\n")
    script.client.bounds(LAWS, "y")
    assert script.requests[0].headers["X-API-Key"] == "secret"
    assert script.calls == ["POST /desk/v1/bounds"]
    assert repr(script.client) == "Client('http://localhost:8080/desk')"
    with pytest.raises(mot.InputError) as raised:
        Script(api_key="secret\nkey")
    assert "secret" not in str(raised.value)


def test_a_report_is_saved_once_the_job_has_ended(tmp_path):
    script = Script(job("running"), job("succeeded"), httpx.Response(200, text="<p>S₁</p>"))
    assert script.client.job("j1").save_report(tmp_path / "report.html").read_text("utf-8") == "<p>S₁</p>"
    assert script.calls[-1] == "GET /v1/jobs/j1/report"
