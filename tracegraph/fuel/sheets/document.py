"""A fuel's analysis as a sheet gives it, with the cell of each value."""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from tracegraph.errors import BadValueError, KeyPath, Place
from tracegraph.fuel.bases import Bases
from tracegraph.fuel.contents import escapes_ashing
from tracegraph.fuel.readings import Reading
from tracegraph.fuel.sheets.account import Use
from tracegraph.fuel.sheets.parameters import KINDS
from tracegraph.fuel.spec import FuelSpec
from tracegraph.quantities.kinds import CONTENT
from tracegraph.reading.document import Document
from tracegraph.reading.sheets.sheet import Sheet


class CellReading(NamedTuple):
    reading: Reading
    sheet: Sheet
    row: int
    column: int | None
    about: tuple[int, ...] = ()  # the other columns that it was read with
    label: str = ""  # if that is a symbol or names a method, and so yields to a plain one

    @property
    def place(self) -> Place:
        return self.sheet.place(self.row, self.column)


@dataclass(frozen=True, eq=False)
class SheetDocument(Document):
    """A fuel's analysis whose values know their cells."""

    cells: Mapping[KeyPath, CellReading] = field(default_factory=dict)
    repeats: tuple[tuple[KeyPath, CellReading], ...] = ()  # the same values on other bases
    unused: tuple[Use, ...] = ()  # other cells of its own, with the reason

    def own_place(self, path: KeyPath, *, of_key: bool) -> Place:
        return self.cells.get(path, self.cells[()]).place

    def as_written(self, path: KeyPath, value: object) -> str:
        if isinstance(value, str) or path not in self.cells:
            return str(value)
        reading, kind = self.cells[path].reading, KINDS.get(str(path[0]), CONTENT)
        if math.isnan(reading.value):
            return "n.d."
        basis = (reading.basis or "").replace("_", " ")
        return f"{'<' if reading.below else ''}{kind.show(float(reading.value))} {basis}".strip()

    def disagreements(self, spec: FuelSpec) -> Iterable[str]:
        """Values whose other bases do not convert to the one that is used, beyond rounding."""
        bases = Bases(spec)
        for path, other in self.repeats:
            used = self.cells[path]
            if other.reading.basis == "ash" and len(path) == 2 and escapes_ashing(str(path[1])):
                continue
            try:
                a, b = (float(bases.as_received(cell.reading, path)) for cell in (used, other))
            except BadValueError:
                continue
            # A value below detection agrees with any that is smaller.
            gap = max(0.0 if used.reading.below else a - b, 0.0 if other.reading.below else b - a)
            if gap > 0.05 * a + _rounding(used) + _rounding(other):
                yield disagreement(str(path[-1]), used, other)


def disagreement(key: str, used: CellReading, other: CellReading) -> str:
    cells = used.place.cell, other.place.cell
    return f"{key} in cell {cells[0]} is used, but cell {cells[1]} does not agree with it"


def _rounding(cell: CellReading) -> float:
    """Half of the last digit of a cell, in the unit of its reading."""
    number = re.search(r"[0-9][0-9.,]*|$", cell.sheet.text(cell.row, cell.column))
    digits = re.sub("[^0-9]", "", number[0] if number else "").lstrip("0")
    return float(cell.reading.value) * 0.5 / int(digits[:15]) if digits else math.inf
