"""What chapter 11 states without printing it."""

import numpy as np
import pytest
import sympy as sp
from pytest import approx
from scipy import integrate, optimize, stats

from svglab import SVG, VG, datasets, estimate, fit, log_returns, simulate
from svglab.estimators._base import Solution
from svglab.estimators._skewed_moments import SKEWED
from svglab.estimators._skewed_ratios import lean_of, modified_ratios

pytestmark = pytest.mark.filterwarnings("ignore::svglab.FitWarning")


@pytest.fixture(scope="module")
def carry():
    return 100 * log_returns(datasets.load("AUD/JPY"))


def ratios(a, rho):
    return np.array(modified_ratios(a, lean_of(1 - rho**2, rho)))


def test_the_algebra_of_the_two_gammas():
    a, b, c, t = sp.symbols("a b c t", positive=True)
    alpha, beta = ((sp.sqrt(2 * b + c**2) + sign * c) / 2 for sign in (-1, 1))
    assert sp.expand((1 - alpha * t) * (1 + beta * t)) == 1 + c * t - b * t**2 / 2
    sigma, rho = sp.sqrt(a * (b + c**2)), c / sp.sqrt(b + c**2)
    skewness = sp.expand(2 * a * (alpha**3 - beta**3)) / sigma**3
    excess = sp.expand(6 * a * (alpha**4 + beta**4)) / sigma**4
    assert sp.simplify(skewness + (3 * rho - rho**3) / sp.sqrt(a)) == 0
    assert sp.simplify(excess - 3 * (1 + 2 * rho**2 - rho**4) / a) == 0


def test_the_derivative_in_the_proof():
    t = sp.Symbol("t")
    bottom = 3 * (1 + 2 * t - t**2)
    ratio = t * (3 - t) ** 2 / bottom
    assert sp.cancel(ratio.diff(t) * bottom**2 / ((1 - t) * (3 - t) * (3 - t**2))) == 3
    assert ratio.subs(t, 1) == sp.Rational(2, 3)


def test_each_tail_falls_at_its_own_rate():
    law = VG(2, 3, 0.5)  # α = 1 and β = 1.5
    assert (law.logsf(1e5), law.logcdf(-1e5)) == approx((-1e5, -1e5 / 1.5), rel=1e-3)
    assert VG(1, 3, 0.5).sf(2) == approx(0.4 * np.exp(-2))


def test_the_opposite_position():
    assert VG(0.7, 2, -0.5, -1).sf([-3, 0.2]) == approx(VG(0.7, 2, 0.5, 1).cdf([3, -0.2]))


def test_three_centres():
    for a in (0.5, 1, 2, 4):
        for c in (0.25, 0.5, 1, 2):
            assert VG(a, 1, c).mean() < VG(a, 1, c).median() < 0
        peak_is_left = VG(a, 1, 1).pdf(-0.01) > VG(a, 1, 1).pdf(0)
        assert peak_is_left == (a > 1)
    assert VG([1, 2], 1, [1, 2]).cdf(0).round(2).tolist() == [0.79, 0.98]


def test_the_two_moments_of_a_normal_variable():
    nu, w = -0.7, 1.3
    e, f = 2 * stats.norm.cdf(nu / w) - 1, 2 * stats.norm.pdf(nu / w)
    assert stats.norm(nu, w).expect(abs) == approx(nu * e + w * f, rel=1e-6)
    signed = stats.norm(nu, w).expect(lambda y: y * abs(y))
    assert signed == approx((nu**2 + w**2) * e + nu * w * f, rel=1e-6)


def test_the_net_does_not_fold():
    """Every cell of a fine net keeps its orientation, and the net's edge never turns back."""
    a, lean = np.meshgrid(np.geomspace(1e-3, 1e5, 150), np.linspace(-0.999999, 0.999999, 81))
    even, odd = modified_ratios(a, lean)
    (even_lean, even_a), (odd_lean, odd_a) = np.gradient(even), np.gradient(odd)
    assert np.all(even_a * odd_lean - even_lean * odd_a < 0)
    assert np.all(even_a > 0) and np.all(odd_lean < 0)


def test_ten_times_the_data_nearly_cures_the_classic_method():
    def failures(c):
        study = simulate(1, 1, c=c, skew=True, n=10_000, reps=300, methods=list(SKEWED), seed=1)
        return [np.isnan(found.a).mean() for found in study.estimates.values()]

    classic, modified = failures(1)
    assert 0.005 < classic < 0.06 and modified == 0
    assert min(failures(2)) > 0.1


def test_under_strong_skew_the_moments_lose_by_not_knowing_m():
    law = Solution(1.0, 1.0, 0.0, 1.0)
    unknown, known = (SKEWED["modified"].limiting_cov(law, known) for known in (False, True))
    samples = VG(1, 1, 1).rvs((30, 1000), random_state=1)
    likelihood = estimate(samples, "mle", skew=True)
    assert np.mean(likelihood.m**2) < unknown[3, 3] / 1000 / 5
    assert known[0, 0] < unknown[0, 0] / 5


def test_the_best_tilt_matches_the_mean():
    a, b0, x = 1.5, 0.8, VG(1.5, 1, 0.5).rvs(200, random_state=1)

    def density(x, theta):
        return np.exp(theta * x) * (1 - b0 * theta**2 / 2) ** a * SVG(a, b0).pdf(x)

    best = optimize.minimize_scalar(lambda t: -np.log(density(x, t)).sum(), bounds=(-1.5, 1.5)).x
    assert a * b0 * best / (1 - b0 * best**2 / 2) == approx(x.mean(), rel=1e-4)
    assert integrate.quad(density, -60, 60, args=(best,), points=[0])[0] == approx(1)
    b = b0 / (1 - b0 * best**2 / 2)
    assert density(x, best) == approx(VG(a, b, -best * b).pdf(x))


def test_skew_raises_the_mean_absolute_value():
    for a in (0.5, 1, 2):
        assert np.all(np.diff(ratios(a, np.linspace(0, 0.99, 30))[0]) > 0)


def test_the_carry_trade(carry):
    fits = [fit(carry, method, skew=True) for method in ("classic", "modified", "mle")]
    assert all(0 < result.c / np.sqrt(result.b) < 0.2 for result in fits)
    assert (round(fit(carry, "mle").m, 2), round(fits[2].m, 2)) == (0.05, 0.12)
    assert fits[2].dist.mean() == approx(carry.mean(), abs=1e-4)
    assert (round(carry.mean(), 3), round(carry.size / 100)) == (0.006, 71)


def test_a_few_days_set_the_classic_method_apart(carry):
    def gap(x):
        return estimate(x, "modified", skew=True).a / estimate(x, "classic", skew=True).a

    assert gap(carry) > 2.5
    assert gap(carry.drop(carry.abs().nlargest(10).index)) < 1.6


def test_the_francs_skewness_is_one_day():
    returns = log_returns(datasets.load("EUR/CHF"))
    assert stats.skew(returns) < -7
    assert stats.skew(returns.drop("2015-01-15")) > 0
    for cov_type in ("model", "sandwich", "hac"):
        result = fit(returns, "mle", skew=True, cov_type=cov_type)
        assert abs(result.c) < 2 * result.se["c"]


def test_the_likelihood_ratio_is_near_chi_square():
    samples = SVG(1, 1).rvs((60, 1000), random_state=1)
    found = [2 * (fit(x, "mle", skew=True).loglik - fit(x, "mle").loglik) for x in samples]
    assert stats.kstest(found, stats.chi2(1).cdf).pvalue > 0.01
