"""What chapter 8 states and no cell of it prints."""

import mpmath as mp
import numpy as np
import pandas as pd
import pytest
import sympy as sp
from scipy import optimize, stats

from svglab import (
    SVG,
    L_inverse,
    analyse,
    bootstrap,
    compare_laws,
    datasets,
    estimate,
    fit,
    log_returns,
)


def returns(name):
    return 100 * log_returns(datasets.load(name))


def test_the_partial_mean_of_a_normal_variable():
    x, v, tau = sp.symbols("x v tau", positive=True)
    density = sp.exp(-(x**2) / (2 * tau)) / sp.sqrt(2 * sp.pi * tau)
    assert sp.simplify(sp.integrate(x * density, (x, v, sp.oo)) - tau * density.subs(x, v)) == 0


@pytest.mark.parametrize(("a", "b", "v"), [(0.3, 2, 1.5), (1.4, 0.24, 1.55)])
def test_the_shortfall_formula(a, b, v):
    def density(x):
        z = x * mp.sqrt(2 / b)
        return (z / 2) ** (a - 0.5) * mp.besselk(a - 0.5, z) / mp.gamma(a) / mp.sqrt(mp.pi * b / 2)

    partial = mp.quad(lambda x: x * density(x), [v, 10, 60])
    assert a * b * SVG(a + 1, b).pdf(v) == pytest.approx(float(partial))


def test_risk_under_the_laplace_law():
    law, theta = SVG(1, 3), np.sqrt(3 / 2)
    assert law.value_at_risk(0.99) == pytest.approx(-theta * np.log(0.02))
    assert law.expected_shortfall(0.99) - law.value_at_risk(0.99) == pytest.approx(theta)


def test_the_early_years_were_the_stormier_and_there_are_28_blocks():
    usd = returns("EUR/USD")
    assert usd[:"2011"].std() > 1.3 * usd["2012":].std()
    assert len(usd) // 250 == 28


@pytest.mark.parametrize("start", range(5))
def test_weeks_have_under_half_the_predicted_shape_wherever_they_start(start):
    days = returns("EUR/USD").to_numpy()[start:]
    weeks = days[: days.size // 5 * 5].reshape(-1, 5).sum(axis=1)
    assert estimate(weeks).a < 5 * estimate(days).a / 2


def test_one_day_makes_330_of_the_franc_s_kurtosis():
    chf = returns("EUR/CHF")
    centred = chf - chf.mean()
    assert centred["2015-01-15"] ** 4 / len(chf) / chf.var(ddof=0) ** 2 == pytest.approx(330, abs=2)
    assert datasets.load("EUR/CHF")["2011-09-06":"2015-01-14"].min() >= 1.2


def test_dropping_the_krone_s_zeros_raises_the_estimate():
    dkk = returns("EUR/DKK")
    for method in ("classic", "modified", "mle"):
        assert estimate(dkk[dkk != 0], method, m=0).a > estimate(dkk, method, m=0).a


def test_the_limits_of_the_two_estimators_under_student_s_t():
    law = stats.t(5)
    assert law.stats("k") + 3 == pytest.approx(9)
    assert L_inverse(np.log(law.std() / law.expect(abs))) == pytest.approx(1.5, abs=0.05)


def test_student_s_t_comes_first_on_either_half_of_the_dollar():
    usd, step = returns("EUR/USD"), 0.01 / datasets.load("EUR/USD").median()
    for half in np.array_split(usd.to_numpy(), 2):
        assert compare_laws(fit(half, "mle", resolution=step))["aic"].idxmin() == "Student t"


def test_the_classic_fit_fails_the_test_because_its_peak_is_too_sharp():
    usd = returns("EUR/USD")
    law = fit(usd, "classic").dist
    x = np.sort(usd)
    fitted, share = law.cdf(x), (np.arange(x.size) + 0.5) / x.size
    terms = (share - fitted) ** 2 / (fitted * (1 - fitted))
    assert terms[np.abs(x) < 0.5].sum() > 0.8 * terms.sum()
    assert law.cdf(0.2) - law.cdf(-0.2) > np.mean(np.abs(x) < 0.2) + 0.04


def test_the_franc_s_t_law_has_no_variance_and_its_odds_hang_on_that():
    chf = returns("EUR/CHF")
    before = chf[:"2015-01-14"]
    assert stats.t(*stats.t.fit(before, 5)).var() == np.inf
    chance = stats.t(*stats.t.fit(before, fdf=3)).cdf(chf["2015-01-15"])
    assert 2000 < 1 / chance / 250 < 2500


def standardised(x, keep):
    """Each return over its EWMA forecast, by the chapter's recursion and not by pandas."""
    variance = [x.iloc[0] ** 2]
    for value in x.iloc[:-1]:
        variance.append(keep * variance[-1] + (1 - keep) * value**2)
    return (x / np.sqrt(variance)).iloc[60:]


def breaches(x, year):
    past = estimate(x.loc[str(year - 5) : str(year - 1)])
    return np.sum(SVG(past.a, past.b, past.m).cdf(x.loc[str(year)]) < 0.01)


def worst_year(x):
    return max(breaches(x, year) for year in range(2004, 2027))


@pytest.mark.parametrize(("name", "fixed", "ewma"), [("EUR/USD", 16, 9), ("EUR/CHF", 41, 8)])
def test_ewma_cuts_the_worst_year_s_breaches(name, fixed, ewma):
    x = returns(name)
    assert (worst_year(x), worst_year(standardised(x, 0.96))) == (fixed, ewma)
    assert max(worst_year(standardised(x, keep)) for keep in (0.94, 0.98)) <= 10


@pytest.mark.parametrize("name", ["EUR/USD", "EUR/CHF"])
def test_the_bursts_come_from_the_order_of_the_days(name):
    x, rng = returns(name), np.random.default_rng(0)
    shuffled = [worst_year(pd.Series(rng.permutation(x), x.index)) for _ in range(5)]
    assert np.median(shuffled) <= 8


def test_what_ewma_leaves():
    assert round(np.log(0.5) / np.log(0.96)) == 17
    at_most_5, at_most_6 = stats.binom.cdf([5, 6], 255, 0.01) ** 23
    assert at_most_5 < 0.5 < at_most_6
    assert standardised(returns("EUR/CHF"), 0.96)["2015-01-15"] == pytest.approx(-200, rel=0.1)


def test_clustering_keeps_the_weekly_variance_uneven():
    squares = returns("EUR/USD").to_numpy()[:7140] ** 2
    shuffled = np.random.default_rng(0).permutation(squares)
    real, control = (x.reshape(-1, 5).sum(axis=1).var() for x in (squares, shuffled))
    assert real > 1.3 * control


def test_one_day_in_the_window_is_why_the_franc_has_no_breach_for_five_years():
    z = standardised(returns("EUR/CHF"), 0.96)
    years = range(2016, 2021)
    assert sum(breaches(z, year) for year in years) == 0
    assert sum(breaches(z.drop("2015-01-15"), year) for year in years) >= 5


def test_the_krone_s_two_fits_differ_by_their_censoring_and_not_by_their_data():
    kroner = datasets.load("EUR/DKK")
    changes = kroner.diff().dropna().to_numpy()

    def zeros_only(logs):
        law, ticks = SVG(*np.exp(logs)), np.round(changes / 1e-4)
        return -np.where(ticks == 0, np.log(1 - 2 * law.sf(0.5)), law.logpdf(ticks)).sum()

    by_hand = np.exp(optimize.minimize(zeros_only, [0, 5], method="Nelder-Mead").x[0])
    of_returns = estimate(returns("EUR/DKK"), "mle", m=0, resolution=0.01 / kroner.median()).a
    assert by_hand == pytest.approx(of_returns, abs=0.003)
    assert by_hand > estimate(changes, "mle", m=0, resolution=1e-4).a + 0.015


def test_what_the_report_on_the_pound_leaves_unsaid():
    prices = datasets.load("EUR/GBP")["2015":"2024"]
    x = log_returns(prices)
    assert x.abs().idxmax() == x.idxmax() == pd.Timestamp("2016-06-24")

    mended = analyse(log_returns(prices.asfreq("D").ffill()), "mle", drop_stale=True).fits["mle"]
    assert mended.a == pytest.approx(analyse(x, "mle").fits["mle"].a, abs=mended.se["a"])


def test_the_normal_quantiles_of_the_residuals_are_too_close():
    usd, gbp = returns("EUR/USD"), returns("EUR/GBP")
    line = stats.linregress(usd, gbp)
    residuals = gbp - line.intercept - line.slope * usd
    assert (
        round(100 * np.mean(np.abs(residuals) > stats.norm.ppf(0.99) * residuals.std()), 1) == 3.2
    )
    low, high = fit(residuals, "mle").dist.ppf([0.01, 0.99])
    assert round(100 * residuals.between(low, high).mean()) == 98


def test_the_percentile_interval_covers_less_often_than_the_one_from_fit():
    """A small version of `tests/benchmarks/bench_bootstrap.py`, the source of the figures."""
    rng, hits = np.random.default_rng(1), []
    for x in SVG(1, 1).rvs((400, 500), random_state=rng):
        result = fit(x)
        resampled = bootstrap(result, reps=199, seed=rng, progress=False)
        hits.append(
            [low < 1 < high for low, high in (resampled.conf_int()["a"], result.conf_int()["a"])]
        )
    by_bootstrap, by_fit = np.mean(hits, axis=0)
    assert 0.88 <= by_bootstrap <= 0.94 and by_bootstrap < by_fit and by_fit >= 0.94
