"""Small versions of the benchmarks of the report's statements and intervals."""

import made_up_series as made
import numpy as np
import pytest
from bench_report import covered, covered_with_a_tick
from bench_statements import STATEMENTS, rates

from svglab import SVG
from svglab.report import _advice, _answer, _tables, _verdict


def test_every_statement_is_measured():
    modules = (_advice, _answer, _tables, _verdict)
    made_by = {getattr(one, name) for one in modules for name in dir(one) if "about_" in name}
    # The first only counts the values. The margin of the second is in the table of coverage.
    assert made_by - {row[0] for row in STATEMENTS} == {_advice.about_length, _tables.about_mean}


@pytest.mark.slow
def test_statements_are_made_where_they_are_true_and_seldom_where_they_are_false():
    table = dict(zip((row[1] for row in STATEMENTS), rates(reps=8), strict=True))
    # At a false rate of 10%, four or more of eight has a chance of 1 in 200.
    assert {words for words, (_, *false) in table.items() if max(false) >= 0.5} == set()
    assert np.mean([rate for _, *false in table.values() for rate in false]) < 0.04
    assert {words for words, (true, *_) in table.items() if true < 0.25} == set()


@pytest.mark.slow
@pytest.mark.parametrize(
    "draw", [made.independent(SVG(1, 1), 40), made.storms(2500)], ids=["short", "storms"]
)
def test_the_intervals_cover(draw):
    a_and_losses = covered(SVG(1, 1), draw, reps=100)[:, :3]
    assert a_and_losses.mean() >= 0.9


@pytest.mark.slow
@pytest.mark.parametrize(("a", "first", "last"), [(0.5, 3, 30), (2, 30, 3)])
def test_the_interval_allows_for_a_tick_which_misleads_the_likelihood(a, first, last):
    ours, by_likelihood, _ = covered_with_a_tick(a, 2000, first, last, reps=25).mean(axis=0)
    assert ours >= 0.9 and by_likelihood < 0.7
