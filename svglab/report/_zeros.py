"""The returns that are exactly zero: which the calendar explains, and which rounding does."""

import numpy as np

from .._arrays import Array
from ..inference._sample import Sample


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
    zeros, (one_tick, _) = np.sum(rest == 0), find_tick(rest)
    # A file that fills its weekends will have filled its holidays, so less evidence is needed.
    most_from_rounding = (1 if filled.any() else 2) * one_tick + 2 * np.sqrt(zeros)
    coarse = one_tick > (rest.size - zeros) / 2
    too_many = zeros > max(most_from_rounding, 0.01 * rest.size) and not coarse
    return sample.x == 0 if too_many else filled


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
