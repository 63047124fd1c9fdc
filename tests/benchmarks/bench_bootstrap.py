"""Print the coverage of `Bootstrap.conf_int`, beside that of `fit`'s interval on the same samples.

python tests/benchmarks/bench_bootstrap.py [modified | classic | adaptive | mle] ...

The values are independent draws from SVG(a, 1). Both intervals are the default ones at 95%, and m
is estimated unless the row says otherwise. A sample with no estimate has neither, and is left out.
"""

import sys
import time
import warnings

import numpy as np

from svglab import SVG, FitWarning, InfeasibleError, bootstrap, fit

# For each method: N, a, the known m, the number of samples, and the resamples of each.
SETTINGS = {
    "modified": [(n, a, None, 1000, 999) for n in (100, 500, 2500) for a in (0.5, 1, 3)],
    "classic": [(500, 1, None, 1000, 999)],
    "adaptive": [(500, 1, None, 500, 199)],
    "mle": [(500, 1, 0, 400, 199)],
}


def per_cent(hits):
    """The mean of some values, and its Monte Carlo error."""
    return f"{100 * np.mean(hits):.1f} ± {100 * np.std(hits) / np.sqrt(len(hits)):.1f}"


def measure(method, n, a, m, count, reps):
    rng, start = np.random.default_rng([n, int(10 * a)]), time.process_time()
    pairs = []
    for x in SVG(a, 1).rvs((count, n), random_state=rng):
        try:
            result = fit(x, method, m=m)
        except InfeasibleError:
            continue
        resampled = bootstrap(result, reps=reps, seed=rng, progress=False)
        pairs.append((resampled.conf_int(), result.conf_int()))
    known, seconds = "" if m is None else ", m known", time.process_time() - start
    print(f"{method}{known}, N = {n}, a = {a}: {len(pairs)} of {count} samples, {seconds:.0f} s")
    for name, true in {"a": a, "b": 1}.items():
        low, high = np.array([[ends[name] for ends in pair] for pair in pairs]).T
        resampled, usual = ((low <= true) & (true <= high)).astype(int)
        print(
            f"  {name}: bootstrap {per_cent(resampled)} (too high {np.mean(low[0] > true):.1%}), "
            f"fit {per_cent(usual)}, difference {per_cent(resampled - usual)}",
            flush=True,
        )


if __name__ == "__main__":
    warnings.simplefilter("ignore", FitWarning)
    for method in sys.argv[1:] or SETTINGS:
        for setting in SETTINGS[method]:
            measure(method, *setting)
