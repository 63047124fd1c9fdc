"""How often the report makes each of its statements, where it is true and where it is false.

python tests/benchmarks/bench_statements.py [REPS]
"""

import re
import sys
from collections.abc import Callable
from dataclasses import dataclass, field

import made_up_series as made
import numpy as np
import pandas as pd
from made_up_series import independent, reading, svg
from scipy import stats

from svglab import SVG, VG
from svglab.report import _advice, _answer, _verdict
from svglab.report._findings import examine


@dataclass(frozen=True, eq=False)
class Case:
    """A kind of sample, and the options of its report."""

    name: str
    draw: Callable
    options: dict = field(default_factory=dict)

    def given(self, **options):
        chosen = [f"{name}={value}" for name, value in options.items() if value is not None]
        return Case(", ".join([self.name, *chosen]), self.draw, options)


def shape(a, n):
    return Case(f"SVG, a = {a}, N = {n:,}", svg(a, n))


def student(df, n):
    return Case(f"t, {df} df, N = {n:,}", independent(stats.t(df), n))


def skewed(c, n, m=0):
    return Case(f"VG, a = 1, c = {c}, N = {n:,}", independent(VG(1, 1, c, m), n))


def second_peak(rng):
    x = svg(1, 2000)(rng)
    return x + 0.02 * (rng.random(x.size) < 0.3) * (np.abs(x) < 0.003)


def leaning_both_ways(rng):
    """Ordinary values skewed to the left, and a few very large ones on the right."""
    x = VG(0.7, 1, 0.3).rvs(2000, random_state=rng)
    return np.where(rng.random(x.size) < 0.015, rng.uniform(4, 9, x.size), x)


def with_repeats(prices):
    """Repeat one price in ten."""

    def draw(rng):
        level = prices(rng)
        return made.from_prices(np.repeat(level, 1 + (rng.random(level.size) < 0.1)))

    return draw


def unrounded_prices(rng):
    return np.exp(svg(1, 1000)(rng).cumsum())


def trades(rng):
    """A calm price rounded to the cent, with one trade in forty at a finer price."""
    level = 50 * np.exp(svg(1, 3000)(rng).cumsum() / 150)
    return made.from_prices(np.where(rng.random(3000) < 0.025, level.round(4), level.round(2)))


def quiet_weekends(size):
    """Prices for every day, rounded to the cent. Weekend moves have this relative size."""

    def draw(rng):
        days = pd.date_range("2020-01-01", periods=700)
        x = svg(1, 700)(rng) * np.where(days.day_of_week >= 5, size, 1)
        return made.from_prices(pd.Series(20 * np.exp(x.cumsum()), days).round(2))

    return draw


def with_a_split(rng):
    return made.from_prices(unrounded_prices(rng) / np.where(np.arange(1000) < 600, 1, 2))


def with_nights(left_out):
    """Ten-minute returns, of which one in twenty is missing."""

    def draw(rng):
        slots = np.flatnonzero(rng.random(1000) > 0.05)
        minutes = 10 * slots + 1040 * (slots // 40) * left_out
        return pd.Series(svg(1, slots.size)(rng), pd.to_datetime(minutes, unit="m"))

    return draw


def with_a_heap(width):
    """Values of which one in seven is within this distance of 5, their centre."""

    def draw(rng):
        x = svg(1, 1000)(rng)
        return reading(5 + np.where(rng.random(1000) < 1 / 7, width * x, x), "values")

    return draw


def dated(gaps, draw, kind="returns"):
    def series(rng):
        x = draw(rng)
        return reading(pd.Series(x, pd.to_datetime(gaps(rng, x.size).cumsum(), unit="D")), kind)

    return series


def working_days(rng, n):
    return np.where(np.arange(n) % 5 == 0, 3, 1) + (rng.random(n) < 0.03)


def rounded(a, n, step):
    return Case(f"a = {a}, rounded to {step}", lambda rng: step * np.round(svg(a, n)(rng) / step))


def failures(found):
    return " ".join(error.finding for error in found.failures.values())


LAPLACE, T3 = shape(1, 2500), student(3, 2500)
NORMAL = Case("normal, N = 1,000", independent(stats.norm(), 1000))
NEARLY_NORMAL = shape(3, 1000)
CAPPED = Case("normal, with a ceiling", lambda rng: rng.standard_normal(1000).clip(max=1.5))
UNIFORM = Case("uniform, N = 250", independent(stats.uniform(-1, 2), 250))
STORMS = Case("a = 1, long storms", made.storms(2500))
NORMAL_STORMS = Case("normal, with storms", made.normal_storms(1000))
SKEWED = skewed(0.25, 2000)
ROUNDED = rounded(1, 2000, 0.005)
CLIPPED = Case("a = 1, clipped", lambda rng: svg(1, 2500)(rng).clip(-0.025, 0.025))
TICK = Case("a coarse tick", made.ticked(1.5, 2000, 3, 30))
STALE = Case("repeated prices", with_repeats(made.ticked_prices(1, 1000, 300, 300)))
STALE_UNROUNDED = Case("repeated prices, unrounded", with_repeats(unrounded_prices))
SUSPENDED = Case("60 zeros in a row", lambda rng: np.insert(svg(1, 700)(rng), 300, np.zeros(60)))
SHARP = shape(0.3, 1000)
HEAP = Case("a heap of equal values", with_a_heap(0))
EVERY_METHOD = {"methods": None}

#: The function that makes a statement, the words that show it, a case in which it is true, and
#: cases like that one in which it is false.
STATEMENTS = [
    (_answer.about_shape, "much heavier", LAPLACE, [shape(2, 2500)]),
    (_answer.about_shape, "heavier than", NEARLY_NORMAL, [NORMAL, NORMAL_STORMS]),
    (_answer.about_shape, "normal distribution fits", NORMAL, [NEARLY_NORMAL, CAPPED]),
    (_answer.about_shape, "lighter than", UNIFORM, [NORMAL, NORMAL_STORMS]),
    (failures, "no heavier than", NORMAL, [NEARLY_NORMAL]),
    (
        _answer.about_reach,
        "one-day",
        Case("working days", dated(working_days, svg(1, 300))),
        [Case("random days", dated(lambda rng, n: rng.geometric(0.5, n), svg(1, 300)))],
    ),
    (_verdict.about_fit, "fits poorly", Case("two peaks", second_peak), [ROUNDED, STORMS]),
    (_verdict.about_fit, "does not fit the far tails", T3, [LAPLACE, STORMS, ROUNDED]),
    (_verdict.about_fit, "no fault", LAPLACE, [T3]),
    (_verdict.about_comparison, "too short", T3, [LAPLACE, STORMS, ROUNDED]),
    (_verdict.about_comparison, "too long", CLIPPED, [LAPLACE, STORMS, ROUNDED]),
    (_verdict.about_comparison, "are close|could be chance", LAPLACE, [student(3, 5000)]),
    (_verdict.about_lead, "the Laplace by .* beyond", shape(0.6, 500), [LAPLACE, STORMS]),
    (_verdict.about_lead, "t distribution leads .* beyond", student(3, 5000), [NEARLY_NORMAL]),
    (_verdict.about_lead, "SVG distribution leads .* beyond", shape(2, 20_000), [student(6, 1000)]),
    (_verdict.about_symmetry, "skewed to the left", SKEWED, [skewed(-0.02, 2000)]),
    (_verdict.about_symmetry, "skewed", SKEWED, [LAPLACE, T3, STORMS, shape(0.5, 40)]),
    (_verdict.about_symmetry, "no clear skew", LAPLACE, [SKEWED]),
    (
        _advice.about_skew,
        "lean differently",
        Case("leaning both ways", leaning_both_ways, {"skew": True}),
        [skewed(0.15, 500).given(skew=True)],
    ),
    (
        _advice.about_level,
        "stays close",
        Case("a random walk", lambda rng: svg(1, 100)(rng).cumsum()),
        [Case("correlation 0.5", made.autoregression(0.5, 100))],
    ),
    (
        _advice.about_suiting,
        "only one tail",
        Case("exponential, N = 40", independent(stats.expon(), 40)),
        [
            skewed(-0.5, 100, m=20),
            Case("a = 0.3, m = 2, N = 40", independent(SVG(0.3, 1, 2), 40)),
            Case("two humps", lambda rng: rng.normal(np.repeat([55, 80], [100, 170]), 6)),
        ],
    ),
    (_advice.about_zeros, "So many zeros", STALE, [TICK, Case("trades", trades), ROUNDED]),
    (
        _advice.about_zeros,
        "fall on weekends",
        Case("filled weekends", quiet_weekends(0)),
        [Case("quiet weekends", quiet_weekends(0.1))],
    ),
    (
        _advice.about_zeros,
        "may be real",
        TICK.given(drop_stale=True),
        [STALE.given(drop_stale=True)],
    ),
    (_advice.about_jumps, "Check the source", Case("a split", with_a_split), [SHARP, STORMS]),
    (
        _answer.about_reach,
        "far longer time",
        Case("nights left out", with_nights(True)),
        [Case("nights included", with_nights(False))],
    ),
    (
        _advice.about_tick,
        "rounded to a step",
        TICK,
        [STALE_UNROUNDED, STALE_UNROUNDED.given(drop_stale=True)],
    ),
    (_advice.about_centre, "spike", Case("a heap of close values", with_a_heap(1e-6)), [SHARP]),
    (_advice.about_centre, "spike|tied at the centre", HEAP, [ROUNDED, SHARP]),
    (
        _advice.about_centre,
        "By this method",
        rounded(0.5, 5000, 0.0025).given(methods="modified"),
        [rounded(0.5, 5000, 0.0002).given(methods="modified")],
    ),
    (
        _advice.about_centre,
        "check the step|spike",
        ROUNDED.given(resolution=0.0005),
        [ROUNDED.given(resolution=0.005)],
    ),
    (_advice.about_centre, "not centred", LAPLACE.given(m=0.002), [STORMS.given(m=0)]),
    (
        _advice.about_methods,
        "disagree",
        student(3, 5000).given(**EVERY_METHOD),
        [LAPLACE.given(**EVERY_METHOD), STORMS.given(**EVERY_METHOD)],
    ),
    (_advice.about_clustering, "follow large moves", STORMS, [T3, SHARP, SUSPENDED]),
    (
        _advice.about_clustering,
        "come in runs",
        Case("dated values, storms", dated(working_days, made.storms(500), "values")),
        [Case("dated values, t, 3 df", dated(working_days, student(3, 500).draw, "values"))],
    ),
]


def rates(reps, seed=1):
    """For each statement, the share of samples that get it: in the true case, then the others."""
    rows = {}
    for about, words, true, false in STATEMENTS:
        for case in [true, *false]:
            rows.setdefault(case, []).append((about, words))
    counts = {}
    for case, statements in rows.items():
        rng = np.random.default_rng(seed)
        for _ in range(reps):
            found = examine(case.draw(rng), **{"methods": "mle"} | case.options)
            for about, words in statements:
                said = bool(re.search(words, about(found)))
                counts[case, words] = counts.get((case, words), 0) + said
    return [
        [counts[c, words] / reps for c in [true, *false]] for _, words, true, false in STATEMENTS
    ]


def main(reps=400):
    def cell(case, share):
        return f"{case.name}: {100 * share:.0f} ± {100 * np.sqrt(share * (1 - share) / reps):.1f}"

    print("| the report's words | said where true, % | said where false, % |\n|---|---|---|")
    for (_, words, true, false), shares in zip(STATEMENTS, rates(reps), strict=True):
        right, *wrong = map(cell, [true, *false], shares)
        shown = words.replace("|", '" or "').replace(".*", "…")
        print(f'| "{shown}" | {right} | {"; ".join(wrong)} |')


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
