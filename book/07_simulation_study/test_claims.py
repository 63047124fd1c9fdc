"""What chapter 7 states and no cell of it prints."""

import numpy as np
import pytest
from scipy import optimize, stats

from svglab import SVG, estimate, paper, simulate

PRINTED = paper.printed().estimation.set_index(["table", "a", "b", "parameter"]).sort_index()


@pytest.mark.parametrize(
    ("key", "column", "quoted"),
    [
        ((4, 1, 1, "a"), "mse", 0.0217),
        ((4, 1, 1, "a"), "bias", 0.023),
        ((5, 1, 1, "a"), "mse", 0.126),
        ((5, 1, 1, "b"), "mse", 0.146),
        ((7, 1, 1, "m"), "mse", 0.000976),
        ((2, 0.5, 0.01, "b"), "bias", 8.2e-4),
        ((2, 0.5, 0.01, "b"), "mse", 8.59e-4),
        ((2, 0.5, 1, "b"), "bias", 8.43e-4),
        ((2, 0.5, 1, "b"), "mse", 0.0144),
    ],
)
def test_the_entries_quoted_are_the_printed_ones(key, column, quoted):
    assert PRINTED.loc[key, column] == pytest.approx(quoted)


def test_the_rule_of_thumb_for_the_error_of_an_mse():
    assert stats.chi2(1).std() / stats.chi2(1).mean() == pytest.approx(np.sqrt(2))
    errors = np.random.default_rng(0).normal(size=(5000, 100))
    assert np.mean(errors**2, axis=1).std() == pytest.approx(0.14, abs=0.006)


def test_rescaling_shifts_the_log_likelihood_by_a_constant():
    x, c = SVG(0.7, 2).rvs(30, random_state=0), 13.0
    for a, b in [(0.25, 1), (3, 0.1)]:
        shift = SVG(a, c**2 * b).logpdf(c * x).sum() - SVG(a, b).logpdf(x).sum()
        assert shift == pytest.approx(-x.size * np.log(c))


def test_the_first_row_of_table_2_has_errors_near_a_thousandth():
    row = PRINTED.loc[2, 0.25, :, "a"]
    errors = np.sqrt((row["mse"] - row["bias"] ** 2) / 10_000)
    assert errors.between(0.0008, 0.0013).all()


def test_modified_beats_classic_tenfold_at_the_smallest_shape():
    x = SVG(0.25, 1).rvs((3000, 1000), random_state=0)
    classic, modified = (
        np.mean((estimate(x, method, m=0).a - 0.25) ** 2) for method in ("classic", "modified")
    )
    assert classic > 10 * modified


def test_at_a_shape_of_3_the_seed_can_reverse_the_mses_but_not_the_quantiles():
    methods = ["classic", "modified"]
    for seed in range(40):
        study = simulate(3, 1, n=1000, reps=10_000, methods=methods, known_m=True, seed=seed)
        rows = study.summary().query("parameter == 'a'").set_index("method")
        width = rows["q95"] - rows["q05"]
        assert width["classic"] > 1.3 * width["modified"]
        if rows.loc["classic", "mse"] < rows.loc["modified", "mse"]:
            return
    pytest.fail("The modified estimator had the lower MSE with every seed.")


TOLERANCE, WORST = 1.49e-8, 1e35


def search(x, *, clamps, tolerance):
    """Nelder–Mead over (a, b), as the paper describes it and with R's rule for infinite values."""

    def depth(point):
        a, b = point
        if clamps:
            a, b = (value if value > 0 else 1e-5 for value in point)
            sigma, nu = max(np.sqrt(a * b), 1e-4), max(1 / a, 1e-4)
            a, b = 1 / nu, sigma**2 * nu
        if min(a, b) <= 0:
            return WORST
        value = -SVG(a, b).logpdf(np.where(np.abs(x) < tolerance, 0, x)).sum()
        return value if np.isfinite(value) else WORST

    return optimize.minimize(depth, [1, 0.01], method="Nelder-Mead").x[0]


def test_the_tolerance_and_not_the_clamps_stops_the_search_at_a_half():
    samples = SVG(0.25, 0.01).rvs((10, 1000), random_state=0)
    touching = np.abs(samples).min(axis=1) < TOLERANCE
    assert 3 <= touching.sum() <= 7
    for x, touches in zip(samples, touching, strict=True):
        exact = float(estimate(x, "mle", m=0).a)
        assert search(x, clamps=True, tolerance=0) == pytest.approx(exact, abs=0.002)
        stuck = search(x, clamps=True, tolerance=TOLERANCE)
        assert stuck == pytest.approx(0.5 if touches else exact, abs=0.005)
