"""Running a plant, and the result that users hold."""

from collections.abc import Callable, Mapping
from functools import cached_property, partial
from typing import Any

import numpy as np
import pint

from tracegraph.data.chemistry import find_element
from tracegraph.errors import unknown
from tracegraph.model.carriers import SOLIDS
from tracegraph.model.forms import PHASES
from tracegraph.plant.batch import varied
from tracegraph.plant.plant import Plant, definition_of
from tracegraph.plant.solving import Solution, solve
from tracegraph.quantities.arrays import Array, Value
from tracegraph.result.ash import ash_table, contents, enrichments
from tracegraph.result.assumptions import assumptions_table
from tracegraph.result.closure import Closure
from tracegraph.result.emissions import BASES, Emissions, emissions_table
from tracegraph.result.marks import warnings_of
from tracegraph.result.sizes import sizes_table
from tracegraph.result.splits import destinations, splits_table
from tracegraph.result.streams import flow_of, stream_names, streams_table
from tracegraph.tables.table import HasTables, Table, TableMakers

Quantity = Any  # of pint's application registry

TABLES: dict[str, Callable[[Solution], Table]] = {
    "splits": splits_table,
    "emissions": emissions_table,
    "ash": ash_table,
    "streams": streams_table,
    "assumptions": assumptions_table,
    "sizes": sizes_table,
}


class Result(HasTables):
    """The answers of `run`. In a batch each is an array with one value for each run.

    What is unknown, such as the flow of an element that was not analysed, is NaN. The tables are
    `splits`, `emissions`, `ash`, `streams`, `assumptions` and, in a sized plant, `sizes`.
    """

    def __init__(self, solution: Solution) -> None:
        self._solution = solution

    @property
    def streams(self) -> list[str]:
        """The name of every stream."""
        return stream_names(self._solution)

    @property
    def products(self) -> list[str]:
        """The streams that leave the plant. No two overlap."""
        return list(self._solution.plant.flowsheet.products)

    @property
    def warnings(self) -> list[str]:
        return warnings_of(self._solution)

    @cached_property
    def closure(self) -> Closure:
        return Closure(self._solution)

    def split(self, element: str, destination: str) -> Quantity:
        """The percent of the fuel's element that reaches a stream, or a destination.

        The destinations are bottom_ash, economiser_ash, pfa, gypsum, wastewater, fly_dust and
        gas, and the intermediate fly_ash. `solids` is the fuel's ash.
        """
        solution, ends = self._solution, destinations(self._solution)
        if destination not in ends:
            ends[destination] = (solution.stream(self._stream(destination, *ends)), None)
        return self._quantity(
            self._pick(solution.ledger.shares(*ends[destination]), element) * 100, "%"
        )

    def flow(self, stream: str, substance: str, phase: str | None = None) -> Quantity:
        """The kg/h of an element, or of `solids`, in a stream.

        `phase` is solid, vapour or dissolved. Without it, all three are summed.
        """
        if phase is not None and phase not in PHASES:
            raise unknown("phase", phase, PHASES)
        values = flow_of(self._solution, self._stream(stream), self._substance(substance), phase)
        return self._quantity(values, "kg/h")

    def emission(
        self, substance: str, per: str = "hour", phase: str | None = None, stack: str | None = None
    ) -> Quantity:
        """An element, PM, CO2, SO2, HCl, HF, NOx, dioxins or PAH at the stack.

        `per` is m3, hour, GJ, kWh or year, which give mg/Nm3, kg/h, g/GJ of net heat, mg/kWh and
        kg/yr. `phase` is dust or gas, and `stack` is one stack's name; without them, all are
        summed. A sized plant also has PM1, PM2.5 and PM10.
        """
        emissions = Emissions(self._solution, stack)
        rate = emissions.rate(emissions.substance(substance), phase)
        return self._quantity(rate * emissions.per(per), BASES[per].unit)

    def concentration(self, stream: str, element: str) -> Quantity:
        """An element's content in the solids of a stream, in mg/kg."""
        values = contents(self._solution, self._stream(stream))
        return self._quantity(self._pick(values, element) * 1e6, "mg/kg")

    def relative_enrichment(self, stream: str, element: str) -> Quantity:
        """An element's RE in the solids of a stream."""
        values = enrichments(self._solution, self._stream(stream))
        return self._quantity(self._pick(values, element), "")

    def _table_makers(self) -> TableMakers:
        return {name: partial(make, self._solution) for name, make in TABLES.items()}

    def _repr_html_(self) -> str:
        from tracegraph.result.summary import result_html

        return result_html(self._solution)

    def __repr__(self) -> str:
        runs = self._solution.runs
        return f"<Result of {self._solution.plant.name!r}{f', {runs} runs' if runs else ''}>"

    def _stream(self, name: str, *others: str) -> str:
        if name not in self.streams:
            raise unknown("stream", name, (*others, *self.streams))
        return name

    def _substance(self, name: str) -> str:
        known = (*self._solution.plant.elements.symbols, SOLIDS)
        if (found := name if name == SOLIDS else find_element(name)) not in known:
            raise unknown("element", name, known)
        return str(found)

    def _pick(self, rows: Array, name: str) -> Array:
        return self._solution.plant.elements.pick(rows, self._substance(name))

    def _quantity(self, values: Value, unit: str) -> Quantity:
        runs = self._solution.runs
        each = np.broadcast_to(values, runs or 1)
        return quantity(each.copy() if runs else float(each[0]), unit)


def quantity(magnitude: Value, unit: str) -> Quantity:
    return pint.get_application_registry().Quantity(magnitude, unit)  # type: ignore[no-untyped-call]


def run(plant: Plant, vary: Mapping[str, object] | None = None) -> Result:
    """Carry every element through `plant`, and give its splits, flows, emissions and tables.

    `vary` maps paths, as for `Plant.replace`, to arrays of one length. It makes a batch, in which
    run i takes value i of each.
    """
    if not vary:
        return Result(solve(definition_of(plant)))
    return Result(solve(*varied(definition_of(plant), vary)))


def solution_of(result: Result) -> Solution:
    """What the package's own layers work on. It is not part of the public interface."""
    if not isinstance(result, Result):
        raise TypeError(f"a Result is needed, not {type(result).__name__}: use tracegraph.run()")
    return result._solution


def table_names(result: Result) -> list[str]:
    """The names of the tables that a result has."""
    sized = solution_of(result).plant.spec.ash_model == "sized"
    return [name for name in TABLES if sized or name != "sizes"]
