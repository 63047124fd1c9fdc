"""Values on a grid: the likelihood of the cells, against SciPy's optimiser on the law's cdf."""

import warnings

import numpy as np
import pytest
from scipy import optimize

from svglab import SVG, VG, TiesWarning, asymptotic_cov, estimate, fit

pytestmark = pytest.mark.filterwarnings("ignore::svglab.FitWarning")


def rounded(law, size, step, seed=1):
    return np.round(law.rvs(size, random_state=seed) / step) * step


def cell_loglik(x, step, law):
    values, counts = np.unique(x, return_counts=True)
    return counts @ np.log((law.sf(values - step / 2) - law.sf(values + step / 2)) / step)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("a", "step", "m"), [(0.5, 0.25, 0), (0.5, 0.25, 0.125), (0.15, 0.1, 0.03), (2, 0.5, 0.1)]
)
@pytest.mark.parametrize("known", [True, False])
def test_the_estimate_maximises_the_probability_of_the_cells(a, step, m, known):
    x = rounded(SVG(a, 2, m), 2000, step)
    result = fit(x, "mle", m=m if known else None)
    assert result.loglik == pytest.approx(cell_loglik(x, step, result.dist), abs=1e-6)
    direct = optimize.minimize(
        lambda t: -cell_loglik(x, step, SVG(*np.exp(t[:2]), m if known else t[2])),
        [np.log(a), np.log(2)] + [m + 0.001] * (not known),
        method="Nelder-Mead",
        options={"xatol": 1e-3, "fatol": 1e-4},
    )
    assert result.loglik > -direct.fun - 1e-3
    assert (result.a, result.b) == pytest.approx(np.exp(direct.x[:2]), rel=3e-3)
    assert fit(x, "mle", m=m if known else None, resolution=step).a == pytest.approx(result.a)


def test_the_skewed_estimate_is_a_summit_of_the_cells_too():
    x = rounded(VG(1, 2, 0.5, 0.06), 2000, 0.3)
    result = fit(x, "mle", skew=True)
    best = {name: getattr(result, name) for name in "abcm"}
    for name in best:
        for side in (-0.02, 0.02):
            moved = VG(**best | {name: best[name] + side * result.se[name]})
            assert cell_loglik(x, 0.3, moved) < cell_loglik(x, 0.3, VG(**best))


def test_a_fine_grid_gives_the_exact_answer_and_its_error():
    exact = SVG(1, 2).rvs(5000, random_state=1)
    result = fit(np.round(exact / 0.004) * 0.004, "mle", m=0)
    assert result.a == pytest.approx(fit(exact, "mle", m=0).a, rel=2e-3)
    np.testing.assert_allclose(result.cov, asymptotic_cov(result.a, result.b, "mle") / 5000, 5e-3)


@pytest.mark.slow
@pytest.mark.parametrize("m", [0, None])
def test_coarse_rounding_leaves_no_bias_and_the_interval_covers(m):
    samples = rounded(SVG(0.5, 2), (200, 5000), 0.25)
    fits = [fit(x, "mle", m=m, resolution=0.25) for x in samples]
    shapes = np.array([f.a for f in fits])
    assert shapes.mean() == pytest.approx(0.5, abs=3.5 * shapes.std() / np.sqrt(200))
    covered = np.mean([low < 0.5 < high for low, high in (f.conf_int()["a"] for f in fits)])
    assert covered == pytest.approx(0.95, abs=3 * np.sqrt(0.95 * 0.05 / 200))


@pytest.mark.parametrize("method", ["modified", "adaptive"])
@pytest.mark.parametrize("m", [0, None])
def test_a_moment_method_states_its_bias_and_its_advice_removes_it(method, m):
    samples = rounded(SVG(0.5, 2), (100, 5000), 0.25)
    bias = np.median(estimate(samples, method, m=m, resolution=0.25).a) / 0.5 - 1
    with pytest.warns(TiesWarning, match='grid of step 0.25.*too high.*"mle"') as caught:
        fit(samples[0], method, m=m, resolution=0.25)
    stated = float(str(caught[-1].message).split("about ")[1].split("%")[0]) / 100
    assert stated == pytest.approx(bias, abs=0.025)
    with warnings.catch_warnings(action="error"):
        advised = fit(samples[0], "mle", m=m, resolution=0.25)
    assert advised.a == pytest.approx(0.5, abs=3 * advised.se["a"])


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("method", ["classic", "modified", "adaptive"])
def test_a_harmless_grid_draws_no_warning(method):
    assert fit(rounded(SVG(1.5, 1), 1000, 0.02), method, resolution=0.02).ties > 1
