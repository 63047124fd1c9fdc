"""What a series shows before any law is fitted: its spacing, stale prices, jumps and clustering."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from .._arrays import Array
from ..inference._sample import Sample

_DAY = 86_400
_PERIODS = {
    "year": 365.25 * _DAY,
    "month": 30.44 * _DAY,
    "week": 7 * _DAY,
    "day": _DAY,
    "hour": 3600,
    "minute": 60,
    "second": 1,
}


@dataclass(frozen=True)
class Horizon:
    """The time that one return covers, such as 5 minutes."""

    count: int
    period: str

    @property
    def seconds(self) -> float:
        return self.count * _PERIODS[self.period]


def _gaps(dates: pd.DatetimeIndex) -> Array:
    return np.abs((dates[1:] - dates[:-1]).total_seconds().to_numpy())


def find_horizon(sample: Sample) -> Horizon | None:
    """The usual gap between dates, if most gaps are close to it. Weekends do not spoil that."""
    if sample.dates is None:
        return None
    gaps = _gaps(sample.dates)
    usual = np.median(gaps)
    if not np.mean(np.abs(gaps - usual) < 0.15 * usual) > 0.6:
        return None
    if usual == 28 * _DAY:  # close to a month, but not one
        return Horizon(4, "week")
    for period, seconds in _PERIODS.items():
        count = round(usual / seconds)
        if count and abs(usual / seconds - count) < 0.05:
            return Horizon(count, period)
    return None


def large_breaks(sample: Sample, horizon: Horizon | None) -> int:
    """How many intraday returns span a break in trading, if they are far larger than the rest."""
    if horizon is None or horizon.seconds >= _DAY:
        return 0
    spans, size = _gaps(sample.dates) > 3 * horizon.seconds, np.abs(sample.x[1:])
    large = spans.sum() >= 5 and size[spans].mean() > 2 * size[~spans].mean()
    return int(spans.sum()) if large else 0


@dataclass(frozen=True, eq=False)
class Zeros:
    """The returns that are exactly zero, and what seems to have made them."""

    count: int
    on_weekends: int  # 0 unless the weekends were filled with Friday's price
    stale: Array  # true for the zeros that rounding does not explain


def find_zeros(sample: Sample) -> Zeros:
    """Tell the zeros of stale prices from those of rounded ones."""
    zero, filled = sample.x == 0, np.zeros(sample.n, dtype=bool)
    if sample.dates is not None:
        weekend = np.asarray(sample.dates.day_of_week >= 5)
        both_kinds = weekend.sum() >= 4 and not weekend.all()
        if both_kinds and zero[weekend].mean() > 0.9 > zero[~weekend].mean():
            filled = weekend & zero
    # A file that fills its weekends will have filled its holidays, so less evidence is needed.
    per_step = 1 if filled.any() else 2
    stale = zero if _too_many_zeros(sample.x[~filled], per_step) else filled
    return Zeros(int(zero.sum()), int(filled.sum()), stale)


def _too_many_zeros(x: Array, per_step: int) -> bool:
    """Whether the zeros are plainly more than `per_step` for each move of one rounding step.

    Rounding leaves about half a zero for each, and over one only under a very sharp peak. A
    price's step in returns drifts with its level, so each stretch has a step of its own.
    """
    zeros, one_step = np.sum(x == 0), 0
    if zeros < 0.01 * x.size:
        return False
    for stretch in np.array_split(np.abs(x), max(x.size // 250, 1)):
        if (moves := stretch[stretch > 0]).size:
            one_step += np.sum(moves < 1.9 * moves.min())
    coarse = one_step > (x.size - zeros) / 2  # most moves are of one step, so most are hidden
    return bool(zeros > per_step * one_step + 2 * np.sqrt(zeros) and not coarse)


@dataclass(frozen=True, eq=False)
class Jumps:
    """Returns so large that a split or a mistyped price is the likeliest cause."""

    places: Array
    undone: Array  # the places of those that the next return takes back
    share: float  # of the sum of squares

    @property
    def mistyped(self) -> bool:
        """Whether they all come in pairs, out and straight back."""
        return 0 < 2 * self.undone.size == self.places.size


def find_jumps(sample: Sample, log_returns: bool) -> Jumps:
    """Find the moves of 40 times a large ordinary one. In prices, a factor of 1.8 can be enough."""
    move = sample.x - sample.median
    size = np.abs(move) / np.abs(move).max()
    large = np.quantile(size[size > 0], 0.9, method="lower")
    jump = size > 40 * large
    if log_returns:
        jump |= (size > 5 * large) & (np.abs(sample.x) > np.log(1.8))
    undone = jump[:-1] & jump[1:] & (np.abs(move[:-1] + move[1:]) < np.abs(move[:-1]) / 4)
    share = np.sum(size[jump] ** 2) / np.sum(size**2)
    return Jumps(np.flatnonzero(jump), np.flatnonzero(undone), float(share))


def clusters(sample: Sample) -> bool:
    """Test at the 1% level whether a move's size goes with those of the ten before, by ranks."""
    steps = np.diff(sample.x)
    if sample.n < 50 or steps.min() >= 0 or steps.max() <= 0:  # sorted values have lost their order
        return False
    size = pd.Series(np.abs(sample.x - sample.median)).rank()
    before = size.rolling(10).mean().shift()
    if not (before.std() > 0 and size[10:].std() > 0):
        return False
    return bool(size.corr(before) * np.sqrt(sample.n - 10) > 2.33)


def recent_sizes(x: Array) -> Array:
    """After each return, the weighted mean size of the latest moves, over that of all the moves."""
    size = pd.Series(np.abs(x - np.median(x)))
    return (size.ewm(alpha=0.04).mean() / size.mean()).to_numpy()
