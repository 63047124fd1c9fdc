"""The report's answer and its verdict, against the series that they describe."""

import json
import re
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from svglab import SVG, InfeasibleError, analyse, datasets, fit, log_returns, shape_interval
from svglab.cli import main
from svglab.report._findings import examine

pytestmark = pytest.mark.filterwarnings("error")
X = SVG(1, 1e-4).rvs(2000, random_state=1)


@cache
def currency(name, **options):
    x = log_returns(datasets.load(name))
    return x, analyse(x, **options)


def prose(report):
    return " ".join(str(report).split())


def test_clean_data_raises_no_doubts():
    report = analyse(X)
    assert list(report.fits) == ["classic", "modified", "mle", "adaptive"]
    assert report.cautions == [] and report.infeasible == {}
    assert prose(report).startswith("The tails are much heavier") and "no fault" in prose(report)
    assert list(report.laws) == ["loglik", "aic", "value_at_risk", "expected_shortfall"]


@pytest.mark.slow
@pytest.mark.parametrize("name", datasets.names(crosses=True))
def test_a_report_fits_on_one_screen(name):
    lines = str(currency(name)[1]).splitlines()
    assert max(map(len, lines)) < 80 and len(lines) <= (45 if name == "EUR/CHF" else 36)


def test_the_dollars_intervals_allow_for_dependence():
    x, report = currency("EUR/USD")
    hac, found = fit(x, "mle", cov_type="hac"), report.to_dict()
    low, high = found["answer"]["a"]["conf_int"]
    assert f"a is {hac.a:.2f} (95% interval {low:.2f} to {high:.2f})" in prose(report)
    for name, (low, high) in {"a": hac.conf_int()["a"], **hac.risk_conf_int()}.items():
        ours = found["answer"][name]["conf_int"]
        assert ours[0] <= low and high <= ours[1] and np.ptp(ours) < 1.5 * (high - low)
    # The released key keeps its meaning: the interval for independent draws.
    assert found["fits"]["mle"]["conf_int"]["a"] == pytest.approx(fit(x, "mle").conf_int()["a"])


def test_the_extreme_moves_are_counted_rightly():
    x, report = currency("EUR/USD")
    said = re.search(r"are (\d+) returns about .* the fit expects (\S+)\.", prose(report))
    size = x.abs().nlargest(int(said[1])).iloc[-1]
    expected = 2 * x.size * report.fits["mle"].dist.sf(size)
    assert float(said[2]) == pytest.approx(expected, rel=0.05)


def test_where_the_law_falls_short_the_answer_is_the_observed_figure():
    x, report = currency("AUD/JPY")
    answer, worst = report.to_dict()["answer"], -x.nsmallest(72).mean()
    assert answer["losses_from"] == "observed" and "is too short" in prose(report)
    assert answer["expected_shortfall"]["estimate"] == pytest.approx(worst)
    assert worst > 1.25 * report.fits["mle"].dist.expected_shortfall()


def test_a_crash_in_a_short_series_qualifies_the_answer(run):
    said = run(datasets.load("EUR/CHF")["2015":"2015"])
    assert "the observed one is 6.11%, so there the fitted tail is too short" in said
    assert "1 return: -15.6% (2015-01-15)" in said and "255 returns say little" in said


def test_the_lead_is_set_against_its_standard_error():
    x = stats.t(3).rvs(5000, random_state=1)
    report = analyse(x, "mle")
    student = stats.t(*stats.t.fit(x))
    terms = 2 * (student.logpdf(x) - report.fits["mle"].dist.logpdf(x))
    checks = report.to_dict()["checks"]
    assert checks["lead"]["aic"] == pytest.approx(terms.sum(), abs=0.5)
    assert checks["lead"]["se"] == pytest.approx(terms.std() * np.sqrt(x.size), rel=0.01)
    assert "which is beyond chance" in prose(report) and checks["law_fails_in"] == "tails"
    assert f"Student t, {student.args[0]:.1f} df" in prose(report)
    assert "which could be chance" in prose(currency("EUR/USD")[1])


def test_a_lead_that_is_only_the_penalty_is_not_clear():
    x = stats.laplace.ppf((np.random.default_rng(1).permutation(1000) + 0.5) / 1000)
    lead = analyse(x, "mle", m=0).to_dict()["checks"]["lead"]
    assert lead["best"] == "Laplace" and lead["aic"] > 3 * lead["se"] and not lead["clear"]


@pytest.mark.parametrize("seed", range(3))
def test_the_verdict_on_the_laplace_distribution_agrees_with_the_interval(seed):
    report = analyse(SVG(0.75, 1).rvs(500, random_state=seed), "mle")
    found = report.to_dict()
    assert "Laplace" in found["checks"]["lead"].values()
    clear = found["answer"]["a"]["conf_int"][1] < 1
    assert found["checks"]["lead"]["clear"] == clear == ("leaves out 1" in prose(report))


def test_rounding_is_no_misfit_but_two_peaks_are():
    assert currency("EUR/DKK")[1].to_dict()["checks"]["law_fails_in"] == "tails"
    assert "no fault" in prose(analyse(X.round(2), "mle"))
    two_peaks = X + 0.02 * (np.random.default_rng(2).random(X.size) < 0.3) * (np.abs(X) < 0.003)
    assert "fits poorly" in prose(analyse(two_peaks, "mle"))


def test_an_observed_figure_that_is_one_rounding_step_off_is_no_misfit():
    for x in SVG(1, 1e-4).rvs((10, 2000), random_state=1):
        compared = examine(0.005 * np.round(x / 0.005), "mle").tails[0].compared
        assert compared.outcome in ("agrees", "chance")


def test_the_drift_is_the_mean_and_not_the_peak(run):
    x, report = currency("EUR/JPY")
    said = re.search(r"mean return, (\S+) a day \(95% margin (\S+)\)", prose(report))
    assert float(said[1]) == pytest.approx(x.mean(), rel=0.02)
    assert float(said[1]) < float(said[2]) < report.fits["mle"].m


@pytest.mark.slow
@pytest.mark.parametrize(
    ("dates", "words"),
    [
        (pd.bdate_range("2020-01-01", periods=300), "1 day in 100 brings a one-day loss"),
        (pd.date_range("2020-01-01", periods=300, freq="W"), "1 week in 100 brings a one-week"),
        (pd.date_range("2000-01-01", periods=300, freq="BMS"), "a one-month loss"),
        (pd.date_range("1950-01-01", periods=300, freq="QS"), "a 3-month loss"),
        (pd.date_range("2020-01-01", periods=300, freq="5min"), "a 5-minute loss"),
        (pd.to_datetime(np.abs(X[:300]).cumsum(), unit="D"), "a one-period loss"),
        (None, "A period is the time from one row to the next"),
    ],
)
def test_the_horizon_comes_from_the_dates(dates, words):
    assert words in prose(analyse(pd.Series(X[:300], dates), "mle"))


@pytest.mark.parametrize(
    ("heading", "cell", "form"),
    [
        ("Return", lambda x: f"{100 * x}%", "{:.2%} "),
        ("Return (%)", lambda x: 100 * x, "{:.2%} "),
        ("Return", lambda x: x, "{:.4f} "),
    ],
)
def test_a_loss_is_in_per_cent_only_if_the_unit_is_known(run, tmp_path, heading, cell, form):
    pd.Series(X, name=heading).map(cell).to_csv(tmp_path / "returns.csv", index=False)
    said = run(tmp_path / "returns.csv", "--method", "modified")
    assert f"more than {form.format(fit(X).dist.value_at_risk())}" in said
    assert ("the data's own unit" in said) == ("%" not in form)


def test_a_large_log_return_is_turned_into_a_fall_in_price(run):
    days = pd.bdate_range("2020-01-01", periods=500)
    said = run(pd.Series(np.exp(10 * X[:500].cumsum()), days), "--method", "modified")
    shortfall = fit(10 * X[1:500]).dist.expected_shortfall()
    assert f"{shortfall:.1%} is a fall in price of {1 - np.exp(-shortfall):.1%}" in said


def test_the_level():
    report = analyse(X, "modified", level=0.975)
    at_risk = fit(X).dist.value_at_risk(0.975)
    assert f"1 period in 40 brings a one-period loss of more than {at_risk:.4f}" in prose(report)
    assert report.laws["value_at_risk"].iloc[0] == pytest.approx(at_risk)
    for level in (99, 0.01, 1):
        with pytest.raises(ValueError, match="such as 0.99"):
            analyse(X, level=level)


def test_a_calm_year_gets_a_lower_bound():
    x = currency("EUR/USD")[0]["2019":"2019"]
    said = prose(analyse(x))
    assert "cannot tell these tails from the normal distribution's" in said
    assert f"interval {shape_interval(x)[0]:.1f} or more" in said


@pytest.mark.slow
def test_one_infeasible_method_does_not_hide_the_others():
    rng = np.random.default_rng(1)  # a sharp peak with short tails
    report = analyse(rng.choice([-1, 1], 400) * rng.uniform(size=400) ** 2, m=0)
    assert list(report.infeasible) == ["classic"] and len(report.fits) == 3
    assert "no estimate" in str(report) and "kurtosis" in str(report)
    assert json.loads(json.dumps(report.to_dict(), allow_nan=False))["n"] == 400


def test_with_no_estimate_there_is_still_a_bound_and_the_normal_losses(run):
    prices = datasets.load("EUR/USD")["2018":"2018"]
    x = log_returns(prices)
    at_risk = -stats.norm(*stats.norm.fit(x)).ppf(0.01)
    said = run(prices, status=1)
    assert f"a is {shape_interval(x)[0]:.2g} or more" in said and f"than {at_risk:.2%}" in said
    found = json.loads(run(prices, "--json", status=1))
    assert found["fits"] == {} and len(found["infeasible"]) == 4
    low = pytest.approx(shape_interval(x)[0])
    assert found["answer"]["a"] == {"estimate": None, "conf_int": [low, None]}
    assert found["answer"]["value_at_risk"]["estimate"] == pytest.approx(at_risk)
    with_a_fit = json.loads(run(datasets.load("EUR/USD")["2015":"2015"], "--json"))
    for part in (lambda one: one, lambda one: one["answer"], lambda one: one["checks"]):
        assert list(part(found)) == list(part(with_a_fit))
    with pytest.raises(InfeasibleError, match="No method has an estimate") as error:
        analyse(x)
    assert f"{at_risk:.4f}" in error.value.__notes__[0]


def test_the_skewed_report_shows_both_tails(run):
    x, report = currency("AUD/JPY", skew=True)
    assert list(report.fits) == ["classic", "modified", "mle"]
    assert report.to_dict()["fits"]["mle"]["c"] == pytest.approx(0.0011, abs=1e-4)
    falls, rises = report.laws.loc["VG (mle)", ["value_at_risk", "upper_value_at_risk"]]
    assert falls > report.laws.loc["SVG (mle)", "value_at_risk"] > rises
    assert "skewed to the left" in prose(report)
    assert "skew" not in " ".join(report.cautions)


def test_the_readme_shows_a_real_report(tmp_path, capsys):
    readme = (Path(__file__).parents[2] / "README.md").read_text(encoding="utf-8")
    shown = re.search(r"```text\n(The tails.*?)```", readme, re.DOTALL)[1]
    datasets.load("EUR/JPY").to_csv(tmp_path / "prices.csv")
    assert main(["fit", str(tmp_path / "prices.csv")]) == 0
    assert shown in capsys.readouterr().out
