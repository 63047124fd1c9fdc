import pickle
from pathlib import Path

import mpmath as mp
import numpy as np
import pandas as pd
import pytest
from scipy import integrate, stats

from svglab import SVG, svg

pytestmark = pytest.mark.filterwarnings("error")
SHAPES = [0.01, 0.25, 0.5, 0.75, 1, 3, 19.5, 21, 400, 10_000]


def test_reference_values():
    table = pd.read_csv(Path(__file__).parent / "reference" / "distribution.csv")
    law = SVG(table["a"], table["b"])
    np.testing.assert_allclose(law.logpdf(table["x"]), table["logpdf"], rtol=0, atol=1e-9)
    np.testing.assert_allclose(law.logsf(table["x"]), table["logsf"], rtol=0, atol=1e-9)
    np.testing.assert_allclose(law.logcdf(-table["x"]), table["logsf"], rtol=0, atol=1e-9)


def mixed(conditional, a, x):
    """The log of E[conditional(G)], by mpmath's quadrature in ln G."""
    mode = mp.log((a + 1 + mp.hypot(a, mp.sqrt(2) * x)) / 2)
    width = 1 / mp.sqrt(mp.hypot(a, mp.sqrt(2) * x) + 1)

    def integrand(t):
        return mp.exp(a * t - mp.exp(t) - mp.loggamma(a)) * conditional(mp.exp(t))

    height = integrand(mode)
    cuts = [mode + k * width for k in (-40, -20, -10, -5, -2, 0, 2, 5, 10)]
    return float(mp.log(height * mp.quad(lambda t: integrand(t) / height, cuts)))


@pytest.mark.slow
@pytest.mark.parametrize("a", [0.01, 0.5, 2.3, 10_000])
@pytest.mark.parametrize("deviations", [0.01, 0.49, 0.51, 5.1, 100])
def test_against_the_mixture_in_mpmath(a, deviations):
    x, law = deviations * np.sqrt(a), SVG(a, 1)
    with mp.workdps(20):
        logpdf = mixed(lambda g: mp.npdf(x, 0, mp.sqrt(g)), a, x)
        logsf = mixed(lambda g: mp.ncdf(-x / mp.sqrt(g)), a, x)
    assert law.logpdf(x) == pytest.approx(logpdf, abs=1e-9)
    assert law.logsf(x) == pytest.approx(logsf, abs=1e-9)


@pytest.mark.parametrize("a", SHAPES)
def test_at_the_centre(a):
    law = SVG(a, 3, m=2)
    peak = mp.gamma(a - 0.5) / mp.gamma(a) / mp.sqrt(6 * mp.pi) if a > 0.5 else np.inf
    assert law.pdf(2) == pytest.approx(float(peak), rel=1e-10)
    assert (law.cdf(2), law.ppf(0.5)) == (0.5, 2)


@pytest.mark.parametrize("a", SHAPES)
@pytest.mark.parametrize("b", [1e-200, 1, 1e200])
def test_the_cdf_rises_at_any_scale(a, b):
    side = np.sort(np.r_[np.geomspace(1e-150, 1e150, 300), np.linspace(0.01, 12, 300)])
    cdf = SVG(a, b).cdf(np.r_[-side[::-1], 0, side] * np.sqrt(a * b / 1e4) * 100)
    assert np.all(np.diff(cdf) >= 0)
    assert (cdf[0], cdf[-1]) == (0, 1)
    assert SVG(a, b).cdf(np.sqrt(b)) == pytest.approx(SVG(a, 1).cdf(1), rel=1e-12)


@pytest.mark.parametrize("a", SHAPES)
def test_quantiles_invert_the_tail(a):
    law, q = SVG(a, 0.7), np.r_[1e-300, 1e-100, 1e-20, 1e-5, np.linspace(0.01, 0.499, 30)]
    np.testing.assert_allclose(law.sf(law.isf(q)), q, rtol=1e-9)
    np.testing.assert_allclose(law.cdf(law.ppf(q)), q, rtol=1e-9)
    np.testing.assert_allclose(law.cdf(law.ppf(1 - q[3:])), 1 - q[3:], rtol=1e-9)


def test_edges_follow_scipy():
    law = SVG(2, 1)
    np.testing.assert_array_equal(law.ppf([0, 1, 2]), [-np.inf, np.inf, np.nan])
    np.testing.assert_array_equal(law.cdf([-np.inf, np.inf, np.nan]), [0, 1, np.nan])
    np.testing.assert_array_equal(law.pdf([-np.inf, np.inf, np.nan]), [0, 0, np.nan])
    assert law.support() == (-np.inf, np.inf)


def test_shape_one_is_laplace_and_large_shape_is_normal():
    x, ours, laplace = np.linspace(-30, 30, 41), SVG(1, 2 * 1.5**2, 1), stats.laplace(1, 1.5)
    for name in ("pdf", "cdf", "sf", "logcdf", "logsf"):
        np.testing.assert_allclose(getattr(ours, name)(x), getattr(laplace, name)(x), rtol=1e-10)
    np.testing.assert_allclose(ours.interval(0.9), laplace.interval(0.9))
    assert ours.entropy() == pytest.approx(laplace.entropy())
    np.testing.assert_allclose(SVG(1e9, 1e-9).cdf(x / 10), stats.norm.cdf(x / 10), rtol=1e-7)


@pytest.mark.parametrize("a", [0.1, 0.5, 4])
def test_scipy_takes_it_and_draws_follow_it(a):
    law = SVG(a, 2)
    x = law.rvs(3000, random_state=1)
    assert stats.kstest(x, law.cdf).pvalue > 0.001
    assert stats.kstest(x, svg.cdf, args=(a, 0, np.sqrt(2))).pvalue > 0.001
    assert stats.kstest(1.5 * x, law.cdf).pvalue < 0.5
    assert stats.probplot(x, dist=law)[1][2] > 0.98
    assert pickle.loads(pickle.dumps(law)).cdf(1) == law.cdf(1)


def test_scipys_newer_interfaces_take_it():
    assert stats.make_distribution(svg)(a=2).cdf(1) == SVG(2, 1).cdf(1)
    x = SVG(1, 1).rvs(300, random_state=1)
    found = stats.fit(svg, x, {"a": (0.6, 3)}).params.a
    assert found == pytest.approx(1, abs=0.25)


@pytest.mark.slow
def test_moments_and_transforms_against_quadrature():
    law = SVG(1.7, 0.6, m=0.4)

    def mean(f):
        parts = [(-60, 0.4), (0.4, 60)]
        return sum(integrate.quad(lambda x: f(x) * law.pdf(x), *p, limit=200)[0] for p in parts)

    for k in (1, 2, 3, 4, 6):
        assert law.moment(k) == pytest.approx(mean(lambda x, k=k: x**k))
    for r in (-0.5, 0, 0.3, 1, 5):
        assert law.abs_moment(r) == pytest.approx(mean(lambda x, r=r: abs(x - 0.4) ** r))
    assert law.mgf(0.9) == pytest.approx(mean(lambda x: np.exp(0.9 * x)))
    assert law.cf(2) == pytest.approx(
        mean(lambda x: np.cos(2 * x)) + 1j * mean(lambda x: np.sin(2 * x))
    )
    assert law.mgf(2) == law.abs_moment(-1) == SVG(0.2, 1).abs_moment(-0.4) == np.inf
    cut = -law.value_at_risk(0.975)
    assert law.cdf(cut) == pytest.approx(0.025)
    tail = integrate.quad(lambda x: -x * law.pdf(x), -60, cut)[0] / 0.025
    assert law.expected_shortfall(0.975) == pytest.approx(tail)


def test_sigma_and_nu():
    law = SVG.from_sigma_nu(0.3, 4, m=1)
    assert (law.std(), law.stats("k"), law.mean()) == pytest.approx((0.3, 3 * 4, 1))
    assert law.to_sigma_nu() == pytest.approx((0.3, 4))


@pytest.mark.parametrize(
    ("parameters", "cause"),
    [
        ((0, 1), "shape a must be positive"),
        ((np.nan, 1), "shape a"),
        ((1, -1), "scale b must be positive"),
        ((1, np.inf), "scale b"),
        ((1, 1, np.inf), "location m must be finite"),
        (("1", 1), "must be a number"),
    ],
)
def test_impossible_parameters(parameters, cause):
    with pytest.raises((ValueError, TypeError), match=cause):
        SVG(*parameters)
