"""Batches: plants whose values are arrays, with one entry for each run."""

import copy
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, TypeVar

import numpy as np
import pint

from tracegraph.errors import InputError, Place, Problem
from tracegraph.memory import free_memory, need_memory, peak_of
from tracegraph.plant.changes import changed, changes_from
from tracegraph.plant.definition import Definition, define
from tracegraph.plant.solving import solve
from tracegraph.quantities.kinds import Batch, Converted

BATCH_SIZE = 2000  # the most runs that `solve_many` solves at once, which bounds its memory
_MOST_BYTES = 30_000  # for each unit in each run: a few times what any plant has been seen to take
_TRIAL_RUNS = 500

T = TypeVar("T")


def varied(plant: Definition, vary: Mapping[str, object]) -> tuple[Definition, int]:
    """The plant with each path set to its values, and how many runs that makes.

    It is validated as a single plant is, so every value of every array is checked.
    """
    runs = _length(vary)

    def solve_first(count: int) -> object:
        first = {path: _first(values, count) for path, values in vary.items()}
        return solve(_with_batches(plant, first), count)

    need_room_for(plant, runs, solve_first, "Run it in smaller batches.", "vary")
    return _with_batches(plant, vary), runs


def _length(vary: Mapping[str, object]) -> int:
    lengths: dict[int, str] = {}
    for path, values in vary.items():
        listed: Any = values.magnitude if isinstance(values, pint.Quantity) else values
        listed = values.value if isinstance(values, Converted) else listed
        shape = (len(listed),) if isinstance(listed, list | tuple | range) else np.shape(listed)
        if len(shape) != 1 or not shape[0]:
            hint = "Give one value for each run, as in Quantity([99.0, 99.8], '%')."
            raise InputError(Problem("a list of values is needed", hint, path, Place("vary")))
        lengths.setdefault(shape[0], path)
    if len(lengths) > 1:
        found = " and ".join(f"{path} has {length}" for length, path in lengths.items())
        raise InputError(Problem(f"the arrays differ in length: {found}", place=Place("vary")))
    return next(iter(lengths))


def _first(values: Any, count: int) -> object:
    if isinstance(values, Converted):
        return Converted(np.asarray(values.value)[:count])
    return values[:count]


def _with_batches(plant: Definition, vary: Mapping[str, object]) -> Definition:
    # A unit's values are used up by the run. The result reads the others later, so it must not
    # see the caller change them.
    batches = {
        path: Batch(values if str(path).startswith("units.") else copy.deepcopy(values))
        for path, values in vary.items()
    }
    return define(changed(plant.document, changes_from(batches, "vary")))


def need_room_for(
    plant: Definition, runs: int, solve_first: Callable[[int], object], hint: str, place: str
) -> None:
    """Refuse a batch that would not fit in memory. `solve_first` solves so many of its runs.

    What a run takes depends on how much of the plant the varied values reach, so where the worst
    case would not fit, a small batch is solved and weighed.
    """
    units = len(plant.flowsheet.units)
    if runs > _TRIAL_RUNS and runs * units * _MOST_BYTES > free_memory():
        solve_first(2)  # what is loaded only once must not be weighed
        for_each_run = peak_of(lambda: solve_first(_TRIAL_RUNS)) / _TRIAL_RUNS
        need_memory(runs * for_each_run, f"{runs:,} runs at once", hint, place)


def solve_many(
    runs: Sequence[int], solve_batch: Callable[[Sequence[int]], T]
) -> Iterator[tuple[Sequence[int], T | InputError]]:
    """Each batch of `runs` with what `solve_batch` gives for it, or a single run with its error.

    A batch that fails is halved until the runs at fault stand alone, so they spoil no others.
    """
    pending = [runs[start : start + BATCH_SIZE] for start in range(0, len(runs), BATCH_SIZE)]
    while pending:
        batch = pending.pop(0)
        try:
            outcome: T | InputError = solve_batch(batch)
        except InputError as error:
            if len(batch) > 1:
                middle = len(batch) // 2
                pending[:0] = [batch[:middle], batch[middle:]]
                continue
            outcome = error.with_traceback(None)
        yield batch, outcome
