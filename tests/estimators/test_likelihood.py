from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy import optimize, stats

from svglab import SVG, InfeasibleError, asymptotic_cov, estimate, fit
from svglab.estimators import plain_mle

REFERENCE = Path(__file__).parents[1] / "reference"


def summit(loglik, a, b):
    """Maximise loglik(law) directly, from near (a, b)."""
    best = optimize.minimize(
        lambda t: -loglik(SVG(*np.exp(t))),
        np.log([a, b]) + 0.1,
        method="Nelder-Mead",
        options={"xatol": 1e-6, "fatol": 1e-9},
    )
    return np.exp(best.x)


def test_reference_fits():
    samples = pd.read_csv(REFERENCE / "mle_samples.csv")
    for row in pd.read_csv(REFERENCE / "mle_fits.csv").itertuples():
        result = fit(samples[row.sample], "mle", m=0)
        assert (result.a, result.b) == pytest.approx((row.a, row.b), rel=1e-5)
        assert result.loglik == pytest.approx(row.loglik, abs=1e-7)


@pytest.mark.slow
@pytest.mark.parametrize("a", [0.05, 0.25, 0.5, 1, 2, 3])
def test_the_fast_version_reaches_the_plain_maximum(a):
    samples = SVG(a, 3).rvs((8, 1000), random_state=2)
    fast = estimate(samples, "mle", m=0)
    for x, *ours in zip(samples, fast.a, fast.b, strict=True):
        gain = SVG(*ours).logpdf(x).sum() - SVG(*plain_mle(x)).logpdf(x).sum()
        assert -1e-7 < gain < 1e-4


@pytest.mark.slow
@pytest.mark.parametrize(("a", "n"), [(0.3, 10), (1, 10), (1, 30), (5, 50)])
def test_no_grid_point_beats_it_in_small_samples(a, n):
    samples = SVG(a, 1).rvs((60, n), random_state=5)
    found = estimate(samples, "mle", m=0)
    shapes, spreads = np.geomspace(0.02, 300, 30)[:, None, None], np.geomspace(0.3, 5, 9)[:, None]
    for x, a_hat, b_hat in zip(samples, found.a, found.b, strict=True):
        variance = np.mean(x**2)
        law = stats.norm(0, np.sqrt(variance)) if np.isnan(a_hat) else SVG(a_hat, b_hat)
        grid = SVG(shapes, variance * spreads / shapes).logpdf(x).sum(axis=-1)
        assert grid.max() < law.logpdf(x).sum() + 1e-4


@pytest.mark.parametrize("a", [0.3, 1.1])
def test_unknown_m_maximises_the_likelihood_of_the_others(a):
    x = SVG(a, 1, m=5).rvs(100, random_state=3)
    tried = []
    for i in np.argsort(x)[34:66]:
        others = np.delete(x, i)
        law = SVG(*plain_mle(others, x[i]), x[i])
        tried.append((law.logpdf(others).sum(), law.a, law.b, law.m))
    result = fit(x, "mle")
    assert (result.a, result.b, result.m) == pytest.approx(max(tried)[1:], rel=1e-3)


def test_the_coarse_search_finds_m_in_a_long_sample():
    result = fit(SVG(0.3, 1, m=5).rvs(20_000, random_state=1), "mle")
    assert abs(result.a - 0.3) < 4 * result.se["a"]
    assert abs(result.m - 5) < 1e-4


def test_ties_maximise_the_censored_likelihood():
    x = SVG(0.4, 1).rvs(400, random_state=1)
    x[np.abs(x) < 0.025] = 0  # only the centre is rounded, so there is no grid

    def loglik(law):
        return law.logpdf(x[x != 0]).sum() + np.sum(x == 0) * np.log(1 - 2 * law.sf(0.025))

    found = estimate(x, "mle", m=0, resolution=0.05)
    np.testing.assert_allclose([found.a, found.b], summit(loglik, 0.4, 1), rtol=1e-4)


@pytest.mark.parametrize("m", [0, None])
@pytest.mark.parametrize("law", [stats.norm, stats.uniform(-1, 2)])
def test_the_normal_limit_is_named(law, m):
    with pytest.raises(InfeasibleError, match="normal limit"):
        fit(law.ppf(np.arange(0.5, 500) / 500), "mle", m=m)


def test_inverse_information_against_reference_values():
    bounds = {0.25: 0.1142, 0.5: 0.9942, 1: 12.597, 2: 153.08, 3: 641.06, 5: 3886.9}
    for a, bound in bounds.items():
        assert asymptotic_cov(a, 7, "mle")[0, 0] == pytest.approx(bound, rel=5e-4)
    np.testing.assert_allclose(
        asymptotic_cov(1, 1, "mle"), [[12.597, -15.462], [-15.462, 22.978]], atol=1e-3
    )


def test_inverse_information_at_extreme_shapes():
    # Near the normal the kurtosis is efficient; near a = 0, −ln|X| is exponential with rate 2a.
    assert asymptotic_cov(1e4, 1, "mle") == pytest.approx(asymptotic_cov(1e4, 1, "classic"), 2e-3)
    assert asymptotic_cov(0.001, 1, "mle")[0, 0] == pytest.approx(0.001**2, rel=0.01)


@pytest.mark.parametrize("a", [0.3, 0.5])
def test_the_observation_at_m_does_not_inflate_the_sandwich(a):
    ratios = [
        fit(x, "mle", cov_type="sandwich").se["a"] / fit(x, "mle").se["a"]
        for x in SVG(a, 1).rvs((40, 1000), random_state=1)
    ]
    assert np.median(ratios) == pytest.approx(1, abs=0.06)
