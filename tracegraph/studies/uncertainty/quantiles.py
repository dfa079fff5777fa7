"""Quantiles of many results over any number of samples, in memory that does not grow."""

import numpy as np

from tracegraph.quantities.arrays import Array

PILOT = 1024
_BINS = 4096
BYTES_PER_ROW = 4 * (_BINS + 1)  # that varies


class Histograms:
    """One histogram for each row. NaN is counted apart.

    The first `PILOT` samples set the bins: twice their range, on a log scale where all are above
    zero. Counts are whole numbers, so the result does not depend on how the samples were chunked.
    """

    def __init__(self) -> None:
        self._waiting: list[Array] = []  # the samples that came before the bins were set
        self.samples = 0

    def add(self, values: Array) -> None:
        """Rows by runs."""
        has_bins = self.samples > 0 and not self._waiting
        self.samples += values.shape[1]
        if has_bins:
            self._count(values)
            return
        self._waiting.append(values)
        if self.samples >= PILOT:
            self._begin()

    def _begin(self) -> None:
        values, self._waiting = np.hstack(self._waiting), []
        pilot = np.where(np.isfinite(values[:, :PILOT]), values[:, :PILOT], np.nan)
        self._least, most = np.fmin.reduce(pilot, axis=1), np.fmax.reduce(pilot, axis=1)
        # Rows that do not vary, such as a split that is always zero, cost nothing.
        varies = most - self._least > 1e-12 * np.abs(most)
        rows = np.flatnonzero(varies | (np.isnan(pilot).any(axis=1) & ~np.isnan(most)))
        self._rows = rows[np.argsort(self._least[rows] <= 0, kind="stable")]
        self._logged = int((self._least[rows] > 0).sum())
        self._ends = np.column_stack([self._least, most])[self._rows]
        low, high = self._scaled(self._ends.copy()).T
        span = np.maximum(high - low, 1e-12)[:, None]
        self._start, self._width = low[:, None] - span / 2, 2 * span / _BINS
        self._counts = np.zeros((len(rows), _BINS + 1), np.int32)
        self._count(values)

    def _scaled(self, values: Array) -> Array:
        with np.errstate(divide="ignore", invalid="ignore"):
            np.log(np.maximum(values[: self._logged], 1e-300), out=values[: self._logged])
        return values

    def _count(self, values: Array) -> None:
        varying = values[self._rows]
        self._ends[:, 0] = np.fmin(self._ends[:, 0], np.fmin.reduce(varying, axis=1))
        self._ends[:, 1] = np.fmax(self._ends[:, 1], np.fmax.reduce(varying, axis=1))
        varying = self._scaled(varying)
        varying -= self._start
        varying /= self._width
        np.clip(varying, 0, _BINS - 0.5, out=varying)
        np.fmin(varying, _BINS, out=varying)  # NaN takes the last bin
        varying += np.arange(len(varying))[:, None] * (_BINS + 1)
        np.add.at(self._counts.reshape(-1), varying.astype(np.intp).ravel(), np.int32(1))

    def known(self) -> Array:
        """The number of samples in which each row was known."""
        if self._waiting:
            self._begin()
        known = np.where(np.isnan(self._least), 0.0, self.samples)
        known[self._rows] = self.samples - self._counts[:, -1]
        return known

    def quantile(self, chance: float | Array) -> Array:
        """Each row's quantile over its known samples. `chance` may have one entry for each row."""
        wanted = (np.clip(chance, 0, 1) * self.known())[self._rows]
        below = np.cumsum(self._counts[:, :-1], axis=1)
        index = np.minimum((below < np.maximum(wanted, 1e-9)[:, None]).sum(axis=1), _BINS - 1)
        rows = np.arange(len(index))
        inside = 1 - (below[rows, index] - wanted) / np.maximum(self._counts[rows, index], 1)
        quantiles = self._start[:, 0] + (index + inside) * self._width[:, 0]
        quantiles[: self._logged] = np.exp(quantiles[: self._logged])
        result: Array = self._least.copy()
        result[self._rows] = np.clip(quantiles, *self._ends.T)
        return result

    def with_error(self, chance: float) -> tuple[Array, Array]:
        """A quantile, and its standard error for independent samples. Sobol points do better."""
        step = np.sqrt(chance * (1 - chance) / np.maximum(self.known(), 1))
        error = (self.quantile(chance + step) - self.quantile(chance - step)) / 2
        return self.quantile(chance), error
