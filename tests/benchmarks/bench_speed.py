"""Print the figures of docs/performance.md: python tests/benchmarks/bench_speed.py.

Times are CPU time on one core, except that of the whole paper.
"""

import os
import subprocess
import sys
import tempfile
import time
import tracemalloc
import warnings

import numpy as np
import psutil
from scipy import optimize, special

from svglab import SVG, VG, FitWarning, estimate, fit, simulate
from svglab.estimators import plain_mle

SHAPES = (0.25, 0.5, 1, 2, 3)


def timed(function, *args, **options):
    start = time.process_time()
    result = function(*args, **options)
    return time.process_time() - start, result


def nelder_mead(x, skew):
    """The plain fit with m unknown: (a, b, c, m), from the modified estimate and the median."""

    def minus_loglik(theta):
        (a, b), y, c = np.exp(theta[:2]), x - theta[2], theta[3] if skew else 0
        s = np.sqrt(2 * b + c**2)
        z = np.abs(y) * s / b
        terms = (a - 0.5) * np.log(np.abs(y) / s) + np.log(special.kve(a - 0.5, z)) - z - c * y / b
        return x.size * (special.gammaln(a) + np.log(np.pi * b / 2) / 2) - terms.sum()

    a = np.nan_to_num(estimate(x).a, nan=1)
    start = [np.log(a), np.log(x.var() / a), np.median(x)] + [(np.median(x) - x.mean()) / a] * skew
    with np.errstate(all="ignore"):
        best = optimize.minimize(minus_loglik, start, method="Nelder-Mead").x
    return *np.exp(best[:2]), best[3] if skew else 0, best[2]


def criterion(x, a, b, c, m, smooth):
    """What "mle" maximises. At a sharp peak, m moves to the nearest value, which is left out."""
    if smooth:
        return VG(a, b, c, m).logpdf(x).sum()
    i = np.abs(x - m).argmin()
    charge = max(((x[i] - x.mean()) / x.std()) ** 2 - 1, 0) / 2
    return VG(a, b, c, x[i]).logpdf(np.delete(x, i)).sum() - charge


def single_fits(c, methods):
    skew = c != 0
    print(f"One whole fit, c = {c}, m unknown, N = 1000, against Nelder-Mead (medians of 40)")
    for a in SHAPES:
        times, shortfall = [], 0
        # Each sample is new, and the rivals take turns so that all meet the same machine.
        for x in VG(a, 1, c).rvs((40, 1000), random_state=np.random.default_rng([1, int(4 * a)])):
            slow, plain = timed(nelder_mead, x, skew)
            fast, fits = zip(*(timed(fit, x, name, skew=skew) for name in methods), strict=True)
            times.append([slow, *fast])
            smooth = fits[0].m not in x
            ours = criterion(x, fits[0].a, fits[0].b, fits[0].c, fits[0].m, smooth)
            shortfall = max(shortfall, criterion(x, *plain, smooth) - ours)
        (slow, *fast), first = np.median(times, axis=0) * 1e3, np.array(times[0][1:]) * 1e3
        results = (
            f"{name} {t:.1f} ms = {slow / t:.0f}x (first {cold:.0f} ms)"
            for name, t, cold in zip(methods, fast, first, strict=True)
        )
        print(f"  a = {a:<5} {slow:3.0f} ms; {'; '.join(results)}; short by {shortfall:.0e}")


def batched_fits():
    print("Batched likelihood, m known, against Nelder-Mead on the Bessel density")
    for a in SHAPES:
        drawing, x = timed(SVG(a, 1).rvs, (5000, 1000), random_state=np.random.default_rng(1))
        fast, found = timed(estimate, x, "mle", m=0)
        slow, plain = zip(*(timed(plain_mle, row) for row in x[:50]), strict=True)
        shortfall = max(
            SVG(*theirs).logpdf(row).sum() - SVG(found.a[i], found.b[i]).logpdf(row).sum()
            for i, (row, theirs) in enumerate(zip(x, plain, strict=False))
        )
        print(
            f"  a = {a:<5} {np.mean(slow) * 1e3:4.1f} ms / {fast / 5:.3f} ms = "
            f"{np.mean(slow) / fast * 5000:3.0f}x; {fast / drawing:.1f}x the cost of drawing; "
            f"log-likelihood short by at most {max(shortfall, 0):.0e}"
        )


def scaling():
    def cost(n, reps):
        options = {"n": n, "reps": reps, "methods": ["modified", "mle"], "known_m": True, "seed": 1}
        tracemalloc.start()
        simulate(1, 1, **options)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return np.array([min(timed(simulate, 1, 1, **options)[0] for _ in range(3)), peak])

    base = cost(1000, 3000)
    print("simulate, against n = 1000 and reps = 3000")
    for label, size in {"10x reps": (1000, 30_000), "10x n": (10_000, 3000)}.items():
        print("  {}: time {:.1f}x, peak memory {:.2f}x".format(label, *cost(*size) / base))


def whole_paper():
    with tempfile.TemporaryDirectory() as folder:
        start, peak = time.perf_counter(), 0
        command = [sys.executable, "-m", "svglab", "reproduce", "--out", folder]
        usual = {name: value for name, value in os.environ.items() if "NUM_THREADS" not in name}
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        process = psutil.Popen(command, env=usual, **quiet)
        while process.poll() is None:
            peak = max(peak, process.memory_info().rss)
            time.sleep(0.02)
        assert process.returncode == 0
    print(f"svglab reproduce: {time.perf_counter() - start:.1f} s, {peak / 1e6:.0f} MB")


if __name__ == "__main__":
    one_core = dict.fromkeys(["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"], "1")
    if not one_core.items() <= os.environ.items():  # NumPy reads these when it is imported
        sys.exit(subprocess.call([sys.executable, __file__], env=os.environ | one_core))
    warnings.simplefilter("ignore", FitWarning)
    single_fits(0, ["mle", "adaptive"])
    single_fits(0.25, ["mle"])
    batched_fits()
    scaling()
    whole_paper()
    points = SVG(0.5, 1).rvs(10_000, random_state=1)
    print(f"cdf at 10,000 points: {timed(SVG(0.5, 1).cdf, points)[0] * 1e3:.0f} ms")
