"""What holds for every method that fits the skewed law."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

from svglab import (
    VG,
    AbsoluteMoments,
    FitWarning,
    InfeasibleError,
    asymptotic_cov,
    estimate,
    fit,
    simulate,
)
from svglab.estimators._base import Estimator, Solution
from svglab.estimators._skewed_moments import SKEWED
from svglab.inference._result import details_of

pytestmark = pytest.mark.filterwarnings("error")
MOMENTS = ["classic", "modified"]
METHODS = [*MOMENTS, "mle"]


@pytest.mark.slow
@pytest.mark.parametrize("method", METHODS)
@settings(derandomize=True, deadline=None, database=None, max_examples=20)
@given(
    a=st.floats(0.4, 2),
    c=st.floats(-0.6, 0.6),
    seed=st.integers(0, 1000),
    size=st.sampled_from([1e-100, 1e100, 1.0]) | st.floats(1e-3, 1e3),
    sign=st.sampled_from([-1, 1]),
    shift=st.floats(-100, 100),
    known=st.booleans(),
    rounded=st.booleans(),
)
def test_equivariance_and_reflection(method, a, c, seed, size, sign, shift, known, rounded):
    x, scale = VG(a, 1, c).rvs(301, random_state=seed), sign * size
    x = np.round(x, 1) if rounded else x
    before = estimate(x, method, m=0 if known else None, skew=True)
    after = estimate((x + shift) * scale, method, m=shift * scale if known else None, skew=True)
    np.testing.assert_allclose(after.a, before.a, rtol=1e-5)
    np.testing.assert_allclose(after.b / scale**2, before.b, rtol=1e-5)
    np.testing.assert_allclose(after.c / scale, before.c, atol=1e-5)
    np.testing.assert_allclose(after.m / scale - shift, before.m, atol=1e-5)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("m", [0, None])
def test_a_batch_is_its_samples_one_by_one(method, m):
    samples = VG(0.7, 1, 0.3).rvs((2, 3, 250), random_state=1)
    samples[0, 0], samples[0, 1], samples[0, 2] = np.linspace(-1, 1, 250), 1, samples[0, 2].round(1)
    before = samples.copy()
    batch = estimate(samples, method, m=m, skew=True)
    singly = [estimate(x, method, m=m, skew=True).c for x in samples.reshape(6, -1)[2:]]
    np.testing.assert_allclose(batch.c.ravel()[2:], singly, rtol=1e-6)
    for values in (batch.a, batch.b, batch.c):
        assert np.isnan(values).tolist() == [[True, True, False], [False] * 3]
    np.testing.assert_array_equal(samples, before)


@pytest.mark.parametrize("method", MOMENTS)
@pytest.mark.parametrize("m", [0.0, None])
def test_the_fitted_law_has_the_moments_of_the_sample(method, m):
    x = VG(0.8, 2, -0.5).rvs(2000, random_state=1)
    law, centre = fit(x, method, m=m, skew=True).dist, x.mean() if m is None else m
    assert law.stats("mv") == pytest.approx((x.mean(), x.var()))
    even, odd = (4, 3) if method == "classic" else (1, 2)
    matched = [lambda y: abs(y) ** even] + [lambda y: np.sign(y) * abs(y) ** odd] * (m is None)
    for f in matched:
        expected = law.expect(lambda x, f=f: f(x - centre), points=[centre])
        assert expected == pytest.approx(np.mean(f(x - centre)), rel=1e-7)


@pytest.mark.parametrize("method", MOMENTS)
@pytest.mark.parametrize("known", [True, False])
@pytest.mark.parametrize("a", [0.05, 1, 300])
def test_without_skew_the_limit_is_that_of_the_symmetric_method(method, known, a):
    cov = SKEWED[method].limiting_cov(Solution(a, 3.0, 0.0), known)
    expected = asymptotic_cov(a, 3, method) / np.outer([a, 3], [a, 3])
    np.testing.assert_allclose(cov[:2, :2], expected, rtol=1e-5)


@pytest.mark.slow
@pytest.mark.parametrize("known", [True, False])
def test_covariances_of_the_moments_against_simulation(known):
    a, b, c, n = 1.2, 3, -0.5, 20_000
    study = simulate(a, b, c=c, skew=True, n=n, reps=800, methods=MOMENTS, known_m=known, seed=1)
    for method, found in study.estimates.items():
        simulated = n * np.cov([np.log(found.a), np.log(found.b), found.c, found.m])
        limit = SKEWED[method].limiting_cov(Solution(a, b, 0.0, c), known)
        # A variance from 800 replications is off by 5%, give or take.
        allowed = 0.18 * np.sqrt(np.outer(np.diag(limit), np.diag(limit)))
        assert np.all(np.abs(simulated - limit) <= allowed)


@pytest.mark.parametrize("method", MOMENTS)
@pytest.mark.parametrize("m", [0.3, None])
def test_influence_is_what_one_more_observation_does(method, m):
    x = stats.nct(12, 0.5).rvs(20_000, random_state=1)  # not of the family
    made = details_of(fit(x, method, m=m, skew=True))
    influence, chosen = made.used.influence(made.sample, made.found), [0, 1, 2, 3, 4]

    def theta(samples):
        found = estimate(samples, method, m=m, skew=True)
        return np.array([np.log(found.a), np.log(found.b), found.c, found.m]).T

    moves = x.size * (theta([np.append(x, x[i]) for i in chosen]) - theta(x))
    size = influence.std(axis=0) + 1e-9
    np.testing.assert_allclose(influence[chosen] / size, moves / size, atol=0.02)
    by_differences = Estimator.influence(made.used, made.sample, made.found)
    np.testing.assert_allclose(influence / size, by_differences / size, atol=0.05, rtol=0.02)


@pytest.mark.parametrize("method", MOMENTS)
@pytest.mark.parametrize("m", [0, None])
def test_ties_hardly_move_the_moments(method, m):
    x = VG(0.5, 1, 0.25).rvs((100, 1000), random_state=4)
    step = 0.05 * x.std()
    exact = estimate(x, method, m=m, skew=True)
    rounded = estimate(np.round(x / step) * step, method, m=m, skew=True)
    assert abs(np.mean(rounded.a - exact.a)) < 0.1 * exact.a.std()
    assert abs(np.mean(rounded.c - exact.c)) < 0.1 * exact.c.std()


@pytest.mark.slow
@pytest.mark.parametrize("m", [0, None])
def test_the_mle_allows_for_a_grid(m):
    x = VG(0.5, 1, 0.5).rvs((10, 1000), random_state=4)
    exact = estimate(x, "mle", m=m, skew=True)
    rounded = estimate(x.round(1), "mle", m=m, skew=True)
    assert np.mean(rounded.a / exact.a) == pytest.approx(1, abs=0.05)
    assert np.mean(rounded.c / exact.c) == pytest.approx(1, abs=0.05)


FLAT = np.linspace(-1, 1.2, 200)
# A long tail to the right and a sharp edge to the left, just beyond 0.
LOPSIDED = np.append(stats.beta(0.5, 3).ppf(np.linspace(0.001, 0.999, 400)), -1e-3)


@pytest.mark.parametrize(
    ("method", "x", "m", "reason"),
    [
        ("classic", FLAT, None, "kurtosis is 1.800, not above 3.*no heavier than the normal"),
        ("modified", FLAT, None, "not above 1.2533.*no heavier than the normal"),
        ("classic", FLAT, 0, "not above 3.1.*no heavier than the normal"),
        ("modified", FLAT, 0, "not below 0.80.*no heavier than the normal"),
        ("classic", LOPSIDED, None, 'skewness is 1.5.*more lopsided.*"mle"'),
        ("modified", LOPSIDED, None, 'signed square is 0.4.*more lopsided.*"mle"'),
        ("classic", np.append(LOPSIDED, 3), 0, "beyond.*more lopsided"),
        ("modified", LOPSIDED, -1, "all lie on one side of m.*leave m out"),
    ],
)
def test_the_message_says_why_there_is_no_estimate(method, x, m, reason):
    with pytest.raises(InfeasibleError, match=reason):
        fit(np.random.default_rng(1).permutation(x), method, m=m, skew=True)


def test_the_advice_for_a_lopsided_sample_works():
    samples = VG(1, 1, 1).rvs((200, 1000), random_state=1)
    for method in MOMENTS:
        x = samples[np.isnan(estimate(samples, method, skew=True).a)][0]
        with pytest.raises(InfeasibleError, match='Try the method "mle"'):
            fit(x, method, skew=True)
        assert fit(x, "mle", skew=True).c == pytest.approx(1, abs=0.4)


@pytest.mark.parametrize("method", ["adaptive", AbsoluteMoments(0, 1)], ids=str)
def test_other_methods_refuse_by_name(method):
    name = getattr(method, "name", method)
    with pytest.raises(ValueError, match="'classic', 'modified', 'mle'") as error:
        fit(FLAT, method, skew=True)
    assert name in str(error.value)


def test_a_mean_inside_a_sharp_peak_draws_a_warning():
    with pytest.warns(FitWarning, match='centring at the sample mean.*method "mle", or pass m'):
        fit(VG(0.1, 1, 0).rvs(1000, random_state=1), skew=True)
    assert fit(VG(0.1, 1, 0.7).rvs(1000, random_state=1), skew=True).a < 0.2  # and no warning
