"""What drives one result: rank correlations and Sobol indices."""

import warnings
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import numpy as np
from scipy.stats import rankdata

from tracegraph.errors import InputError, Problem
from tracegraph.extras import import_extra
from tracegraph.memory import need_memory
from tracegraph.plant.plant import Plant, definition_of
from tracegraph.quantities.arrays import Array, has_nan
from tracegraph.result.result import Result
from tracegraph.studies.uncertainty.sampling import CHUNK, Points, Sampler
from tracegraph.tables.table import Table

if TYPE_CHECKING:
    import pandas as pd

SAMPLES = 2048
Chosen = Callable[[Result], Any]  # from a batch to one quantity for each run
_PROBES = 8
_BYTES_PER_CHANCE = 24  # in the design, and in the copies made of it
_BYTES_PER_SAMPLE = 4800  # for SALib's 100 resamplings, which give the margins


def sensitivity(
    plant: Plant, result: Chosen, samples: int = SAMPLES, seed: int = 0, *, defaults: bool = True
) -> "pd.DataFrame":
    """A DataFrame that ranks the uncertain parameters of `plant` by their effect on `result`.

    `result` is a function of a batch, such as `lambda r: r.emission("Hg")`. `samples` is rounded
    up to a power of two. With `defaults` false, only what the plant states as uncertain is varied.
    """
    return sensitivity_table(plant, result, samples, seed, defaults=defaults).to_pandas()


class _Model:
    def __init__(self, sampler: Sampler, chosen: Chosen) -> None:
        self.sampler, self.chosen = sampler, chosen
        self.rows: dict[str, Array] = {}
        for one in sampler.inputs:
            if one.picks_a_row:  # those rows that give a result, ordered by it
                every = (np.arange(one.distribution.high) + 0.5) / one.distribution.high
                values = self._values({one.key: every})
                self.rows[one.key] = every[np.argsort(values)][: max((~np.isnan(values)).sum(), 1)]

    def _values(self, chances: dict[str, Array]) -> Array:
        parts, size = [], len(next(iter(chances.values())))
        for first in range(0, size, CHUNK):
            block = {key: drawn[first : first + CHUNK] for key, drawn in chances.items()}
            chosen = self.chosen(Result(self.sampler.solve(block, min(CHUNK, size - first))))
            parts.append(np.asarray(getattr(chosen, "magnitude", chosen), float))
        return np.concatenate(parts)

    def __call__(self, keys: list[str], points: Array) -> Array:
        """The result at keys by runs of chances."""
        chances = dict(zip(keys, np.clip(points, 1e-12, 1 - 1e-12), strict=True))
        for key in chances.keys() & self.rows.keys():
            chances[key] = self.rows[key][(chances[key] * len(self.rows[key])).astype(int)]
        values = self._values(chances)
        if np.isnan(values).all():
            raise InputError(Problem("this result is unknown", "The fuel needs an analysis of it."))
        if has_nan(values):
            hint = (
                "A fuel that is drawn lacks it, or the spreads let a content outweigh its stream."
            )
            raise InputError(Problem("this result is unknown in some samples", hint))
        return values

    def influential(self, seed: int) -> list[str]:
        """Those inputs that move the result at all, from any of a few points."""
        keys = self.sampler.keys
        if not keys:
            return []
        size = _PROBES * len(keys) ** 2 * _BYTES_PER_CHANCE
        need_memory(size, f"{len(keys):,} uncertain figures", "Give fewer a spread.", "plant")
        probes = next(Points(keys, _PROBES, seed).chunks())
        # Keys by probes by runs: the probe itself, and then with each key moved in turn.
        chances = np.repeat(probes[:, :, None], len(keys) + 1, axis=2)
        for row in range(len(keys)):
            chances[row, :, row + 1] = (chances[row, :, row + 1] + 0.5) % 1
        values = self(keys, chances.reshape(len(keys), -1)).reshape(_PROBES, -1)
        moved = np.abs(values[:, 1:] - values[:, :1]) > 1e-10 * np.abs(values[:, :1])
        return [keys[row] for row in np.flatnonzero(moved.any(axis=0))]


def sensitivity_table(
    plant: Plant, chosen: Chosen, samples: int, seed: int, *, defaults: bool
) -> Table:
    sobol, design = (
        import_extra(f"SALib.{part}.sobol", "sensitivity", "a sensitivity analysis")
        for part in ("analyze", "sample")
    )
    sampler = Sampler(definition_of(plant), defaults=defaults)
    count = 1 << (Points((), samples, seed).samples - 1).bit_length()  # a power of two
    model = _Model(sampler, chosen)
    keys = model.influential(seed)
    if not keys:
        raise InputError(Problem("no uncertain figure affects this result", "Give one a spread."))
    runs = count * (len(keys) + 2)
    size = runs * len(keys) * _BYTES_PER_CHANCE + count * _BYTES_PER_SAMPLE
    what = f"{samples:,} samples of {len(keys)} figures, which take {runs:,} runs,"
    need_memory(size, what, "A few thousand samples are enough for a ranking.", "samples")
    problem = {"num_vars": len(keys), "names": keys, "bounds": [[0, 1]] * len(keys)}
    chances = design.sample(problem, count, calc_second_order=False, seed=seed).T
    values = model(keys, chances)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", FutureWarning)
        indices = sobol.analyze(problem, values, calc_second_order=False, seed=seed + 1)
    # The first and the last of each group of runs are independent samples.
    plain = np.isin(np.arange(len(values)) % (len(keys) + 2), (0, len(keys) + 1))
    inputs, rows = {one.key: one for one in sampler.inputs}, []
    for row in sorted(range(len(keys)), key=lambda row: -indices["ST"][row]):
        correlation = np.corrcoef(rankdata([chances[row, plain], values[plain]], axis=1))[0, 1]
        shares = (float(indices[name][row]) for name in ("S1", "S1_conf", "ST", "ST_conf"))
        rows.append((keys[row], float(correlation), *shares, inputs[keys[row]].origin.status))
    notes = (
        "First order is the share of the variance that would go, on average, if this figure "
        "alone were known. Total adds its interactions. ± is a 95 % margin.",
        f"{len(values):,} runs. {len(inputs) - len(keys)} other figures have no effect.",
        *(
            f"Only the {len(used):,} of {every:,} rows of {key} with a result are drawn."
            for key, used in model.rows.items()
            if len(used) < (every := int(inputs[key].distribution.high))
        ),
    )
    numbers = ("rank_correlation", "first_order", "first_order_error", "total", "total_error")
    headings = zip(numbers, ("rank\ncorr.", "first\norder", "±", "total", "±"), strict=True)
    return Table.of_rows(
        "sensitivity",
        "What drives it",
        ("input", *numbers, "spread"),
        rows,
        keys=("input",),
        notes=notes,
        headings=dict(headings, spread=None),
        decimals=dict.fromkeys(numbers, 2),
    )
