"""Tables and plots, and what happens when an extra or a field is missing or new."""

import json
import sys
from pathlib import Path

import numpy as np
import pytest
from scripted import BOUNDS

import motquant as mot

MARKUP = "<img src=x onerror=alert(1)>"


def with_later_fields(value):
    if isinstance(value, dict):
        return {key: with_later_fields(item) for key, item in value.items()} | {"later": {"field": [1]}}
    return [with_later_fields(item) for item in value] if isinstance(value, list) else value


@pytest.fixture(scope="module")
def results(client, uniforms, straddle, sample):
    return [
        straddle,
        client.study(uniforms, "abs(y - x)", levels=[4, 8, 16]),
        client.quantise(uniforms, cells=5),
        client.convex_order(uniforms[::-1]),
        client.chain(sample),
        client.chain_bounds(sample, "x > 5000", expiries="2026-06-18"),
    ]


def test_unknown_fields_change_nothing(results):
    for result in results:
        later = type(result)(with_later_fields(result.raw))
        assert later._repr_html_() == result._repr_html_()
        assert later.raw["later"] == {"field": [1]}
        if hasattr(result, "to_frame"):
            assert later.to_frame().equals(result.to_frame())
    bound = mot.Bounds(with_later_fields(results[0].raw)).upper
    assert bound.hedge.payout(bound.plan.paths) @ bound.plan.mass == pytest.approx(bound.value)


def test_users_text_is_escaped(results):
    for result in results:
        html = type(result)(result.raw | {"warnings": [MARKUP], "payoff": MARKUP, "underlying": MARKUP})._repr_html_()
        assert "&lt;img" in html
        assert "<img" not in html
    assert "<img" not in mot.Chain({"expiries": [{"expiry": MARKUP, "root": MARKUP, "quotes": []}]})._repr_html_()


def test_a_table_as_text_has_the_warnings():
    lines = repr(mot.Bounds(BOUNDS | {"warnings": ["Moved."]})).splitlines()
    assert lines == ["Price bounds", "bound  value  gap  residual", "lower      1    0         0", "Warning: Moved."]


def test_tables_and_arrays_need_no_extra(monkeypatch, results, straddle):
    for module in ("pandas", "matplotlib", "matplotlib.pyplot"):
        monkeypatch.setitem(sys.modules, module, None)
    assert all("<b>" in result._repr_html_() for result in results)
    with pytest.raises(mot.MissingExtraError, match="pip install pandas"):
        straddle.to_frame()
    with pytest.raises(mot.MissingExtraError, match="pip install matplotlib"):
        straddle.upper.plan.plot()


def test_a_part_that_was_left_out_says_how_to_get_it():
    with pytest.raises(mot.NotIncludedError, match='Add "plan" to `include`'):
        _ = mot.Bounds(BOUNDS).lower.plan


def test_a_heat_map_is_the_plans_density(straddle):
    mesh = straddle.lower.plan.plot().collections[0]
    across, up = mesh.get_coordinates()[0, :, 0], mesh.get_coordinates()[:, 0, 1]
    mass = mesh.get_array().filled(0) * np.outer(np.diff(up), np.diff(across))
    assert mass.sum() == pytest.approx(1, abs=0.002)
    assert (across[0], up[0]) == pytest.approx((-1, -2), abs=0.1)


def test_clustered_atoms_draw_no_stripes(client):
    # The later date has a cluster of atoms in each cell, and its density has one peak.
    laws = [mot.lognormal(100, 0.2, years) for years in (1, 2)]
    density = client.quantise(laws, cells=50).plot_marginals().patches[2].get_data().values
    assert np.count_nonzero(np.diff(np.sign(np.diff(density)))) == 1


def test_few_atoms_are_drawn_one_by_one(client):
    result = client.bounds([np.zeros(1), ([-1, 3], [0.75, 0.25])], "y")
    assert result.upper.plan.plot().collections[0].get_offsets().tolist() == [[0, -1], [0, 3]]
    assert result.plot_marginals().lines[1].get_xydata().tolist() == [[-1, 0.75], [3, 0.25]]


def test_the_marginals_are_densities(client, uniforms):
    first, _, second, _ = client.quantise(uniforms, method="u", cells=70).plot_marginals().patches
    assert first.get_data().values == pytest.approx(0.5)
    assert second.get_data().values == pytest.approx(0.25)


def test_a_hedge_is_drawn_on_its_side_of_the_payoff(client, straddle):
    hedge, payoff, _ = straddle.upper.hedge.plot(lambda x, y: abs(y - x), at=0.3).lines
    assert (hedge.get_ydata() - payoff.get_ydata()).min() == pytest.approx(0, abs=1e-8)
    three = client.bounds([mot.uniform(-t, t) for t in (1, 2, 3)], "abs(s[3] - s[1])", cells=6)
    owed, paid = three.lower.hedge.plot(lambda a, b, c: abs(c - a)).collections[0].get_offsets().T
    assert (paid - owed).max() == pytest.approx(0, abs=1e-8)


@pytest.mark.parametrize("payoff", ["abs(y - x)", lambda x, y: y[:3], lambda x, y: y * np.nan])
def test_a_payoff_must_be_a_function_with_a_number_for_each_path(straddle, payoff):
    with pytest.raises(mot.InputError, match="function"):
        straddle.upper.plan.price(payoff)


def test_a_study_is_drawn_in_order_with_its_bracket():
    rows = [{"cells": n, "lower": 1 + 1 / n, "lowerBracket": {"low": 1 - 2 / n, "high": 1 + 2 / n}} for n in (4, 2)]
    ax = mot.Study({"rows": rows, "lower": {"limit": 1.0}}).plot()
    assert ax.lines[0].get_xydata().tolist() == [[2, 1.5], [4, 1.25]]
    assert {tuple(v) for v in ax.collections[0].get_paths()[0].vertices} == {(2, 0), (2, 2), (4, 0.5), (4, 1.5)}


def test_the_notebooks_hold_no_output():
    notebooks = list((Path(__file__).parents[1] / "notebooks").glob("*.ipynb"))
    assert len(notebooks) == 2
    assert not any(cell.get("outputs") for path in notebooks for cell in json.loads(path.read_bytes())["cells"])
