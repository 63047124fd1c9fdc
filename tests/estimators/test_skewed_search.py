"""The skewed MLE against SciPy's optimiser. `bench_skewed_search.py` has the full runs."""

import numpy as np
import pytest
from bench_skewed_search import (
    KINDS,
    best_inside,
    best_limit,
    is_wrongly_refused,
    likelihood_ratio,
    log_density,
)
from scipy import stats

from svglab import VG, InfeasibleError, estimate, fit
from svglab.estimators.likelihood._location import Anywhere

pytestmark = pytest.mark.filterwarnings("ignore::svglab.FitWarning")


def test_the_judge_has_the_right_density():
    x = np.array([-9, -0.3, 0.01, 0.4])
    assert log_density(x, 1.7, 0.5, 2, 0.1) == pytest.approx(VG(1.7, 0.5, 2, 0.1).logpdf(x))


@pytest.mark.parametrize(("a", "c", "n"), [(2.5, 1, 600), (3, 0, 250)])
def test_a_smooth_peak_is_fitted_by_the_whole_likelihood(a, c, n):
    x = VG(a, 1, c).rvs(n, random_state=5)
    assert fit(x, "mle", skew=True).loglik == pytest.approx(best_inside(x), abs=0.02)


def test_m_may_be_among_the_last_few_values():
    x = VG(1.5, 1, 4).rvs(2000, random_state=5)
    result = fit(x, "mle", skew=True)
    assert np.sum(x > result.m) < 20
    assert result.loglik > best_limit(x) + 10


def test_the_search_follows_m_beyond_the_data_to_the_best_gamma_law():
    x = stats.gamma(6).ppf((np.arange(300) + 0.5) / 300)
    assert Anywhere(x, 0, skew=True).best().loglik == pytest.approx(best_limit(x), abs=0.2)


@pytest.mark.parametrize("m", [0, None])
def test_a_very_short_tail_is_still_a_tail(m):
    result = fit(VG(0.3, 1, 30).rvs(1000, random_state=1), "mle", m=m, skew=True)
    assert (result.a, result.b, result.c) == pytest.approx((0.3, 1, 30), rel=0.5)


@pytest.mark.slow
def test_a_sample_is_refused_only_if_a_limit_fits_as_well():
    for a, c, n in [(0.7, 4, 100), (1.5, 4, 250), (3, 2, 100), (3, 0, 250)]:
        assert not any(map(is_wrongly_refused, VG(a, 1, c).rvs((4, n), random_state=1)))


@pytest.mark.parametrize("law", [stats.uniform(), stats.gamma(0.6), stats.beta(5, 1.5)])
def test_a_sample_that_is_best_fitted_by_a_limit_is_told_so(law):
    x = np.random.default_rng(1).permutation(law.ppf((np.arange(150) + 0.5) / 150))
    with pytest.raises(InfeasibleError, match="highest at a limit"):
        fit(x, "mle", skew=True)
    assert np.isnan(estimate(x, "mle", skew=True).m)
    assert best_inside(x) < best_limit(x) + 1


@pytest.mark.parametrize("m", [0, None])
@pytest.mark.parametrize("kind", KINDS)
def test_the_likelihood_ratio_is_never_negative(kind, m):
    # With repeats and a = 0.15, the skewed search alone ends far below the symmetric fit.
    for a, seed in [(0.15, 1), (0.15, 2), (3, 1)]:
        x = KINDS[kind](VG(a, 1 / a, 0).rvs(240, random_state=seed))
        assert likelihood_ratio(x, m) >= 0


@pytest.mark.parametrize("a", [0.3, 3])
def test_an_exactly_symmetric_sample_has_a_ratio_of_zero(a):
    half = VG(a, 1 / a, 0).rvs(200, random_state=1)
    x = KINDS["coarse grid"](np.append(half, -half))
    assert likelihood_ratio(x) == pytest.approx(0, abs=1e-6)


@pytest.mark.slow
def test_the_errors_have_the_right_size_under_strong_skew():
    fits = [fit(x, "mle", skew=True) for x in VG(1, 1, 4).rvs((60, 1000), random_state=1)]
    scores = [[np.log(f.a) * f.a / f.se["a"], np.log(f.b) * f.b / f.se["b"]] for f in fits]
    assert np.median(np.abs(scores), axis=0) == pytest.approx([0.674, 0.674], rel=0.4)
