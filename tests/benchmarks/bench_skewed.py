"""Print the skewed law's figures in docs/accuracy.md: python tests/benchmarks/bench_skewed.py.

An optional argument scales the numbers of replications.
"""

import sys
import warnings

import numpy as np
from scipy import special, stats

from svglab import VG, FitWarning, InfeasibleError, fit, simulate
from svglab.inference._covariance import critical_value, sample_covariance
from svglab.inference._result import details_of

N, COV_TYPES = 1000, ["model", "sandwich", "hac"]
MODERATE = [(0.25, 0.5), (0.25, 1), (0.25, 2)]  # (c, a)
STRONG = [(1, 0.25), (1, 0.5), (1, 1), (1, 2), (4, 1.5), (2, 3)]


def bound(a, c):
    """The Cramér–Rao bound for a, times N, with b = 1 and all four parameters unknown."""
    truth, distance = np.array([a, 1, c, 0]), np.geomspace(1e-40, 200, 6000)
    x = np.append(-distance, distance)
    weights = np.abs(x) * VG(*truth).pdf(x)
    scores = [
        (VG(*(truth + step)).logpdf(x) - VG(*(truth - step)).logpdf(x)) / 2e-5
        for step in 1e-5 * np.eye(4)[:3]
    ]
    if a > 0.75:  # otherwise the information for m is infinite, and not knowing m costs nothing
        z = np.sqrt(2 + c**2) * np.abs(x)
        scores.append(c + z / x * special.kve(a - 1.5, z) / special.kve(a - 0.5, z))
    return np.linalg.inv(scores * weights / weights.sum() @ np.transpose(scores))[0, 0]


def with_error(values, digits=2):
    return f"{np.mean(values):.{digits}f} ± {stats.sem(values):.{digits}f}"


def moments(reps):
    print(f"MSE of â, classic / modified, and the shares with no estimate ({reps} samples)")
    for c in (0.25, 1):
        for a in (0.25, 0.5, 1, 2):
            methods = ["classic", "modified"]
            study = simulate(a, 1, c=c, skew=True, n=N, reps=reps, methods=methods, seed=1)
            squares = np.array([(found.a - a) ** 2 for found in study.estimates.values()])
            means, missing = np.nanmean(squares, axis=1), np.isnan(squares).mean(axis=1)
            # The delta method, for a ratio of means over the estimates that exist.
            terms = np.nan_to_num(squares / means[:, None] - 1) / (1 - missing[:, None])
            gain = means[0] / means[1]
            error = gain * stats.sem(terms[0] - terms[1])
            print(f"  c = {c}, a = {a}: {gain:.1f} ± {error:.1f}; {(100 * missing).round(1)}%")


def outcome(x, method, a, c):
    """The error of â, and for each cov_type whether the intervals for a and c cover."""
    try:
        result = fit(x, method, skew=True)
    except InfeasibleError:
        return [np.nan] + [False] * 6
    # One fit serves all three types.
    made, covers = details_of(result), []
    influence = made.used.influence(made.sample, made.found)
    for kind in COV_TYPES:
        cov = made.cov if kind == "model" else sample_covariance(influence, kind)
        margins = critical_value(kind, N, 0.95) * np.sqrt(np.diag(cov)[[0, 2]])
        covers += list(np.abs([np.log(result.a / a), result.c - c]) < margins)
    return [result.a - a, *covers]


def whole_fits(reps, methods, settings):
    print(f"Coverage in per cent of (a, c) for {COV_TYPES} ({reps} samples)")
    for c, a in settings:
        rng = np.random.default_rng([1, int(4 * a), int(4 * c)])
        samples = VG(a, 1, c).rvs((reps, N), random_state=rng)
        for method in methods:
            errors, *covers = np.array([outcome(x, method, a, c) for x in samples]).T
            line = f"  c = {c}, a = {a}, {method}: {(100 * np.mean(covers, axis=1)).round(1)}"
            if method == "mle":
                ratios = N * errors[np.isfinite(errors)] ** 2 / bound(a, c)
                line += f"; MSE / bound {with_error(ratios)}, bound {bound(a, c):.4g}"
            print(f"{line}; {np.isnan(errors).sum()} with no estimate", flush=True)


def size_of_the_test(reps):
    samples = VG(1, 1, 0).rvs((reps, N), random_state=1)
    ratios = np.array(
        [2 * (fit(x, "mle", skew=True).loglik - fit(x, "mle").loglik) for x in samples]
    )
    rejected = 100 * (ratios > stats.chi2(1).isf(0.05))
    print(f"The 5% likelihood-ratio test of c = 0 rejects {with_error(rejected, 1)}% at a = 1")


if __name__ == "__main__":
    warnings.simplefilter("ignore", FitWarning)
    scale = float(sys.argv[1]) if sys.argv[1:] else 1
    moments(round(10_000 * scale))
    whole_fits(round(2000 * scale), ["classic", "modified"], MODERATE)
    whole_fits(round(1000 * scale), ["mle"], [(0.25, 0.25), *MODERATE, *STRONG])
    size_of_the_test(round(1000 * scale))
