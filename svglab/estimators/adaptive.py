"""Moments in two steps: a pilot estimate of a, then the powers that are best for it."""

from functools import cache

import numpy as np

from .._arrays import Array
from ._base import Estimator, NoEstimate, Solution
from ._batch import Batch
from .moments import AbsoluteMoments

__all__: list[str] = []

_PILOT = AbsoluteMoments(0.5, 1)
_MENU = [
    AbsoluteMoments(p, q)
    for p, q in [(0, 1), (0.25, 1), (0.5, 1), (0.75, 1.25), (1, 1.5), (1.25, 2), (1.5, 2.5), (2, 4)]
]


@cache
def _winners() -> tuple[Array, Array]:
    """A grid of shapes, and at each the place in the menu of the pair with the least variance."""
    grid = np.geomspace(0.5, 50, 41)
    return np.log(grid), np.argmin([[pair.log_cov(a)[0, 0] for pair in _MENU] for a in grid], 1)


def _choose(a: Array) -> Array:
    """The place in the menu for each shape. No pilot means a sample close to the normal."""
    grid, winners = _winners()
    return winners[np.searchsorted((grid[1:] + grid[:-1]) / 2, np.log(a))]  # NaN sorts last


def _choose_for(batch: Batch) -> Array:
    """The place in the menu for each sample. The choice needs only a rough pilot."""
    return _choose(_PILOT.solve(batch, tolerance=1e-4).a)


class _Adaptive(Estimator):
    @property
    def name(self) -> str:
        return "adaptive"

    def solve(self, batch: Batch) -> Solution:
        choice, table = _choose_for(batch), np.empty((5, len(batch.rows)))
        for place in np.unique(choice):
            chosen = choice == place
            table[:, chosen] = _MENU[place].solve(batch.part(chosen)).as_array()
        return Solution(*table)

    def chosen_for(self, sample: Batch) -> Estimator:
        with np.errstate(all="ignore"):
            return _MENU[_choose_for(sample)[0]]

    def equations(self, sample: Batch, found: Solution) -> Array:
        return self.chosen_for(sample).equations(sample, found)

    def log_cov(self, a: float, radius: float = 0.0) -> Array:
        return _MENU[_choose(np.array([a]))[0]].log_cov(a, radius)

    def why_not(self, sample: Batch) -> NoEstimate:
        return self.chosen_for(sample).why_not(sample)


ADAPTIVE = _Adaptive()
