"""Maximum likelihood. `_estimator` is the place to start reading.

`_loglik` maximises with m known, and `_location` and `_scan` search for m. `_surface` holds the
density as a table, `_cells` allows for rounding and `_tilt` for skew. `_information`, `_scores`
and `_profile` give the errors and the intervals.
"""

import numpy as np

from ... import plain
from ..._arrays import Array

__all__ = ["plain_mle"]


def plain_mle(x: Array, m: float = 0.0) -> tuple[float, float]:
    """Return (â, b̂) as `svglab.plain.mle` does, but without checking that a maximum exists."""
    return plain.search(np.abs(np.asarray(x, dtype=float) - m).ravel())
