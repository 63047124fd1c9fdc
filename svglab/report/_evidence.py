"""Whether to believe a fit: its lead over the rivals, where it misses the data, and skew."""

from dataclasses import dataclass

import numpy as np
from scipy import stats

from .._errors import InfeasibleError
from ..estimators._methods import resolve
from ..inference._covariance import cosine_terms, critical_value
from ..inference._fitting import fit_sample
from ..inference._result import Fit, details_of
from ..inference._rivals import FittedLaws
from ..inference._sample import Sample
from ._intervals import Intervals, error_of_mean

#: Two laws that coincide differ in AIC by the penalty alone, with no error. That is no clear lead.
SMALL_LEAD = 6


@dataclass(frozen=True)
class Lead:
    """The law with the lowest AIC against ours, or if it is ours, against the next best."""

    best: str
    over: str
    aic: float
    se: float
    clear: bool


def find_lead(fitted: FittedLaws, cov_type: str) -> Lead:
    """A difference in AIC is a sum over the observations, so it has a standard error."""
    ours, aic = next(iter(fitted.laws)), fitted.aic
    best, *behind = sorted(aic, key=lambda name: aic[name])
    # Whether the skewed law beats the symmetric one is for the test of skew to say.
    other = next(name for name in behind if name in fitted.rivals) if best == ours else ours
    terms = 2 * (fitted.terms[best] - fitted.terms[other])
    lead, se = aic[other] - aic[best], terms.size * error_of_mean(terms, cov_type)
    clear = lead > max(critical_value(cov_type, terms.size, 0.95) * se, SMALL_LEAD)
    return Lead(best, other, lead, se, clear)


@dataclass(frozen=True)
class Extremes:
    """How many values lie this far from the median or further, and how many the law expects."""

    size: float
    count: int
    expected: float


def find_extremes(fit: Fit) -> Extremes | None:
    """Of the furthest one, two, ... ten values, the least likely group, if under 1 in 1,000."""
    sample = details_of(fit).sample
    distances = np.sort(np.abs(sample.x - sample.median))
    sizes = distances[::-1][: min(10, fit.n // 4)]
    counts = fit.n - np.searchsorted(distances, sizes)
    reach = sizes - _rounding(sample)
    expected = fit.n * (fit.dist.cdf(sample.median - reach) + fit.dist.sf(sample.median + reach))
    chances = stats.poisson.sf(counts - 1, expected)
    if not (chances < 0.001).any():
        return None
    i = chances.argmin()
    return Extremes(float(sizes[i]), int(counts[i]), float(expected[i]))


def _rounding(sample: Sample) -> float:
    """How far rounding may have moved a value."""
    return max(sample.grid_step / 2, float(sample.tie_radii[0]))


def misses_the_middle(fit: Fit) -> bool:
    """Whether the law's distribution function is off by 0.03, beyond chance and rounding."""
    sample = details_of(fit).sample
    ranks = np.linspace(0, fit.n - 1, 100).astype(int)
    values, slack = sample.ordered[0, ranks], _rounding(sample)
    too_high = fit.dist.cdf(values - slack) - ranks / fit.n
    too_low = (ranks + 1) / fit.n - fit.dist.cdf(values + slack)
    by_chance = 1.36 / np.sqrt(fit.n)  # the 5% point of Kolmogorov's statistic
    return bool(np.max([too_high, too_low]) > max(0.03, by_chance))


def find_disagreement(intervals: dict[str, Intervals]) -> tuple[str, str] | None:
    """Two methods whose 99% intervals for a do not meet, the one with the lower estimate first."""
    spans = {name: one.parameters(0.99)["a"] for name, one in intervals.items()}
    low, high = min(spans, key=lambda k: spans[k][1]), max(spans, key=lambda k: spans[k][0])
    return (low, high) if spans[low][1] < spans[high][0] else None


@dataclass(frozen=True)
class SkewTest:
    """A test that the skew c is zero."""

    side: str  # to which the estimate leans: "left" or "right"
    pvalue: float

    @property
    def rejects(self) -> bool:
        return self.pvalue < 0.05


def find_skew(intervals: Intervals) -> SkewTest | None:
    """Divide ĉ by the larger of its errors. For a symmetric fit, ĉ is the modified method's."""
    fit, cov_type = intervals.fit, intervals.cov_type
    if not fit.skew:
        sample = details_of(fit).sample
        free = sample if sample.m is None else Sample.of(sample.x, resolution=sample.resolution)
        try:
            fit = fit_sample(free, resolve("modified", skew=True))
        except InfeasibleError:
            return None
        intervals = Intervals(fit, cov_type)
    z = abs(fit.c) / max(version.se["c"] for version in intervals.versions)
    pvalue = float(2 * stats.t.sf(z, cosine_terms(cov_type, fit.n)))
    return SkewTest("left" if fit.c > 0 else "right", pvalue) if np.isfinite(pvalue) else None
