"""Arithmetic on values that are one number, or one number for each run of a batch."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Value = float | Array


def ratio(numerator: Value, denominator: Value, otherwise: float = np.nan) -> Array:
    """`numerator / denominator`, and `otherwise` where the denominator is zero."""
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        return np.where(denominator == 0, otherwise, np.divide(numerator, denominator))


def as_value(values: object) -> Value:
    """A float for one number, and an array of floats for several."""
    array = np.asarray(values, dtype=float)
    return array if array.ndim else float(array)


def positive(value: Value) -> Value:
    """`value`, with zero in place of what rounding took below it."""
    return max(value, 0.0) if isinstance(value, float) else np.maximum(value, 0.0)


def anywhere(mask: Any) -> bool:
    """Whether a comparison holds in any run. For one run this is far quicker than `np.any`."""
    return mask if isinstance(mask, bool) else bool(mask.any())


def has_nan(value: Value) -> bool:
    """Whether a value is NaN in any run."""
    return math.isnan(value) if isinstance(value, float) else bool(np.isnan(value).any())


def or_else(value: Value, otherwise: Value) -> Value:
    """`value`, with `otherwise` where it is NaN."""
    if isinstance(value, float):
        return otherwise if math.isnan(value) else value
    return np.where(np.isnan(value), otherwise, value)


def first_where(mask: object, *values: Value) -> list[float]:
    """Each of `values` at the first run in which `mask` holds, for an error to quote."""
    if isinstance(mask, bool) and all(isinstance(value, float) for value in values):
        return [float(value) for value in values]  # one run, for which numpy is slow
    arrays = np.broadcast_arrays(np.asarray(mask), *values)
    first = int(np.argmax(arrays[0]))
    return [float(array.flat[first]) for array in arrays[1:]]


def which_run(mask: Any) -> str:
    """Words that name the first run of a batch in which `mask` holds. A single run needs none."""
    if isinstance(mask, bool) or np.size(mask) <= 1:
        return ""
    return f" (run {int(np.argmax(np.ravel(mask)))} of the batch)"
