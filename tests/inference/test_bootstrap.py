import numpy as np
import pytest

from svglab import SVG, bootstrap, estimate, fit, goodness_of_fit
from svglab.inference._workers import entropy_of

pytestmark = pytest.mark.filterwarnings("error")
X = SVG(0.8, 2, m=1).rvs(2000, random_state=1)


def test_the_bootstrap_matches_theory_for_independent_data():
    result = fit(SVG(1, 1).rvs(10_000, random_state=1))
    resampled = bootstrap(result, reps=400, seed=1)
    assert resampled.se == pytest.approx(result.se, rel=0.25)
    assert resampled.conf_int()["a"] == pytest.approx(result.conf_int()["a"], rel=0.05)


def test_blocks_see_dependence():
    repeated = fit(np.repeat(X, 4))  # a quarter of the information that its length suggests
    plain, blocks = (bootstrap(repeated, reps=300, block=k, seed=1).se["a"] for k in (1, 60))
    assert blocks / plain == pytest.approx(2, rel=0.2)


def test_infeasible_resamples_are_counted_and_open_the_interval():
    resampled = bootstrap(fit(X[:15]), reps=200, seed=1)
    assert resampled.infeasible > 5
    assert resampled.conf_int()["a"][1] == np.inf and resampled.conf_int()["b"][0] == 0


@pytest.mark.parametrize("method, reps", [("modified", 601), ("mle", 45)])
def test_the_pieces_do_not_change_what_a_seed_gives(method, reps):
    x = X[:101]
    at_once = x[np.random.default_rng(entropy_of(1)).integers(101, size=(reps, 101))]
    resampled = bootstrap(fit(x, method, m=1), reps=reps, seed=1)
    np.testing.assert_allclose(resampled.estimates.a, estimate(at_once, method, m=1).a, rtol=1e-12)


def test_bad_arguments_are_named():
    with pytest.raises(TypeError, match="svglab.fit"):
        bootstrap(X)
    with pytest.raises(ValueError, match="block"):
        bootstrap(fit(X), block=2000)
    with pytest.raises(ValueError, match="limit"):
        goodness_of_fit(fit(X), reps=10**9)
