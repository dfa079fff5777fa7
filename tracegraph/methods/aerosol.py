"""Size distributions, and the share of each size that passes a collector.

The curves are reconstructed from textbook mechanisms, not measured. Diameters are in µm.
"""

import math
from collections.abc import Sequence

import numpy as np

from tracegraph.quantities.arrays import Array, Value, ratio

_erf = np.vectorize(math.erf, otypes=[float])
_FREE_PATH = 0.1  # µm, in flue gas at 140 °C (Helble 2000, section 2)


def lognormal_below(diameter: Value, median: Value, spread: Value) -> Array:
    """The mass share below `diameter`. `spread` is the geometric standard deviation."""
    share: Array = 0.5 + 0.5 * _erf(np.log(diameter / median) / np.log(spread) / math.sqrt(2))
    return share


def interpolated(diameter: Array, diameters: Sequence[Value], values: Sequence[Value]) -> Array:
    """Straight lines against log diameter, level beyond the ends. Any point may be an array."""
    found = values[0] + np.zeros_like(diameter)
    for i in range(1, len(diameters)):
        along = np.log(diameter / diameters[i - 1]) / np.log(diameters[i] / diameters[i - 1])
        along = np.minimum(along, 1.0)
        found = np.where(along > 0, values[i - 1] * (1 - along) + values[i] * along, found)
    return found


def slip(diameter: Value) -> Array:
    """Cunningham's factor, by which a small particle moves faster than Stokes's law says."""
    knudsen = 2 * _FREE_PATH / diameter
    factor: Array = 1 + knudsen * (1.257 + 0.4 * np.exp(-1.1 / knudsen))
    return factor


def precipitator(diameter: Value, peak: Value, charging: Value, floor: Value) -> Array:
    """The Deutsch law, above a `floor` of sneakage and rapping losses.

    Charge grows as d² by the field and as d by diffusion, the two being equal at `charging`. With
    slip, the migration velocity is then least at a few tenths of a µm, where about `peak` passes.
    """

    def velocity(size: Value) -> Array:
        return slip(size) * (size + charging)

    slowest = velocity(np.sqrt(2 * 1.657 * _FREE_PATH * charging))
    passing: Array = floor + (1 - floor) * peak ** (velocity(diameter) / slowest)
    return passing


def filter_cake(diameter: Value, peak: Value, weakest: Value, floor: Value) -> Array:
    """Diffusion (d^-2/3) and interception (d), least at `weakest`, above a `floor` of leaks."""
    size = diameter / weakest
    passing: Array = floor + (1 - floor) * peak ** (0.6 * size ** (-2 / 3) + 0.4 * size)
    return passing


def inertial(diameter: Value, cut: Value) -> Array:
    """Capture by inertia, whose odds go as the Stokes number. Half passes at the `cut` size."""
    passing: Array = 1 / (1 + slip(diameter) * diameter**2 / (slip(cut) * cut**2))
    return passing


def penetration_in_a_row(alone: Value, before: Value) -> Array:
    """The share of its dust that a collector passes, behind others that passed the share `before`.

    `alone` is what it would pass of raw dust. What leaves a good collector is set by its leaks and
    its cleaning, and hardly by what enters, so two in a row do not multiply. Their odds of capture
    add: the share P that passes both is given by 1/P - 1 = (1/alone - 1) + (1/before - 1).
    """
    return ratio(alone, alone + np.minimum(before, 1.0) * (1 - alone), 0.0)
