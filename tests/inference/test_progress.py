"""The resampling functions run anywhere, and say how far they have got."""

from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context

import numpy as np
import pytest

from svglab import SVG, bootstrap, fit, goodness_of_fit

RESULT = fit(SVG(1, 1).rvs(5000, random_state=1), "adaptive")


@pytest.mark.slow
@pytest.mark.parametrize(
    "make", [lambda: ThreadPoolExecutor(2), lambda: ProcessPoolExecutor(1, get_context("spawn"))]
)
def test_the_executor_makes_no_difference(make):
    with make() as pool:
        resampled = bootstrap(RESULT, reps=60, block=7, seed=1, executor=pool)
        test = goodness_of_fit(RESULT, reps=25, seed=1, executor=pool)
    here = bootstrap(RESULT, reps=60, block=7, seed=1)
    np.testing.assert_allclose(resampled.estimates.a, here.estimates.a, rtol=1e-12)
    null = goodness_of_fit(RESULT, reps=25, seed=1).null_distribution
    np.testing.assert_allclose(test.null_distribution, null, rtol=1e-9)


@pytest.mark.parametrize("function", [bootstrap, goodness_of_fit])
def test_a_slow_method_on_a_short_sample_is_run_in_pieces(function):
    counts = []
    function(fit(SVG(0.7, 1).rvs(101, random_state=1), "mle", m=0), reps=45, progress=counts.append)
    assert sum(counts) == 45 and max(counts) <= 20


@pytest.mark.parametrize("function", [bootstrap, goodness_of_fit])
def test_progress_is_a_bar_a_function_or_nothing(function, capsys):
    function(RESULT, reps=30, progress=True)
    assert "/30" in capsys.readouterr().err
    counts = []
    function(RESULT, reps=30, progress=counts.append)
    function(RESULT, reps=30, progress=False)
    assert sum(counts) == 30 and len(counts) > 1 and capsys.readouterr().err == ""
    with pytest.raises(TypeError, match="progress"):
        function(RESULT, progress="yes")
    with pytest.raises(TypeError, match="executor"):
        function(RESULT, executor=4)
