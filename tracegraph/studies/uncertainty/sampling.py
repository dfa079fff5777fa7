"""Sobol points, and a plant solved at them."""

import warnings
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

import numpy as np
from scipy.stats import qmc

from tracegraph.errors import InputError, KeyPath, Place, Problem
from tracegraph.plant.batch import need_room_for
from tracegraph.plant.definition import Definition, define
from tracegraph.plant.solution import Solution
from tracegraph.plant.solving import solve
from tracegraph.quantities.arrays import Array
from tracegraph.quantities.kinds import Batch, Converted
from tracegraph.studies.uncertainty.inputs import Input, inputs_of

MAX_SAMPLES = 100_000_000
CHUNK = 2048

# For each input's key, a chance strictly between 0 and 1 for each run.
Chances = Mapping[str, Array]


def _whole_number(name: str, value: object, low: int, high: int) -> int:
    if isinstance(value, int | np.integer) and not isinstance(value, bool) and low <= value <= high:
        return int(value)
    raise InputError(Problem(f"a whole number from {low} to {high:,} is needed", place=Place(name)))


class Points:
    """Scrambled Sobol points, with a dimension for each key.

    Point i depends only on the keys, the seed and i, so work can be cut up in any way. Plants that
    are given the same points see common random numbers.
    """

    def __init__(self, keys: Iterable[str], samples: int, seed: int) -> None:
        self.samples = _whole_number("samples", samples, 2, MAX_SAMPLES)
        self.seed = _whole_number("seed", seed, 0, 2**63)
        self.keys = sorted(set(keys))
        if len(self.keys) > qmc.Sobol.MAXDIM:
            raise InputError(Problem(f"at most {qmc.Sobol.MAXDIM:,} figures can be uncertain"))

    def chunks(self, size: int = CHUNK, start: int = 0, stop: int | None = None) -> Iterator[Array]:
        """Keys by runs, for the points from `start` up to `stop`."""
        stop = self.samples if stop is None else stop
        engine = qmc.Sobol(max(len(self.keys), 1), seed=self.seed)
        if start:
            engine.fast_forward(start)
        for first in range(start, stop, size):
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")  # that a count is not a power of two
                points = engine.random(min(size, stop - first))
            yield np.ascontiguousarray(points.T) + 2.0**-31  # half a step, so that none is 0

    def chances(self, chunk: Array) -> dict[str, Array]:
        return dict(zip(self.keys, chunk, strict=False))


class Sampler:
    """A plant with its uncertain `inputs`. `central` is its plain run."""

    def __init__(self, plant: Definition, *, defaults: bool = True) -> None:
        # Freeing one large block makes glibc keep smaller ones, which spares each batch the cost
        # of fresh pages. Elsewhere this does nothing.
        np.empty(4_000_000)
        self.central = solve(plant)
        self.plant = self.central.plant
        self.inputs = inputs_of(self.central, defaults=defaults)
        self.keys = [one.key for one in self.inputs]
        self._fitting_runs = 0  # the largest batch that is known to fit in memory

    def solve(
        self, chances: Chances, runs: int, values: Mapping[KeyPath, Array] | None = None
    ) -> Solution:
        """A batch. An input without chances keeps its central value. `values` are set as well."""
        values = values or {}

        def solve_first(count: int) -> Solution:
            first = {key: drawn[:count] for key, drawn in chances.items()}
            return self._solve(first, count, {path: v[:count] for path, v in values.items()})

        if runs > self._fitting_runs:
            hint = f"Ask for fewer than {runs:,} samples."
            need_room_for(self.plant, runs, solve_first, hint, "samples")
            self._fitting_runs = runs
        return self._solve(chances, runs, values)

    def _solve(self, chances: Chances, runs: int, values: Mapping[KeyPath, Array]) -> Solution:
        changes = {path: Batch(Converted(array)) for path, array in values.items()}
        drawn = [(i, i.distribution.at(chances[i.key])) for i in self.inputs if i.key in chances]
        grafts = {one.path: _as_written(one, draws) for one, draws in drawn if one.path} | changes
        plant = self.plant
        if grafts:
            document = replace(plant.document, sampled=True)
            parts = ((path, document.derived(value, path), ()) for path, value in grafts.items())
            plant = replace(
                define(document.grafted_all(parts)),
                evened=plant.evened,
                elements=plant.elements,  # even if no fuel that was drawn has an optional one
                scatter_left=plant.scatter_left,  # or drawn calibrated values would count as stated
            )
        defaults = {one.default: draws for one, draws in drawn if one.default}
        return solve(plant.with_draws(defaults), runs)


def _as_written(one: Input, draws: Array) -> object:
    if one.picks_a_row:
        return np.minimum(draws.astype(int), int(one.distribution.high) - 1)
    return one.reading._replace(value=draws) if one.reading else Batch(Converted(draws))
