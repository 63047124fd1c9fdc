"""The estimators' stated accuracy at N = 1000, by seeded simulation.

tests/benchmarks/bench_accuracy.py prints the same quantities with their Monte Carlo errors.
"""

from functools import cache

import numpy as np
import pytest

from svglab import SVG, asymptotic_cov, estimate, fit

pytestmark = [pytest.mark.slow, pytest.mark.filterwarnings("ignore::svglab.FitWarning")]
N, SHAPES = 1000, [0.25, 0.5, 1, 2]


def draws(a, reps):
    return SVG(a, 1).rvs((reps, N), random_state=np.random.default_rng(2024))


@cache
def estimates(a, known):
    x, m = draws(a, 6000), 0 if known else None
    found = {name: estimate(x, name, m=m).a for name in ("modified", "adaptive")}
    return found | {"mle": estimate(x if known else x[:1200], "mle", m=m).a}


def mse(a, method, known):
    return np.mean((estimates(a, known)[method] - a) ** 2)  # NaN, and a failure, if one is missing


@pytest.mark.parametrize("a", SHAPES)
def test_adaptive_matches_the_likelihood_with_m_known(a):
    assert mse(a, "adaptive", True) < 1.1 * mse(a, "mle", True)


@pytest.mark.parametrize("a", SHAPES)
def test_adaptive_beats_modified_with_m_unknown(a):
    assert mse(a, "adaptive", False) < (0.5 if a <= 0.5 else 1.05) * mse(a, "modified", False)


@pytest.mark.parametrize("a", [0.25, 0.5, 1])
def test_likelihood_with_m_unknown_is_near_the_bound(a):
    assert mse(a, "mle", False) < 1.5 * asymptotic_cov(a, 1, "mle")[0, 0] / N


@pytest.mark.parametrize("known", [True, False])
@pytest.mark.parametrize("method", ["modified", "adaptive", "mle"])
@pytest.mark.parametrize("a", SHAPES)
def test_intervals_cover(a, method, known):
    # An interval's width is a smooth function of â: fit a few samples in full, and interpolate.
    found = estimates(a, known)[method]
    picks = np.argsort(found)[np.linspace(0, found.size - 1, 60).astype(int)]
    fits = [fit(x, method, m=0 if known else None) for x in draws(a, 6000)[picks]]
    reach = np.interp(found, found[picks], [np.log(f.conf_int()["a"][1] / f.a) for f in fits])
    coverage = np.mean(np.abs(np.log(found / a)) < reach)
    error = np.sqrt(0.95 * 0.05 / found.size)
    assert 0.93 - 2 * error < coverage < 0.97 + 2 * error
