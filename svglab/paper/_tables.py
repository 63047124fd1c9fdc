"""The paper's seven tables: the printed ones, and ours."""

from collections.abc import Callable
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from importlib.resources import files

import numpy as np
import pandas as pd

from .. import _checks
from ..estimators import Estimates
from ..inference._simulation import Study, share_of, simulate
from ..inference._workers import Seed, entropy_of

SHAPES, SCALES = (0.25, 0.5, 1.0, 2.0, 3.0), (0.01, 0.1, 1.0, 5.0)
N, REPS, SMALL_SIZES = 1000, 10_000, (10, 20, 50)
MAX_REPS = 10**6
#: For m known and unknown, the number of each method's table.
NUMBERS = {True: {"classic": 1, "mle": 2, "modified": 4}, False: {"classic": 5, "modified": 6}}
KEY = ["table", "method", "known_m", "a", "b", "parameter"]


@dataclass(frozen=True, eq=False)
class Tables:
    """Two DataFrames: ``estimation`` (Tables 1, 2 and 4–7) and ``feasibility`` (Table 3)."""

    estimation: pd.DataFrame
    feasibility: pd.DataFrame


def printed() -> Tables:
    """Return the tables exactly as printed, errors included.

    Examples
    --------
    >>> float(printed().estimation["mse"].max())
    8130.0
    """

    def read(name: str) -> pd.DataFrame:
        with (files(__package__) / name).open("rb") as file:
            return pd.read_csv(file)

    return Tables(read("estimation_tables.csv"), read("feasibility_table.csv"))


def observations(reps: int) -> int:
    """How many observations `reproduce` works through, for a progress bar."""
    return len(SHAPES) * reps * (len(NUMBERS) * N + sum(SMALL_SIZES))


def _rows(study: Study, b: float) -> pd.DataFrame:
    """The rows for scale b, from a study made with b = 1."""
    scaled = {k: Estimates(e.a, e.b * b, e.m * np.sqrt(b)) for k, e in study.estimates.items()}
    rows = replace(study, b=b, estimates=scaled).summary()
    rows = rows[(rows["parameter"] != "m") | (rows["method"] == "classic")]
    location = rows["parameter"] == "m"
    return rows.assign(
        table=rows["method"].map(NUMBERS[study.known_m]).mask(location, 7),
        method=rows["method"].mask(location, "mean"),
        known_m=study.known_m,
        a=study.a,
        b=b,
        reps=study.reps,
    )


def reproduce(
    reps: int = REPS,
    *,
    seed: Seed = 0,
    executor: Executor | None = None,
    progress: Callable[[int], object] | None = None,
) -> Tables:
    """Rerun the paper's simulations.

    Every estimator is equivariant, so one simulation for each a serves all four values of b: our
    four rows are rescaled copies, not independent evidence. All the methods see the same samples,
    with m known and unknown.

    Parameters
    ----------
    reps : int
        Replications in each setting, from 2 to a million. The paper has 10,000.
    seed, executor
        As for `simulate`.
    progress : callable, optional
        Called after each piece with the number of observations that it held.

    Returns
    -------
    Tables
        ``estimation`` has the paper's keys and the columns of `Study.summary`. ``feasibility``
        has a, n, and for each method the probability and its Monte Carlo error.
    """
    reps, entropy = _checks.count("reps", reps, 2, MAX_REPS), entropy_of(seed)

    def run(a: float, n: int, known_m: bool) -> Study:
        return simulate(
            a,
            1,
            n=n,
            reps=reps,
            methods=list(NUMBERS[known_m]),
            known_m=known_m,
            seed=np.random.SeedSequence([*entropy, SHAPES.index(a), n]),
            executor=executor,
            progress=None if progress is None else lambda done: progress(done * n),
        )

    parts, shares = [], []
    for a in SHAPES:
        for known_m in NUMBERS:
            study = run(a, N, known_m)
            parts += [_rows(study, b) for b in SCALES]
        for n in SMALL_SIZES:
            found, row = run(a, n, False).estimates, {"a": a, "n": n}
            for method in ("modified", "classic"):
                share = share_of(np.isfinite(found[method].a))
                row |= {method: share.probability, f"{method}_se": share.se}
            shares.append(row | {"reps": reps})
    table = pd.concat(parts).sort_values(KEY, ignore_index=True)
    first = [*KEY, "bias", "mse"]
    return Tables(table[[*first, *table.columns.drop(first)]], pd.DataFrame(shares))
