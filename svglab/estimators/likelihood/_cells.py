"""Observations known only to lie in an interval, or cell: rounded values, and ties at m.

Such an observation counts as the mean density over its cell, which is a weighted sum of the
density at a few points. Cells are measured from m, where the density may be infinite.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import special

from ..._arrays import Array
from ._surface import Points

_GAUSS_NODES, _GAUSS_WEIGHTS = special.roots_sh_legendre(4)
# A double-exponential rule for the half-line, which copes with any rate of decay.
_T = np.arange(-3, 10.5, 0.4)
_LONG_NODES = np.exp(_T - np.exp(-_T))
_LONG_WEIGHTS = 0.4 * _LONG_NODES * (1 + np.exp(-_T))


def is_wide(step: float, offset: Array, spread: Array | float) -> Array:
    """Mark the cells over which the density bends. In the others its central value is its mean.

    The error that this leaves in a log-density is below 0.0001.
    """
    return 40 * step > np.minimum(np.abs(offset), spread)


def _depths(span: Array, reaches_m: bool) -> tuple[Array, Array]:
    """Points and weights for an integral over depth = ln(far end / distance), from 0 to `span`."""
    if not reaches_m:
        return span * _GAUSS_NODES, np.log(span * _GAUSS_WEIGHTS)
    return -span * np.expm1(-_LONG_NODES / span), np.log(_LONG_WEIGHTS) - _LONG_NODES / span


@dataclass(frozen=True)
class Cells:
    """Quadrature points for a list of cells. Each array has an entry for each point."""

    cell: Array  # in rising order
    offset: Array  # x − m
    log_weight: Array
    points: Points

    @classmethod
    def between(cls, low: Array, high: Array) -> "Cells":
        """The cells from each `low` to its `high`."""
        # A piece is the part of a cell on one side of m, so a cell around m has two.
        above, below = np.flatnonzero(high > 0), np.flatnonzero(low < 0)
        cell = np.concatenate([above, below])
        sign = np.repeat([1.0, -1.0], [above.size, below.size])
        near = np.maximum(np.concatenate([low[above], -high[below]]), 0)
        far = np.concatenate([high[above], -low[below]])
        with np.errstate(divide="ignore"):
            span = np.minimum(np.log(far / near), 1e6)

        parts = []
        for reaches_m in (False, True):
            pieces = np.flatnonzero((span > 0.7) == reaches_m)[:, None]
            depth, log_weight = _depths(span[pieces], reaches_m)
            u = np.log(far[pieces]) - depth
            log_weight = log_weight + u - np.log((high - low)[cell[pieces]])
            columns = np.broadcast_arrays(cell[pieces], sign[pieces], u, log_weight)
            parts.append(np.reshape(columns, (4, -1)))
        table = np.hstack(parts)
        cell, sign, u, log_weight = table[:, np.argsort(table[0], kind="stable")]
        return cls(cell.astype(np.intp), sign * np.exp(u), log_weight, Points.at(u))

    def part(self, chosen: Array) -> "Cells":
        """The cells at which `chosen` is true, numbered afresh."""
        if chosen.all():
            return self
        kept, number = chosen[self.cell], np.cumsum(chosen) - 1
        cell = number[self.cell[kept]]
        return Cells(cell, self.offset[kept], self.log_weight[kept], self.points.part(kept))

    @cached_property
    def _starts(self) -> Array:
        return np.flatnonzero(np.diff(self.cell, prepend=-1))

    def total(self, values: Array) -> Array:
        """Add up the points' values in each cell."""
        return np.add.reduceat(values, self._starts)

    def average(self, log_density: Array) -> tuple[Array, Array]:
        """Return the log of each cell's mean density, and each point's share of its cell's mass."""
        terms = log_density + self.log_weight
        top = np.maximum.reduceat(terms, self._starts)
        mass = np.exp(terms - top[self.cell])
        total = self.total(mass)
        return top + np.log(total), mass / total[self.cell]

    def derivatives(self, at_points: Array, share: Array, moves: Array) -> Array:
        """The five derivatives of each cell's log mean density, from the six numbers at points.

        A cell's score is the conditional mean of the score. Its curvature is the conditional
        mean of the curvature, plus the conditional covariance of the score. That includes the
        score of a tilt, whose slope `moves` this fast with θ.
        """
        left, right = [0, 0, 1], [0, 1, 1]
        score = self.total(share[:, None] * at_points[:, 1:3])
        whole = at_points[:, 1:3] + moves * self.offset[:, None]
        gap = whole - self.total(share[:, None] * whole)[self.cell]
        curvature = self.total(share[:, None] * (at_points[:, 3:] + gap[:, left] * gap[:, right]))
        return np.hstack([score, curvature])
