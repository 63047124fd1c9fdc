"""What a series shows before anything is fitted: its order, spacing, zeros, jumps and storms."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from .._arrays import Array
from ..inference._cautions import about_outlier
from ..inference._sample import Sample
from ..reader._errors import ReadError
from ..reader._order import date_rows
from ..reader._returns import is_written_dates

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


def oldest_first(values: Any) -> Any:
    """Sort a series that is indexed by dates, by periods, or by dates written as text."""
    index = values.index if isinstance(values, pd.Series | pd.DataFrame) else pd.Index([])
    if not isinstance(index, pd.DatetimeIndex | pd.PeriodIndex):
        if not is_written_dates(index):
            return values
        try:
            index = date_rows(pd.Series(index.map(str), dtype=object), {}, None, [])
        except ReadError:
            raise ValueError("The dates in the index are unclear: use pd.to_datetime.") from None
    values = values.set_axis(index)
    if index.dropna().is_monotonic_increasing:
        return values
    if index.hasnans:
        raise ValueError("The values cannot be put in order of time: drop any that has no date.")
    # Of values with one date, a series that is newest first has the latest first too.
    return values.iloc[::-1] if index.is_monotonic_decreasing else values.sort_index(kind="stable")


@dataclass(frozen=True)
class Horizon:
    """The time that one observation covers, such as 5 minutes."""

    count: int
    period: str
    long_gaps: int  # how many observations cover over five times as long


def find_horizon(sample: Sample) -> Horizon | None:
    """The usual gap between dates, if most gaps are close to it. Weekends do not spoil that."""
    if sample.dates is None:
        return None
    gaps = (sample.dates[1:] - sample.dates[:-1]).total_seconds().to_numpy()
    usual = np.median(gaps)
    if not np.mean(np.abs(gaps - usual) < 0.15 * usual) > 0.6:
        return None
    for period, seconds in _PERIODS.items():
        count = round(usual / seconds)
        if count and abs(usual / seconds - count) < 0.05:
            return Horizon(count, period, int(np.sum(gaps > 5 * usual)))
    return None


def weekend_zeros(sample: Sample) -> Array:
    """Mark the zeros at weekends, if nine in ten weekend days have one and other days do not."""
    zero = sample.x == 0
    weekend = np.zeros_like(zero) if sample.dates is None else sample.dates.day_of_week >= 5
    both_kinds = weekend.sum() >= 4 and not weekend.all()
    return zero & weekend & (both_kinds and zero[weekend].mean() > 0.9 > zero[~weekend].mean())


def stale_zeros(sample: Sample) -> Array:
    """Mark the zeros that rounding does not explain.

    Rounding leaves about half a zero for each move of one tick. It leaves over one only under a
    very sharp peak, or if the tick is so coarse that most moves are of one tick.
    """
    filled = weekend_zeros(sample)
    rest = sample.x[~filled]
    if (zeros := np.sum(rest == 0)) <= 0.01 * rest.size:
        return filled
    one_tick, _ = find_tick(rest)
    # A file that fills its weekends will have filled its holidays, so less evidence is needed.
    most_from_rounding = (1 if filled.any() else 2) * one_tick + 2 * np.sqrt(zeros)
    coarse = one_tick > (rest.size - zeros) / 2
    return sample.x == 0 if zeros > most_from_rounding and not coarse else filled


def find_tick(x: Array) -> tuple[int, Array]:
    """How many moves are of one rounding step, and the size of that step for each return.

    Either x is rounded itself, or it is the log returns of rounded prices, plain or in per cent.
    """
    zeros = int(np.sum(x == 0))
    often = max(min(zeros, x.size - zeros) / 10, 5)
    moves, tick = _smallest_common_size(x, often)
    readings = [(moves, np.full(x.size, tick))]
    for unit in (1, 100):
        with np.errstate(all="ignore"):
            prices = np.exp(np.cumsum(x / unit))  # up to a factor, which does not matter
            moves, tick = _smallest_common_size(prices * np.expm1(-x / unit), often)
            readings.append((moves, unit * tick / prices))
    return max(readings, key=lambda reading: reading[0])


def _smallest_common_size(changes: Array, often: float) -> tuple[int, float]:
    """Of the sizes that occur this often, to four digits, the smallest: its count, and itself."""
    sizes = np.abs(changes[np.isfinite(changes) & (changes != 0)])
    log_sizes, counts = np.unique(np.log(sizes).round(4), return_counts=True)
    common = np.flatnonzero(counts >= often)
    return (int(counts[common[0]]), float(np.exp(log_sizes[common[0]]))) if common.size else (0, 0)


def has_one_tail(sample: Sample) -> bool:
    """Whether the values keep one sign, and several have no match on the median's other side.

    Such a value's mirror image would cross zero, or lie three times as far out as any value does.
    """
    size, middle = np.abs(sample.x), abs(sample.median)
    above = np.sum(size - middle > min(middle, 3 * (middle - size.min())))
    below = np.sum(middle - size > 3 * (size.max() - middle))
    one_sign = sample.x.min() >= 0 or sample.x.max() <= 0
    return bool(one_sign and max(above, below) >= max(5, 0.01 * sample.n))


def find_jumps(sample: Sample, unit: str) -> Array:
    """The places of moves of 40 times a large ordinary one. In prices, a factor of 1.8 may do."""
    size = np.abs(sample.x - sample.median)
    large = np.quantile(size[size > 0], 0.9, method="lower")
    jump = size > 40 * large
    if unit == "log":
        jump |= (size > 5 * large) & (np.abs(sample.x) > np.log(1.8))
    if not jump.any() and about_outlier(sample, 0.1):  # milder than a fit warns of
        jump = size == size.max()
    return np.flatnonzero(jump)


def clusters(x: Array) -> bool:
    """Test at the 1% level whether a move's size goes with those of the ten before, by ranks."""
    steps = np.diff(x)
    if x.size < 50 or steps.min() >= 0 or steps.max() <= 0:  # sorted values have lost their order
        return False
    size = pd.Series(np.abs(x - np.median(x))).rank()
    before = size.rolling(10).mean().shift()
    if not (before.std() > 0 and size[10:].std() > 0):
        return False
    return bool(size.corr(before) * np.sqrt(x.size - 10) > 2.33)


def recent_sizes(x: Array) -> Array:
    """After each move, the weighted mean size of the latest moves, over that of all the moves."""
    size = pd.Series(np.abs(x - np.median(x)))
    return (size.ewm(alpha=0.04).mean() / size.mean()).to_numpy()
