"""The values that rows set in their plants, such as a column `units.esp.dust_removal [%]`."""

from collections.abc import Iterable, Sequence
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from tracegraph.data.chemistry import find_element
from tracegraph.errors import BadValueError, InputError, Problem
from tracegraph.fuel.as_fired import HEAT, stated_by
from tracegraph.fuel.loading import FUEL
from tracegraph.fuel.ranges import ranges_of
from tracegraph.fuel.readings import Reading
from tracegraph.inventory.fleet.columns import (
    Column,
    distinct,
    plain_fleet_unit,
    repeats,
    with_rows,
)
from tracegraph.inventory.fleet.doubts import check_fuels
from tracegraph.inventory.fleet.figures import KINDS
from tracegraph.inventory.fleet.fleet import Fleet
from tracegraph.inventory.fleet.layouts import is_path
from tracegraph.inventory.fleet.remarks import Action
from tracegraph.inventory.graph.designs import Design
from tracegraph.plant.fuels import FUELS
from tracegraph.quantities.arrays import Array
from tracegraph.quantities.kinds import CONTENT, HEATING_VALUE, SHARE, Batch, Kind
from tracegraph.reading.sheets.headings import Meaning
from tracegraph.reading.sheets.record_columns import RATIO_SIGN
from tracegraph.reading.values import is_value, read_value, split_basis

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
    """A number for each run of a batch, and the unit of them all."""

    values: Array
    unit: str

    def text(self, run: int) -> str:
        return f"{float(self.values[run])!r} {self.unit}".strip()

    def as_batch(self, path: str) -> object:
        """These as the value of `path` in a batch, with the basis that may end their unit."""
        unit, basis = split_basis(self.unit)
        plain = self._replace(unit=unit)
        batch = Batch([plain.text(run) for run in range(len(self.values))])
        if basis is None:
            return batch
        kind = SHARE if path.endswith("ash") else CONTENT
        if path.endswith("value"):
            kind = HEATING_VALUE
        try:
            return Reading(kind.read(batch), basis)
        except BadValueError as error:
            raise InputError(Problem(error.message, error.hint, path)) from None


def rows_set_by(overrides: Iterable[Override]) -> Any:
    """A mask of the rows that set any of `overrides`, or plain False if there are none."""
    return np.any([override.is_set for override in overrides], axis=0)


def overrides_of(fleet: Fleet, designs: Sequence[Design]) -> list[Override]:
    overrides = []
    for key, column in fleet.source.columns.items():
        if key in OWN_COLUMNS:
            units = ["" if np.isnan(value) else KINDS[key].unit for value in fleet[key]]
            overrides.append(Override(key, fleet[key], units))
        elif is_path(key):
            overrides.append(_read(key, column))
    paths = (OWN_COLUMNS.get(override.path, override.path).split(".") for override in overrides)
    for again, first in repeats(tuple(find_element(p) or p for p in path) for path in paths):
        message = f"the column {overrides[first].path} sets this too"
        fleet.remarks.refuse(fleet.source.problem(0, overrides[again].path, message, "Keep one."))
    _check_blends(fleet, overrides, designs)
    _check_rates(fleet, overrides)
    _remark_on_carbon(fleet, overrides)
    check_fuels(fleet, _as_received(overrides))
    return overrides


def _check_blends(fleet: Fleet, overrides: Sequence[Override], designs: Sequence[Design]) -> None:
    blends = [(d.rows, blend) for d in designs if (blend := d.document.get((*FUEL, "blend")))]
    for override in overrides:
        inner = override.path.removeprefix("fuel.")
        if inner != override.path and inner.startswith(_OF_AN_ANALYSIS):
            setting = override.is_set & fleet.remarks.active
            for rows, components in blends:
                message = "the fuel is a blend, whose figures are those of its components"
                hint = f"Name one, as in fuel.blend.{next(iter(components))}.fuel.{inner}."
                fleet.source.fault(rows[setting[rows]], override.path, message, hint)


def _check_rates(fleet: Fleet, overrides: Sequence[Override]) -> None:
    """The rates of a plant file give its efficiency, so a row can change only the analyses."""
    for override in overrides:
        keys = override.path.split(".")
        if keys[0] == FUELS and keys[2:3] != ["fuel"]:
            message = "a row cannot change the rates of a plant's fuels"
            hint = "Give the row its generation or fuel burned, or a plant file of its own."
            fleet.source.fault(override.is_set & fleet.remarks.active, override.path, message, hint)


def _remark_on_carbon(fleet: Fleet, overrides: Sequence[Override]) -> None:
    """Say what becomes of the carbon in a row that gives a heating value without it."""
    carbon = rows_set_by(each for each in overrides if "C" in stated_by([each.path]))
    heat = rows_set_by(each for each in overrides if HEAT in stated_by([each.path]))
    reason = "no carbon with the heating value, so the analysis's carbon and flue gas per MJ"
    fleet.remarks.add(Action.FILLED, reason, ~np.isnan(fleet[HEAT]) & ~carbon)
    reason = (
        "a path sets the heating value and not the carbon, which changes the CO2 per MJ. "
        "The column heating value keeps it"
    )
    fleet.remarks.add(Action.DOUBTFUL, reason, heat & ~carbon)


def _as_received(overrides: Sequence[Override]) -> dict[str, Array]:
    """What the paths such as `fuel.elements.Hg` set, by element or property.

    A dry content is taken as it stands, since its range is far wider than that difference.
    """
    figures = {}
    for path, numbers, texts in overrides:
        *start, last = path.split(".")
        key = find_element(last) if start == ["fuel", "elements"] else start == ["fuel"] and last
        if not key or key not in ranges_of(None):
            continue
        kind, values = HEATING_VALUE if key.endswith("value") else CONTENT, numbers.copy()
        for text, rows in with_rows(*distinct(texts)):
            values[rows] *= _scale_of(text, kind)
        figures[key] = values
    return figures


def _scale_of(text: str, kind: Kind) -> float:
    """Of the unit in what follows a number. NaN if it is faulty, or on a basis that is far off."""
    try:
        written = read_value(f"0 {text}")
        scale = kind.scale(written.unit)
    except BadValueError:
        return np.nan  # the plant reports it
    near = (
        (None, "as_received")
        if kind is HEATING_VALUE
        else (None, "as_received", "air_dried", "dry")
    )
    return scale if written.basis in near else np.nan


def _read(path: str, column: Column) -> Override:
    """Each cell as a plant file would say it. A text that is no value, such as `sized`, stays."""
    numbers, texts = np.full(len(column.rows), np.nan), [""] * len(column.rows)
    for row in column.with_values():
        own, number, cell = column.under[row], column.bare_numbers[row], str(column.cells[row])
        try:
            if own and not np.isnan(number):
                numbers[row], texts[row] = number, _unit_and_basis(own.meaning)
            elif cell and not is_value(cell):
                texts[row] = cell
            elif (written := column.written(row)) and written.bound:
                texts[row] = str(written)
            elif written:
                numbers[row] = written.amount.number
                texts[row] = str(written).partition(" ")[2].removeprefix(RATIO_SIGN).strip()
        except BadValueError as error:
            column.fault([row], error.message, error.hint)
    return Override(path, numbers, texts)


@cache
def _unit_and_basis(heading: Meaning) -> str:
    return f"{plain_fleet_unit(heading.unit).strip(RATIO_SIGN)} {heading.basis or ''}".strip()
