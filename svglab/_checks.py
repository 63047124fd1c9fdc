"""Checks on what users pass in. Each error names the cause and the way out."""

from numbers import Integral
from typing import Any

import numpy as np

from ._arrays import Array

SMALLEST_SAMPLE = 4


def numbers(name: str, value: Any, *, positive: bool = False) -> Any:
    """Return a finite float, or an array of them."""
    array = np.asarray(value)
    if array.dtype.kind not in "iuf":
        raise TypeError(f"{name} must be a number, not {value!r}.")
    if not np.isfinite(array).all() or (positive and (array <= 0).any()):
        wanted = "positive and finite" if positive else "finite"
        raise ValueError(f"{name} must be {wanted}, not {value}.")
    return array.astype(float) if array.ndim else float(array)


def number(name: str, value: Any, *, positive: bool = False) -> float:
    """Return one finite float."""
    if np.ndim(value):
        raise TypeError(f"{name} must be one number, not an array of shape {np.shape(value)}.")
    return float(numbers(name, value, positive=positive))


def probability(name: str, value: Any) -> float:
    """Return a float strictly between 0 and 1."""
    if not 0 < number(name, value) < 1:
        raise ValueError(f"{name} must lie between 0 and 1, such as 0.95, not {value}.")
    return float(value)


def count(name: str, value: Any, low: int, high: int) -> int:
    """Return a whole number from low to high."""
    whole = isinstance(value, Integral) or (isinstance(value, float) and value.is_integer())
    if isinstance(value, bool) or not whole:
        raise TypeError(f"{name} must be a whole number, not {value!r}.")
    if value < low:
        raise ValueError(f"{name} must be at least {low}, not {value}.")
    if value > high:
        raise ValueError(f"{name} = {int(value):,} is over the limit of {high:,}: ask for fewer.")
    return int(value)


def samples(values: Any, axis: int = -1) -> Array:
    """Return finite floats, with enough of them along `axis`, which is moved to the end."""
    if np.ma.is_masked(values):
        raise ValueError("The data has masked values. Drop them first, with x.compressed().")
    try:
        x = np.asarray(values)
    except ValueError:
        raise ValueError("The samples differ in length. Pass them one at a time.") from None
    if x.dtype.kind in "US" or (x.dtype == object and any(isinstance(v, str) for v in x.flat)):
        raise TypeError(
            "The data is text, not numbers. Convert it, or read a file with svglab.read_series."
        )
    try:
        if x.dtype.kind not in "iufO":
            raise TypeError
        x = x.astype(float, copy=False)
    except (TypeError, ValueError):
        raise TypeError(
            "The data must be a list or array of real numbers with none missing, not "
            f"{x.dtype if x.ndim else type(values).__name__}."
        ) from None
    if isinstance(axis, bool) or not isinstance(axis, Integral):
        raise TypeError(f"axis must be a whole number, such as 0 for columns, not {axis!r}.")
    if x.ndim and not -x.ndim <= axis < x.ndim:
        raise ValueError(f"Data of shape {x.shape} has no axis {axis}. Use 0 to {x.ndim - 1}.")
    if x.ndim == 0 or x.shape[axis] < SMALLEST_SAMPLE:
        by_column = x.ndim == 2 and len(x) >= SMALLEST_SAMPLE
        advice = " If each column is a sample, pass axis=0." if by_column else ""
        raise ValueError(
            f"Too few values: a sample needs at least {SMALLEST_SAMPLE} along "
            f"{'the last axis' if axis == -1 else f'axis {axis}'}, and the data has shape "
            f"{x.shape}.{advice}"
        )
    x = np.moveaxis(x, axis, -1)
    if not np.isfinite(x).all():
        missing = np.isnan(x).sum()
        if missing:
            raise ValueError(f"The data has {missing} NaN (missing) value(s). Drop them first.")
        raise ValueError(
            f"The data has {np.isinf(x).sum()} infinite value(s), as a zero price would give. "
            "Mend or drop them first."
        )
    if x.ndim == 1 and x.min() == x.max():
        raise ValueError(f"The data is constant (all {x[0]:g}): a fit needs values that vary.")
    return x


def sample(values: Any) -> Array:
    """Return one sample as a vector. A table with a single column counts as one."""
    shape = np.shape(np.asarray(values, dtype=object) if isinstance(values, list) else values)
    if len(shape) == 2 and shape[1] == 1:
        return samples(np.asanyarray(values)[:, 0])
    if len(shape) > 1:
        raise ValueError(
            f"Expected one column of numbers, not a table of shape {shape}. Pick a column, "
            "or fit them all: svglab.estimate(table, axis=0) takes each column as a sample, "
            "and axis=1 each row."
        )
    return samples(values)
