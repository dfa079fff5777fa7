"""The values that rows set in their plants, such as a column `units.esp.dust_removal [%]`."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from tracegraph.data.chemistry import find_element
from tracegraph.errors import BadValueError, InputError, Problem
from tracegraph.fuel.as_fired import HEAT, stated_by
from tracegraph.fuel.loading import FUEL
from tracegraph.fuel.readings import Reading, split_basis
from tracegraph.inventory.fleet.cells import split_cell
from tracegraph.inventory.fleet.columns import Column, where
from tracegraph.inventory.fleet.fleet import KINDS, Fleet
from tracegraph.inventory.fleet.layouts import is_path
from tracegraph.inventory.fleet.remarks import Action
from tracegraph.inventory.graph.designs import Design
from tracegraph.plant.changes import changed, changes_from
from tracegraph.quantities.arrays import Array
from tracegraph.quantities.kinds import CONTENT, HEATING_VALUE, SHARE, Batch
from tracegraph.reading.document import Document

ORIGIN = "the fleet"
# Columns that change the fuel as fired, with the places in a plant that say the same.
OWN_COLUMNS = {"ash": "fuel.ash", "sulfur": "fuel.elements.S", HEAT: "fuel.lower_heating_value"}
_OF_AN_ANALYSIS = ("elements", "ash", "moisture", "lower_", "higher_", "flue_gas")


class Override(NamedTuple):
    """One column. A row has a number and its unit, or NaN and a text, which is empty if unset."""

    path: str
    numbers: Array
    texts: list[str]

    @property
    def is_set(self) -> Any:
        return ~np.isnan(self.numbers) | np.array([bool(text) for text in self.texts])


class Numbers(NamedTuple):
    """A value for each run of a batch."""

    values: Array
    unit: str

    def text(self, run: int) -> str:
        return f"{float(self.values[run])!r} {self.unit}".strip()


def overrides_of(fleet: Fleet, designs: Sequence[Design | None], index: Any) -> list[Override]:
    found = []
    for key, column in fleet.source.columns.items():
        if key in OWN_COLUMNS:
            units = ["" if np.isnan(value) else KINDS[key].unit for value in fleet[key]]
            found.append(Override(key, fleet[key], units))
        elif is_path(key):
            found.append(_read(fleet, key, column))
    first: dict[tuple[str, ...], str] = {}
    for key, _, _ in found:
        place = tuple(find_element(part) or part for part in OWN_COLUMNS.get(key, key).split("."))
        if first.setdefault(place, key) != key:
            message = f"the column {first[place]} sets this too"
            fleet.remarks.refuse([fleet.source.problem(0, key, message, "Keep one.")])
    _check_blends(fleet, found, designs, index)
    _remark_on_carbon(fleet, found)
    return found


def _check_blends(
    fleet: Fleet, overrides: Sequence[Override], designs: Sequence[Design | None], index: Any
) -> None:
    blends = [design.document.get((*FUEL, "blend")) if design else None for design in designs]
    blended = np.array([bool(blend) for blend in blends])[index]
    for override in overrides:
        inner = override.path.removeprefix("fuel.")
        if inner != override.path and inner.startswith(_OF_AN_ANALYSIS):
            for row in where(blended & override.is_set & fleet.remarks.active):
                message = "the fuel is a blend, whose figures are those of its components"
                first = next(iter(blends[index[row]] or ()))
                hint = f"Name one, as in fuel.blend.{first}.fuel.{inner}."
                fleet.source.fault(row, override.path, message, hint)


def _remark_on_carbon(fleet: Fleet, overrides: Sequence[Override]) -> None:
    """Say what becomes of the carbon in a row that gives a heating value without it."""
    carbon, heat = np.zeros((2, len(fleet)), dtype=bool)
    for override in overrides:
        for name, rows in (("C", carbon), (HEAT, heat)):
            if name in stated_by([override.path]):
                rows |= override.is_set
    reason = "no carbon with the heating value, so the analysis's carbon and flue gas per MJ"
    fleet.remarks.add(Action.FILLED, reason, ~np.isnan(fleet[HEAT]) & ~carbon)
    reason = (
        "a path sets the heating value and not the carbon, which changes the CO2 per MJ. "
        "The column heating value keeps it"
    )
    fleet.remarks.add(Action.DOUBTFUL, reason, heat & ~carbon)


def _read(fleet: Fleet, path: str, column: Column) -> Override:
    numbers, texts = np.full(len(fleet), np.nan), [""] * len(fleet)
    for row, cell in enumerate(column.cells()):
        try:
            if cell != "":
                numbers[row], texts[row] = split_cell(column, cell)
        except BadValueError as error:
            fleet.source.fault(row, path, error.message, error.hint)
    return Override(path, numbers, texts)


def with_values(document: Document, values: Mapping[str, object]) -> Document:
    return changed(document, changes_from(values, ORIGIN))


def batch_of(path: str, numbers: Numbers) -> object:
    """`numbers` as the value of a batch, with the basis that ends their unit if one does."""
    unit, basis = split_basis(numbers.unit)
    plain = numbers._replace(unit=unit)
    batch = Batch([plain.text(run) for run in range(len(numbers.values))])
    if basis is None:
        return batch
    kind = HEATING_VALUE if path.endswith("value") else SHARE if path.endswith("ash") else CONTENT
    try:
        return Reading(kind.read(batch), basis)
    except BadValueError as error:
        raise InputError(Problem(error.message, error.hint, path)) from None
