"""What chapter 10 states without printing it."""

import numpy as np
import pytest
import sympy as sp
from pytest import approx
from scipy import stats

from svglab import (
    SVG,
    asymptotic_cov,
    bootstrap,
    datasets,
    estimate,
    fit,
    log_returns,
    shape_interval,
    svg,
)

pytestmark = pytest.mark.filterwarnings("ignore::svglab.FitWarning")
USD = 100 * log_returns(datasets.load("EUR/USD"))


def centred(x):
    return (x - x.mean()).to_numpy()


def laplace_rejected(a, n, reps):
    x = SVG(a, 1).rvs((reps, n), random_state=1)
    found = estimate(x, "mle", m=0)
    free = svg.logpdf(x, found.a[:, None], scale=np.sqrt(found.b[:, None])).sum(axis=1)
    laplace = stats.laplace.logpdf(x, scale=np.abs(x).mean(axis=1, keepdims=True)).sum(axis=1)
    return np.mean(np.isnan(free) | (2 * (free - laplace) > 3.84))


def test_the_laplace_formulas():
    A, b, b0, N = sp.symbols("A b b0 N", positive=True)
    loglik = -N * A * sp.sqrt(2 / b) - N * sp.log(2 * b) / 2
    assert sp.solve(loglik.diff(b), b) == [2 * A**2]
    top, r = loglik.subs(b, 2 * A**2), A * sp.sqrt(2 / b0)
    for zero in (
        top + N * (1 + sp.log(2 * A)),
        2 * (top - loglik.subs(b, b0)) - 2 * N * (r - 1 - sp.log(r)),
    ):
        assert sp.simplify(sp.expand_log(zero, force=True)) == 0


def test_the_critical_values_and_small_sums():
    assert stats.chi2.isf([0.05, 0.1], 1) == approx([3.84, 2.71], abs=0.005)
    assert stats.chi2.sf(3.2, 1) / 2 == approx(0.04, abs=0.005)
    assert stats.t.ppf(0.975, 19) == approx(2.09, abs=0.005)
    assert stats.norm.ppf(0.8) == approx(0.84, abs=0.005)
    assert stats.binom.sf(0, 28, 0.05) == approx(0.76, abs=0.005)
    assert stats.chi(19).std() / stats.chi(19).mean() == approx(0.16, abs=0.005)


@pytest.mark.parametrize(("a", "least", "most"), [(2, 0.6, 0.73), (1.4, 0.2, 0.4)])
def test_the_power_of_a_year(a, least, most):
    assert least < laplace_rejected(a, 250, 1500) < most


def test_the_zeros_at_the_boundary_are_the_samples_with_a_low_kurtosis():
    x = np.random.default_rng(1).standard_normal((2000, 256))
    low = np.mean(x**4, axis=1) < 3 * np.mean(x**2, axis=1) ** 2
    assert 0.53 < low.mean() < 0.65
    assert np.mean(low == np.isnan(estimate(x, "mle", m=0).a)) > 0.99


def test_wald_and_profile_disagree_about_the_laplace_and_normal_laws():
    for year in ("2015", "2017"):
        result = fit(centred(USD.loc[year]), "mle", m=0)
        wald, profile = (result.conf_int(method=kind)["a"] for kind in ("wald", "profile"))
        assert wald[0] < 1 < profile[0]
        assert wald[1] < 100
        assert (profile[1] == np.inf) == (year == "2017")
    assert shape_interval(centred(USD.loc["2015"]), m=0)[0] < 1


def test_the_profile_covers_too_often_only_on_the_side_of_the_normal_law():
    x = SVG(3, 1).rvs((1500, 60), random_state=1)
    found = estimate(x, "mle", m=0)
    rms = np.sqrt(np.mean(x**2, axis=1, keepdims=True))
    normal = stats.norm.logpdf(x, scale=rms).sum(axis=1)
    free = svg.logpdf(x, found.a[:, None], scale=np.sqrt(found.b[:, None])).sum(axis=1)
    scales = np.linspace(0.95, 1.1, 7) / np.sqrt(3)
    held = np.max([svg.logpdf(x, 3, scale=s * rms).sum(axis=1) for s in scales], axis=0)
    rejected = 2 * (np.fmax(free, normal) - held) > 3.84
    assert np.mean(rejected & (found.a < 3)) == approx(0.025, abs=0.012)
    assert np.mean(rejected & ~(found.a < 3)) < 0.012


def test_the_simulated_interval_is_wider_for_a_small_shape():
    x = SVG(0.25, 1).rvs(1000, random_state=1)
    profile = fit(x, "mle", m=0).conf_int(method="profile")["a"]
    assert np.ptp(shape_interval(x, m=0)) > 2 * np.ptp(profile)


def test_the_bias_of_face_values_misses_almost_half_the_time():
    x = np.round(4 * SVG(0.5, 2).rvs(5000, random_state=1)) / 4
    result = fit(x, "mle", m=0, resolution=0.25)
    shift = np.log(0.532 / 0.5) / (result.se["a"] / result.a)
    assert 1.6 < shift < 2
    assert 0.38 < stats.norm.sf(1.96 - shift) < 0.5


def test_the_lead_of_nine_under_each_hypothesis():
    x = centred(USD)
    ours, rival = fit(x, "mle", m=0, resolution=0.01).dist, stats.t(*stats.t.fit(x, 5, floc=0))

    def leads(pool):
        terms = ours.logpdf(pool) - rival.logpdf(pool)
        return np.random.default_rng(1).choice(terms, (500, x.size)).sum(axis=1)

    assert np.sum(ours.logpdf(x) - rival.logpdf(x)) == approx(9, abs=0.5)
    assert leads(rival.rvs(200_000, random_state=1)).max() < 9
    assert np.mean(leads(ours.rvs(200_000, random_state=1)) < 9) < 0.05
    assert np.mean(leads(x) < 0) > 0.1


def test_the_cosine_weights_add_to_zero_and_are_orthonormal():
    weights = np.sqrt(2) * np.cos(np.pi * np.outer(np.arange(1, 20), np.arange(500) + 0.5) / 500)
    assert weights.sum(axis=1) == approx(0, abs=1e-9)
    assert weights @ weights.T / 500 == approx(np.eye(19))


def test_one_day_makes_the_francs_error_and_the_order_makes_the_dollars():
    def error(x, cov_type):
        result = fit(x, cov_type=cov_type)
        return result.se["a"] / result.a

    chf = log_returns(datasets.load("EUR/CHF"))
    assert error(chf.drop("2015-01-15"), "sandwich") < error(chf, "sandwich") / 2
    rng = np.random.default_rng(1)
    shuffled = [error(rng.permutation(USD), "hac") for _ in range(30)]
    assert np.mean(shuffled) == approx(error(USD, "sandwich"), rel=0.1)
    assert max(shuffled) < error(USD, "hac")


def test_centring_is_what_biases_a_sharp_peak():
    x = SVG(0.1, 1).rvs((1000, 1000), random_state=1)
    se = np.sqrt(asymptotic_cov(0.1, 1, "modified")[0, 0] / 1000) / 0.1
    known, unknown = (np.log(estimate(x, m=m).a / 0.1).mean() / se for m in (0, None))
    assert abs(known) < 0.25
    assert unknown > 0.55
    assert np.mean(np.abs(x) < np.abs(x.mean(axis=1, keepdims=True))) > 0.3


def test_the_extreme_days_make_the_sandwich_larger_than_the_formula():
    def ratio(x):
        return fit(x, cov_type="sandwich").se["a"] / fit(x).se["a"]

    assert ratio(USD) == approx(4 / 3, abs=0.03)
    assert ratio(USD[USD.abs() < 3]) < 1.05


def test_one_day_breaks_the_classic_sandwich_for_the_franc():
    chf = log_returns(datasets.load("EUR/CHF"))
    assert chf["2015-01-15"] ** 4 > 0.9 * np.sum(chf**4)
    result = fit(chf, "classic", cov_type="sandwich")
    resampled = bootstrap(result, reps=200, seed=1).estimates.a
    assert np.log(resampled).std() > 2 * result.se["a"] / result.a
