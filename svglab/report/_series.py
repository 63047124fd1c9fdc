"""What a series shows before anything is fitted: its order, spacing, jumps and clustering."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from .._arrays import Array
from ..inference._sample import Sample
from ..reader._errors import ReadError
from ..reader._order import date_rows
from ..reader._returns import _is_written_dates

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
_UNCLEAR_ORDER = (
    "The order of time is not clear, because a date in the index is missing or can be read in two "
    "ways. Convert the index with pd.to_datetime, and drop any value that has no date."
)


def oldest_first(values: Any) -> Any:
    """Sort a series that is indexed by dates, by periods, or by dates written as text."""
    if not isinstance(values, pd.Series | pd.DataFrame):
        return values
    if not isinstance(values.index, pd.DatetimeIndex | pd.PeriodIndex):
        if not _is_written_dates(values.index):
            return values
        written = pd.Series(values.index.map(str), dtype=object)
        try:
            values = values.set_axis(date_rows(written, {}, None, []))
        except ReadError:
            raise ValueError(_UNCLEAR_ORDER) from None
    known = values.index.dropna()
    if known.is_monotonic_increasing:
        return values
    if known.is_monotonic_decreasing:
        return values.iloc[::-1]
    if values.index.hasnans:
        raise ValueError(_UNCLEAR_ORDER)
    return values.sort_index(kind="stable")


@dataclass(frozen=True)
class Horizon:
    """The time that one observation covers, such as 5 minutes."""

    count: int
    period: str

    @property
    def seconds(self) -> float:
        return self.count * _PERIODS[self.period]


def _gaps(dates: pd.DatetimeIndex) -> Array:
    return (dates[1:] - dates[:-1]).total_seconds().to_numpy()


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
    """How many moves within days span a long gap, if they are far larger than the rest."""
    if horizon is None or horizon.seconds >= _DAY:
        return 0
    spans, size = _gaps(sample.dates) > 3 * horizon.seconds, np.abs(sample.x[1:])
    large = spans.sum() >= 3 and size[spans].mean() > 2 * size[~spans].mean()
    return int(spans.sum()) if large else 0


def has_one_tail(sample: Sample) -> bool:
    """Whether the values keep one sign, and several have no match on the median's other side.

    Such a value's mirror image would cross zero, or lie three times as far out as any value does.
    """
    size, middle = np.abs(sample.x), abs(sample.median)
    above = np.sum(size - middle > min(middle, 3 * (middle - size.min())))
    below = np.sum(middle - size > 3 * (size.max() - middle))
    one_sign = sample.x.min() >= 0 or sample.x.max() <= 0
    return bool(one_sign and max(above, below) >= max(5, 0.01 * sample.n))


def find_jumps(sample: Sample, log_returns: bool) -> Array:
    """The places of moves of 40 times a large ordinary one. In prices, a factor of 1.8 may do."""
    size = np.abs(sample.x - sample.median)
    large = np.quantile(size[size > 0], 0.9, method="lower")
    jump = size > 40 * large
    if log_returns:
        jump |= (size > 5 * large) & (np.abs(sample.x) > np.log(1.8))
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
