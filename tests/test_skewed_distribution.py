import pickle
from pathlib import Path

import mpmath as mp
import numpy as np
import pandas as pd
import pytest
import sympy as sp
from scipy import integrate, stats

from svglab import SVG, VG, vg

pytestmark = pytest.mark.filterwarnings("error")
SHAPES = [0.01, 0.5, 1, 3, 21, 10_000]
SKEWS = [0.3, -3, 1e6]


def test_reference_values():
    table = pd.read_csv(Path(__file__).parent / "reference" / "skewed.csv")
    law = VG(table["a"], table["b"], table["c"])
    for name in ("logpdf", "logcdf", "logsf"):
        found = getattr(law, name)(table["x"])
        np.testing.assert_allclose(found, table[name], rtol=0, atol=1e-9)
        np.testing.assert_allclose(found, table[name], rtol=1e-9)


def by_mixture(a, c, x):
    """The log-density and the log of the smaller tail, by mpmath's quadrature over ln G."""
    a, c, x = mp.mpf(a), mp.mpf(c), mp.mpf(x)
    side = 1 if x > -a * c else -1
    s2 = 2 + c**2
    mode = mp.log((a + mp.sqrt(a**2 + s2 * x**2)) / s2)
    width = 1 / mp.sqrt(1 + mp.sqrt(a**2 + s2 * x**2))
    cuts = {mode + width * k for k in (-40, -15, -6, -2, 0, 2, 6, 15)}
    cuts |= {mode + k / mp.sqrt(1 + a) for k in (-6, -2, 2, 6)}
    if side * c > 0 > side * x:  # the tail includes the centre, where G is small
        cuts |= {mode - 10**k / a for k in range(-2, 3)}
    cuts = sorted(cuts | {max(cuts) + 3})

    def log_mean(conditional):
        def integrand(t):
            g = mp.exp(t)
            return mp.exp(a * t - g - mp.loggamma(a)) * conditional((x + c * g) / mp.sqrt(g), g)

        height = integrand(mode)
        return float(mp.log(height * mp.quad(lambda t: integrand(t) / height, cuts)))

    def tail(z, g):
        return mp.ncdf(-side * z) if abs(z) < 1e8 else int(side * z < 0)

    return log_mean(lambda z, g: mp.npdf(z) / mp.sqrt(g)), side, log_mean(tail)


@pytest.mark.slow
@pytest.mark.parametrize(("a", "c"), [(0.01, 0.5), (0.4, -30), (2.3, 1000), (10_000, 0.2)])
@pytest.mark.parametrize("deviations", [-100, -0.05, 0.7, 100])
def test_against_the_mixture_in_mpmath(a, c, deviations):
    law = VG(a, 1, c)
    x = law.mean() + deviations * law.std()
    with mp.workdps(20):
        logpdf, side, log_tail = by_mixture(a, c, x)
    assert law.logpdf(x) == pytest.approx(logpdf, abs=1e-9, rel=1e-13)
    found = law.logsf(x) if side > 0 else law.logcdf(x)
    assert found == pytest.approx(log_tail, abs=1e-9, rel=1e-13)


@pytest.mark.parametrize("a", SHAPES)
@pytest.mark.parametrize("c", [0.3, 30, 1e6])
def test_at_and_next_to_the_centre(a, c):
    """X > m when G₁/(G₁ + G₂), which is Beta(a, a), exceeds (s + c)/2s."""
    law = VG(a, 1, c)
    with mp.workdps(40):
        a, s = mp.mpf(a), mp.sqrt(2 + mp.mpf(c) ** 2)
        w = (s - c) / (2 * s)
        series = mp.hyp2f1(2 * a, 1, a + 1, w, maxterms=10**5)  # DLMF 8.17.8
        above = mp.log((w * (1 - w)) ** a * series / (a * mp.beta(a, a)))
        assert law.logsf(0) == pytest.approx(float(above), abs=1e-9)
        if a > 0.5:
            peak = (2 / s**2) ** (a - 0.5) * mp.gamma(a - 0.5) / mp.gamma(a) / mp.sqrt(2 * mp.pi)
            assert law.logpdf([-1e-200, 0, 1e-200]) == pytest.approx(float(mp.log(peak)), abs=1e-9)
            return
        assert law.pdf(0) == np.inf
        x = mp.mpf(1e-30)
        bessel = (x / s) ** (a - 0.5) * mp.besselk(a - 0.5, s * x)
        near = mp.sqrt(2 / mp.pi) / mp.gamma(a) * bessel
    assert law.logpdf([-1e-30, 1e-30]) == pytest.approx(float(mp.log(near)), abs=1e-9)
    if a < 0.5:  # the density is a power there
        assert law.sf(-1e-30) - law.sf(1e-30) == pytest.approx(float(x * near / a), rel=1e-9)


@pytest.mark.parametrize("c", [0.5, 100, 1e8])
def test_shape_one_has_two_exponential_tails(c):
    long = (np.hypot(np.sqrt(2), c) + c) / 2
    short, t = 0.5 / long, np.geomspace(1e-20, 1e20, 81)
    law, total = VG(1, 1, c), long + short
    np.testing.assert_allclose(law.logsf(t * short), np.log(short / total) - t, rtol=1e-12)
    left = np.log1p(-short / total) - t
    np.testing.assert_allclose(law.logcdf(-t * long), left, rtol=1e-10)
    np.testing.assert_allclose(law.logpdf(-t * long), -np.log(total) - t, rtol=1e-10)


@pytest.mark.parametrize("a", SHAPES)
def test_as_b_vanishes_it_becomes_a_gamma_law(a):
    law, limit = VG(a, 1e-24, -2, m=0), stats.gamma(a, scale=2)
    x = limit.isf([0.1, 1e-3, 1e-100])
    for name in ("logpdf", "logsf", "cdf"):
        np.testing.assert_allclose(getattr(law, name)(x), getattr(limit, name)(x), rtol=1e-9)


@pytest.mark.slow
@pytest.mark.parametrize("a", SHAPES)
def test_without_skew_it_is_the_symmetric_law(a):
    ours, symmetric = VG(a, 3, 0, m=1), SVG(a, 3, m=1)
    x = 1 + ours.std() * np.array([-200, -4, -1e-9, 0, 1e-3, 0.5, 30])
    calls = dict.fromkeys(["pdf", "logpdf", "cdf", "logcdf", "sf", "logsf"], x)
    calls |= dict.fromkeys(["ppf", "isf"], [1e-30, 0.2, 0.5, 0.9])
    calls |= dict.fromkeys(["value_at_risk", "expected_shortfall", "interval"], 0.95)
    calls |= {"stats": "mvsk", "moment": 6, "abs_moment": [-1, 0.5, 3], "cf": 0.1, "mgf": [0.01, 9]}
    for name, argument in calls.items():
        found, expected = (getattr(law, name)(argument) for law in (ours, symmetric))
        np.testing.assert_allclose(found, expected, rtol=1e-9, err_msg=name)
    assert np.array_equal(ours.rvs(5, random_state=1), symmetric.rvs(5, random_state=1))


@pytest.mark.parametrize("a", SHAPES)
@pytest.mark.parametrize("c", SKEWS)
def test_the_cdf_rises_and_quantiles_invert_it(a, c):
    law, q = VG(a, 1, c), np.r_[1e-300, 1e-20, 1e-5, np.linspace(0.01, 0.99, 30)]
    np.testing.assert_allclose(law.sf(law.isf(q)), q, rtol=1e-9)
    np.testing.assert_allclose(law.cdf(law.ppf(q)), q, rtol=1e-9)
    side = np.geomspace(1e-150, 1e150, 150)
    x = np.sort(np.r_[-side, 0, side, law.mean() + law.std() * np.linspace(-9, 9, 150)])
    cdf = law.cdf(x)
    assert np.all(np.diff(cdf) >= -1e-14 * cdf[1:])
    assert (cdf[0], cdf[-1]) == (0, 1)


def test_edges_and_broadcasting_follow_scipy():
    law = VG(2, 1, 0.5)
    np.testing.assert_array_equal(law.ppf([0, 1, 2]), [-np.inf, np.inf, np.nan])
    np.testing.assert_array_equal(law.cdf([-np.inf, np.inf, np.nan]), [0, 1, np.nan])
    np.testing.assert_array_equal(law.pdf([-np.inf, np.inf, np.nan]), [0, 0, np.nan])
    assert law.cdf(law.ppf(law.cdf(0))) == pytest.approx(law.cdf(0))
    many = VG([[1], [2]], 1, [-1, 0.5, 3])
    for name, argument in (("cdf", 0.3), ("ppf", 0.7), ("moment", 5), ("expected_shortfall", 0.9)):
        found = getattr(many, name)(argument)
        assert found.shape == (2, 3)
        assert found[1, 1] == pytest.approx(getattr(law, name)(argument))


@pytest.mark.parametrize(("a", "c"), [(0.2, 1), (4, -0.5)])
def test_it_is_a_difference_of_gammas_and_positive_c_skews_left(a, c):
    law, s, rng = VG(a, 2, c), np.sqrt(4 + c**2), np.random.default_rng(1)
    x = rng.gamma(a, (s - c) / 2, 3000) - rng.gamma(a, (s + c) / 2, 3000)
    assert stats.kstest(x, law.cdf).pvalue > 0.001
    assert stats.kstest(-x, law.cdf).pvalue < 1e-6
    assert stats.kstest(law.rvs(3000, random_state=rng), law.cdf).pvalue > 0.001
    assert np.sign(stats.skew(x)) == np.sign(law.stats("s")) == -np.sign(c)


@pytest.mark.slow
def test_moments_against_the_generating_function_in_sympy():
    t, (a, b, c, m) = sp.Symbol("t"), map(sp.Rational, ("7/10", "3", "4/5", "-1/2"))
    mgf = sp.exp(m * t) * (1 + c * t - b * t**2 / 2) ** -a
    law = VG(*map(float, (a, b, c, m)))
    for n in range(1, 8):
        assert law.moment(n) == pytest.approx(float(mgf.diff(t, n).subs(t, 0)), rel=1e-12)
    k1, k2, k3, k4 = (float(sp.log(mgf).diff(t, n).subs(t, 0)) for n in range(1, 5))
    assert law.stats("mvsk") == pytest.approx((k1, k2, k3 / k2**1.5, k4 / k2**2))


@pytest.mark.slow
@pytest.mark.parametrize("c", [0.7, -0.7])
def test_transforms_and_risk_against_quadrature(c):
    law = VG(1.7, 0.6, c, m=0.4)

    def mean(f, high=90):
        parts = [(-90, min(0.4, high)), (min(0.4, high), high)]
        return sum(integrate.quad(lambda x: f(x) * law.pdf(x), *p, limit=200)[0] for p in parts)

    assert law.mgf(0.5) == pytest.approx(mean(lambda x: np.exp(0.5 * x)))
    assert law.cf(2) == pytest.approx(
        mean(lambda x: np.cos(2 * x)) + 1j * mean(lambda x: np.sin(2 * x))
    )
    assert law.mgf(-1.5 * np.sign(c)) == np.inf > law.mgf(1.5 * np.sign(c))
    cut = -law.value_at_risk(0.975)
    assert mean(lambda x: 1, cut) == pytest.approx(0.025)
    assert law.expected_shortfall(0.975) == pytest.approx(mean(lambda x: -x, cut) / 0.025)


@pytest.mark.slow
@pytest.mark.parametrize(("a", "r"), [(0.05, -0.099), (0.3, 0.5), (2, -0.99), (2, 40), (300, 1)])
def test_absolute_moments_against_the_hypergeometric_function(a, r):
    b, c = 2, 1.5
    symmetric = (2 * b) ** (r / 2) * mp.rf(a, r / 2) * mp.gamma((r + 1) / 2) / mp.sqrt(mp.pi)
    exact = symmetric * mp.hyp2f1(-r / 2, a + r / 2, 0.5, -(c**2) / (2 * b))
    assert VG(a, b, c, m=5).abs_moment(r) == pytest.approx(float(exact), rel=1e-8)


def test_madan_carr_and_chang():
    """Their law is θg + σ√g·Z, where g has mean 1 and variance ν."""
    law = VG.from_sigma_nu_theta(0.3, 4, -0.1, m=1)
    assert law.stats("mv") == pytest.approx((1 - 0.1, 0.3**2 + 0.1**2 * 4))
    assert law.to_sigma_nu_theta() == pytest.approx((0.3, 4, -0.1))


def test_scipy_takes_it():
    law = VG(2, 4, 1, m=3)
    assert vg.cdf(1, 2, 0.5, loc=3, scale=2) == law.cdf(1)
    assert stats.make_distribution(vg)(a=2, c=0.5).cdf(-1) == law.cdf(1)
    assert pickle.loads(pickle.dumps(law)).cdf(1) == law.cdf(1)
    x = law.rvs(400, random_state=1)
    assert vg.nnlf(vg.fit(x), x) <= vg.nnlf((2, 0.5, 3, 2), x)


@pytest.mark.parametrize(
    ("parameters", "cause"),
    [((0, 1, 0), "shape a"), ((1, 0, 1), "scale b"), ((1, 1, np.nan), "skew c must be finite")],
)
def test_impossible_parameters(parameters, cause):
    with pytest.raises(ValueError, match=cause):
        VG(*parameters)
