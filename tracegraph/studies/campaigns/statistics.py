"""Uncertainties, observability and tests of an adjustment, from the problem made linear at it."""

import numpy as np
from scipy.linalg import block_diag, null_space
from scipy.special import chdtrc, ndtri

from tracegraph.quantities.arrays import Array
from tracegraph.router.transfer import Mask
from tracegraph.studies.campaigns.adjustment import NONE, Adjustment, divisors, normalised

SIGNIFICANCE = 0.05
CRITICAL = float(-ndtri(SIGNIFICANCE / 2))
_RANK = 1e-9
# Two measurements whose errors would leave residuals this alike cannot be told apart.
_ALIKE = 0.999


class Statistics:
    """Flows and measurements are in the order of the blocks, with the carriers first."""

    def __init__(self, adjustment: Adjustment) -> None:
        self.adjustment = adjustment
        sizes = _sizes(adjustment)
        scale = np.concatenate(sizes)
        slopes = _slopes(adjustment) * scale
        basis = _free_changes(adjustment, sizes, [np.zeros(len(size), bool) for size in sizes])
        seen, image, inverse = _seen(slopes, basis)
        along = basis @ seen
        observable = np.abs(basis - along @ seen.T).max(axis=1, initial=0) < 1e-7
        sigma = np.linalg.norm(along @ inverse, axis=1) * scale
        self.flow_sigma = np.where(observable, sigma, np.nan)
        # Each measurement's adjusted uncertainty, as a share of its own.
        self.shrunk = np.minimum(np.linalg.norm(image, axis=1), 1.0)
        # A flow that is held at zero is one more balance for the measurements to meet.
        at_zero = [flow <= 1e-9 * size for flow, size in zip(adjustment.flows, sizes, strict=True)]
        if any(mask.any() for mask in at_zero):
            _, image, _ = _seen(slopes, _free_changes(adjustment, sizes, at_zero))
        self.freedom = len(image) - image.shape[1]
        self.p_value = (
            float(chdtrc(self.freedom, adjustment.chi_square)) if self.freedom else np.nan
        )
        # The projection onto the residuals that the balances can leave.
        self._spare = np.eye(len(image)) - image @ image.T
        # A score is a standardised residual, and is NaN where no balance checks the measurement.
        variance = np.diag(self._spare)
        self.scores = -adjustment.residuals / np.sqrt(np.where(variance > 1e-10, variance, np.nan))

    def gross_error(self, index: int) -> float:
        """The error, in its own standard deviations, that would make this the only culprit."""
        return float(self.scores[index] / np.sqrt(self._spare[index, index]))

    def explaining(self, index: int) -> Mask:
        """The measurements that, if blamed instead, would leave no evidence against this one."""
        spread = np.sqrt(np.maximum(np.diag(self._spare), 1e-300))
        likeness = np.clip(self._spare[index] / (spread[index] * spread), -1, 1)
        score = self.scores[index]
        cleared = np.abs(score - likeness * self.scores) < CRITICAL * np.sqrt(1 - likeness**2)
        return np.asarray((cleared & (abs(score) > CRITICAL)) | (np.abs(likeness) > _ALIKE))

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
        significant = [group for group in groups if abs(self.scores[group[0]]) > threshold]
        return groups[:1] if not significant and self.p_value < SIGNIFICANCE else significant


def _sizes(adjustment: Adjustment) -> list[Array]:
    """The scale of each flow: a carrier's own size, and for an element its largest flow."""
    sizes = [np.maximum(adjustment.carriers, adjustment.start)]
    for block, flows in zip(adjustment.blocks[1:], adjustment.flows[1:], strict=True):
        largest = max(flows.max(), (block.sigma * divisors(block, adjustment.carriers)).max())
        sizes.append(np.full(len(flows), largest))
    return sizes


def _free_changes(adjustment: Adjustment, sizes: list[Array], held: list[Mask]) -> Array:
    """A basis of the changes that keep every balance, with some flows held."""
    parts = []
    for block, size, mask in zip(adjustment.blocks, sizes, held, strict=True):
        rows = np.vstack([block.incidence() * size, np.eye(len(size))[mask]])
        parts.append(null_space(normalised(rows)))
    return np.asarray(block_diag(*parts))


def _slopes(adjustment: Adjustment) -> Array:
    """How each residual changes with each flow."""
    parts, first = [], 0
    for block, flows in zip(adjustment.blocks, adjustment.flows, strict=True):
        slopes = np.zeros((len(block.link), sum(map(len, adjustment.flows))))
        carrier = divisors(block, adjustment.carriers)
        rows, divided = np.arange(len(block.link)), block.per != NONE
        slopes[rows, first + block.link] = 1 / (carrier * block.sigma)
        by_carrier = flows[block.link] / (carrier**2 * block.sigma)
        slopes[rows[divided], block.per[divided]] -= by_carrier[divided]
        parts.append(slopes)
        first += len(flows)
    return np.vstack(parts)


def _seen(slopes: Array, basis: Array) -> tuple[Array, Array, Array]:
    """The directions that the measurements see, their image, and a root of their covariance.

    The rank is found with every measurement weighted alike, as it does not depend on precision.
    """
    alike = slopes / np.linalg.norm(slopes, axis=1, keepdims=True)
    _, sizes, directions = np.linalg.svd(alike @ basis, full_matrices=False)
    seen = directions[sizes > _RANK].T
    image, triangle = np.linalg.qr(slopes @ basis @ seen)
    return seen, image, np.linalg.inv(triangle)
