"""Gather what the report says about one series, as numbers."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from .. import _checks
from .._arrays import Array
from .._errors import InfeasibleError
from ..estimators._base import Estimator
from ..estimators._methods import METHODS, Method, resolve_all, skewed_names
from ..inference._fitting import fit_sample
from ..inference._infeasible import looks_like_prices
from ..inference._result import Fit
from ..inference._rivals import FittedLaws, fit_laws
from ..inference._sample import Sample
from ..inference._shape_interval import shapes_kept
from ..reader._reader import Reading
from . import _evidence, _losses, _series
from ._intervals import Interval, Intervals


class Options(NamedTuple):
    """The options of a report. `analyse` describes them."""

    m: float | None = None
    resolution: float | None = None
    level: float = 0.99
    skew: bool = False
    drop_stale: bool = False


@dataclass(frozen=True, eq=False)
class Findings:
    """A series and its fits. The rest is worked out when it is first needed."""

    sample: Sample
    unit: str  # as `read_returns` names it
    level: float
    estimators: dict[str, Estimator]
    fits: dict[str, Fit]
    failures: dict[str, InfeasibleError]
    horizon: _series.Horizon | None
    zeros: _series.Zeros  # as they were before any were dropped
    drop_stale: bool
    kept: Array  # for each value of the sample, its place in the series as it was given
    dropped: int

    @property
    def skew(self) -> bool:
        """Whether the skewed law was asked for."""
        return next(iter(self.estimators.values())).skew

    @property
    def left_stale(self) -> bool:
        """Whether the sample still holds zeros that look stale."""
        return bool(self.zeros.stale.any()) and not self.drop_stale

    @cached_property
    def prices(self) -> bool:
        """Whether prices seem to have been given in place of returns."""
        return self.unit != "log" and looks_like_prices(self.sample.x)

    @property
    def coarse(self) -> bool:
        """Whether rounded prices have hidden the peak. Returns on a grid can be allowed for."""
        zeros = self.sample.count_equal(0)
        allowed_for = self.sample.grid_step and "mle" not in self.failures
        return bool(zeros > 0.3 * self.sample.n and not (self.left_stale or allowed_for))

    @property
    def spoilt(self) -> bool:
        """Whether the data is so plainly wrong that it is pointless to judge the fit."""
        return self.prices or self.left_stale or self.coarse or self.jumps.mistyped

    @cached_property
    def clustered(self) -> bool:
        return _series.clusters(self.sample)

    @property
    def cov_type(self) -> str:
        return "hac" if self.clustered else "sandwich"

    @cached_property
    def jumps(self) -> _series.Jumps:
        return _series.find_jumps(self.sample, self.unit == "log")

    @cached_property
    def intervals(self) -> dict[str, Intervals]:
        return {name: Intervals(fit, self.cov_type) for name, fit in self.fits.items()}

    @cached_property
    def best(self) -> Fit:
        """The fit to recommend: maximum likelihood's, or failing that the likeliest.

        One wild day moves it least, rounding does not bias it, and the rivals are fitted alike.
        """
        return self.fits.get("mle") or max(self.fits.values(), key=lambda fit: fit.loglik)

    @property
    def vague(self) -> bool:
        """Whether the usual interval for a cannot be had, or cannot be trusted."""
        return not self.fits or self.intervals[self.best.method].vague

    @cached_property
    def shapes(self) -> Interval:
        """The 95% interval for a."""
        if self.fits and (self.skew or not self.vague):
            low, high = self.intervals[self.best.method].parameters()["a"]
            return low, np.inf if self.vague else high
        low, high = shapes_kept(self.sample.x, self.sample.m)
        # That interval rests on the modified method's ratio, so it may miss another's estimate.
        return (min(low, self.best.a), max(high, self.best.a)) if self.fits else (low, high)

    @cached_property
    def law_losses(self) -> _losses.Losses:
        if not self.fits:
            return _losses.normal_losses(self.sample, self.level)
        return _losses.fitted_losses(self.intervals[self.best.method], self.level)

    @cached_property
    def comparison(self) -> _losses.Comparison:
        return _losses.compare(self.law_losses, self.sample, self.level)

    @property
    def beyond(self) -> float:
        """How many returns are expected beyond the value at risk."""
        return _losses.returns_beyond(self.sample.n, self.level)

    @cached_property
    def losses(self) -> _losses.Losses:
        """The figures to use."""
        if self.comparison.outcome == "too low" and self.beyond >= _losses.ENOUGH:
            return _losses.sample_losses(self.sample.x, self.level, self.cov_type)
        return self.law_losses

    @cached_property
    def fitted_laws(self) -> FittedLaws:
        return fit_laws(self.best)

    @cached_property
    def laws(self) -> pd.DataFrame:
        """`compare_laws`, with both tails."""
        return self.fitted_laws.table(self.level, both_tails=True)

    @cached_property
    def lead(self) -> _evidence.Lead:
        return _evidence.find_lead(self.fitted_laws, self.cov_type)

    @cached_property
    def extremes(self) -> _evidence.Extremes | None:
        return _evidence.find_extremes(self.best)

    @cached_property
    def skew_test(self) -> _evidence.SkewTest | None:
        return _evidence.find_skew(self.intervals[self.best.method])

    @cached_property
    def verdict(self) -> str:
        """Where the law fails: in the "middle", in the "tails", or "nowhere" that shows."""
        if _evidence.misses_the_middle(self.best):
            return "middle"
        misjudged = self.comparison.outcome in ("too low", "too high")
        return "tails" if self.extremes or misjudged else "nowhere"

    def label(self, i: int) -> Any:
        """The date of value i of the sample, or else its number in the series, from 1."""
        dates = self.sample.dates
        return int(self.kept[i]) + 1 if dates is None or pd.isna(dates[i]) else dates[i]


def examine(
    x: ArrayLike | Reading, methods: Method | Iterable[Method] | None = None, **given: Any
) -> Findings:
    """Fit a series by each method. Unlike `analyse`, it is no error if none has an estimate."""
    m, resolution, level, skew, drop_stale = Options(**given)
    level = _checks.number("level", level)
    if not 0.5 < level < 1:
        raise ValueError(f"The level must lie between 0.5 and 1, such as 0.99, not {level:g}.")
    if drop_stale not in (True, False):
        raise TypeError(f"drop_stale must be True or False, not {drop_stale!r}.")
    every = skewed_names() if skew else METHODS
    estimators = {e.name: e for e in resolve_all(every if methods is None else methods, skew)}

    values, unit = (x.returns, x.unit) if isinstance(x, Reading) else (x, "unknown")
    whole = Sample.of(values, m, resolution)
    zeros, kept, sample = _series.find_zeros(whole), np.arange(whole.n), whole
    if drop_stale and zeros.count:
        kept = np.flatnonzero(~zeros.stale if zeros.stale.any() else whole.x != 0)
        sample = _part(whole, kept)

    fits, failures = {}, {}
    for name, estimator in estimators.items():
        try:
            fits[name] = fit_sample(sample, estimator)
        except InfeasibleError as error:
            failures[name] = error
    return Findings(
        sample=sample,
        unit=unit,
        level=level,
        estimators=estimators,
        fits=fits,
        failures=failures,
        horizon=_series.find_horizon(whole),
        zeros=zeros,
        drop_stale=drop_stale,
        kept=kept,
        dropped=whole.n - sample.n,
    )


def _part(whole: Sample, kept: Array) -> Sample:
    values = pd.Series(whole.x, index=whole.dates).iloc[kept]
    try:
        return Sample.of(values, whole.m, whole.resolution)
    except ValueError as error:
        raise ValueError(f"Dropping the zeros leaves too little to fit. {error}") from None
