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
from ..inference._cautions import ties_matter
from ..inference._covariance import LONG_MEMORY
from ..inference._fitting import fit_sample
from ..inference._result import Fit
from ..inference._rivals import FittedLaws, fit_laws
from ..inference._sample import Sample
from ..reader._reader import Reading
from . import _series
from ._intervals import Interval, Intervals, shapes_by_ratio, spanning
from ._tails import Tail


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
    kind: str  # "returns", "changes" or "values"
    unit: str  # as `read_returns` names it
    options: Options
    estimators: dict[str, Estimator]
    fits: dict[str, Fit]
    failures: dict[str, InfeasibleError]
    horizon: _series.Horizon | None
    stale: Array  # of the series as it was given, true for the zeros that rounding does not explain
    kept: Array  # for each value of the sample, its place in the series as it was given

    @property
    def in_time(self) -> bool:
        """Whether the order of the values is known to be that of time."""
        return self.kind != "values" or self.sample.dates is not None

    @property
    def dropped(self) -> int:
        return self.stale.size - self.sample.n

    @cached_property
    def unsuited(self) -> bool:
        """Whether the data is so unlike the family that no figure from a fit should be shown."""
        return _series.has_one_tail(self.sample) or self.sample.ties > 0.8 * self.sample.n

    @cached_property
    def coarse_steps(self) -> Array | None:
        """Each return's rounding step, if the prices' tick is coarse enough to bias a likelihood.

        A likelihood can allow for one grid, but a tick is a different return at each price.
        """
        x, left_stale = self.sample.x, self.stale.any() and not self.options.drop_stale
        many_zeros = ties_matter(np.sum(x == 0), x.size) and not left_stale
        if self.kind != "returns" or self.sample.grid_step or not many_zeros:
            return None
        _, steps = _series.find_tick(x)
        return steps if np.quantile(steps, 0.95) > x.std() / 10 else None

    @property
    def rounding(self) -> float:
        """How far rounding may have moved a value."""
        by_tick = 0 if self.coarse_steps is None else self.coarse_steps.max()
        return float(max(self.sample.grid_step / 2, self.sample.tie_radii[0], by_tick))

    @cached_property
    def clustered(self) -> bool:
        x = self.sample.x  # A run of stale zeros would look like a calm spell.
        return self.in_time and _series.clusters(x[x != 0] if self.stale.any() else x)

    @property
    def cov_type(self) -> str:
        return LONG_MEMORY if self.clustered else "sandwich"

    @cached_property
    def intervals(self) -> dict[str, Intervals]:
        return {name: Intervals(fit, self.cov_type) for name, fit in self.fits.items()}

    @cached_property
    def best(self) -> Fit:
        """The fit to quote: maximum likelihood's, unless a tick biases it, or else the likeliest.

        One wild value moves it least, and the rivals are fitted in the same way.
        """
        preferred = self.fits.get("mle" if self.coarse_steps is None else "modified")
        return preferred or max(self.fits.values(), key=lambda fit: fit.loglik)

    @property
    def vague(self) -> bool:
        """Whether the usual interval for a cannot be had, or cannot be trusted."""
        return not self.fits or self.intervals[self.best.method].vague

    @cached_property
    def shapes(self) -> Interval:
        """The 95% interval for a."""
        spans, skewed_fit = [], bool(self.fits) and self.options.skew
        if skewed_fit or not self.vague:
            low, high = self.intervals[self.best.method].of("a")
            spans.append((low, np.inf if self.vague else high))
        elif self.fits:  # the interval below rests on one method, and may miss another's estimate
            spans.append((self.best.a, self.best.a))
        if (self.vague and not skewed_fit) or self.coarse_steps is not None:
            spans.append(shapes_by_ratio(self.sample, self.cov_type, self.coarse_steps))
        return spanning(*spans)

    @cached_property
    def normal(self) -> bool:
        """Whether to quote the normal distribution: there is no fit, or it does better by AIC."""
        if not self.fits:
            return True
        possible = self.shapes[1] == np.inf and self.coarse_steps is None  # a tick biases the AIC
        return possible and self.fitted_laws.aic["normal"] == min(self.fitted_laws.aic.values())

    @cached_property
    def both_tails(self) -> list[Tail]:
        """The lower tail and the upper."""
        intervals = None if self.normal else self.intervals[self.best.method]
        # Below a = 0.1, a smaller shape makes a high quantile smaller.
        smallest = float(np.clip(self.shapes[0], 0.1, 1000)) if self.vague else None
        facts = self.sample, self.options.level, self.cov_type, intervals, smallest, self.unsuited
        return [Tail(side, *facts, self.kind == "returns") for side in ("lower", "upper")]

    @property
    def tails(self) -> list[Tail]:
        """The tails to speak of. For returns that is the lower one, which holds the losses."""
        return self.both_tails[:1] if self.kind == "returns" else self.both_tails

    @cached_property
    def fitted_laws(self) -> FittedLaws:
        return fit_laws(self.best)

    def label(self, i: int) -> Any:
        """The date of value i of the sample, or else its number in the series, from 1."""
        dates = self.sample.dates
        return int(self.kept[i]) + 1 if dates is None or pd.isna(dates[i]) else dates[i]


def examine(
    x: ArrayLike | Reading, methods: Method | Iterable[Method] | None = None, **given: Any
) -> Findings:
    """Fit a series by each method. Unlike `analyse`, it is no error if none has an estimate."""
    options = Options(**given)
    if not 0.5 < (level := _checks.number("level", options.level)) < 1:
        raise ValueError(f"The level must lie between 0.5 and 1, such as 0.99, not {level:g}.")
    if options.drop_stale not in (True, False):
        raise TypeError(f"drop_stale must be True or False, not {options.drop_stale!r}.")
    options = options._replace(level=level)
    methods = (skewed_names() if options.skew else METHODS) if methods is None else methods
    estimators = {one.name: one for one in resolve_all(methods, options.skew)}
    kind, unit = "returns", "unknown"
    if isinstance(x, Reading):
        kind, unit = "returns" if x.kind == "prices" else x.kind, x.unit
        x = x.returns

    whole = Sample.of(_series.oldest_first(x), options.m, options.resolution)
    stale = _series.stale_zeros(whole) & (kind != "values")  # a value of 0 is like any other
    kept, sample = np.arange(whole.n), whole
    if options.drop_stale and (whole.x == 0).any():
        kept = np.flatnonzero(~stale if stale.any() else whole.x != 0)
        sample = _part(whole, kept)

    fits, failures = {}, {}
    for name, estimator in estimators.items():
        try:
            fits[name] = fit_sample(sample, estimator)
        except InfeasibleError as error:
            if any(named.keyword == "kind" for named in error.options):  # see `about_level`
                error = InfeasibleError(error.finding, reason=error.reason)
            failures[name] = error
    horizon = _series.find_horizon(whole)
    return Findings(sample, kind, unit, options, estimators, fits, failures, horizon, stale, kept)


def _part(whole: Sample, kept: Array) -> Sample:
    values = pd.Series(whole.x, index=whole.dates).iloc[kept]
    try:
        return Sample.of(values, whole.m, whole.resolution)
    except ValueError as error:
        raise ValueError(f"Dropping the zeros leaves too little to fit. {error}") from None
