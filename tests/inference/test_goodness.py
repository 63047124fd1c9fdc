import numpy as np
import pytest
from scipy import stats

from svglab import SVG, fit, goodness_of_fit

pytestmark = pytest.mark.filterwarnings("error")
X = SVG(0.8, 2, m=1).rvs(2000, random_state=1)


def test_the_statistic_is_scipys_anderson_darling():
    result = fit(X)
    known = {"a": result.a, "loc": result.m, "scale": np.sqrt(result.b)}
    theirs = stats.goodness_of_fit(result.dist.dist, X, known_params=known, n_mc_samples=1)
    assert goodness_of_fit(result, reps=1).statistic == pytest.approx(theirs.statistic, rel=1e-3)


@pytest.mark.slow
@pytest.mark.parametrize("resolution", [None, 0.1])
def test_p_values_are_uniform_under_the_model(resolution):
    samples = SVG(1, 1).rvs((60, 300), random_state=2)
    samples = np.round(samples, 1) if resolution else samples
    fits = [fit(x, resolution=resolution) for x in samples]
    p = [goodness_of_fit(result, reps=19, seed=i).pvalue for i, result in enumerate(fits)]
    assert np.mean(p) == pytest.approx(0.525, abs=4 * 0.29 / np.sqrt(60))


def test_a_wrong_law_is_rejected():
    x = stats.t(2.5).rvs(3000, random_state=1)
    assert goodness_of_fit(fit(x), reps=99, seed=1).pvalue == 0.01
