"""The value at risk and the shortfall to quote: the fitted law's, unless they fall short."""

from dataclasses import dataclass

import numpy as np
from scipy import stats

from .._arrays import Array
from ..inference._rivals import observed_losses
from ..inference._sample import Sample
from ._intervals import Interval, Intervals, margin_of_mean

FIGURES = ("value_at_risk", "expected_shortfall")

#: It takes this many returns beyond the value at risk for the observed figures to stand alone.
ENOUGH = 10


@dataclass(frozen=True)
class Losses:
    """The two figures, in the order of `FIGURES`, with their 95% intervals."""

    source: str  # "fit", "observed" or "normal"
    values: tuple[float, float]
    intervals: tuple[Interval, ...]


@dataclass(frozen=True)
class Comparison:
    """The law's figure against the observed one, for whichever of the two matters more."""

    outcome: str  # "agrees", "chance", "too low", "too high", or "unseen" with nothing to compare
    figure: str
    fitted: float
    observed: float


def returns_beyond(n: int, level: float) -> float:
    """How many of n returns are expected beyond the value at risk."""
    return round(n * (1 - level), 6)


def fitted_losses(intervals: Intervals, level: float) -> Losses:
    law = intervals.fit.dist
    values = float(law.value_at_risk(level)), float(law.expected_shortfall(level))
    return Losses("fit", values, tuple(intervals.losses(level).values()))


def normal_losses(sample: Sample, level: float) -> Losses:
    """Each figure is k standard deviations less the mean, and both of those are estimated."""
    mean = sample.x.mean() if sample.m is None else sample.m
    sd, z = np.sqrt(np.mean((sample.x - mean) ** 2)), stats.norm.ppf(level)
    k = np.array([z, stats.norm.pdf(z) / (1 - level)])
    values = k * sd - mean
    from_the_mean = 1 if sample.m is None else 0
    margins = 1.96 * sd * np.sqrt((from_the_mean + k**2 / 2) / sample.n)
    ends = zip((values - margins).tolist(), (values + margins).tolist(), strict=True)
    return Losses("normal", tuple(values.tolist()), tuple(ends))


def sample_losses(x: Array, level: float, cov_type: str) -> Losses:
    """The observed figures, with intervals that assume no law."""
    at_risk, shortfall = observed_losses(x, level)
    share = 1 - level

    # An interval for the share of losses beyond the value at risk gives one for that value.
    factor = np.exp(margin_of_mean(np.where(-x >= at_risk, 1.0, 0.0), cov_type) / share)
    low, high = -np.quantile(x, [min(share * factor, 1), share / factor])

    # The shortfall adds the mean excess. Its errors lean one way, and so does a log interval.
    excess = np.maximum(-x - at_risk, 0) / share
    distance = shortfall + np.median(x)
    reach = margin_of_mean(excess, cov_type) / distance if distance > 0 else 0.0
    lowest, highest = (shortfall + distance * np.expm1([-reach, reach])).tolist()
    return Losses("observed", (at_risk, shortfall), ((float(low), float(high)), (lowest, highest)))


def compare(fitted: Losses, sample: Sample, level: float) -> Comparison:
    """A gap counts if it is a tenth of the loss, and twice the error of the observed figure.

    If the law is right, the k losses beyond the value at risk exceed it by roughly exponential
    amounts. With θ for their mean, the two observed figures have errors of θ/√k and θ√(2/k).
    """
    by_law, observed = np.array(fitted.values), np.array(observed_losses(sample.x, level))
    if np.isnan(observed).any():
        return Comparison("unseen", FIGURES[1], fitted.values[1], np.nan)
    errors = (by_law[1] - by_law[0]) * np.sqrt(np.array([1, 2]) / returns_beyond(sample.n, level))
    gaps = observed - by_law
    large = np.abs(gaps) > 0.1 * np.abs(by_law + sample.median)
    beyond_chance = large & (np.abs(gaps) > 2 * errors)
    for outcome, holds in {
        "too low": beyond_chance & (gaps > 0),
        "too high": beyond_chance,
        "chance": large,
    }.items():
        if holds.any():
            i = 1 if holds[1] else 0  # the shortfall, if it is true of both
            return Comparison(outcome, FIGURES[i], float(by_law[i]), float(observed[i]))
    return Comparison("agrees", FIGURES[1], float(by_law[1]), float(observed[1]))
