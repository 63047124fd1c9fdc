"""The bootstrap and the test of fit, for the skewed law."""

import numpy as np
import pytest
from scipy import stats

from svglab import VG, InfeasibleError, bootstrap, fit, goodness_of_fit

pytestmark = pytest.mark.filterwarnings("error")


def typical(law, n):
    """A sample with no luck in it: evenly spaced quantiles, shuffled."""
    return np.random.default_rng(1).permutation(law.ppf((np.arange(n) + 0.5) / n))


@pytest.mark.parametrize("m", [0, None])
def test_the_bootstrap_agrees_with_the_formula(m):
    result = fit(VG(1, 1, 0.25).rvs(5000, random_state=1), m=m, skew=True)
    found = bootstrap(result, reps=300, seed=1)
    assert found.se == pytest.approx(result.se, rel=0.25)
    assert list(found.conf_int()) == ["a", "b", "c", "m"]
    assert found.conf_int()["c"] == pytest.approx(result.conf_int()["c"], abs=result.se["c"])


def test_a_lopsided_resample_counts_as_a_gamma_law_and_not_a_normal_one():
    result = fit(typical(VG(2, 1, -1), 1000), skew=True)
    found = bootstrap(result, reps=300, seed=1)
    intervals = found.conf_int()
    assert found.infeasible > 15
    assert 0.5 < intervals["a"][0] < 2 < intervals["a"][1] < 5
    assert intervals["c"][0] < -1 < intervals["c"][1] < 0
    assert intervals["b"][0] == 0


@pytest.mark.parametrize("m", [0, None])
def test_a_light_resample_counts_as_nearly_normal(m):
    found = bootstrap(fit(typical(VG(8, 1, 0), 300), m=m, skew=True), reps=200, seed=1)
    assert found.infeasible > 20
    low, high = found.conf_int()["a"]
    assert low < 8 and high > 500


@pytest.mark.parametrize(("a", "c"), [(0.2, 0.5), (10, -0.3)])
def test_the_statistic_is_anderson_and_darlings(a, c):
    x = np.sort(VG(a, 1, c).rvs(3000, random_state=3))
    result = fit(x, skew=True)
    terms = np.arange(1, 2 * x.size, 2) * (result.dist.logcdf(x) + result.dist.logsf(x[::-1]))
    found = goodness_of_fit(result, reps=1, seed=1).statistic
    assert found == pytest.approx(-x.size - terms.mean(), rel=0.02)


@pytest.mark.slow
def test_the_test_accepts_the_skewed_law_and_rejects_others():
    x = VG(1, 1, 0.5).rvs(1000, random_state=1)
    assert goodness_of_fit(fit(x, skew=True), reps=39, seed=1).pvalue > 0.1
    other = typical(stats.nct(3, 0.5), 3000)
    assert goodness_of_fit(fit(other, skew=True), reps=39, seed=1).pvalue == 1 / 40


def test_samples_with_no_estimate_are_left_out():
    for x in VG(1, 1, 1.5).rvs((20, 500), random_state=1):
        try:
            result = fit(x, "classic", skew=True)
        except InfeasibleError:
            continue
        break
    found = goodness_of_fit(result, reps=30, seed=1)
    kept = found.null_distribution[~np.isnan(found.null_distribution)]
    assert 0 < found.infeasible == 30 - kept.size
    assert found.pvalue == (1 + np.sum(kept >= found.statistic)) / (1 + kept.size)
