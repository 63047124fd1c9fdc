"""Each caution names something that its user can do, and doing it gives a right result."""

import json
import pickle
import re
from pathlib import Path

import made_up_series as made
import numpy as np
import pandas as pd
import pytest

from svglab import (
    SVG,
    VG,
    SkewWarning,
    TiesWarning,
    analyse,
    datasets,
    fit,
    log_returns,
    read_returns,
    read_series,
)
from svglab._messages import THE_MLE, Message, option
from svglab.report._findings import examine
from svglab.report._series import recent_sizes

pytestmark = pytest.mark.filterwarnings("error")
FILES = Path(__file__).parents[1] / "reader" / "files"
X = SVG(1, 1e-4).rvs(2000, random_state=1)


def prices_from(x):
    return pd.Series(100 * np.exp(np.cumsum(x)), pd.bdate_range("2010-01-01", periods=len(x)))


def shape(run, *arguments):
    return json.loads(run(*arguments, "--json"))["answer"]["a"]["estimate"]


@pytest.mark.slow
def test_filled_weekends(run):
    file = FILES / "weekends_filled.csv"
    said = run(file)
    assert "198 of the 697 returns are exactly zero, and 198 of them fall on weekends" in said
    assert said.index("--drop-stale") < said.index("The tails")
    assert round(shape(run, file, "--drop-stale"), 2) == 0.94
    assert "drop them with drop_stale=True." in analyse(read_returns(file)).cautions[0]
    assert analyse(read_returns(file), drop_stale=True).cautions == []


def test_dropping_filled_weekends_keeps_the_zeros_of_rounding():
    prices = datasets.load("EUR/DKK")["2023-01-02":"2023-12-22"]
    filled = prices.asfreq("D").ffill()
    found = examine(log_returns(filled), "modified", drop_stale=True)
    assert found.dropped == (filled.index.day_of_week >= 5).sum()
    assert (found.sample.x == 0).sum() >= (log_returns(prices) == 0).sum() > 0


def test_stale_prices_without_dates():
    stale = np.insert(X, np.random.default_rng(1).integers(0, X.size, 200), 0)
    (caution,) = analyse(stale, "mle").cautions
    assert "200 of the 2,200" in caution and "drop_stale=True" in caution
    assert analyse(stale, "mle", drop_stale=True).fits["mle"].a == fit(X, "mle").a


@pytest.mark.parametrize("a", [0.3, 1, 3])
@pytest.mark.parametrize("drift", [0, 0.002])
def test_rounded_prices_are_not_taken_for_stale_ones(a, drift):
    prices = prices_from(SVG(a, 1e-4 / a, drift).rvs(2000, random_state=1)).round(1)
    found = examine(log_returns(prices), "modified")
    assert found.sample.count_equal(0) >= 10 and not found.stale.any()


def test_dropping_the_zeros_of_rounding_is_warned_against(run):
    assert "remove --drop-stale" in run(datasets.load("EUR/DKK"), "--drop-stale")


def test_dropping_everything_is_a_clear_error():
    with pytest.raises(ValueError, match="Dropping the zeros leaves too little"):
        analyse([0] * 20 + [1, -1], drop_stale=True)


@pytest.mark.slow
def test_coarse_prices_get_an_interval_that_holds_the_shape_of_the_fine_ones(run):
    prices = datasets.load("EUR/USD")
    assert "are rounded" in run(prices.round(2)) and "are rounded" not in run(prices)
    low, high = json.loads(run(prices.round(2), "--json"))["answer"]["a"]["conf_int"]
    assert low < fit(log_returns(prices)).a < (high or np.inf)


@pytest.mark.parametrize("unit", [1, 100])
def test_the_tick_is_found_from_the_returns_alone(unit):
    prices = made.ticked_prices(1, 1000, 3, 30)(np.random.default_rng(1))
    found = examine(unit * log_returns(prices), "modified")
    assert found.coarse_steps == pytest.approx(unit * 0.05 / prices[1:], rel=1e-3)


def test_the_krones_zeros_are_left_to_the_likelihood():
    report = analyse(log_returns(datasets.load("EUR/DKK")), ["mle", "modified"])
    found = report.to_dict()
    assert (found["answer"]["method"], found["checks"]["stale"], found["ties"]) == ("mle", 0, 506)


def test_mistyped_prices_are_listed_and_correcting_them_mends_the_fit(run):
    said = run(FILES / "spikes.csv")
    assert "99% of the variance comes from 12 returns" in said
    named = re.findall(r"\d{4}-\d\d-\d\d", said[said.index("CHECK") :])
    prices = read_series(FILES / "spikes.csv")
    mistyped = prices.nlargest(6).index.sort_values()
    assert list(pd.to_datetime(named[::2])) == list(mistyped[:3])
    assert len(analyse(log_returns(prices)).to_dict()["checks"]["jumps"]) == 12
    prices[mistyped] /= 100
    assert "CHECK" not in run(prices)


def test_a_split_is_a_jump_but_a_volatile_series_has_none(run):
    prices = prices_from(X[:600])
    prices.iloc[300:] /= 2
    said = run(prices, "--method", "mle")
    assert re.search(f"from 1 return: .*{prices.index[300]:%Y-%m-%d}.* a share split", said)
    assert "CHECK" not in run(prices_from(30 * X[:200]), "--method", "mle")


def test_a_jump_keeps_its_number_when_zeros_are_dropped():
    x = np.r_[np.zeros(100), X[:500], 5, X[500:600]]
    assert "return number 601" in analyse(x, "mle", drop_stale=True).cautions[0]


def test_the_francs_wild_day_and_what_it_does_to_the_methods():
    cautions = " ".join(analyse(log_returns(datasets.load("EUR/CHF"))).cautions)
    assert "2015-01-15" in cautions and "classic and mle estimates of a disagree" in cautions


def test_overnight_returns():
    days = pd.bdate_range("2024-01-01", periods=50)
    times = pd.DatetimeIndex(
        [day + pd.Timedelta(minutes=600 + 10 * i) for day in days for i in range(40)]
    )
    night = np.arange(X.size) % 40 == 0
    x = pd.Series(np.where(night, 8 * X, X), times)
    assert "also has 49 returns over a far longer time" in " ".join(str(analyse(x, "mle")).split())


def test_prices_taken_for_returns(run):
    prices = datasets.load("EUR/USD")["2019":"2019"]
    assert "If they are prices, pass --as prices." in run(prices, "--as", "returns", status=1)
    caution = analyse(prices_from(np.where(np.arange(2000) == 1900, 2, X)), "classic").cautions[0]
    assert "analyse log_returns(prices)" in caution


@pytest.mark.slow
def test_skew_names_the_option_which_mends_the_tail(run):
    law = VG(1, 1e-4, 0.005, 0.005)
    x = law.rvs(3000, random_state=1)
    with pytest.warns(SkewWarning, match=r"skew=True \(--skew\)"):
        symmetric = fit(x, "mle")
    assert "the skew to the left: try --skew." in run(prices_from(x))
    assert "skew to the right" in analyse(-x, "mle").cautions[0]
    answer = json.loads(run(prices_from(x), "--skew", "--json"))["answer"]
    low, high = answer["value_at_risk"]["conf_int"]
    assert symmetric.dist.value_at_risk() < low < law.value_at_risk() < high


def test_a_wrong_m():
    assert "not centred on m = 0.005" in analyse(X, "mle", m=0.005).cautions[0]


@pytest.mark.slow
def test_a_method_without_an_estimate_points_to_one_that_has(run):
    rng = np.random.default_rng(1)
    prices = prices_from(0.01 * rng.choice([-1, 1], 400) * rng.uniform(size=400) ** 2)
    assert "try --method mle" in run(prices, "--method", "classic", status=1)
    assert "--method" not in run(prices, "--method", "mle")


@pytest.mark.slow
def test_a_short_series_is_offered_a_level_that_it_can_show(run):
    prices = prices_from(X[:200])
    assert "pass --level 0.95" in run(prices)
    assert "say little" not in run(prices, "--level", "0.95")
    assert "--level" not in run(prices[:30])


@pytest.mark.parametrize("name", datasets.names(crosses=True))
def test_scaling_by_recent_moves_keeps_the_breaches_near_one_in_a_hundred(name):
    x = log_returns(datasets.load(name)).to_numpy()
    at_risk, sizes = examine(x, "mle").tails[0].quoted.values[0], recent_sizes(x)[:-1]
    fixed, scaled = -x[1:] > at_risk, -x[1:] > sizes * at_risk
    calm, stormy = sizes < 0.7, sizes > 1.3
    assert fixed[calm].mean() < 0.003 and fixed[stormy].mean() > 0.025
    assert 0.004 < scaled.mean() < 0.01 and scaled[stormy].mean() < 0.01
    assert 0.004 < scaled[calm].mean() < 0.016


def test_sorted_values_are_not_said_to_cluster():
    assert not examine(np.sort(X), "modified").clustered


def test_a_few_ties_deserve_no_caution_since_they_hardly_move_the_estimate():
    def with_ties(count):
        x = X[:1146].copy()
        x[np.argsort(np.abs(x))[:count]] = 0
        return x

    assert analyse(with_ties(5)).cautions == []
    exact = fit(X[:1146], "mle")
    for count in (5, 33):
        assert fit(with_ties(count), "mle").a == pytest.approx(exact.a, abs=exact.se["a"] / 2)
    with pytest.warns(TiesWarning):
        fit(with_ties(34), "mle")


@pytest.mark.parametrize(
    ("place", "spelled"),
    [
        ("python", 'Pass dates="dmy" or "mdy", or missing="(x)", or use the method "mle".'),
        (
            "any",
            'Pass dates="dmy" or "mdy" (--dates dmy|mdy), or missing="(x)" (--missing "(x)"), '
            'or use the method "mle" (--method mle).',
        ),
        ("command", 'Pass --dates dmy|mdy, or --missing "(x)", or use --method mle.'),
        (
            "widget",
            'Use the "Dates" box (dmy or mdy), or the "Missing" box ((x)), '
            'or use the method "mle".',
        ),
    ],
)
def test_an_option_is_spelled_for_the_place(place, spelled):
    dates, missing = option("dates", "dmy", "mdy", verb="Pass"), option("missing", "(x)")
    message = Message(Message(dates, ", or ", missing), ", or use ", THE_MLE, ".")
    assert message.spelled(place) == pickle.loads(pickle.dumps(message)).spelled(place) == spelled
    assert message.options == [dates, missing, THE_MLE]
