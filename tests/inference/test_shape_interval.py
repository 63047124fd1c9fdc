"""`shape_interval`, against samples that are drawn directly and not through its cells."""

import pickle
import subprocess
import sys

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from svglab import (
    SVG,
    FitWarning,
    InfeasibleError,
    TiesWarning,
    datasets,
    fit,
    log_returns,
    shape_interval,
)
from svglab.inference import _shape_interval


def draws(a, size):
    rng = np.random.default_rng(1)
    return np.sqrt(rng.gamma(a, size=size)) * rng.standard_normal(size)


def misses(a, n, reps, level=0.95, m=None):
    """The shares of intervals that are too low, and too high."""
    low, high = np.transpose([shape_interval(x, level, m=m) for x in draws(a, (reps, n))])
    return np.mean(high < a), np.mean(low > a)


@pytest.mark.slow
@pytest.mark.parametrize("m", [None, 0])
@pytest.mark.parametrize(("a", "n"), [(0.1, 20), (10, 20), (3, 60), (0.1, 1000), (10, 1000)])
def test_covers_and_misses_equally_on_each_side(a, n, m):
    too_low, too_high = misses(a, n, 3000, m=m)
    assert 0.935 < 1 - too_low - too_high < 0.965
    assert too_low == approx(too_high, abs=0.015)


@pytest.mark.slow
@pytest.mark.parametrize("level", [0.5, 0.8, 0.99, 0.998])
def test_keeps_other_levels(level):
    reps = 6000
    error = np.sqrt(level * (1 - level) / reps)
    assert sum(misses(1, 60, reps, level)) == approx(1 - level, abs=4 * error)


def test_higher_levels_nest():
    x = draws(0.5, 1000)
    levels = [0.01, 0.5, 0.95, 0.99, 0.9901, 0.9999, 1 - 1e-8]
    low, high = np.transpose([shape_interval(x, level) for level in levels])
    assert (np.diff(low) < 0).all()
    assert (np.diff(high) > 0).all()


@pytest.mark.parametrize("a", [0.3, 4])
def test_a_million_values_give_the_interval_of_the_limit_theorem(a):
    x = draws(a, 10**6)
    low, high = fit(x, m=0).conf_int()["a"]
    assert shape_interval(x, m=0) == approx((low, high), abs=0.04 * (high - low))


@pytest.mark.parametrize(("scale", "shift"), [(1e-200, 0), (1e300, 0), (-3, 50)])
def test_units_and_origin_do_not_matter(scale, shift):
    x = draws(1, 60)
    assert shape_interval(scale * x + shift) == approx(shape_interval(x))
    assert shape_interval(scale * x + shift, m=shift) == approx(shape_interval(x, m=0))


@pytest.mark.slow
def test_another_process_gets_the_same_answer():
    code = "import svglab; print(svglab.shape_interval([k**3 for k in range(-9, 11)]))"
    printed = subprocess.run([sys.executable, "-c", code], capture_output=True, check=True).stdout
    assert printed.decode().strip() == str(shape_interval([k**3 for k in range(-9, 11)]))


def test_normal_tails_leave_no_upper_end():
    low, high = shape_interval(stats.norm.ppf((np.arange(1000) + 0.5) / 1000))
    assert 3 < low < 30
    assert high == np.inf


def test_lighter_tails_reject_every_shape():
    assert shape_interval(np.linspace(0, 1, 1000)) == (np.inf, np.inf)


def test_tails_beyond_the_smallest_shape():
    low, high = shape_interval(SVG(0.01, 1).rvs(1000, random_state=1), m=0)
    assert low == 0
    assert 0.01 < high < 0.02
    assert shape_interval(np.append(np.zeros(999), 1), m=0) == approx((0, 0.01))


@pytest.mark.slow
@pytest.mark.parametrize("m", [None, 0])
def test_the_smallest_sample_is_covered_too(m):
    assert sum(misses(1, 4, 3000, m=m)) == approx(0.05, abs=0.015)


@pytest.mark.parametrize(
    ("x", "options", "message"),
    [
        ([1, 2, 3], {}, "Too few"),
        ([1, 2, 3, np.nan], {}, "NaN"),
        ([2, 2, 2, 2], {}, "constant"),
        ([1, 2, 3, 9], {"level": 95}, "between 0 and 1"),
        ([1, 2, 3, 9], {"m": np.inf}, "finite"),
    ],
)
def test_bad_input_is_named(x, options, message):
    with pytest.raises(ValueError, match=message):
        shape_interval(x, **options)


def test_a_coarse_grid_is_warned_of_and_a_fine_one_is_not(recwarn):
    x = SVG(0.5, 2).rvs(5000, random_state=1)
    shape_interval(np.round(x, 2))
    assert not recwarn
    with pytest.warns(TiesWarning, match="grid of step 0.25.*mle"):
        shape_interval(np.round(4 * x) / 4)


def test_the_summary_quotes_it_in_place_of_an_absurd_interval():
    x = log_returns(datasets.load("EUR/USD")).loc["2012"]
    summary = " ".join(fit(x).summary().split())
    assert f"{shape_interval(x)[0]:.3g} to inf" in summary
    assert summary.count("(see below)") == 2
    assert "shape_interval" not in fit(draws(1, 1000)).summary()


def test_the_error_quotes_it_but_only_works_it_out_when_read(monkeypatch):
    x = stats.norm.ppf((np.arange(40) + 0.5) / 40)
    with monkeypatch.context() as patch, pytest.raises(InfeasibleError) as caught:
        patch.setattr(_shape_interval, "_usual_range", None)
        fit(x, m=0)
    assert f"{shape_interval(x, m=0)[0]:.3g} to inf" in str(caught.value)
    assert str(caught.value).startswith(caught.value.args[0])
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)
    with pytest.raises(InfeasibleError, match="rejects every shape"):
        fit(np.linspace(-1, 1, 200))


def test_the_warning_about_a_sharp_peak_points_to_it():
    with pytest.warns(FitWarning, match="shape_interval"):
        fit(draws(0.1, 1000))
