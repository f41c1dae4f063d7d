"""Term sheets, holdings and replays, on the real service."""

import datetime
import json

import numpy as np
import pandas as pd
import pytest

import motquant as mot

JUNE, DECEMBER = "2026-06-18", "2026-12-18"
KNOCK_IN = "if(minOver(s) <= 4500, max(5000 - s[T], 0), 0)"


@pytest.fixture(scope="module")
def chain(client, sample):
    return client.chain(sample)


@pytest.fixture(scope="module")
def barrier(client, chain):
    dates = [datetime.date(2026, 1, 15), "2026-04-15..2026-10-15/quarterly"]
    return client.chain_bounds(chain, KNOCK_IN, dates=dates, fixings=np.array([4900.0]), include="plan")


def walks(result, count=2000):
    steps = np.random.default_rng(0).normal(0, 0.08, (count, len(result.timeline)))
    return 5000 * np.exp(steps.cumsum(axis=1))


def test_a_file_and_a_chain_give_one_timeline_and_bound(client, sample, barrier):
    dates = pd.to_datetime(["2026-01-15", "2026-04-15", "2026-07-15", "2026-10-15"])
    uploaded = client.chain_bounds(sample, KNOCK_IN, dates=dates, fixings=4900, bound="upper")
    assert uploaded.dates == barrier.dates == [f"{date:%F}" for date in dates]
    assert barrier.fixings.tolist() == [4900]
    assert barrier.timeline.fixing.tolist() == [False, True, False, True, False, True, False]
    pd.testing.assert_frame_equal(uploaded.timeline, barrier.timeline)
    assert uploaded.upper.value == pytest.approx(barrier.upper.value)


def test_a_replay_in_batches_ends_on_the_right_side_of_the_claim(client, barrier):
    paths = walks(barrier)
    fixed = paths[:, barrier.timeline.fixing]
    discount = barrier.timeline.query("fixing").discount.iloc[-1]
    claim = discount * (fixed.min(axis=1) <= 4500) * np.maximum(5000 - fixed[:, -1], 0)
    upper = client.replay(barrier, "upper", paths, batch=700)
    assert (upper.proceeds - claim).min() >= -1e-6
    assert (client.replay(barrier.raw, "lower", paths).proceeds - claim).max() <= 1e-6
    assert upper.positions.shape == paths.shape

    early = client.holdings(barrier, "upper", [[], paths[1500, :2]])
    assert [len(row) for row in early.positions] == [1, 3]
    assert early.positions[1] == pytest.approx(upper.positions[1500, :3])
    assert "along 2 paths" in repr(early)


def test_the_plan_is_a_law_on_each_date_with_its_forward(barrier):
    moves = barrier.upper.plan.assign(mean=lambda plan: plan.price * plan.mass).groupby("date")
    assert moves.mass.sum().tolist() == pytest.approx([1] * 7)
    assert moves["mean"].sum().tolist() == pytest.approx(barrier.timeline.forward.tolist())


def test_deltas_that_are_not_listed_point_to_the_replay(barrier):
    with pytest.raises(mot.NotIncludedError, match=r"client\.replay"):
        barrier.upper.hedge.payout(*[5000] * 7)
    assert "client.holdings" in repr(barrier.upper.hedge)


def test_a_listed_hedge_replays_to_its_payout(client, examples):
    request = json.loads((examples / "chains-bounds" / "forward-start.json").read_text())
    result = client.chain_bounds(request["expiries"], request["payoff"], bound="upper")
    paths = walks(result, 50)
    payout = result.upper.hedge.payout(*paths.T)
    assert client.replay(result, "upper", paths).proceeds == pytest.approx(result.timeline.discount.iloc[-1] * payout)


def test_a_bermudan_is_covered_whenever_it_is_exercised(client, sample):
    put = client.chain_bounds(sample, "max(5000 - s[t], 0)", expiries=[JUNE, DECEMBER], exercise=range(1, 3))
    paths = walks(put)
    paid = np.column_stack([put.timeline.discount.to_numpy() * np.maximum(5000 - paths, 0), np.zeros(len(paths))])
    rows = np.arange(len(paths))
    chosen = rows % 3 - 1
    assert (client.replay(put, "upper", paths, exercised=chosen).proceeds - paid[rows, chosen]).min() >= -1e-6
    ruled = client.replay(put, "lower", paths)
    assert (ruled.proceeds - paid[rows, ruled.exercised]).max() <= 1e-6
    assert put.exercise == [1, 2]
    assert put.lower.exercise_rule["text"] in repr(put)


def test_a_constraint_goes_in_a_form_and_is_needed_for_a_replay(client, sample):
    known = {"payoff": "minOver(s) <= 4500", "lower": 0.22, "upper": 0.23}
    result = client.chain_bounds(
        sample, "100 * (minOver(s) <= 4500)", expiries=[JUNE, DECEMBER], constraints=[known], bound="upper"
    )
    assert result.upper.value == pytest.approx(23, rel=1e-3)
    assert result.upper.constraint_prices == pytest.approx([0.23], rel=1e-3)
    assert result.upper.hedge.constraints.price.tolist() == [0.23]
    paths = walks(result)
    touch = result.timeline.discount.iloc[-1] * (paths.min(axis=1) <= 4500)
    assert (client.replay(result, "upper", paths, constraints=[touch]).proceeds - 100 * touch).min() >= -1e-6
    with pytest.raises(mot.InputError, match="Give `constraints`"):
        client.replay(result, "upper", paths)


def test_bad_paths_are_named(client, barrier):
    with pytest.raises(mot.InputError, match="each of the 7 dates"):
        client.replay(barrier, "upper", np.ones((3, 4)))
    paths = walks(barrier, 4)
    paths[3, 1] = 1
    with pytest.raises(mot.ProblemError, match="outside the domain") as refusal:
        client.replay(barrier, "upper", paths, batch=2)
    assert refusal.value.pointers == ["/paths/1/1"]
    assert "from row 2" in refusal.value.__notes__[0]
