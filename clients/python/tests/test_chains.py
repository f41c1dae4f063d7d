"""The routes on option chains, on the real service."""

import datetime

import numpy as np
import pandas as pd
import pytest

import motquant as mot

JUNE, DECEMBER = "2026-06-18", "2026-12-18"


@pytest.fixture(scope="module")
def chain(client, sample):
    return client.chain(sample)


@pytest.fixture(scope="module")
def forward_start(client, chain):
    return client.chain_bounds(chain, "max(y - x, 0)", expiries=[datetime.date(2026, 6, 18), DECEMBER])


def test_the_sample_is_read(chain):
    # The sample was written from a spot of 5000, a rate of 4% and a yield of 1.5%.
    assert chain.expiries.forward.tolist() == pytest.approx(5000 * np.exp(0.025 * chain.expiries.years), rel=1e-4)
    assert (chain.underlying, chain.quote_date, len(chain.quotes)) == ("DEMO", "2026-01-30", 280)
    assert chain.skipped.empty
    assert chain.arbitrage.profit.empty


@pytest.mark.parametrize(
    "shape",
    [
        lambda table: table,
        lambda table: table.sample(frac=1, random_state=0),
        lambda table: table.set_index(["expiry", "strike"]),
        lambda table: table.set_index("strike", drop=False),
        lambda table: table.pivot(index=["quote_date", "expiry", "strike"], columns="type", values=["bid", "ask"]),
        lambda table: [part for _, part in table.groupby("type")],
    ],
)
def test_a_frame_reads_like_its_file(client, sample, chain, shape):
    read = client.chain(shape(pd.read_csv(sample, parse_dates=["quote_date", "expiry"])))
    pd.testing.assert_frame_equal(read.quotes.drop(columns="root"), chain.quotes.drop(columns="root"))


def test_an_empty_cell_and_a_stale_quote_are_reported(client, sample):
    table = pd.read_csv(sample)
    table.loc[3, "ask"] = np.nan
    stale = (table.expiry == JUNE) & (table.type == "put") & (table.strike == 4000)
    table.loc[stale, ["bid", "ask"]] += 20
    read = client.chain(table)
    assert read.skipped.line.tolist() == [5]
    assert read.arbitrage.query("trade == 0 and quantity < 0").strike.tolist() == [4000]
    assert read.dropped.empty
    assert client.chain(table, marginals=True).dropped.strike.tolist() == [4000]


def test_each_form_of_chain_gives_the_same_bound(client, sample, chain):
    forms = [sample, str(sample), pd.read_csv(sample), chain, chain.raw["expiries"]]
    values = [client.chain_bounds(form, "x > 5000", expiries=JUNE).upper.value for form in forms]
    assert values == pytest.approx([values[0]] * len(forms))


def test_a_fitted_marginal_prices_a_quote_inside_its_spread(client, sample, chain):
    fitted = client.chain(sample, marginals=True)
    laws = [fitted.marginal(JUNE), fitted.marginal(DECEMBER)]
    result = client.bounds(laws, "max(y - 5500, 0)", drift="proportional", method="u", cells=200, bound="upper")
    quote = chain.quotes.set_index(["expiry", "type", "strike"]).loc[DECEMBER, "call", 5500]
    assert quote.bid < chain.expiry(DECEMBER)["discount"] * result.upper.value < quote.ask
    with pytest.raises(mot.NotIncludedError, match="marginals=True"):
        chain.marginal(JUNE)


def test_an_unknown_expiry_lists_the_known(client, chain):
    with pytest.raises(mot.InputError, match=r"no expiry 2026-06-19\. It has 2026-03-20"):
        client.chain_bounds(chain, "x", expiries="2026-06-19")


def test_the_hedges_cost_their_bounds_and_hold_closely(forward_start):
    x, y = np.meshgrid(
        *(np.union1d(np.linspace(*span, 300), np.arange(2000, 7000, 25)) for span in forward_start.domain)
    )
    for bound, sign in zip(forward_start.sides, (-1, 1), strict=True):
        assert bound.hedge.cash + bound.hedge.trades.cost.sum() == pytest.approx(bound.value)
        assert -1e-7 <= (sign * (bound.hedge.payout(x, y) - np.maximum(y - x, 0))).min() < 0.5
    assert forward_start.lower.value < forward_start.black_scholes < forward_start.upper.value


def test_a_hedge_over_three_expiries_holds(client, chain):
    few = [expiry | {"quotes": expiry["quotes"][::5]} for expiry in chain.raw["expiries"][1:]]
    result = client.chain_bounds(few, "abs(s[2] - s[1]) + abs(s[3] - s[2])", bound="upper")
    a, b, c = np.random.default_rng(0).uniform(3000, 7000, (3, 20_000))
    assert (result.upper.hedge.payout(a, b, c) - abs(b - a) - abs(c - b)).min() >= -1e-7
    assert len(result.upper.hedge.plot(at=[5000, 5100]).lines) == 1


def test_the_plots_draw_the_hedge_and_the_quotes(chain, forward_start):
    hedge = forward_start.upper.hedge
    value, payoff, _ = hedge.plot(lambda x, y: np.maximum(y - x, 0), at=5000).lines
    assert value.get_ydata() == pytest.approx(hedge.payout(5000, value.get_xdata()))
    assert payoff.get_ydata() == pytest.approx(np.maximum(value.get_xdata() - 5000, 0))
    held = np.concatenate([line.get_ydata() for line in hedge.plot_trades().lines[1:]])
    assert sorted(held) == sorted(hedge.trades.quantity)
    assert [len(line.get_xdata()) for line in chain.plot_quotes().lines] == [35] * 4


def test_the_view_leads_with_the_summary_and_doubts_black_scholes(client, sample):
    put = client.chain_bounds(sample, "max(4000 - x, 0)", expiries=JUNE)
    assert (put.summary["lower"], put.summary["files"]) == (put.lower.value, ["sample.csv"])
    assert put.black_scholes < put.lower.value
    assert "below the lower bound" in put.black_scholes_caveat
    assert f"{put.summary['text']}\nOptions: DEMO, quoted on 2026-01-30, from sample.csv." in repr(put)
    assert "outside the bounds" in repr(put)


def test_a_volatility_index_needs_the_carry_to_be_assumed(client, chain):
    expiries = [chain.expiry(name) | {"root": "VIX"} for name in (JUNE, DECEMBER)]
    with pytest.raises(mot.ProblemError, match="assumeCarry"):
        client.chain_bounds(expiries, "y - x")
    assert "volatility index" in client.chain_bounds(expiries, "y - x", assume_carry=True).warnings[0]
