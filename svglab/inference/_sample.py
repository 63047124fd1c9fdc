"""One checked sample. It is made once, and every later step takes it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property, wraps
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from .. import _checks
from .._arrays import Array
from ..estimators._batch import Batch

T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class Sample(Batch):
    """The data, in order of time, with its known m, resolution, ties and dates.

    It is a batch of one row, so an estimator takes it as it is.
    """

    dates: Any = None  # a pandas.DatetimeIndex, if the data came with one
    memory: dict[Any, Any] = field(default_factory=dict, repr=False)  # for `once_per_sample`

    @classmethod
    def of(
        cls, values: ArrayLike, m: float | None = None, resolution: float | None = None
    ) -> "Sample":
        """Check what a user passed in."""
        x = _checks.sample(values).copy()
        if m is not None:
            m = _checks.number("The location m", m)
        reach = float(np.abs(x / 2 - (x[0] if m is None else m) / 2).max()) * 2
        if not 1e-140 < reach < 1e140:
            raise ValueError(
                f"The data's spread, {reach:.3g}, is too extreme for b to be held in floating "
                "point. Rescale the data first."
            )
        if resolution is not None:
            resolution = _checks.number("resolution", resolution, positive=True)
        index = getattr(values, "index", None)
        if hasattr(index, "to_timestamp"):  # periods, such as months
            index = index.to_timestamp()  # type: ignore[union-attr]
        dates = index if type(index).__name__ == "DatetimeIndex" else None
        return cls(x[None], None if m is None else np.array([m]), resolution, dates)

    @property
    def x(self) -> Array:
        """The observations."""
        return self.rows[0]

    @property
    def m(self) -> float | None:
        """The location, if it is known."""
        return None if self.known_m is None else float(self.known_m[0])

    @property
    def median(self) -> float:
        return float(self.medians[0])

    @property
    def tie_step(self) -> float:
        """The rounding step that the ties suggest, whatever the resolution. 0 with no ties."""
        return float(self.tie_steps[0])

    @property
    def grid_step(self) -> float:
        """The step of a grid that holds every value and is coarse enough to matter, or 0."""
        return float(self.grid_steps[0])

    def count_equal(self, values: ArrayLike) -> Array:
        """How many observations equal each of these values."""
        ordered = self.ordered[0]
        return np.searchsorted(ordered, values, "right") - np.searchsorted(ordered, values)  # type: ignore[call-overload]

    @cached_property
    def ties(self) -> int:
        """The largest heap in the middle fifth of the data, or at a known m, where one counts."""
        if not self.tie_step:
            return 0
        middle = self.ordered[0, round(0.4 * (self.n - 1)) : round(0.6 * (self.n - 1)) + 1]
        heap = int(self.count_equal(middle).max())
        return max(heap if heap > 1 else 0, 0 if self.m is None else int(self.count_equal(self.m)))


def once_per_sample(function: Callable[..., T]) -> Callable[..., T]:
    """Remember function(sample, ...) on the sample, so that several fits share the work."""

    @wraps(function)
    def remembered(sample: Sample, *arguments: Any) -> T:
        key = (function.__module__, function.__name__, *arguments)
        if key not in sample.memory:
            sample.memory[key] = function(sample, *arguments)
        return sample.memory[key]  # type: ignore[no-any-return]

    return remembered
