"""The paper in one file, against the fast code, and the appendix that shows it."""

import doctest
import re
from pathlib import Path

import mpmath as mp
import numpy as np
import pytest
from pytest import approx

from svglab import SVG, asymptotic_cov, estimate, fit, plain
from svglab.classroom._book import Book
from svglab.classroom._notebook import working_copy
from svglab.estimators import plain_mle

pytestmark = pytest.mark.filterwarnings("error")
BOOK = Path(__file__).parents[1] / "book"
SOURCE = Path(plain.__file__).read_text(encoding="utf-8")


@pytest.mark.parametrize("m", [None, 3])
@pytest.mark.parametrize("method", ["classic", "modified"])
@pytest.mark.parametrize(("a", "n"), [(0.02, 1000), (0.5, 300), (2, 20), (50, 200)])
def test_the_moment_estimates_and_their_failures_are_the_fast_codes(a, n, method, m):
    samples = SVG(a, 1e-4, 3).rvs((100, n), random_state=1)
    fast = estimate(samples, method, m=m)
    found = [getattr(plain, method)(x, m) for x in samples]
    np.testing.assert_allclose(found, np.column_stack([fast.a, fast.b]), rtol=1e-6)
    assert np.isnan(fast.a).any() == (a >= 2)


@pytest.mark.parametrize(("a", "n"), [(0.25, 300), (1, 300), (3, 100)])
def test_the_mle_and_its_failures_are_the_fast_codes(a, n):
    samples = SVG(a, 1e-4, 3).rvs((20, n), random_state=1)
    fast = estimate(samples, "mle", m=3)
    found = [plain.mle(x, 3) for x in samples]
    np.testing.assert_allclose(found, np.column_stack([fast.a, fast.b]), rtol=1e-3)
    assert np.isnan(fast.a).any() == (a == 3)


@pytest.mark.parametrize("a", [0.1, 0.5, 1, 4, 20])
def test_the_density_and_the_covariances_are_the_fast_codes(a):
    x, b = np.array([1e-9, 0.3, 2, 500]), 0.3
    assert plain.log_density(x, a, b) == approx(SVG(a, b).logpdf(x))
    assert plain.moments_covariance(a, b, [2, 4]) == approx(asymptotic_cov(a, b, "classic"))
    assert plain.moments_covariance(a, b, [1, 2]) == approx(asymptotic_cov(a, b, "modified"))
    assert plain.mle_covariance(a, b) == approx(asymptotic_cov(a, b, "mle"), rel=1e-4)


@pytest.mark.parametrize("a", [1e-12, 0.01, 1, 100, 1e6])
def test_the_curve_stays_below_the_bound_that_brackets_its_root(a):
    with mp.workdps(40):
        excess = mp.log(a) / 2 + mp.loggamma(a) - mp.loggamma(mp.mpf(a) + 0.5)
    assert plain.L(a) - plain.L_NORMAL == approx(float(excess))
    assert 0 < excess < 1 / a


@pytest.mark.parametrize("estimator", [plain.classic, plain.modified, plain.mle])
def test_light_tails_and_constants_have_no_estimate_and_bad_input_is_refused(estimator):
    for x in (np.linspace(-1, 1, 50), [0, 0, 0, 0], [2, 2, 2]):
        assert np.isnan(estimator(x)).all()
    for x in ([], [1, np.nan, 3], [[1, 2], [3, 4]]):
        with pytest.raises(ValueError, match="one list of numbers"):
            estimator(x)


def test_plain_mle_is_the_same_search():
    x = SVG(1, 1, 2).rvs(200, random_state=1)
    assert plain_mle(x, 2) == plain_mle(x[:, None], 2) == plain.mle(x, 2)


def test_what_the_appendix_says_that_only_the_fast_code_can_do():
    x = np.append(SVG(1, 1).rvs(200, random_state=1), 0)
    assert np.isnan(plain.mle(x)).all()
    assert fit(x, "mle", m=0).a == approx(plain.mle(x[:-1])[0], rel=0.2)
    assert plain.log_likelihood(np.abs(x[:-1]), a=300, b=1 / 300) == -np.inf
    assert np.isfinite(SVG(300, 1 / 300).logpdf(x)).all()


def test_it_is_short_and_stands_alone():
    assert len(SOURCE.splitlines()) < 200
    assert max(map(len, SOURCE.splitlines())) < 80  # the width of the page
    assert set(re.findall(r"^(?:from|import) (\w*)", SOURCE, re.MULTILINE)) == {"numpy", "scipy"}


def test_the_appendix_shows_every_line_of_it_in_order():
    cells = working_copy(Book(BOOK), "plain_code", solutions=False).cells
    blocks = re.findall(r"```python\n([^>].*?)\n```", "".join(c.source for c in cells), re.DOTALL)
    assert "\n".join(blocks).split() == SOURCE[SOURCE.index("import numpy") :].split()


def test_the_appendixs_examples_run():
    page = str(BOOK / "plain_code.md")
    failed, tried = doctest.testfile(page, module_relative=False, encoding="utf-8")
    assert tried and not failed
