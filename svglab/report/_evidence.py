"""Whether to believe a fit: its lead over the rivals, where it misses the data, and skew."""

from typing import NamedTuple

import numpy as np
from scipy import stats

from ..inference._covariance import cosine_terms, critical_value
from ._findings import Findings
from ._intervals import error_of_mean

#: Two rivals that coincide differ in AIC by the penalty alone, with no error. That is not a lead.
SMALL_LEAD = 6
#: The rivals that belong to our own family, with their shapes.
SPECIAL_CASES = {"normal": np.inf, "Laplace": 1}


class Lead(NamedTuple):
    """The distribution with the lowest AIC against ours, or if it is ours, against the next."""

    best: str
    over: str
    aic: float
    se: float
    clear: bool


def find_lead(found: Findings) -> Lead:
    """A difference in AIC is a sum over the observations, so it has a standard error."""
    fitted = found.fitted_laws
    ours, aic = next(iter(fitted.laws)), fitted.aic
    best, *behind = sorted(aic, key=lambda name: aic[name])
    # Whether the skewed fit beats the symmetric one is for the test of skew to say.
    other = next(name for name in behind if name in fitted.rivals) if best == ours else ours
    terms = 2 * (fitted.terms[best] - fitted.terms[other])
    lead, se = aic[other] - aic[best], terms.size * error_of_mean(terms, found.cov_type)
    clear = lead > max(critical_value(found.cov_type, terms.size, 0.95) * se, SMALL_LEAD)
    if other in SPECIAL_CASES:  # that test is only for separate families
        (low, high), skewed = found.shapes, found.options.skew and find_skew(found).pvalue < 0.05
        clear = skewed or not low <= SPECIAL_CASES[other] <= high
    return Lead(best, other, lead, se, bool(clear))


def find_misfit(found: Findings) -> str:
    """Where the fit fails: in the "middle", in the "tails", or "nowhere" that shows.

    In the middle, the distribution function must be off by 0.03, and beyond chance and rounding.
    """
    n, dist = found.sample.n, found.best.dist
    ranks = np.linspace(0, n - 1, 100).astype(int)
    values = found.sample.ordered[0, ranks]
    too_high = dist.cdf(values - found.rounding) - ranks / n
    too_low = (ranks + 1) / n - dist.cdf(values + found.rounding)
    by_chance = 1.36 / np.sqrt(n)  # the 5% point of Kolmogorov's statistic
    if np.max([too_high, too_low]) > max(0.03, by_chance):
        return "middle"
    return "tails" if misjudges_a_tail(found) or find_extremes(found) else "nowhere"


def misjudges_a_tail(found: Findings) -> bool:
    return any(tail.compared.outcome in ("too low", "too high") for tail in found.tails)


def find_extremes(found: Findings) -> tuple[float, int, float] | None:
    """Of the furthest one, two, ... ten values, the least likely group, if under 1 in 1,000.

    Return its least distance from the median, its size, and the size that the fit expects.
    """
    n, median, dist = found.sample.n, found.sample.median, found.best.dist
    distances = np.sort(np.abs(found.sample.x - median))
    furthest = distances[::-1][: min(10, n // 4)]
    counts, reach = n - np.searchsorted(distances, furthest), furthest - found.rounding
    expected = n * (dist.cdf(median - reach) + dist.sf(median + reach))
    chances = stats.poisson.sf(counts - 1, expected)
    i = chances.argmin()
    return (furthest[i], int(counts[i]), expected[i]) if chances[i] < 0.001 else None


class SkewTest(NamedTuple):
    """A test that the two tails are alike."""

    side: str  # of the longer tail: "left" or "right"
    pvalue: float


def find_skew(found: Findings) -> SkewTest:
    """With y = x − x̄, test whether y|y| has mean zero. It needs no fit, so no option changes it."""
    y = found.sample.x - found.sample.x.mean()
    y /= np.abs(y).mean()
    influence = y * np.abs(y) - 2 * y  # the second term allows for the error in x̄
    z = influence.mean() / error_of_mean(influence, found.cov_type)
    pvalue = float(2 * stats.t.sf(abs(z), cosine_terms(found.cov_type, y.size)))
    return SkewTest("left" if z < 0 else "right", pvalue)
