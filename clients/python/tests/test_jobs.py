"""Jobs on the real service."""

import csv
import signal

import httpx
import pytest

import motquant as mot

# Seconds of work, so it is still going when it is cancelled.
SLOW = {"marginals": [mot.normal(0, 1), mot.normal(0, 2)], "payoff": "abs(y - x)", "cells": 60, "solver": "dense"}
ALWAYS_A_JOB = {"Prefer": "respond-async"}


class LosesFirstAnswer(httpx.HTTPTransport):
    """Delivers every request, but drops the connection in place of the first answer."""

    lost = None

    def handle_request(self, request):
        response = super().handle_request(request)
        if self.lost is None:
            response.read()
            self.lost = response.json()
            raise httpx.ReadError("reset")
        return response


def test_a_job_is_invisible(url, uniforms, straddle):
    result = mot.Client(url, headers=ALWAYS_A_JOB).bounds(uniforms, "abs(y - x)", cells=30)
    assert result.upper.value == pytest.approx(straddle.upper.value, abs=1e-9)
    assert result.job_id is not None
    assert straddle.job_id is None


def test_a_lost_answer_makes_no_second_job(url, uniforms, sample):
    for start in (lambda submit: submit.bounds(uniforms, "y", cells=5), lambda submit: submit.chain(sample)):
        transport = LosesFirstAnswer()
        assert start(mot.Client(url, transport=transport).submit).wait().id == transport.lost["id"]


def test_ctrl_c_cancels_the_job(url, client):
    def press(progress):
        if progress.phase != "queued":
            signal.raise_signal(signal.SIGINT)

    # A process that was started in the background ignores the signal.
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt) as raised:
            mot.Client(url, progress=press, headers=ALWAYS_A_JOB).bounds(**SLOW)
    finally:
        signal.signal(signal.SIGINT, previous)
    newest = next(client.jobs())
    assert raised.value.__notes__ == [f"Job {newest.id} is cancelled."]
    assert newest.status == "cancelled"


def test_a_cancelled_job_has_no_result_and_a_purged_one_is_gone(client):
    job = client.submit.bounds(**SLOW).cancel()
    with pytest.raises(mot.ProblemError, match="job-cancelled"):
        job.result()
    job.purge()
    with pytest.raises(mot.ProblemError, match="not-found"):
        client.job(job.id)


def test_a_failed_job_raises_its_problem(client, uniforms):
    job = client.submit.bounds(uniforms, "log(y)", cells=5).wait()
    assert job.status == "failed"
    with pytest.raises(mot.ProblemError) as raised:
        job.result()
    assert raised.value.code == job.error.code == "payoff-not-finite"


def test_a_job_found_by_its_id_has_its_routes_result(client, uniforms, sample):
    started = {
        mot.Bounds: client.submit.bounds(uniforms, "abs(y)", cells=5),
        mot.Study: client.submit.study(uniforms, "abs(y)", levels=[4, 8]),
        mot.Quantisation: client.submit.quantise(uniforms, cells=5),
        mot.ConvexOrder: client.submit.convex_order(uniforms),
        mot.Chain: client.submit.chain(sample),
        mot.ChainBounds: client.submit.chain_bounds(sample, "abs(x - 5000)", expiries="2026-06-18"),
    }
    assert [type(client.job(job.id).result()) for job in started.values()] == list(started)


def test_the_trades_are_saved_as_csv(client, sample, tmp_path):
    job = client.submit.chain_bounds(sample, "x > 5000", expiries="2026-06-18", bound="upper")
    with job.save_trades(tmp_path / "trades.csv").open(encoding="utf-8") as sheet:
        assert sum(float(row["cost"]) for row in csv.DictReader(sheet)) == pytest.approx(job.result().upper.value)


def test_the_report_is_saved_as_a_page(client, uniforms, tmp_path):
    job = client.submit.bounds(uniforms, "abs(y - x)^1.25", cells=5)
    page = job.save_report(tmp_path / "report.html").read_text("utf-8")
    assert page.lstrip().lower().startswith("<!doctype html")
    assert "abs(y - x)^1.25" in page
