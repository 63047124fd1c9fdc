"""`analyse`, and the `Report` that it returns."""

from collections.abc import Iterable
from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from .._messages import Place
from ..estimators._methods import Method
from ..inference._result import Fit
from ..reader._reader import Reading
from ._evidence import find_lead, find_misfit, find_skew
from ._findings import Findings, examine
from ._series import find_jumps
from ._tails import FIGURES, Tail
from ._text import cautions, describe, no_estimate

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False, repr=False)
class Report:
    """The result of `analyse`. It prints as a short report, and `to_dict` has its figures.

    Attributes
    ----------
    n : int
        The number of observations.
    fits : dict
        A `Fit` for each method that has an estimate. Its own errors assume independent draws from
        the distribution, so its intervals may be narrower than the report's.
    infeasible : dict
        For each other method, the reason.
    laws : pandas.DataFrame
        `compare_laws` for the fit that the report quotes, which is usually that by "mle".
    cautions : list of str
        Reasons to doubt the figures.
    """

    n: int
    fits: dict[str, Fit]
    infeasible: dict[str, str]
    laws: pd.DataFrame
    cautions: list[str]
    _found: Findings
    _place: Place

    def plot(self) -> "Figure":
        """Draw the diagnostics of the recommended fit."""
        return self._found.best.plot()

    def to_dict(self) -> dict[str, Any]:
        """The report as plain values that JSON can hold. What is not finite becomes None."""
        fits = {
            name: {"a": f.a, "b": f.b, "m": f.m, "se": f.se, "conf_int": f.conf_int()}
            | {"loglik": f.loglik, "powers": f.powers, "c": f.c}
            for name, f in self.fits.items()
        }
        contents = {
            "n": self.n,
            "ties": self._found.best.ties if self.fits else self._found.sample.ties,
            "fits": fits,
            "infeasible": self.infeasible,
            "laws": self.laws.to_dict("index"),
            "cautions": self.cautions,
            "answer": _answer(self._found),
            "checks": _checks(self._found),
        }
        return _finite(contents)  # type: ignore[no-any-return]

    def __repr__(self) -> str:
        return describe(self._found, self._place)


def _answer(found: Findings) -> dict[str, Any]:
    losses, best = found.tails[0].quoted, found.best if found.fits else None
    figures = zip(FIGURES, losses.values, losses.intervals, strict=True)
    return {
        "method": best and best.method,
        "a": {"estimate": best and best.a, "conf_int": found.shapes},
        **{name: {"estimate": value, "conf_int": ends} for name, value, ends in figures},
        "losses_from": losses.source,
        "quantiles": {tail.side: _quantile(tail) for tail in found.both_tails},
        "level": found.options.level,
        "unit": found.unit,
        "horizon": found.horizon and asdict(found.horizon),
    }


def _quantile(tail: Tail) -> dict[str, Any]:
    value, ends = tail.quoted.values[0], tail.quoted.intervals[0]
    interval = sorted(tail.sign * end for end in ends)
    return {"estimate": tail.sign * value, "conf_int": interval, "from": tail.quoted.source}


def _checks(found: Findings) -> dict[str, Any]:
    labels, fitted = map(found.label, find_jumps(found.sample, found.unit)), bool(found.fits)
    return {
        "law_fails_in": find_misfit(found) if fitted else None,
        "law_losses": found.tails[0].compared.outcome,
        "lead": find_lead(found)._asdict() if fitted else None,
        "student_df": float(found.fitted_laws.laws["Student t"].args[0]) if fitted else None,
        "skew": find_skew(found)._asdict(),
        "clustered": found.clustered,
        "unsuited": found.unsuited,
        "stale": int(found.stale.sum()),
        "dropped": found.dropped,
        "jumps": [label if isinstance(label, int) else label.isoformat() for label in labels],
    }


def _finite(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _finite(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_finite(item) for item in value]
    return None if isinstance(value, float) and not np.isfinite(value) else value


def make_report(found: Findings, place: Place) -> Report:
    """The report on these findings, with advice for a user in this place."""
    infeasible = {name: error.in_full().spelled(place) for name, error in found.failures.items()}
    laws, (faults, doubts) = pd.DataFrame(), cautions(found, place)
    if found.fits:
        laws = found.fitted_laws.table(found.options.level, both_tails=found.options.skew)
    return Report(found.sample.n, found.fits, infeasible, laws, faults + doubts, found, place)


def analyse(
    x: ArrayLike | Reading,
    methods: Method | Iterable[Method] | None = None,
    *,
    m: float | None = None,
    resolution: float | None = None,
    level: float = 0.99,
    skew: bool = False,
    drop_stale: bool = False,
) -> Report:
    """Say how heavy a series' tails are, how far they reach, and whether to believe it.

    Parameters
    ----------
    x : array, or the result of `read_returns`
        Returns, in order of time. A series that is indexed by dates is sorted first. For other
        data, pass the result of `read_returns` with its `kind`: the report then gives quantiles.
    methods : list, optional
        By default all that apply. A method with no estimate does not hide the others.
    m, resolution, skew
        As for `fit`.
    level : float
        The level of the value at risk and the expected shortfall, or of the upper quantile.
    drop_stale : bool
        Whether to leave out the returns that are exactly zero. If weekends were filled with
        Friday's price, and rounding explains the other zeros, those others stay.

    Raises
    ------
    InfeasibleError
        If none of the methods has an estimate. A note on the error gives the lower bound for a and
        the normal distribution's figures.

    Examples
    --------
    >>> from svglab import datasets, log_returns
    >>> report = analyse(log_returns(datasets.load("EUR/USD")))
    >>> print(f"{report.fits['modified'].a:.1f}")
    1.4
    """
    found = examine(
        x, methods, m=m, resolution=resolution, level=level, skew=skew, drop_stale=drop_stale
    )
    if not found.fits:
        error = no_estimate(found, "python", with_bound=True)
        error.add_note(f"\n{describe(found, 'python')}")
        raise error
    return make_report(found, "python")
