"""Profile-likelihood intervals: the values that a likelihood-ratio test does not reject.

For each value of one parameter, all the others are fitted afresh, an unknown m included.
"""

from collections.abc import Callable
from functools import cache

import numpy as np
from scipy import optimize, special

from ..._arrays import Array
from .._base import Solution
from .._batch import Batch
from ._estimator import MaximumLikelihood
from ._loglik import LARGEST_SHAPE, Likelihood

_A, _B, _C = range(3)
_SMALLEST_PROFILED_SHAPE = 1e-3  # An interval that gets this far is said to reach 0.


class _Profile:
    """The likelihood in the coordinates (ln a, ln(b/σ²), c/σ), with a row for each value of m."""

    def __init__(self, likelihood: Likelihood, found: Solution) -> None:
        self._likelihood, self._sigma = likelihood, found.sigma
        self.fitted = [_A, _B, _C] if likelihood.skew else [_A, _B]
        self.estimate = self._coordinates(found.a, found.b, found.c)
        maxima = likelihood.maximise()
        self._top = maxima.loglik.max()
        starts = self._coordinates(maxima.a, maxima.b, maxima.c).T
        self._starts = np.where(np.isnan(starts), self.estimate, starts)
        shapes = np.log([_SMALLEST_PROFILED_SHAPE, LARGEST_SHAPE])
        self.limits = np.array([shapes, [-shapes[1], 15], [-50, 50]])  # far beyond any real fit

    def _coordinates(self, a: Array, b: Array, c: Array) -> Array:
        return np.array([np.log(a), np.log(b / self._sigma**2), c / self._sigma])

    def parameters(self, point: Array) -> tuple[Array, Array, Array]:
        """Undo the coordinates."""
        return np.exp(point[_A]), np.exp(point[_B]) * self._sigma**2, point[_C] * self._sigma

    def _drops(self, points: Array) -> Array:
        return self._top - self._likelihood.at(*self.parameters(points.T))

    def drop(self, held: int, value: float) -> float:
        """How far the log-likelihood falls if one coordinate is held at this value."""
        points = self._starts.copy()
        if held != _C:  # start where the variance ab and the mean −ac are kept
            log_ratio = (value - points[:, held]) * (1 if held == _A else -1)
            points[:, _A] += log_ratio
            points[:, _B] -= log_ratio
            points[:, _C] /= np.exp(np.maximum(log_ratio, 0))
        points = np.clip(points, *self.limits.T)
        points[:, held] = value
        free = [k for k in self.fitted if k != held]
        unit = 1 / np.sqrt(self._likelihood.n)  # about a standard error

        # The rows do not affect each other, so lowering their sum lowers each.
        def total_and_gradient(flat: Array) -> tuple[float, Array]:
            points[:, free] = flat.reshape(-1, len(free)) * unit
            steps = np.eye(3)[free] * unit * 1e-3
            slopes = [(self._drops(points + h) - self._drops(points - h)) / 2e-3 for h in steps]
            return self._drops(points).sum(), np.transpose(slopes).ravel()

        best = optimize.minimize(
            total_and_gradient,
            points[:, free].ravel() / unit,
            jac=True,
            bounds=np.tile(self.limits[free] / unit, (len(points), 1)),
            options={"gtol": 1e-3, "ftol": 1e-7},
        )
        points[:, free] = best.x.reshape(-1, len(free)) * unit
        return float(self._drops(points).min())


def _end(excess: Callable[[float], float], start: float, step: float, limit: float) -> float:
    """Walk from `start` until `excess` turns positive. Infinite if it has not by the limit."""
    inner, excess = start, cache(excess)
    while inner != limit:
        outer = min(inner + step, limit) if step > 0 else max(inner + step, limit)
        if excess(outer) > 0:
            return float(optimize.brentq(excess, inner, outer, xtol=1e-4 * abs(step)))
        inner, step = outer, 2 * step
    return float(np.sign(step) * np.inf)


def profile_intervals(
    method: MaximumLikelihood, sample: Batch, found: Solution, level: float
) -> dict[str, tuple[float, float]]:
    """Intervals for "a", "b" and, for the skewed law, "c". An end may be 0 or infinite."""
    z = special.ndtri((1 + level) / 2)
    with np.errstate(all="ignore"):
        if sample.known_m is None:
            search = method.search(sample, 0)
            likelihood = search.likelihood(search.plausible(found.m, margin=z**2 / 2))
        else:
            likelihood = method.likelihood(sample)[0]
        profile = _Profile(likelihood, found)
        errors = np.sqrt(np.diag(method.covariance(sample, found)))[:3] / [1, 1, found.sigma]
        ends = np.zeros((3, 2))
        for held in profile.fitted:
            start, step = profile.estimate[held], np.fmin(1.2 * z * errors[held], 1)

            def excess(value: float, held: int = held, start: float = start) -> float:
                drop = 0 if value == start else max(profile.drop(held, value), 0)
                return float(np.sqrt(2 * drop) - z)  # nearly a straight line

            low, high = profile.limits[held]
            low, high = min(low, start), max(high, start)
            ends[held] = _end(excess, start, -step, low), _end(excess, start, step, high)
    if np.isinf(ends[_A, 1]):  # at the normal limit, b = σ²/a is 0
        ends[_B, 0] = -np.inf
    spans = np.array(profile.parameters(ends)).tolist()
    return {"abc"[k]: tuple(spans[k]) for k in profile.fitted}
