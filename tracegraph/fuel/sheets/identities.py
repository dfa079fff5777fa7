"""Doubts about whether each fuel of a table is a fuel, and a sample of its own."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress

from tracegraph.errors import InputError, quoted
from tracegraph.fuel.sheets.gathering import Gatherer
from tracegraph.fuel.sheets.notes import names_another_material, read_note
from tracegraph.fuel.sheets.parts import Part
from tracegraph.fuel.sheets.slots import Slots

_MOST_ON_A_CERTIFICATE = 100  # fuels. A longer table is a database, where gaps are usual


def split_by_basis(fuels: Mapping[str, Sequence[Part]], slots: Slots) -> Iterator[tuple[str, str]]:
    """Each fuel that may be another on a second basis, after that other.

    Parameter, Crude, Oven (dry)
    Moisture,  10,
    Ash,       12.6,  14
    """
    if not 1 < len(fuels) <= _MOST_ON_A_CERTIFICATE:
        return
    moist, dried = [], []
    for fuel_id, parts in fuels.items():
        gatherer = Gatherer(slots)
        with suppress(InputError):  # which is reported when the fuel is built
            for part in parts:
                for line in part.lines:
                    gatherer.add_line(part, line)
        cells = gatherer.readings
        if any(cell.reading.value for cell in cells.get("moisture", ())):
            moist.append(fuel_id)
        elif all(cell.reading.basis != "as_received" for of in cells.values() for cell in of):
            dried.append(fuel_id)
    for fuel_id in (i for i in dried if not i.isdigit()):  # a number is a sample's, and no basis
        table = fuels[fuel_id][0].table
        yield from ((other, fuel_id) for other in moist if fuels[other][0].table is table)


def described_as_no_fuel(parts: Sequence[Part]) -> str:
    """The text that describes a sample as something else, and its cell, or else the empty text.

    Sample, Description, Ash
    26001,  Coal,        14
    26002,  Fly ash,     95
    """
    for part in parts:
        sheet = part.table.sheet
        for row, column, is_name in _describing_cells(part):
            material = names_another_material(text := sheet.text(row, column))
            # In other columns, a material among unknown words is a place, as Limestone Creek is.
            if material == "control" or (material and (is_name or not _has_unknown_words(text))):
                return f"{quoted(text)} in cell {sheet.cell_name(row, column)}"
    return ""


def _has_unknown_words(text: str) -> bool:
    return "" in read_note(text).topics


def _describing_cells(part: Part) -> Iterator[tuple[int, int, bool]]:
    """The row and the column of each, and whether it gives the sample's name."""
    table = part.table
    for line in part.lines:
        yield from ((line.row, column, key == "name") for key, column in table.described)
        if table.labels is None:
            yield from ((line.row, c.index, False) for c in table.naming if not c.holds_values)
        elif line.parameter and line.parameter.key == "name":
            yield from ((line.row, values.column.index, True) for values in part.values)
