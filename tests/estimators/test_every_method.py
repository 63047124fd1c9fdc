import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from svglab import SVG, AbsoluteMoments, asymptotic_cov, estimate, simulate

pytestmark = pytest.mark.filterwarnings("error")
METHODS = ["classic", "modified", "mle", "adaptive", AbsoluteMoments(0, 1)]


@pytest.mark.slow
@pytest.mark.parametrize("method", METHODS, ids=str)
@settings(derandomize=True, deadline=None, database=None, max_examples=40)
@given(
    a=st.floats(0.4, 2),
    seed=st.integers(0, 1000),
    scale=st.sampled_from([1e-100, 1e100, -1.0]) | st.floats(1e-3, 1e3),
    shift=st.floats(-100, 100),
    known=st.booleans(),
    rounded=st.booleans(),
)
def test_equivariance(method, a, seed, scale, shift, known, rounded):
    x = SVG(a, 1).rvs(301, random_state=seed)
    x = np.round(x, 1) if rounded else x
    before = estimate(x, method, m=0 if known else None)
    after = estimate((x + shift) * scale, method, m=shift * scale if known else None)
    np.testing.assert_allclose(after.a, before.a, rtol=1e-5)
    np.testing.assert_allclose(after.b / scale**2, before.b, rtol=1e-5)
    np.testing.assert_allclose(after.m / scale - shift, before.m, atol=1e-9)


@pytest.mark.parametrize("method", METHODS, ids=str)
@pytest.mark.parametrize("m", [0, None])
def test_a_batch_is_its_samples_one_by_one(method, m):
    samples = SVG(0.7, 1).rvs((2, 3, 250), random_state=1)
    samples[0, 0], samples[0, 1] = np.linspace(-1, 1, 250), np.round(samples[0, 1], 1)
    before = samples.copy()
    batch = estimate(samples, method, m=m)
    singly = [[estimate(x, method, m=m).a for x in row] for row in samples]
    np.testing.assert_allclose(batch.a, singly, rtol=1e-7)
    assert np.isnan(batch.a).tolist() == [[True, False, False], [False] * 3]
    np.testing.assert_array_equal(samples, before)


@pytest.mark.parametrize("method", METHODS, ids=str)
def test_a_constant_row_has_no_estimate(method):
    assert np.isnan(estimate(np.ones((2, 10)), method).a).all()


def test_m_may_differ_by_sample():
    x, m = SVG(1, 1).rvs((3, 200), random_state=1), np.array([1.0, 20, -3])
    np.testing.assert_allclose(estimate(x + m[:, None], m=m).a, estimate(x, m=0).a)
    with pytest.raises(ValueError, match="one for each sample"):
        estimate(x, m=[1, 2])


@pytest.mark.slow
def test_covariances_against_simulation():
    a, b, n = 1.2, 3, 40_000
    study = simulate(a, b, n=n, reps=1000, methods=METHODS, known_m=True, seed=1)
    for method, found in zip(METHODS, study.estimates.values(), strict=True):
        # A variance from 1,000 replications is off by 4.5%, give or take.
        simulated = n * np.cov(found.a, found.b)
        np.testing.assert_allclose(simulated, asymptotic_cov(a, b, method), rtol=0.16)


@pytest.mark.slow
@pytest.mark.parametrize("method", ["mle", "adaptive", AbsoluteMoments(0, 1)], ids=str)
@pytest.mark.parametrize("offset", [0, 0.3, 0.5])
def test_rounding_does_not_break_the_estimate(method, offset):
    step = 0.05 * np.sqrt(0.5)
    x = np.round(SVG(0.5, 1).rvs((100, 1000), random_state=4) / step + offset) * step
    for m in (offset * step, None):
        for resolution in (step, None):
            mean = estimate(x, method, m=m, resolution=resolution).a.mean()
            assert mean == pytest.approx(0.5, rel=0.1)
