"""The report's speed, and how often its 95% intervals hold the truth.

python tests/benchmarks/bench_report.py speed
python tests/benchmarks/bench_report.py coverage [REPS]
python tests/benchmarks/bench_report.py ticks [REPS]
"""

import sys
import time

import made_up_series as made
import numpy as np
import pandas as pd
from scipy import stats

from svglab import SVG, analyse
from svglab.report._findings import examine
from svglab.report._intervals import margin_of_mean


def speed():
    """CPU time to analyse a series and write its report and JSON."""
    print("| N | CPU time | per return, against N = 7,000 | with skew |\n|---|---|---|---|")
    base = None
    for n in (7000, 70_000, 1_000_000):
        minutes = pd.date_range("2020-01-01", periods=n, freq="min")
        x = pd.Series(stats.t(4, scale=0.01).rvs(n, random_state=1), minutes)
        times = []
        for skew in (False, True):
            start = time.process_time()
            report = analyse(x, skew=skew)
            str(report), report.to_dict()
            times.append(time.process_time() - start)
        base = base or times[0] / n
        print(f"| {n:,} | {times[0]:.1f} s | {times[0] / n / base:.2f} | {times[1]:.1f} s |")


def with_error(hits):
    """A share in per cent, with its Monte Carlo error."""
    share = np.mean(hits)
    return f"{100 * share:.1f} ± {100 * np.sqrt(share * (1 - share) / len(hits)):.1f}"


def covered(distribution, draw, reps):
    """For each sample, whether the intervals hold a, the VaR, the shortfall and the mean."""
    rng, at_risk, rows = np.random.default_rng(1), -distribution.ppf(0.01), []
    shortfall = -distribution.expect(ub=-at_risk) / 0.01
    truths = [distribution.a if isinstance(distribution, SVG) else np.inf, at_risk, shortfall]
    for _ in range(reps):
        found = examine(x := draw(rng), "mle")
        spans = [found.shapes, *found.tails[0].quoted.intervals]
        hits = [low <= truth <= high for truth, (low, high) in zip(truths, spans, strict=True)]
        rows.append([*hits, abs(x.mean()) <= margin_of_mean(x, found.cov_type)])
    return np.array(rows)


def coverage(reps=1000):
    """Samples with no estimate count too."""
    student = stats.t(3)
    cases = [
        *((f"SVG, a = {a}", n, SVG(a, 1), None) for a, n in [(0.5, 40), (1, 40), (3, 40)]),
        *((f"SVG, a = {a}", n, SVG(a, 1), None) for a, n in [(1, 100), (3, 250), (1, 2500)]),
        ("normal", 250, stats.norm(), None),
        ("SVG, a = 1, long storms", 2500, SVG(1, 1), made.storms(2500)),
        ("SVG, a = 1, long storms", 500, SVG(1, 1), made.storms(500)),
        ("Student t, 3 df", 2500, student, None),
    ]
    print("| series | N | a | VaR | shortfall | mean |\n" + "|---" * 6 + "|")
    for name, n, distribution, draw in cases:
        hits = covered(distribution, draw or made.independent(distribution, n), reps)
        cells = [with_error(column) for column in hits.T]
        cells[0] = "" if distribution is student else cells[0]
        print(f"| {name} | {n:,} | {' | '.join(cells)} |", flush=True)


def covered_with_a_tick(a, n, first, last, reps):
    """For each sample, whether a lies in the report's interval, the MLE's and the modified one."""
    rng, rows = np.random.default_rng(1), []
    for _ in range(reps):
        found = examine(made.ticked(a, n, first, last)(rng), ["mle", "modified"])
        own = [
            found.fits[m].conf_int()["a"] if m in found.fits else (0, 0) for m in found.estimators
        ]
        rows.append([low <= a <= high for low, high in [found.shapes, *own]])
    return np.array(rows)


def ticks(reps=400):
    """Prices rounded to 0.05, with a daily standard deviation of 1.7%."""
    shapes = (0.5, 1, 1.5, 2)
    print("Each cell: the report (the MLE alone, the modified method alone).\n")
    print(f"| prices | N | {' | '.join(f'a = {a}' for a in shapes)} |\n" + "|---" * 6 + "|")
    paths = [(3, 30, 2000), (30, 3, 2000), (3, 30, 500), (3, 30, 6000), (1, 10, 2000)]
    for first, last, n in [*paths, (10, 100, 2000), (30, 300, 2000)]:
        cells = []
        for a in shapes:
            ours, mle, modified = covered_with_a_tick(a, n, first, last, reps).T
            cells.append(
                f"{with_error(ours)} ({100 * mle.mean():.0f}, {100 * modified.mean():.0f})"
            )
        print(f"| {first} to {last} | {n:,} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    {"speed": speed, "coverage": coverage, "ticks": ticks}[sys.argv[1]](*map(int, sys.argv[2:]))
