"""The sandwich and HAC covariances, against the jackknife, the bootstrap and simulation."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import stats

from svglab import (
    SVG,
    VG,
    AbsoluteMoments,
    FitWarning,
    bootstrap,
    datasets,
    estimate,
    fit,
    log_returns,
)

pytestmark = pytest.mark.filterwarnings("ignore::svglab.FitWarning")


def covers(fits, a):
    low, high = np.transpose([f.conf_int()["a"] for f in fits])
    return np.mean((low < a) & (a < high))


@pytest.mark.parametrize(
    ("method", "m", "copies"),
    [("classic", None, 50), ("modified", None, 5), ("modified", 0, 5), ("mle", 0, 1)],
)
def test_the_sandwich_is_the_jackknife_for_a_law_that_is_not_ours(method, m, copies):
    # The law is skewed, so the centre matters. Copies keep any one value's effect small.
    values = stats.laplace_asymmetric(1.5).ppf((np.arange(400) + 0.5) / 400)
    x = np.tile(values, copies)
    left_out = estimate([np.delete(x, i) for i in range(values.size)], method, m=m)
    result = fit(x, method, m=m, cov_type="sandwich")
    jackknife = np.cov(left_out.a, left_out.b, ddof=0) * (x.size - 1)
    assert result.cov == approx(jackknife, rel=0.1)
    assert result.se["a"] == approx(np.sqrt(result.cov[0, 0]))
    assert result.se["m"] == approx(stats.sem(x) if m is None else 0, rel=1e-3)


@pytest.mark.parametrize("method", ["modified", "adaptive", "mle", AbsoluteMoments(0, 1)])
def test_the_sandwich_is_the_model_when_the_model_is_right(method):
    x = SVG(1, 1).rvs(50_000, random_state=1)
    model, sandwich = (fit(x, method, cov_type=kind) for kind in ("model", "sandwich"))
    assert (sandwich.a, sandwich.b, sandwich.m) == (model.a, model.b, model.m)
    assert sandwich.se == approx(model.se, rel=0.1)


def test_a_skewed_fit_has_them_too():
    x = VG(2, 1, 0.3).rvs(5000, random_state=1)
    model, sandwich, hac = (
        fit(x, "mle", skew=True, cov_type=kind) for kind in ("model", "sandwich", "hac")
    )
    assert sandwich.se == approx(model.se, rel=0.15)
    assert hac.se == approx(model.se, rel=0.4)
    low, high = hac.conf_int()["c"]
    assert f"{low:.3g} to {high:.3g}" in hac.summary()


@pytest.mark.parametrize(("n", "terms"), [(8, 2), (250, 6), (7141, 19)])
def test_hac_for_the_mean_is_the_cosine_formula_with_students_t(n, terms):
    x = SVG(0.1, 1).rvs(n, random_state=2)
    waves = np.cos(np.pi * np.outer(np.arange(1, terms + 1), np.arange(n) + 0.5) / n)
    se = np.sqrt(2 * np.mean((waves @ x / n) ** 2))
    result = fit(x, cov_type="hac")
    assert result.conf_int(0.9)["m"] == approx(stats.t.interval(0.9, terms, x.mean(), se))
    assert f"HAC, {terms} cosine terms" in result.summary()
    assert ("under 500" in result.summary()) == (n < 500)


@pytest.mark.slow
@pytest.mark.parametrize("a", [0.5, 1.5])
@pytest.mark.parametrize(("phi", "n"), [(0.9, 2500), (0.98, 5000)])
def test_hac_covers_under_clustering_and_the_model_does_not(clustered, phi, n, a):
    series = clustered(a, phi, (600, n))
    assert covers([fit(x, cov_type="hac") for x in series], a) > 0.91
    assert covers([fit(x) for x in series[:300]], a) < 0.91


@pytest.mark.slow
@pytest.mark.parametrize("method", ["adaptive", "mle"])
def test_hac_covers_by_the_efficient_methods(clustered, method):
    series = clustered(0.5, 0.9, (300, 2500))
    assert covers([fit(x, method, m=0, cov_type="hac") for x in series], 0.5) > 0.91


@pytest.mark.slow
@pytest.mark.parametrize("cov_type", ["sandwich", "hac"])
def test_both_cover_on_independent_data(cov_type):
    samples = SVG(1.5, 1).rvs((1000, 2500), random_state=1)
    assert 0.93 < covers([fit(x, cov_type=cov_type) for x in samples], 1.5) < 0.97


@pytest.mark.parametrize("name", ["EUR/USD", "EUR/JPY", "EUR/GBP", "EUR/CHF", "EUR/DKK"])
def test_they_agree_with_the_bootstraps_on_the_currencies(name):
    x = log_returns(datasets.load(name))
    for cov_type, block, rel in [("sandwich", 1, 0.12), ("hac", 250, 0.25)]:
        result = fit(x, cov_type=cov_type)
        resampled = bootstrap(result, reps=500, block=block, seed=1).estimates.a
        assert result.se["a"] / result.a == approx(np.log(resampled).std(), rel=rel)


@pytest.mark.slow
def test_classic_warns_and_has_reason_to():
    samples = SVG(0.5, 1).rvs((300, 2500), random_state=1)
    with pytest.warns(FitWarning, match="too rare.*modified"):
        assert covers([fit(x, "classic", cov_type="hac") for x in samples], 0.5) < 0.9


def test_neither_units_nor_the_direction_of_time_matter():
    x = log_returns(datasets.load("EUR/USD"))
    se = fit(x, cov_type="hac").se
    changed = fit(1e6 * x[::-1] + 5, cov_type="hac").se
    assert changed == approx({"a": se["a"], "b": 1e12 * se["b"], "m": 1e6 * se["m"]}, rel=1e-5)


def test_a_series_out_of_order_is_refused_and_the_advice_works():
    x = log_returns(datasets.load("EUR/USD"))
    shuffled = x.sample(frac=1, random_state=1)
    with pytest.raises(ValueError, match="sort_index"):
        fit(shuffled, cov_type="hac")
    assert fit(shuffled.sort_index(), cov_type="hac").se == fit(x, cov_type="hac").se
    with pytest.raises(ValueError, match="sorted by size"):
        fit(pd.Series(np.sort(x)), cov_type="hac")
    assert fit(np.sort(x), cov_type="sandwich").se == approx(fit(x, cov_type="sandwich").se)


@pytest.mark.parametrize("cov_type", ["HC0", None, ["hac"]])
def test_an_unknown_type_is_refused(cov_type):
    with pytest.raises(ValueError, match="'model'.*'sandwich'.*'hac'"):
        fit(SVG(1, 1).rvs(100, random_state=1), cov_type=cov_type)


def test_hac_checks_the_order_of_periods():
    months = pd.period_range("2000-01", periods=300, freq="M")
    x = pd.Series(SVG(1, 1).rvs(300, random_state=1), months)
    with pytest.raises(ValueError, match="sort_index"):
        fit(x.sample(frac=1, random_state=1), cov_type="hac")
    assert fit(x, cov_type="hac").se == fit(x.to_numpy(), cov_type="hac").se


@pytest.mark.parametrize("cov_type", ["sandwich", "hac"])
@pytest.mark.parametrize("method", ["modified", "mle", "adaptive"])
def test_two_values_cannot_show_their_own_errors(method, cov_type):
    x = np.random.default_rng(1).choice([0, 1], 400, p=[0.9, 0.1])
    with pytest.warns(FitWarning) as caught:
        result = fit(x, method, cov_type=cov_type)
    assert "few values" in [warning.message.reason for warning in caught]
    low, high = result.conf_int()["a"]
    assert low < 1e-9 and high == np.inf and "rough guide" in result.summary()
