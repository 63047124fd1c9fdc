"""What the prose of chapter 2 states without a cell to print it."""

import numpy as np
import pytest
import sympy as sp
from scipy import stats

from svglab import SVG, datasets, estimate, log_returns, simulate


def test_the_formulas_invert_the_moments():
    a, b = sp.symbols("a b", positive=True)
    v, k = a * b, 3 * a * (a + 1) * b**2
    assert sp.simplify(3 * v**2 / (k - 3 * v**2) - a) == 0
    assert sp.simplify(k / (3 * v) - v - b) == 0
    assert sp.expand(k - 3 * v**2) == 3 * a * b**2


def test_the_sampling_distribution_at_a_thousand_observations():
    found = simulate(1, 1, n=1000, reps=10_000, methods="classic", seed=20).estimates["classic"]
    assert np.quantile(found.a, [0.05, 0.95]) == pytest.approx([0.6, 1.7], abs=0.05)
    assert np.mean(found.a - 1) == pytest.approx(0.13, abs=0.015)
    assert np.sqrt(np.mean((found.a - 1) ** 2)) == pytest.approx(0.36, abs=0.015)
    assert np.mean((found.b - 1) ** 2) == pytest.approx(0.14, abs=0.03)


def test_a_few_observations_supply_half_of_each_moment():
    x = SVG(1, 1).rvs((1000, 1000), random_state=21)
    distance = -np.sort(-np.abs(x - x.mean(axis=1, keepdims=True)), axis=1)
    for power, count in [(4, 10), (2, 70)]:
        share = (distance[:, :count] ** power).sum(axis=1) / (distance**power).sum(axis=1)
        assert np.median(share) == pytest.approx(0.5, abs=0.04)


def test_one_huge_value_gives_the_smallest_possible_shape():
    x = SVG(0.05, 1).rvs((2000, 10), random_state=22)
    assert np.nanmin(estimate(x, "classic", m=0).a) == pytest.approx(3 / 7)


def test_one_day_moves_the_euro_estimate_by_nearly_a_fifth():
    returns = log_returns(datasets.load("EUR/USD"))
    calmer = returns.drop(returns.abs().idxmax())
    assert len(returns) > 7000
    assert 1.16 < estimate(calmer, "classic").a / estimate(returns, "classic").a < 1.2


def g(kurtosis):
    return 3 / (kurtosis - 3)


def kurtoses(a, n, reps, seed):
    return (
        3 + 3 / simulate(a, 1, n=n, reps=reps, methods="classic", seed=seed).estimates["classic"].a
    )


@pytest.fixture(scope="module")
def k_hat():
    return kurtoses(1, 1000, 20_000, seed=23)


def test_the_median_is_high_because_the_typical_kurtosis_is_low(k_hat):
    assert np.median(k_hat) == pytest.approx(5.7, abs=0.05)
    assert np.median(g(k_hat)) == pytest.approx(1.10, abs=0.01)
    # Without the bend the median stays high. Without the low kurtosis it does not.
    assert np.median(1 - (k_hat - 6) / 3) == pytest.approx(1.09, abs=0.01)
    assert np.median(g(k_hat - np.median(k_hat) + 6)) == pytest.approx(1, abs=1e-6)


def test_the_mean_is_high_mainly_because_of_the_bend(k_hat):
    assert k_hat.mean() == pytest.approx(5.9, abs=0.04)
    assert g(k_hat).mean() - g(k_hat.mean()) == pytest.approx(0.10, abs=0.007)
    # Without the bend little bias is left. With an unbiased kurtosis most of it is.
    assert np.mean(1 - (k_hat - 6) / 3) == pytest.approx(1.03, abs=0.01)
    assert g(k_hat - k_hat.mean() + 6).mean() == pytest.approx(1.09, abs=0.01)


def test_the_second_order_delta_method_is_exact_for_a_narrow_law(k_hat):
    k = sp.Symbol("k")
    assert sp.simplify(g(k).diff(k, 2) - 6 / (k - 3) ** 3) == 0

    def predicted_over_actual(y):
        return 3 * y.var() / (y.mean() - 3) ** 3 / (g(y).mean() - g(y.mean()))

    assert 1.1 < predicted_over_actual(k_hat) < 1.4
    assert predicted_over_actual(6 + (k_hat - 6) / 100) == pytest.approx(1, abs=0.015)


def test_a_rise_of_a_half_from_one_observation_is_unusual():
    x = SVG(1, 1).rvs((4000, 1000), random_state=24)
    by_distance = np.take_along_axis(x, np.argsort(np.abs(x), axis=1), axis=1)
    change = estimate(by_distance[:, :-1], "classic").a / estimate(x, "classic").a - 1
    assert np.median(change) == pytest.approx(0.19, abs=0.015)
    assert np.mean(change >= 1.39 / 0.93 - 1) == pytest.approx(0.1, abs=0.02)


def test_a_mean_of_eleven_from_one_year_is_rare_and_due_to_one_sample():
    excess = kurtoses(2, 250, 100_000, seed=25) - 3
    excess = excess[np.isfinite(excess)]
    # Resampling the pool alone could never come closer to the boundary than the pool does.
    # The density of the excess is smooth at 0, so we redraw the smallest values evenly.
    rng = np.random.default_rng(26)
    runs = rng.choice(excess, (2000, 3973))
    near = runs < 0.03
    runs[near] = stats.uniform(0, 0.03).rvs(near.sum(), random_state=rng)
    means, largest = np.mean(3 / runs, axis=1), np.max(3 / runs, axis=1)
    assert np.mean((means > 4) & (means < 5)) > 0.55
    assert 0.02 < np.mean(means >= 11) < 0.05
    assert np.mean(largest[means >= 11] > 10_000) > 0.95
