"""The library's name for an array, and the way to make arguments into arrays."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[Any]


def floats(*values: ArrayLike) -> tuple[Array, ...]:
    """Broadcast the arguments to float arrays of one shape."""
    return tuple(np.broadcast_arrays(*(np.asarray(v, dtype=float) for v in values)))
