"""Small runs against the skewed law's targets. tests/benchmarks/bench_skewed.py has the full ones.

Each limit is the target, widened by about three Monte Carlo errors where the run is too small.
"""

import numpy as np
import pytest

from svglab import VG, fit, simulate

pytestmark = [pytest.mark.slow, pytest.mark.filterwarnings("ignore::svglab.FitWarning")]


@pytest.mark.parametrize("a", [0.25, 0.5, 1])
def test_modified_has_at_most_a_quarter_of_the_classic_error(a):
    study = simulate(
        a, 1, c=0.25, skew=True, n=1000, reps=1500, methods=["classic", "modified"], seed=1
    )
    classic, modified = (np.mean((found.a - a) ** 2) for found in study.estimates.values())
    assert modified < classic / 4


@pytest.mark.parametrize(("a", "c", "bound"), [(0.5, 0.25, 0.9764), (1, 1, 7.480)])
def test_the_mle_is_near_the_bound(a, c, bound):
    found = simulate(a, 1, c=c, skew=True, n=1000, reps=100, methods="mle", seed=1).estimates["mle"]
    assert 0.6 < 1000 * np.mean((found.a - a) ** 2) / bound < 1.9


@pytest.mark.parametrize("cov_type", ["model", "sandwich", "hac"])
@pytest.mark.parametrize("method", ["classic", "modified", "mle"])
def test_standard_errors_reflect_with_the_data(method, cov_type):
    x = VG(1, 1, 0.25).rvs(2000, random_state=1)
    before, after = (fit(y, method, skew=True, cov_type=cov_type) for y in (x, 5 - 3 * x))
    expected = np.multiply(list(before.se.values()), [1, 9, 3, 3])
    assert list(after.se.values()) == pytest.approx(expected, rel=1e-3)
    assert after.conf_int()["c"][::-1] == pytest.approx(-3 * np.array(before.conf_int()["c"]), 1e-3)


@pytest.mark.parametrize("method", ["modified", "mle"])
def test_intervals_cover_for_every_cov_type(method, reps=240):
    """The types take turns, and the errors in standard errors must have the right spread."""
    scores = []
    for i, x in enumerate(VG(1, 1, 0.25).rvs((reps, 1000), random_state=1)):
        result = fit(x, method, skew=True, cov_type=["model", "sandwich", "hac"][i % 3])
        low, high = np.array([np.log(result.conf_int()["a"]), result.conf_int()["c"]]).T
        scores.append((high + low - 2 * np.array([0, 0.25])) / (high - low) * 1.96)
    error = 3 / np.sqrt(reps)
    assert np.all(np.mean(np.abs(scores) < 1.96, axis=0) > 0.95 - error * np.sqrt(0.95 * 0.05))
    assert np.std(scores, axis=0) == pytest.approx([1, 1], abs=error / np.sqrt(2))
