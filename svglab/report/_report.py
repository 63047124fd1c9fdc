"""`analyse`, and the `Report` that it returns."""

import io
from collections.abc import Iterable
from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from .._messages import Place
from ..estimators._methods import Method
from ..inference._result import Fit
from ..inference._rivals import UPPER_TAIL
from ..reader._reader import Reading
from . import _advice
from ._findings import Findings, examine
from ._losses import FIGURES
from ._text import describe, no_estimate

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
        the law, so its intervals may be narrower than the report's.
    infeasible : dict
        For each other method, the reason.
    laws : pandas.DataFrame
        `compare_laws` for the recommended fit: that by "mle", or failing that the likeliest.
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
            "ties": self._found.best.ties,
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
    losses = found.losses
    figures = zip(FIGURES, losses.values, losses.intervals, strict=True)
    return {
        "method": found.best.method,
        "a": {"estimate": found.best.a, "conf_int": found.shapes},
        **{name: {"estimate": value, "conf_int": ends} for name, value, ends in figures},
        "losses_from": losses.source,
        "level": found.level,
        "unit": found.unit,
        "horizon": found.horizon and asdict(found.horizon),
    }


def _checks(found: Findings) -> dict[str, Any]:
    labels = map(found.label, found.jumps.places)
    return {
        "law_fails_in": found.verdict,
        "law_losses": found.comparison.outcome,
        "lead": asdict(found.lead),
        "student_df": float(found.fitted_laws.laws["Student t"].args[0]),
        "skew": found.skew_test and asdict(found.skew_test),
        "clustered": found.clustered,
        "stale": int(found.zeros.stale.sum()),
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
    """The report on findings with at least one fit, with advice for a user in this place."""
    infeasible = {name: error.in_full().spelled(place) for name, error in found.failures.items()}
    laws = found.laws.drop(columns=[] if found.skew else UPPER_TAIL)
    cautions = _advice.faults(found, place) + _advice.doubts(found, place)
    return Report(found.sample.n, found.fits, infeasible, laws, cautions, found, place)


def picture(fit: Fit, kind: str, dpi: int) -> bytes:
    """A fit's diagnostics as the contents of a file, drawn without pyplot."""
    from matplotlib.figure import Figure

    from ..plots import diagnostic_plots

    file = io.BytesIO()
    diagnostic_plots(fit, Figure()).savefig(file, format=kind, dpi=dpi)
    return file.getvalue()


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
    """Say how heavy a series' tails are, how much may be lost, and whether to believe it.

    Parameters
    ----------
    x : array, or the result of `read_returns`
        The observations, such as log returns, in order of time. An index of dates gives the losses
        their horizon, and the result of `read_returns` gives them their unit too.
    methods : list, optional
        By default all that can fit the law. A method with no estimate does not hide the others.
    m, resolution, skew
        As for `fit`.
    level : float
        The level of the value at risk and the expected shortfall.
    drop_stale : bool
        Whether to leave out the returns that are exactly zero. If weekends were filled with
        Friday's price, and rounding explains the other zeros, those others stay.

    Raises
    ------
    InfeasibleError
        If none of the methods has an estimate. A note on the error gives the lower bound for a and
        the normal law's losses.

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
        error = no_estimate(found, "python")
        error.add_note(f"\n{describe(found, 'python')}")
        raise error
    return make_report(found, "python")
