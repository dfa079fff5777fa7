"""Every fuel of a table through one plant."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from tracegraph.errors import InputError, Problem, shortened
from tracegraph.fuel.building import read_fuel
from tracegraph.fuel.fuel import Fuel, side_by_side
from tracegraph.fuel.loading import FUEL, table_of_fuels, with_source
from tracegraph.fuel.sheets.table import FuelTable
from tracegraph.fuel.warnings import once_with_ids
from tracegraph.memory import without_collecting
from tracegraph.plant.batch import solve_many
from tracegraph.plant.changes import Change, changed
from tracegraph.plant.definition import Definition, define
from tracegraph.plant.plant import Plant, definition_of
from tracegraph.plant.solution import Solution
from tracegraph.plant.solving import solve
from tracegraph.reading.document import Document, given
from tracegraph.reading.text import PathLike
from tracegraph.result.closure import Closure
from tracegraph.result.emissions import COMPOUNDS, PM, Emissions
from tracegraph.result.result import TABLES
from tracegraph.result.warnings import warnings_of
from tracegraph.tables.table import NOTE, HasTables, Table, TableMakers, joined_tables

SUMMARY = "summary"


class FuelRuns(HasTables):
    """The results of a table's fuels. `failures` holds the error of each one that has none.

    The tables are the `summary`, with a row for each fuel, and a result's with a `fuel` column.
    """

    _table_noun = "table of several fuels"

    def __init__(
        self, document: Document, table: FuelTable, changes: Sequence[Change] = ()
    ) -> None:
        """`document` is a plant whose fuel refers to `table`. `changes` apply to every fuel."""
        self.ids = table.ids
        self.failures: dict[str, InputError] = {}
        self._fuels: dict[int, Fuel] = {}
        self._batches: list[tuple[list[int], Solution]] = []
        if plant := self._read_fuels(document, table, changes):
            self._run_fuels(plant)
        if not self._batches:
            first = next(iter(self.failures.values()))
            heading = Problem("no fuel of the table can be run. The first:")
            raise InputError(heading, *first.problems)
        noticed = (w for _, solution in self._batches for w in warnings_of(solution))
        own = once_with_ids({self.ids[i]: fuel.warnings for i, fuel in self._fuels.items()})
        self.warnings = [*table.warnings, *own, *dict.fromkeys(noticed)]
        self.closes = all(Closure(solution).ok for _, solution in self._batches)

    @without_collecting()
    def _read_fuels(
        self, document: Document, table: FuelTable, changes: Sequence[Change]
    ) -> Definition | None:
        """Read every fuel, and return the plant with the first one that can be read."""
        plant = None
        for index, fuel_id in enumerate(self.ids):
            try:
                whole = changed(with_source(document, FUEL, table.document(fuel_id)), changes)
                self._fuels[index] = read_fuel(whole, FUEL)
            except InputError as error:
                self.failures[fuel_id] = error.with_traceback(None)
            else:
                plant = plant or define(whole)
        return plant

    def _run_fuels(self, plant: Definition) -> None:
        def solved(indices: Sequence[int]) -> Solution:
            fuel = side_by_side([self._fuels[index] for index in indices])
            return solve(plant.firing(fuel), len(indices))

        groups: dict[object, list[int]] = {}
        for index, fuel in self._fuels.items():
            groups.setdefault((fuel.rank, fuel.below_detection), []).append(index)
        for group in groups.values():
            for indices, outcome in solve_many(group, solved):
                if isinstance(outcome, InputError):
                    self.failures[self.ids[indices[0]]] = outcome
                else:
                    self._batches.append((list(indices), outcome))

    def _table_makers(self) -> TableMakers:
        names = [name for name in TABLES if name != "assumptions"]
        return {SUMMARY: self._summary} | {n: partial(self._by_fuel, n) for n in names}

    def __repr__(self) -> str:
        return f"<FuelRuns: {len(self.ids):,} fuels, {len(self.failures):,} without a result>"

    def _by_fuel(self, name: str) -> Table:
        parts = []
        for indices, solution in self._batches:
            table = TABLES[name](solution)
            columns = {"fuel": np.array(indices)[table.columns["run"]], **table.columns}
            del columns["run"]
            parts.append(replace(table, columns=columns, keys=("fuel", *table.keys)))
        whole = joined_tables(parts)
        whole = whole.where(np.argsort(whole.columns["fuel"].astype(int), kind="stable"))
        ids = np.array(self.ids, dtype=object)[whole.columns["fuel"].astype(int)]
        return replace(whole, columns={**whole.columns, "fuel": ids})

    def _summary(self) -> Table:
        # Batches may differ in the elements that are followed only where a fuel has them.
        followed = {s for _, solution in self._batches for s in solution.plant.elements.symbols}
        analysed = {symbol for fuel in self._fuels.values() for symbol in fuel.contents}
        substances = [
            PM,
            *(compound for compound, symbol in COMPOUNDS.items() if symbol in analysed),
            *sorted((followed & analysed) - {*COMPOUNDS.values(), "N"}),
        ]
        values = np.full((len(substances), len(self.ids)), np.nan)
        notes: list[dict[str, list[str]]] = [{} for _ in self.ids]
        for indices, solution in self._batches:
            emissions = Emissions(solution)
            for row, substance in enumerate(substances):
                if substance not in emissions.substances:
                    continue
                values[row, indices] = emissions.rate(substance) * emissions.per("m3")
                words = np.broadcast_to(emissions.notes(substance), len(indices))
                for run in np.flatnonzero((words != "") & (words != "not analysed")):
                    notes[indices[run]].setdefault(words[run], []).append(substance)
        names = [f"{substance}_mg_per_m3" for substance in substances]
        warnings = {index: fuel.warnings for index, fuel in self._fuels.items()}
        columns: dict[str, Any] = {
            "fuel": self.ids,
            **dict(zip(names, values, strict=True)),
            NOTE: ["; ".join(_about(s, note) for note, s in n.items()) for n in notes],
            "warning": ["; ".join(warnings.get(index, ())) for index in range(len(self.ids))],
            "problem": [self.failures[i].summary if i in self.failures else "" for i in self.ids],
        }
        headings = dict(zip(names, substances, strict=True), warning=None, problem=None)
        title = "Emissions of each fuel at the stack, dust and gas together, in mg/Nm3"
        return Table(SUMMARY, title, columns, keys=("fuel",), headings=headings)


def _about(substances: list[str], note: str) -> str:
    """As in "As, Hg lower bound", or "PM: its unburnt carbon is estimated"."""
    return f"{', '.join(substances)}{':' if note.startswith('its ') else ''} {note}"


def run_fuels(plant: Plant, fuels: PathLike | Mapping[str, object]) -> FuelRuns:
    """The runs of `plant` on each fuel of a table: a path, or a mapping like `{file:, layout:}`."""
    definition_of(plant).require_one_fuel("run_fuels()")
    document = definition_of(plant).document.grafted(FUEL, given(fuels, "run_fuels()"))
    table = table_of_fuels(document, FUEL)
    if table is None:
        raise InputError(Problem("run_fuels() needs a CSV file or a workbook, without an id"))
    return FuelRuns(document, table)


def remarks(runs: FuelRuns) -> Iterator[str]:
    """The reason of each fuel that has no result."""
    yield from (f"{shortened(i)} has no result: {e.summary}" for i, e in runs.failures.items())
    if runs.failures:
        yield f"{len(runs.failures):,} of {len(runs.ids):,} fuels have no result"
