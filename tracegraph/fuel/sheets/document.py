"""A fuel's analysis as a sheet gives it, with the cell of each value."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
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

_MOST_APART = 0.05  # of a value, for two bases that differ by more than their rounding
_NOTICEABLE = 0.03  # of a value, from which its rounding is worth converting another basis
_FINER = 2 / 3  # of a rounding. With the same decimals, a dry value is so only in a wet fuel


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
            if (pair := _compared(used, other, bases, path)) and pair.disagrees:
                yield disagreement(str(path[-1]), used, other)


def disagreement(key: str, used: CellReading, other: CellReading) -> str:
    cells = used.place.cell, other.place.cell
    return f"{key} in cell {cells[0]} is used, but cell {cells[1]} does not agree with it"


def best_written(cells: Sequence[CellReading], bases: Bases, path: KeyPath) -> CellReading:
    """The first of one value's cells, unless another agrees with it and says noticeably more.

    Parameter, As received, Dry
    Moisture,  45,
    Cd,        0.1,         0.26     The dry value, which comes to 0.143.
    Hg,        <0.05,       0.024    The dry value, which was detected.
    Pb,        1.1,         2.03     That as received, which loses little by its rounding.
    """
    best = cells[0]
    for other in cells[1:]:
        pair = _compared(best, other, bases, path) if other.reading.basis != "ash" else None
        if not (pair and pair.other > 0 and pair.is_within_rounding):
            continue
        is_finer = pair.other_rounding < _FINER * pair.rounding
        says_more = is_finer and abs(pair.value - pair.other) > _NOTICEABLE * pair.other
        if not pair.value or (not other.reading.below and (best.reading.below or says_more)):
            best = other
    return best


class _Pair(NamedTuple):
    """One value on two bases, both brought to as received."""

    value: float
    other: float
    rounding: float
    other_rounding: float
    gap: float  # a value below detection has none to any that is smaller

    @property
    def is_within_rounding(self) -> bool:
        return self.gap <= self.rounding + self.other_rounding

    @property
    def disagrees(self) -> bool:
        return self.gap > _MOST_APART * self.value and not self.is_within_rounding


def _compared(one: CellReading, other: CellReading, bases: Bases, path: KeyPath) -> _Pair | None:
    """None if the fuel lacks what is needed to convert them."""
    try:
        a, b = (float(bases.as_received(cell.reading, path)) for cell in (one, other))
        masses = [float(bases.mass(bases.basis_of(c.reading, path), path)) for c in (one, other)]
    except BadValueError:
        return None
    gap = max(0.0 if one.reading.below else a - b, 0.0 if other.reading.below else b - a)
    return _Pair(a, b, _rounding(one, other) * masses[0], _rounding(other, one) * masses[1], gap)


def _rounding(cell: CellReading, other: CellReading) -> float:
    """Half of a cell's last digit, in the unit of its reading. A zero goes by the `other` cell."""
    (digits, decimals), (other_digits, other_decimals) = _digits(cell), _digits(other)
    if digits:
        return float(cell.reading.value) * 0.5 / digits
    if other_digits and cell.reading.value == 0:
        return _rounding(other, cell) * 10.0 ** (other_decimals - decimals)
    return math.inf


def _digits(cell: CellReading) -> tuple[int, int]:
    """Those of a cell as a whole number, and how many are decimals: 26 and 3 for 0.026."""
    number = re.search(r"[.,]?[0-9][0-9.,]*|$", cell.sheet.text(cell.row, cell.column))
    groups = re.split("[.,]", number[0] if number else "")
    return int("".join(groups).lstrip("0")[:15] or 0), len(groups[-1][:15]) if groups[1:] else 0
