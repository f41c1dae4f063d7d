"""What is sent for each form of input, and what is refused before anything is sent."""

import datetime
import inspect
import re

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from scripted import LAWS, Script, ok

import motquant as mot


def sent(marginals=LAWS, **fields):
    script = Script(ok())
    script.client.bounds(marginals, "y", **fields)
    return script.body


@pytest.mark.parametrize(
    ("law", "expected"),
    [
        ({"type": "uniform", "lower": np.float32(0), "upper": np.int64(1)}, mot.uniform(0, 1)),
        (np.array([3.0, 1.0]), mot.discrete([3, 1])),
        ([3, 1], mot.discrete([3, 1])),
        (pd.Series([3.0, 1.0], index=[7, 9]), mot.discrete([3, 1])),
        (np.array([[1, 2], [3, 4]]), mot.discrete([[1, 2], [3, 4]])),
        (pd.DataFrame({"support": [1, 3], "dist": [2, 4]}), mot.discrete([[1, 2], [3, 4]])),
        ((np.array([1, 2]), [0.25, 0.75]), mot.discrete([1, 2], [0.25, 0.75])),
        (stats.uniform(-1, 4), mot.uniform(-1, 3)),
        (stats.uniform([0, 1], 2), mot.uniform([0, 1], [2, 3])),
        (stats.norm(1, scale=3), mot.normal(1, 9)),
        (mot.mixture([stats.norm(), np.ones(1)]), mot.mixture([mot.normal(0, 1), mot.discrete([1])])),
        (mot.margins(stats.uniform()), {"type": "margins", "factors": [mot.uniform(0, 1)]}),
    ],
)
def test_each_form_of_marginal(law, expected):
    assert sent([law])["marginals"] == [expected]


@pytest.mark.parametrize("law", [stats.lognorm(0.5, 0, 100), stats.lognorm(s=0.5, scale=100)])
def test_a_lognormal_is_sent_by_its_mean_and_not_its_median(law):
    assert sent([law])["marginals"] == [mot.lognormal(pytest.approx(100 * np.exp(0.125)), 0.5, 1)]


@pytest.mark.parametrize(
    ("law", "message"),
    [
        (np.array([1, np.nan]), "/marginals/0/points/1 is NaN"),
        (np.array([[1, 2], [3, -np.inf]]), "/marginals/0/points/1/1 is infinite"),
        (([1, 2], [0.5, float("nan")]), "/marginals/0/weights/1 is NaN"),
        (np.ma.array([1, 2], mask=[False, True]), "/marginals/0/points/1 is NaN"),
        (pd.Series([1, None], dtype="Float64"), "/marginals/0/points/1 is"),
        (mot.normal(np.float32("nan"), 1), "/marginals/0/mean is NaN"),
        (stats.norm(0, -1), "/marginals/0/mean is NaN"),
        (np.array([1j]), "/marginals/0/points/0 is a complex"),
        ((0, 1), "must be (points, weights)"),
        ([[1, 2], [0.5, 0.5]], "could be points and weights"),
        (stats.gamma(2), "scipy's gamma"),
        (stats.lognorm(0.2, loc=1), "loc other than 0"),
        (stats.norm, "such as norm(0, 1)"),
        ("uniform", "/marginals/0 is a str"),
    ],
)
def test_a_bad_marginal_is_named(law, message):
    with pytest.raises(mot.InputError, match=re.escape(message)):
        Script().client.bounds([law], "y")


def test_a_matrix_of_marginals_and_a_callable_payoff_are_refused():
    with pytest.raises(mot.InputError, match="must be a list of laws"):
        Script().client.bounds(np.ones((2, 5)), "y")
    with pytest.raises(mot.InputError, match="must be text"):
        Script().client.bounds(LAWS, lambda x, y: y)


def test_shorthands_and_later_fields():
    noise = {"type": "convolution", "noise": stats.norm()}
    body = sent(coupling=noise, partitions=["voronoi", "same"], martingale="none", include="plan", later_field=1)
    assert body == {
        "marginals": LAWS,
        "payoff": "y",
        "coupling": {"type": "convolution", "noise": mot.normal(0, 1)},
        "partitions": [{"type": "voronoi"}, {"type": "same"}],
        "martingale": {"type": "none"},
        "include": ["measures", "plan"],
        "laterField": 1,
    }


def test_the_fields_of_a_form(sample):
    script = Script(ok({}))
    script.client.chain_bounds(
        [sample, sample],
        "y",
        expiries=[datetime.date(2026, 6, 18), pd.Timestamp("2026-09-18"), np.datetime64("2026-12-18", "ns")],
        quote_date=datetime.datetime(2026, 1, 30, 16),
        forwards={datetime.date(2026, 6, 18): np.float64(5047.5)},
    )
    content = script.requests[0].content.decode()
    assert dict(re.findall(r'name="(\w+)"\r\n\r\n(.*)\r\n', content)) == {
        "expiries": "2026-06-18,2026-09-18,2026-12-18",
        "quoteDate": "2026-01-30T16:00:00",
        "forwards": "2026-06-18=5047.5",
        "payoff": "y",
    }
    assert content.count('name="file"; filename="sample.csv"') == 2


def test_nan_in_a_form_is_refused(sample):
    with pytest.raises(mot.InputError, match="/rate is NaN"):
        Script().client.chain(sample, rate=np.nan)


def test_help_shows_the_arguments_of_a_route():
    client = Script().client
    for method in (client.bounds, client.submit.bounds):
        assert list(inspect.signature(method).parameters)[:2] == ["marginals", "payoff"]
        assert "least and the greatest" in method.__doc__
