"""The routes on marginals, on the real service. Plans and hedges are checked here again, with numpy."""

import itertools

import numpy as np
import pytest
from scipy import stats

import motquant as mot

TWO_ASSETS = [mot.uniform([-1, -1], [1, 1]), mot.uniform([-2, -2], [2, 2])]


def lognormals(dates, growth=0):
    return [mot.lognormal(1 + growth * t, 0.2, t) for t in range(1, dates + 1)]


def test_the_papers_first_example(client):
    laws = [stats.uniform(-1, 2), stats.uniform(-2, 4)]
    grid = {"type": "uniform", "cells": 20}
    result = client.bounds(laws, "abs(y - x)^2.3", coupling="left-curtain", partitions=[grid, grid], bound="lower")
    # From the dense linear program.
    assert result.lower.value == pytest.approx(1.000205029, abs=1e-7)
    with pytest.raises(mot.NotIncludedError, match='bound="both"'):
        _ = result.upper


def test_the_default_states_its_error_and_named_cells_do_not(client):
    laws = [mot.uniform(-1, 1), mot.uniform(-2, 2)]
    result = client.bounds(laws, "abs(y - x)^2.3", bound="lower", accuracy=0.002)
    # Jensen's bound, which a move of ±1 attains.
    assert abs(result.lower.value - 1) <= result.lower.error <= 0.002 * result.lower.value
    assert result.summary["text"] in str(result)
    assert client.bounds(laws, "abs(y - x)^2.3", bound="lower", cells=5).lower.error is None


def test_samples_and_weighted_points(client):
    # Each of ±1 can only go to ±2, with the probabilities 3/4 and 1/4.
    result = client.bounds([np.array([1.0, -1.0]), ([-2, 2], [0.5, 0.5])], "abs(y - x)")
    assert result.to_frame()["value"].to_dict() == pytest.approx({"lower": 1.5, "upper": 1.5})
    plan = result.upper.plan.to_frame().set_index(["s1", "s2"])["mass"]
    assert plan.to_dict() == pytest.approx({(1, 2): 3 / 8, (1, -2): 1 / 8, (-1, 2): 1 / 8, (-1, -2): 3 / 8})


@pytest.mark.parametrize(
    ("law", "mean"),
    [
        (mot.normal([1, 2], covariance=np.eye(2)), [1, 2]),
        (mot.lognormal([1, 2], 0.2, 1, correlation=np.eye(2)), [1, 2]),
        (stats.lognorm(0.3, scale=50), [stats.lognorm(0.3, scale=50).mean()]),
        (mot.mixture([stats.norm(1), stats.uniform(2, 2)], [0.75, 0.25]), [1.5]),
        (mot.density([0, 1], [0, 2]), [2 / 3]),
        (mot.calls([90, 100, 110], [13, 7, 3], 100, 0.99), [100]),
        (mot.smile([90, 110], [0.22, 0.2], 100, 1), [100]),
        (mot.svi(0.03, 0.1, -0.4, 0, 0.2, 100), [100]),
        (mot.product(stats.norm(3), stats.uniform()), [3, 0.5]),
    ],
)
def test_the_service_reads_each_constructor(client, law, mean):
    result = client.quantise([law], method="barycentric", cells=9)
    assert result.measures[0].mean == pytest.approx(mean, rel=1e-6)


@pytest.mark.parametrize(
    ("marginals", "text", "payoff", "fields"),
    [
        (lognormals(2), "abs(y - x)", lambda x, y: abs(y - x), {}),
        (lognormals(2, 0.1), "abs(y - x)", lambda x, y: abs(y - x), {"drift": "proportional"}),
        (lognormals(2), "x * y", lambda x, y: x * y, {"martingale": "none"}),
        (TWO_ASSETS, "abs(y1 - x2)", lambda x, y: abs(y[:, 0] - x[:, 1]), {}),
        (lognormals(3), "abs(s[2] - s[1]) + abs(s[3] - s[2])", lambda a, b, c: abs(b - a) + abs(c - b), {}),
        (lognormals(3, 0.1), "abs(s[3] - s[1] * s[2])", lambda a, b, c: abs(c - a * b), {"drift": "proportional"}),
        (lognormals(4), "max(s[1], s[2], s[3], s[4])", lambda *s: np.max(s, axis=0), {}),
    ],
)
def test_plans_attain_and_hedges_hold(client, marginals, text, payoff, fields):
    result = client.bounds(marginals, text, cells=9, **fields)
    paths = np.array(list(itertools.product(*(range(len(measure.weights)) for measure in result.measures))))
    owed = payoff(*(measure.prices(atoms) for measure, atoms in zip(result.measures, paths.T, strict=True)))
    for bound, sign in zip(result.sides, (-1, 1), strict=True):
        assert bound.plan.price(payoff) == pytest.approx(bound.value, abs=1e-7)
        assert (sign * (bound.hedge.payout(paths) - owed)).min() == pytest.approx(0, abs=1e-7)
        assert bound.hedge.payout(bound.plan.paths) @ bound.plan.mass == pytest.approx(bound.value, abs=1e-7)


def test_a_hedge_that_follows_a_state(client):
    dates = range(1, 9)
    result = client.bounds(lognormals(8), f"max({', '.join(f's[{t}]' for t in dates)})", cells=8, bound="upper")
    hedge = result.upper.hedge
    assert "transitions" in hedge.raw
    paths = np.random.default_rng(1).integers(0, 8, (5000, 8))
    highest = np.max([measure.prices(atoms) for measure, atoms in zip(result.measures, paths.T, strict=True)], axis=0)
    assert (hedge.payout(paths) - highest).min() >= -1e-7


def test_a_plan_that_is_known_only_step_by_step(client):
    result = client.bounds(lognormals(3), "abs(s[2] - s[1]) + abs(s[3] - s[2])", cells=9)
    # As the service gives it when the paths are too many to list.
    plan = mot.Plan({"steps": result.upper.plan.raw["steps"]}, result.measures)
    legs = [plan.between(t, t + 1).price(lambda x, y: abs(y - x)) for t in (1, 2)]
    assert sum(legs) == pytest.approx(result.upper.value)
    with pytest.raises(mot.NotIncludedError, match="from a date to the next"):
        plan.between(1, 3)


def test_a_brackets_hedge_holds_far_from_any_grid(client):
    result = client.bounds(lognormals(2, 0.1), "(y - x)^2", cells=8, drift="proportional", bracket=True, include=())
    # E Y² − 2 E XY + E X², where the martingale condition gives E XY = E X² · 1.2 / 1.1.
    exact = 1.2**2 * np.exp(0.08) - (2 * 1.2 / 1.1 - 1) * 1.1**2 * np.exp(0.04)
    x, y = np.exp(np.random.default_rng(2).uniform(-5, 5, (2, 50_000)))
    for bound, sign in zip(result.sides, (-1, 1), strict=True):
        assert bound.bracket.low <= exact <= bound.bracket.high
        assert (sign * (bound.bracket.hedge.payout(x, y) - (y - x) ** 2)).min() >= -1e-9
    assert result.to_frame().loc["upper", "high"] == result.upper.bracket.hedge.cost


def test_a_hedge_that_holds_a_constraints_claim(client, uniforms):
    known = [{"payoff": "abs(y - x)", "upper": 0.8}]
    bound = client.bounds(uniforms, "2 * abs(y - x)", cells=10, constraints=known, bound="upper").upper
    assert bound.value == pytest.approx(1.6)
    x, y = bound.plan.prices
    assert bound.hedge.payout(bound.plan.paths, [lambda x, y: abs(y - x)]) == pytest.approx(2 * abs(y - x), abs=1e-7)
    with pytest.raises(mot.InputError, match="function for each"):
        bound.hedge.payout(bound.plan.paths)


def test_a_hedge_as_a_frame_costs_the_bound(straddle):
    first, second = (straddle.upper.hedge.to_frame(date) for date in (1, 2))
    assert list(first) == ["price", "weight", "static", "delta"]
    assert first.weight @ first.static + second.weight @ second.static == pytest.approx(straddle.upper.value)


def test_a_study_finds_the_limit(client, uniforms):
    levels = 10 * 2 ** np.arange(4)
    study = client.study(uniforms, "(y - x)^2", levels=levels, partitions=["uniform"] * 2, include=["plan"])
    # The difference of the variances, 4/3 − 1/3.
    assert study.lower.limit == pytest.approx(1, abs=1e-4)
    assert study.to_frame().index.tolist() == levels.tolist()
    assert study.to_frame()["upper"].iloc[-1] == study.finest.upper.value


def test_a_quantisation_gives_its_distances(client, uniforms):
    result = client.quantise(uniforms, method="u", cells=10)
    # A quarter of a cell's width.
    assert result.to_frame()["distance"].tolist() == pytest.approx([0.05, 0.1])
    assert client.quantise(uniforms, cells=10).plan.price(lambda x, y: x * (y - x)) == pytest.approx(0, abs=1e-12)


def test_convex_order_has_a_proof_either_way(client):
    narrow, wide = np.array([-1.0, 1.0]), np.array([-2.0, 2.0])
    ordered, reverse = client.convex_order([narrow, wide]), client.convex_order([wide, narrow])
    assert ordered
    assert ordered.plan.price(lambda x, y: x * (y - x)) == pytest.approx(0, abs=1e-12)
    assert not reverse
    assert reverse.witness(wide).mean() > reverse.witness(narrow).mean()
    with pytest.raises(mot.ProblemError) as raised:
        client.bounds([wide, narrow], "y")
    assert raised.value.code == "not-in-convex-order"
    assert raised.value.witness(wide).mean() > raised.value.witness(narrow).mean()


def test_a_problem_names_its_field(client, uniforms):
    with pytest.raises(mot.ProblemError) as raised:
        client.bounds(uniforms, "abs(y - x")
    problem = raised.value
    assert (problem.status, problem.code, problem.pointers) == (400, "payoff-syntax", ["/payoff"])
    assert problem.witness is None
    assert str(problem) == f"{problem.raw['detail']} [payoff-syntax at /payoff]"


def test_the_upper_hedge_covers_every_exercise(client):
    laws = [([1, 3], [0.5, 0.5]), ([0, 2, 4], [0.4, 0.2, 0.4])]
    result = client.bounds(laws, "if(t == 1, s[t] == 1, 8 * (s[t] == 4))", exercise=range(1, 3))
    hedge, plan = result.upper.hedge, result.upper.plan
    paths = np.array([(i, j) for i in range(2) for j in range(3)])

    def paid(atoms, exercised):
        return np.select([exercised == 0, exercised == 1], [atoms[:, 0] == 0, 8.0 * (atoms[:, 1] == 2)])

    assert (result.lower.value, result.upper.value) == pytest.approx((3.2, 3.6))
    for date in (-1, 0, 1):
        chosen = np.full(len(paths), date)
        assert (hedge.payout(paths, exercised=chosen) - paid(paths, chosen)).min() >= -1e-12
    assert plan.mass @ paid(plan.paths, plan.exercised) == pytest.approx(3.6)
    assert {"delta", "exercised_delta"} <= set(hedge.to_frame(1))
    assert result.lower.exercise_rule["text"] in repr(result)
    with pytest.raises(mot.InputError, match="exercised"):
        hedge.payout(paths, exercised=[2] * len(paths))
