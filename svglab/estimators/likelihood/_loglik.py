"""The log-likelihood of many rows at once, and the climb to its maximum.

A row is a sample with a value for m: one of many samples, or one of many candidates for m.
Each row is measured from its m, in units of its root mean square. The "six numbers" are a value
and its derivatives in θ = (ln a, ln σ), as in `_surface`.
"""

from dataclasses import dataclass

import numpy as np

from ..._arrays import Array
from .._base import Solution
from .._centre import censored
from ..moments import MODIFIED
from . import _tilt
from ._cells import Cells, is_wide
from ._surface import Surface

LARGEST_SHAPE = 1e3  # beyond it lies the normal limit
_LARGEST_TAU_SQUARED = 0.993  # beyond it (c²/b near 300) lies the gamma limit
SMALL_SAMPLE = 200  # up to this size, a likelihood may have a maximum on each side of a valley


@dataclass(frozen=True)
class Maxima:
    """For each row, the best parameters and the log-likelihood there.

    Where the likelihood rises to a limit and has no maximum, a, b and c are NaN.
    """

    a: Array
    b: Array
    c: Array
    loglik: Array

    def solution(self, m: Array, radius: Array | float) -> Solution:
        return Solution(self.a, self.b, m, self.c, radius)


@dataclass(frozen=True)
class _Counted:
    """The cells of all the rows, with the row of each and the number of observations in it."""

    cells: Cells
    row: Array
    count: Array

    @classmethod
    def around(
        cls, middle: Array | float, half: Array, row: Array, count: Array
    ) -> "_Counted | None":
        return cls(Cells.between(middle - half, middle + half), row, count) if row.size else None

    def of_rows(self, rows: Array) -> "_Counted | None":
        """The cells of these rows, which are numbered afresh."""
        chosen = np.isin(self.row, rows)
        if not chosen.any():
            return None
        row = np.searchsorted(rows, self.row[chosen])
        return _Counted(self.cells.part(chosen), row, self.count[chosen])

    @property
    def row_of_point(self) -> Array:
        return self.row[self.cells.cell]

    def tilted(self, log_density: Array, slope: Array) -> tuple[Array, Array]:
        """`Cells.average`, with each row's density tilted by its slope."""
        return self.cells.average(log_density + slope[self.row_of_point] * self.cells.offset)

    def add_up(self, per_cell: Array, rows: int) -> Array:
        """For each row, the sum over its observations of a value that is given for each cell."""
        totals = np.zeros((rows, *per_cell.shape[1:]))
        np.add.at(totals, self.row, (self.count * per_cell.T).T)
        return totals


class Likelihood:
    """The log-likelihood of each row, from its exact observations and its cells."""

    def __init__(
        self,
        offsets: Array,
        skew: bool,
        *,
        radius: Array | None = None,
        counts: Array | None = None,
        step: float = 0.0,
        charge: Array | float = 0.0,
    ) -> None:
        """Take rows of x − m, and either of two kinds of rounding.

        With `radius`, the observations that are closer than that to m are censored. With `step`,
        every value stands for a cell of that width, which holds `counts` observations. Any
        `charge` is taken off the row's log-likelihood.
        """
        self.skew, self.n = skew, offsets.shape[1] if counts is None else int(counts.sum())
        self.unit = _root_mean_square(offsets, counts)
        self._constant = -self.n * np.log(self.unit) - charge
        y = offsets / self.unit[:, None]
        distance = np.abs(y)
        self._sheppard = (step / self.unit) ** 2 / 12  # the variance that rounding adds
        self._mean_distance = _mean(distance, counts)
        self._mean = _mean(y, counts) if skew else np.zeros(len(y))

        self._rounded: _Counted | None = None
        exact = None
        if counts is not None:
            in_cell = is_wide(step, offsets, self.unit[:, None])
            row, column = np.nonzero(in_cell)
            half = step / 2 / self.unit[row]
            self._rounded = _Counted.around(y[in_cell], half, row, counts[column])
            exact = np.where(in_cell, 0, counts)
        elif radius is not None and radius.any():
            in_cell = censored(distance, radius / self.unit)
            row = np.flatnonzero(in_cell.any(axis=1))
            half = (radius / self.unit)[row]
            self._rounded = _Counted.around(0, half, row, in_cell[row].sum(axis=1))
            exact = np.where(in_cell, 0.0, 1.0)

        # The number of exact observations, their sum and their sum of squares.
        self._sums = np.outer([self.n, 0, self.n], np.ones(len(y)))
        self._sums[1] = self.n * self._mean
        if exact is not None:
            self._sums = np.array([(exact * y**k).sum(axis=1) for k in range(3)])
            distance[exact == 0] = 1
        self._surface = Surface.compress(np.log(np.maximum(distance, 1e-300, out=distance)), exact)

    def _evaluate(
        self, rows: Array, theta: Array, slope: Array | None = None
    ) -> tuple[Array, Array]:
        """Return the six numbers at θ, and the slope of the tilt: the best, unless it is given.

        With a given slope, only the first of the six is right.
        """
        six = self._surface.look_up(rows, theta)
        rounded = self._rounded and self._rounded.of_rows(rows)
        if not self.skew and not rounded:
            return six, np.zeros(rows.size)
        (a, sigma), mean, exact_sum = np.exp(theta.T), self._mean[rows], self._sums[1, rows]
        if rounded:
            at_points = rounded.cells.points.look_up(theta, rounded.row_of_point)

        if slope is None:
            slope = _tilt.best_slope(mean, a, sigma)
            # The best slope needs the mean, and the mean within a cell leans with the slope.
            if self.skew and rounded:
                for _ in range(3):
                    _, share = rounded.tilted(at_points[:, 0], slope)
                    cell_means = rounded.cells.total(share * rounded.cells.offset)
                    mean = (exact_sum + rounded.add_up(cell_means, rows.size)) / self.n
                    slope = _tilt.best_slope(mean, a, sigma)
            six[:, 1:] += self.n * _tilt.gain(mean, a, sigma)[:, 1:]

        six[:, 0] += slope * exact_sum + self.n * a * np.log1p(-_tilt.tau_squared(a, sigma, slope))
        if rounded:
            log_mean, share = rounded.tilted(at_points[:, 0], slope)
            per_cell = np.column_stack([log_mean, rounded.cells.derivatives(at_points, share)])
            six += rounded.add_up(per_cell, rows.size)
        return six, slope

    def at(self, a: Array, b: Array, c: Array) -> Array:
        """The log-likelihood of each row, at its own parameters."""
        sigma, slope = _tilt.from_skewed(a, b, c)
        theta = np.column_stack([np.log(a), np.log(sigma / self.unit)])
        six, _ = self._evaluate(np.arange(len(theta)), theta, slope * self.unit)
        return six[:, 0] + self._constant

    def _normal_limit(self) -> Array:
        """The log-likelihood of the normal law, which is the limit as a grows."""
        mean, (count, total, squares) = self._mean, self._sums
        variance = np.maximum(1 - mean**2 - self._sheppard, 1e-12)
        log_peak = -np.log(2 * np.pi * variance) / 2
        loglik = count * log_peak - (squares - 2 * mean * total + count * mean**2) / variance / 2
        if rounded := self._rounded:
            row = rounded.row_of_point
            drop = (rounded.cells.offset - mean[row]) ** 2 / variance[row] / 2
            loglik += rounded.add_up(rounded.cells.average(log_peak[row] - drop)[0], len(loglik))
        return loglik

    def _climb(self, start: Array, margin: float = np.inf) -> tuple[Array, Array]:
        """Newton's method in θ = (ln a, ln σ). Return θ (NaN if no maximum) and the value there.

        The log-likelihood has one maximum in ln σ for each a, and these maxima form a ridge. Only
        the step along the ridge needs care: it goes uphill, and is shortened if it turns back.
        """
        theta, rows = start.copy(), np.arange(len(start))
        loglik = np.zeros(len(start))
        last_step, longest = np.zeros(len(start)), np.ones(len(start))
        for _ in range(100):
            here = theta[rows]
            six, tilt = self._evaluate(rows, here)
            value, d_a, d_s, d_aa, d_as, d_ss = six.T
            d_ss = -np.abs(d_ss)
            lean = d_as / d_ss  # how fast ln σ falls along the ridge
            rise, bend = d_a - lean * d_s, d_aa - lean * d_as
            longest = np.minimum(longest * _LENGTHEN[np.sign(rise * last_step).astype(int)], 1)
            along = np.minimum(np.maximum(rise / np.abs(bend), -longest), longest)
            across = np.minimum(np.maximum(-d_s / d_ss - lean * along, -1), 1)
            arrived = np.abs(along) + np.abs(across) < 5e-4  # the error left is about its square
            expected = (rise * rise / np.abs(bend) - d_s * d_s / d_ss) / 2  # from a full step
            loglik[rows] = np.where(arrived, value + expected, value)

            one_tailed = self.skew and _near_gamma_limit(here, tilt)
            here[:, 0] += along
            here[:, 1] += across
            lost = one_tailed | ~(np.abs(here) < _FARTHEST).all(axis=1)
            here[lost] = np.nan
            theta[rows] = here
            going = ~(lost | arrived)
            if margin < np.inf:
                # Give up on a row that trails by far more than Newton's method expects to gain.
                leader = np.nanmax(loglik + self._constant)
                going &= ~(value + self._constant[rows] + 4 * expected + 1 + margin < leader)
            rows, last_step, longest = rows[going], along[going], longest[going]
            if not rows.size:
                break
        theta[rows] = np.nan
        return theta, loglik

    def maximise(self, near: tuple[float, float] | None = None, margin: float = np.inf) -> Maxima:
        """Find the maximum of each row, starting from (a, σ) = `near` or from the moments.

        A row that is sure to end more than `margin` below the highest may be left unfinished.
        """
        start = np.zeros((len(self.unit), 2))
        if near is None:
            shape = np.clip(MODIFIED.shape(-np.log(self._mean_distance)), 0.02, 5)
            start[:, 0] = np.log(np.nan_to_num(shape, nan=1.0))
            start[:, 1] = np.log(np.maximum(1 - self._mean**2, 1e-6)) / 2
        else:
            start[:, 0], start[:, 1] = np.log(near[0]), np.log(near[1] / self.unit)
        theta, loglik = self._climb(start, margin if self.n > SMALL_SAMPLE else np.inf)
        for shape in (0.3, 4.0) if self.n <= SMALL_SAMPLE else ():
            start[:] = np.log(shape), 0
            other_theta, other_loglik = self._climb(start)
            higher = other_loglik > loglik + 1e-6
            theta[higher], loglik[higher] = other_theta[higher], other_loglik[higher]

        normal = self._normal_limit()
        theta[~(loglik > normal)] = np.nan  # a local maximum, lower than the normal limit
        a, sigma = np.exp(theta.T)
        slope, found = _tilt.best_slope(self._mean, a, sigma), np.flatnonzero(np.isfinite(a))
        if self.skew and self._rounded and found.size:
            slope[found] = self._evaluate(found, theta[found])[1]
        b, c = _tilt.to_skewed(a, sigma, slope)
        loglik = np.fmax(loglik, normal) + self._constant
        return Maxima(a, b * self.unit**2, c * self.unit + 0.0, loglik)


# The longest step allowed is multiplied by this after no step, a step onward, and a step back.
_LENGTHEN = np.array([1, 1.5, 0.5])
_FARTHEST = np.array([np.log(LARGEST_SHAPE), 20])


def _near_gamma_limit(theta: Array, slope: Array) -> Array:
    a, sigma = np.exp(theta.T)
    return np.asarray(_tilt.tau_squared(a, sigma, slope) > _LARGEST_TAU_SQUARED)


def _mean(values: Array, counts: Array | None) -> Array:
    return values.mean(axis=1) if counts is None else values @ counts / counts.sum()


def _root_mean_square(offsets: Array, counts: Array | None) -> Array:
    """The root mean square of each row, without overflow. A row of zeros gets 1."""
    top = np.maximum(offsets.max(axis=1), -offsets.min(axis=1))
    top[top == 0] = 1
    scaled = offsets / top[:, None]
    rms = top * np.sqrt(_mean(np.square(scaled, out=scaled), counts))
    return np.where(rms > 0, rms, 1)
