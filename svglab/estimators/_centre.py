"""Observations at or next to m: how far around m to treat them as censored.

A censored observation tells us only that |x − m| < radius. That is all that a rounded zero
says, and it takes away the infinite pull that a point at m has on a likelihood or a logarithm.
"""

import numpy as np

from .._arrays import Array

_SAME = 1e-6  # distances that differ by less than this fraction differ by floating-point error


def first_candidate(n: int) -> int:
    """The lowest rank at which m is looked for, counting from 0.

    The rank of the true m is within √N/2 of the middle, give or take: go three times as far.
    """
    return max(int((n - 1) / 2 - 1.5 * np.sqrt(n)), 0)


def whole_cells(distance: Array, radius: Array) -> Array:
    """Double the radius where m lies near the border of two rounding cells, to take in both."""
    nearest = distance.min(axis=1)
    return np.where((nearest > 0.7 * radius) & (nearest < 1.3 * radius), 2 * radius, radius)


def median_radius(distance: Array) -> Array:
    """Return a radius around the sample median that very probably holds the true m.

    About √N·|Z| observations are closer to the median than m is, so we take in 3√N of them (at
    most 15%), and stop halfway to the next distinct distance.
    """
    n = distance.shape[1]
    k = max(int(min(3 * np.sqrt(n), 0.15 * n)), 1)
    last = np.partition(distance, k - 1, axis=1)[:, k - 1]
    beyond = np.where(distance > last[:, None] * (1 + _SAME), distance, np.inf).min(axis=1)
    return np.where(np.isfinite(beyond), (last + beyond) / 2, 0)


def censored(distance: Array, radius: Array) -> Array:
    """Mark the observations inside the radius of their row."""
    return distance < radius[..., None] * (1 - _SAME)
