"""Uncertainties, observability and tests of an adjustment, from the problem made linear at it."""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import block_diag, null_space
from scipy.special import chdtrc, ndtri

from tracegraph.quantities.arrays import Array
from tracegraph.router.transfer import Mask
from tracegraph.studies.campaigns.adjustment import (
    NONE,
    System,
    all_residuals,
    divisors,
    normalised,
)

SIGNIFICANCE = 0.05
CRITICAL = float(-ndtri(SIGNIFICANCE / 2))
_RANK = 1e-9
# Two measurements whose errors would leave residuals this alike cannot be told apart.
_ALIKE = 0.999


@dataclass(frozen=True, eq=False)
class Statistics:
    """Flows and measurements are in the order of the blocks, with the carriers first."""

    flow_sigma: Array  # NaN where the flow is not observable
    shrunk: Array  # each measurement's adjusted uncertainty over its own
    scores: Array  # standardised residuals; NaN where no balance checks the measurement
    chi_square: float
    freedom: int
    _spare: Array  # the projection onto the residuals that the balances can leave

    @property
    def p_value(self) -> float:
        return float(chdtrc(self.freedom, self.chi_square)) if self.freedom else float("nan")

    def gross_error(self, index: int) -> float:
        """The error, in its own standard deviations, that would make this the only culprit."""
        return float(self.scores[index] / np.sqrt(self._spare[index, index]))

    def explaining(self, index: int) -> Mask:
        """The measurements that, if blamed instead, would leave no evidence against this one."""
        spread = np.sqrt(np.maximum(np.diag(self._spare), 1e-300))
        likeness = np.clip(self._spare[index] / (spread[index] * spread), -1, 1)
        left = np.abs(self.scores[index] - likeness * self.scores)
        explains = (abs(self.scores[index]) > CRITICAL) & (
            left < CRITICAL * np.sqrt(1 - likeness**2)
        )
        return np.asarray(explains | (np.abs(likeness) > _ALIKE))

    def suspects(self) -> list[list[int]]:
        """Groups of measurements that cannot be told apart, the most suspect first.

        A group counts if it passes a threshold that allows for the number of tests (Šidák). If
        the global test fails, the first always does.
        """
        order = [int(i) for i in np.argsort(-np.abs(self.scores)) if np.isfinite(self.scores[i])]
        groups: list[list[int]] = []
        while order:
            alike = self.explaining(order[0])
            groups.append([i for i in order if alike[i]])
            order = [i for i in order if not alike[i]]
        threshold = -ndtri((1 - (1 - SIGNIFICANCE) ** (1 / max(len(groups), 1))) / 2)
        found = [group for group in groups if abs(self.scores[group[0]]) > threshold]
        return found or groups[: int(self.p_value < SIGNIFICANCE)]


def statistics(system: System, carriers: Array, flows: list[Array]) -> Statistics:
    blocks, every = [system.shared, *system.blocks], [carriers, *flows]
    scales = [np.maximum(carriers, system.start)]
    for block, own in zip(system.blocks, flows, strict=True):
        largest = max(own.max(), (block.sigma * divisors(block, carriers)).max())
        scales.append(np.full(len(own), largest))
    scale, slopes = np.concatenate(scales), _slopes(system, carriers, every)
    slopes *= scale

    def free(held: list[Mask]) -> Array:
        """A basis of the changes that keep every balance, with some flows held."""
        parts = []
        for block, size, mask in zip(blocks, scales, held, strict=True):
            rows = np.vstack([block.incidence() * size, np.eye(len(size))[mask]])
            parts.append(null_space(normalised(rows)))
        return np.asarray(block_diag(*parts))

    basis = free([np.zeros(len(own), bool) for own in every])
    seen, left, inverse = _seen(slopes, basis)
    along = basis @ seen
    observable = np.abs(basis - along @ seen.T).max(axis=1, initial=0) < 1e-7
    flow_sigma = np.where(observable, np.linalg.norm(along @ inverse, axis=1) * scale, np.nan)
    shrunk = np.minimum(np.linalg.norm(left, axis=1), 1.0)
    # A flow that is held at zero is one more balance for the measurements to meet.
    at_zero = [own <= 1e-9 * size for own, size in zip(every, scales, strict=True)]
    if any(mask.any() for mask in at_zero):
        left = _seen(slopes, free(at_zero))[1]
    spare = np.eye(len(left)) - left @ left.T
    off = all_residuals(system, carriers, flows)
    checked = np.diag(spare) > 1e-10
    scores = np.where(checked, -off / np.sqrt(np.where(checked, np.diag(spare), 1)), np.nan)
    return Statistics(flow_sigma, shrunk, scores, float(off @ off), len(off) - left.shape[1], spare)


def _slopes(system: System, carriers: Array, every: list[Array]) -> Array:
    """How each residual changes with each flow."""
    rows, first = [], 0
    for block, flows in zip([system.shared, *system.blocks], every, strict=True):
        own, by = np.zeros((len(block.link), sum(map(len, every)))), divisors(block, carriers)
        index, divided = np.arange(len(block.link)), block.per != NONE
        own[index, first + block.link] = 1 / (by * block.sigma)
        slope = flows[block.link] / (by**2 * block.sigma)
        own[index[divided], block.per[divided]] -= slope[divided]
        rows.append(own)
        first += len(flows)
    return np.vstack(rows)


def _seen(slopes: Array, basis: Array) -> tuple[Array, Array, Array]:
    """The directions that the measurements see, their image, and a root of their covariance.

    The rank is found with every measurement weighted alike, as it does not depend on precision.
    """
    alike = slopes / np.linalg.norm(slopes, axis=1, keepdims=True)
    _, sizes, directions = np.linalg.svd(alike @ basis, full_matrices=False)
    seen = directions[sizes > _RANK].T
    left, triangle = np.linalg.qr(slopes @ basis @ seen)
    return seen, left, np.linalg.inv(triangle)
