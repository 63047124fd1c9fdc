"""Does the skewed MLE find the maximum? python tests/benchmarks/bench_skewed_search.py [REPS].

The optimiser that judges it uses only SciPy. It maximises over the whole family by Nelder–Mead, and
over its two limits: the gamma distribution, either way round, and the normal distribution.
"""

import itertools
import sys
import time
import tracemalloc
import warnings

import numpy as np
from scipy import optimize, special, stats

from svglab import VG, FitWarning, InfeasibleError, estimate, fit

SHAPES, SKEWS, SIZES = (0.3, 0.7, 1.5, 3, 8), (0, 0.5, 2, 4), (30, 100, 250, 2000)


def total(log_densities):
    """The log-likelihood, with its highest term lowered to the second highest.

    One observation on a spike can then no longer make it infinite. A smooth peak hardly notices.
    """
    if not np.isfinite(log_densities).all():
        return -1e300
    second, highest = np.partition(log_densities, -2)[-2:]
    return log_densities.sum() - highest + second


def log_density(x, a, b, c, m):
    s = np.sqrt(2 * b + c**2)
    # Nearer to m than this, the Bessel function overflows.
    z = np.maximum(np.abs(x - m) * s / b, 2 * np.exp((special.gammaln(a) - 600) / max(a, 3)))
    kernel = (a - 0.5) * np.log(z * b / s**2) + np.log(special.kve(a - 0.5, z)) - z
    return kernel - c * (x - m) / b - special.gammaln(a) - np.log(np.pi * b / 2) / 2


def best_inside(x):
    """The highest log-likelihood that three searches find, in ln a, spread, skew and mean."""

    def minus_loglik(theta):
        a, sigma, lean = np.exp(theta[0]), x.std() * np.exp(theta[1]), np.tanh(theta[2])
        b, c = sigma**2 * (1 - lean**2) / a, lean * sigma / np.sqrt(a)
        return -total(log_density(x, a, b, c, x.mean() + theta[3] * x.std() + a * c))

    found = []
    for a, lean in [(1, 0.2), (4, 0.5), (1.5, 1.8)]:
        start = np.array([np.log(a), 0, -lean * np.sign(stats.skew(x)), 0])
        simplex = np.vstack([start, start + 0.2 * np.eye(4)])
        options = {"initial_simplex": simplex, "xatol": 1e-2, "fatol": 2e-3}
        with np.errstate(all="ignore"):
            best = optimize.minimize(minus_loglik, start, method="Nelder-Mead", options=options)
        found.append(-best.fun)
    return max(found)


def best_gamma(x):
    """The highest log-likelihood of a gamma distribution that starts below the smallest value."""

    def minus_loglik(log_gap):
        y = x - x.min() + x.std() * np.exp(log_gap)
        a, _, scale = stats.gamma.fit(y, floc=0)
        return -total(stats.gamma.logpdf(y, a, scale=scale))

    near = min(np.arange(-20, 5), key=minus_loglik)
    return -optimize.minimize_scalar(minus_loglik, bounds=(near - 1, near + 1)).fun


def best_limit(x):
    return max(best_gamma(x), best_gamma(-x), stats.norm(x.mean(), x.std()).logpdf(x).sum())


def is_wrongly_refused(x):
    refused = np.isnan(estimate(x, "mle", skew=True).a)
    return bool(refused and best_inside(x) > best_limit(x) + 1)


def share(flags):
    return f"{100 * np.mean(flags):.1f} ± {100 * stats.sem(flags):.1f}% ({sum(flags)}/{len(flags)})"


def refusals(reps):
    print(f"a in {SHAPES}, c in {SKEWS}, b = 1, m unknown, {reps} samples of each")
    for n in SIZES:
        refused, wrong, below = [], [], []
        for a, c in itertools.product(SHAPES, SKEWS):
            rng = np.random.default_rng([1, n, int(10 * a), int(10 * c)])
            for i, x in enumerate(VG(a, 1, c).rvs((reps, n), random_state=rng)):
                found = estimate(x, "mle", skew=True)
                refused.append(np.isnan(found.a))
                wrong.append(refused[-1] and is_wrongly_refused(x))
                if not refused[-1] and i < reps / 4:
                    ours = total(log_density(x, found.a, found.b, found.c, found.m))
                    below.append(ours < best_limit(x) - 1)
        print(f"  N = {n}: refused {share(refused)}, wrongly {share(wrong)}")
        print(f"    estimates more than 1 below a limit: {share(below)}", flush=True)


#: Ways to spoil a sample whose standard deviation is 1.
KINDS = {
    "exact": lambda x: x,
    "coarse grid": lambda x: np.round(x * 4) / 4,
    "fine grid": lambda x: np.round(x, 2),
    "zeros": lambda x: np.where(np.arange(x.size) % 15 == 0, 0, x),
    "repeats": lambda x: np.append(x, x[: x.size // 3]),
}


def likelihood_ratio(x, m=None):
    """The statistic for c = 0, or NaN if either fit does not exist."""
    try:
        return 2 * (fit(x, "mle", m=m, skew=True).loglik - fit(x, "mle", m=m).loglik)
    except InfeasibleError:
        return np.nan


def ratios(reps):
    print("Likelihood ratios of symmetric samples, a from 0.1 to 3, N from 20 to 1000")
    for (kind, spoil), m in itertools.product(KINDS.items(), (None, 0)):
        rng = np.random.default_rng(2)
        settings = list(itertools.product((0.1, 0.3, 1, 3), (20, 100, 300, 1000))) * reps
        samples = (spoil(VG(a, 1 / a, 0).rvs(n, random_state=rng)) for a, n in settings)
        found = np.array([likelihood_ratio(x, m) for x in samples if np.ptp(x)])
        counts = f"{np.sum(found < -1e-6)} of {np.isfinite(found).sum()} negative"
        print(f"  {kind}, m = {m}: {counts}, the least {np.nanmin(found):.1e}", flush=True)


def profile_costs():
    rounded = np.round(VG(1, 1, 0.3).rvs(30, random_state=0) * 4) / 4
    result, start = fit(rounded, "mle", skew=True), time.process_time()
    result.conf_int(method="profile")
    print(f"Profile intervals of 30 rounded values: {time.process_time() - start:.1f} s")

    x = VG(1, 1, 0.3).rvs(10**6, random_state=0)
    tracemalloc.start()
    result, for_fit = fit(x, "mle", skew=True), tracemalloc.get_traced_memory()[1]
    tracemalloc.reset_peak()
    result.conf_int(method="profile")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    print(f"Of a million values: {peak / 1e6:.0f} MB, against {for_fit / 1e6:.0f} MB for the fit")


if __name__ == "__main__":
    warnings.simplefilter("ignore", FitWarning)
    reps = int(sys.argv[1]) if sys.argv[1:] else 20
    profile_costs()
    refusals(reps)
    ratios(max(reps // 4, 1))
