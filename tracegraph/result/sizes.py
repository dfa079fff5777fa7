"""The dust, and each element on it, by size."""

from itertools import pairwise

import numpy as np

from tracegraph.errors import InputError, Problem
from tracegraph.model.elements import SOLIDS
from tracegraph.model.forms import SIZE_EDGES, SIZES
from tracegraph.model.unit import FLUE_GAS
from tracegraph.plant.solving import Solution
from tracegraph.quantities.arrays import Array, ratio
from tracegraph.result.marks import in_words, marks_of
from tracegraph.tables.table import NOTE, Table, by_run, stacked

_BETWEEN = [f"{low:g}-{high:g}" for low, high in pairwise(SIZE_EDGES)]
_LABELS = [f"<{SIZE_EDGES[1]:g}", *_BETWEEN[1:-1], f">{SIZE_EDGES[-2]:g}"]


def need_sizes(solution: Solution, what: str) -> None:
    if solution.plant.spec.ash_model != "sized":
        hint = "Add 'ash_model: sized' to the plant, or pass --set ash_model=sized."
        raise InputError(Problem(f"{what} needs the ash's sizes", hint))


def sizes_table(solution: Solution) -> Table:
    need_sizes(solution, "the table of sizes")
    sheet, ledger, elements = solution.plant.flowsheet, solution.ledger, solution.plant.elements
    streams = [f"{name}.{FLUE_GAS}" for name in (*sheet.boilers, *sheet.stacks)]
    substances = (SOLIDS, *elements.symbols)
    rows = [elements.row[substance] for substance in substances]
    values: dict[str, list[Array]] = {"percent": [], "kg_per_h": [], "mg_per_kg": []}
    for stream in streams:
        flow = solution.stream(stream)
        amounts = stacked([ledger.amounts(flow, (size,)) for size in SIZES])
        shares = stacked([ledger.shares(flow, (size,)) for size in SIZES])
        # An element that was not analysed still has the sizes of the fuel's part.
        weights = np.where(amounts.sum(axis=0) > 0, amounts, shares)
        found = {
            "percent": ratio(weights, weights.sum(axis=0), 0.0) * 100,
            "kg_per_h": amounts,
            "mg_per_kg": ratio(amounts, amounts[:, [elements.row[SOLIDS]]]) * 1e6,
        }
        for name, by_size in found.items():
            values[name] += [by_size[size, row] for row in rows for size in range(len(SIZES))]
    marks = in_words(marks_of(solution), solution.plant.fuel.below_detection)
    columns = {
        "stream": [stream for stream in streams for _ in rows for _ in SIZES],
        "substance": [name for _ in streams for name in substances for _ in SIZES],
        "size_um": _LABELS * len(rows) * len(streams),
        **{name: stacked(found) for name, found in values.items()},
        NOTE: stacked([marks[row] for _ in streams for row in rows for _ in SIZES]),
    }
    return Table(
        "sizes",
        "The dust by size, as it leaves each boiler and stack",
        by_run(columns, solution.runs),
        keys=("stream", "substance", "size_um"),
        notes=(
            "Vapour is left out. CSV and JSON also hold kg/h and mg/kg. Size and penetration "
            "curves are reconstructed, unless the plant gives measured ones.",
        ),
        headings={
            "size_um": "µm",
            "percent": "% of what is on the dust",
            "kg_per_h": None,
            "mg_per_kg": None,
        },
        across="stream",
    )
