"""Read the rounding step of a sample from its ties. Every function takes sorted values."""

import numpy as np

from .._arrays import Array


def step_from_ties(ordered: Array, m: Array | None, margin: int) -> Array:
    """The rounding step that each row's ties suggest, or 0 for a row with no ties that matter.

    Ties matter at a known m, where a single observation counts, and wherever m may be: that is,
    everywhere but among the `margin` smallest and `margin` largest values.
    """
    middle = ordered[:, margin : ordered.shape[1] - margin]
    has_ties = (middle[:, 1:] == middle[:, :-1]).any(axis=1)
    if m is not None:
        has_ties |= (ordered == m[:, None]).any(axis=1)
    steps = np.zeros(len(ordered))
    for i in np.flatnonzero(has_ties):
        heaps, size = _largest_heaps(ordered[i], middle[i], None if m is None else m[i])
        if size < ordered.shape[1]:
            # Equal heaps are all tried, so that the answer does not depend on the data's sign.
            steps[i] = np.median(_step_beside(ordered[i], heaps, size))
    return steps


def _largest_heaps(ordered: Array, middle: Array, m: float | None) -> tuple[Array, int]:
    """The commonest values in the middle or at m, and how often each occurs. m wins a draw."""
    values, counts = np.unique(ordered, return_counts=True)
    in_middle = (values >= middle[0]) & (values <= middle[-1])
    at_m = values == (np.nan if m is None else m)
    votes = np.where(in_middle | at_m, counts, 0) + np.where(at_m, 0.5, 0)
    return values[votes == votes.max()], int(counts[votes.argmax()])


def _step_beside(ordered: Array, heaps: Array, size: int) -> Array:
    """For each heap of `size` values, the distance to the (size/4)-th nearest of the others.

    On a grid that is the grid's step. Off a grid, one stray neighbour cannot make it tiny.
    """
    # Counting from 0, the heap itself takes the ranks up to size − 1.
    rank = min(size + (size - 1) // 4, ordered.size - 1)
    # That neighbour is at most `rank` places away from the start of the heap, on either side.
    padded = np.pad(ordered, rank, constant_values=np.inf)
    starts = np.searchsorted(ordered, heaps)
    neighbours = padded[starts[:, None] + np.arange(2 * rank + 1)]
    distances = np.abs(neighbours - heaps[:, None])
    return np.partition(distances, rank, axis=1)[:, rank]


def grid_step(ordered: Array, resolution: float | None) -> float:
    """The step of a grid that holds every value, or 0 if there is none.

    The step tried is `resolution`, or else the smallest gap between two values.
    """
    offsets, step = ordered - ordered[0], resolution
    if step is None:
        gaps = np.diff(ordered)
        real_gaps = gaps[gaps > 1e-9 * offsets[-1]]  # the others are floating-point error
        if real_gaps.size < 2:
            return 0.0
        # The whole range measures the step more precisely than one gap does.
        step = offsets[-1] / np.rint(offsets[-1] / real_gaps.min())
    in_steps = offsets / step
    on_grid = np.abs(in_steps - np.rint(in_steps)).max() < 0.01 and in_steps[-1] > 0.5
    return float(step) if on_grid else 0.0
