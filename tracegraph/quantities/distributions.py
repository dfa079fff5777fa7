"""Distributions of one quantity, and the number that carries one."""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from tracegraph.quantities.arrays import Array


@dataclass(frozen=True)
class Distribution:
    """`shape` names the family. All of its mass is between `low` and `high`.

    | shape      | parameters                                                           |
    | lognormal  | median, standard deviation of the logarithm; cut off at the bounds   |
    | logit      | median, standard deviation of the log-odds between the bounds        |
    | normal     | mean, standard deviation; cut off at the bounds                      |
    | beta       | the two exponents, between the bounds                                |
    | triangular | mode                                                                 |
    | uniform    | none                                                                 |
    """

    shape: str
    parameters: tuple[float, ...]
    low: float
    high: float
    unit: tuple[str, float] = ("", 1.0)  # the unit to show its values in, and that unit's size

    def at(self, chance: Array) -> Array:
        """The values below which it lies with these chances, each strictly between 0 and 1."""
        from scipy import special  # a plain run has no need of it

        low, high = self.low, self.high
        if self.shape in ("normal", "lognormal"):
            values = self._cut_off(chance, special)
        elif self.shape == "logit":
            median, sigma = self.parameters
            odds = (median - low) / (high - median) * np.exp(sigma * special.ndtri(chance))
            values = low + (high - low) * odds / (1 + odds)
        elif self.shape == "beta":
            values = low + (high - low) * special.betaincinv(*self.parameters, chance)
        elif self.shape == "triangular":
            rising, falling = self.parameters[0] - low, high - self.parameters[0]
            values = np.where(
                chance * (high - low) < rising,
                low + np.sqrt(chance * (high - low) * rising),
                high - np.sqrt((1 - chance) * (high - low) * falling),
            )
        else:
            values = low + (high - low) * chance
        return np.asarray(np.clip(values, low, high))

    def _cut_off(self, chance: Array, special: Any) -> Array:
        logged = self.shape == "lognormal"
        with np.errstate(divide="ignore"):
            ends = np.array([self.parameters[0], self.low, self.high])
            centre, *bounds = np.log(ends) if logged else ends
        sigma = self.parameters[1]
        first, last = special.ndtr((np.array(bounds) - centre) / sigma)
        values = centre + sigma * special.ndtri(first + (last - first) * chance)
        return np.asarray(np.exp(values) if logged else values)


def around(median: float, log_sigma: float, low: float, high: float) -> Distribution:
    """Scatter by a factor: of the odds if the quantity is a share, and else of the value."""
    return Distribution("logit" if high <= 1 else "lognormal", (median, log_sigma), low, high)


class Uncertain(float):
    """A central value, which is all that a plain run sees, with its distribution."""

    distribution: Distribution

    def __new__(cls, central: float, distribution: Distribution) -> Self:
        number = super().__new__(cls, central)
        number.distribution = distribution
        return number

    def __reduce__(self) -> tuple[type[Self], tuple[float, Distribution]]:
        return type(self), (float(self), self.distribution)
