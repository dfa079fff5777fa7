"""From one fuel's cells to the document of its analysis."""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, NamedTuple

from tracegraph.data.chemistry import element_symbol
from tracegraph.errors import BadValueError, InputError, KeyPath, Place, Problem, quoted
from tracegraph.fuel.analysis import escapes_ashing
from tracegraph.fuel.bases import Bases
from tracegraph.fuel.readings import Basis, Reading, is_not_detected, split_basis
from tracegraph.fuel.sheets.entries import Entry, FuelCells, SheetContents
from tracegraph.fuel.sheets.layouts import Layout, Meaning
from tracegraph.fuel.sheets.parameters import AMBIGUOUS, ID, WORDS, Measurand
from tracegraph.fuel.spec import FuelSpec
from tracegraph.quantities.kinds import CONTENT, GAS_FACTOR, HEATING_VALUE, SHARE, Converted, Kind
from tracegraph.quantities.uncertain import PLUS_MINUS, plus_minus
from tracegraph.reading.document import Document
from tracegraph.reading.sheets.headings import squeezed
from tracegraph.reading.sheets.sheet import Cell, Sheet, plain_number

_KINDS = {
    "ash": SHARE,
    "moisture": SHARE,
    "air_dried_moisture": SHARE,
    "lower_heating_value": HEATING_VALUE,
    "higher_heating_value": HEATING_VALUE,
    "flue_gas_factor": GAS_FACTOR,
}
_CODES: dict[str, Meaning] = dict.fromkeys(("<", "≤", "L", "LT", "U"), "below_detection")
# Of one value on several bases, the one that needs least converting is used.
_PREFERENCE = {"as_received": 0, None: 1, "dry": 2, "air_dried": 3, "dry_ash_free": 4, "ash": 5}
_RANKS = ("subbituminous", "bituminous", "lignite", "anthracite", "biomass", "waste")


class CellReading(NamedTuple):
    reading: Reading
    sheet: Sheet
    row: int
    column: int | None

    @property
    def place(self) -> Place:
        return self.sheet.place(self.row, self.column)


@dataclass(frozen=True, eq=False)
class SheetDocument(Document):
    """A fuel's analysis whose values know their cells."""

    cells: Mapping[KeyPath, CellReading] = field(default_factory=dict)
    repeats: tuple[tuple[KeyPath, CellReading], ...] = ()  # the same values on other bases

    def own_place(self, path: KeyPath, *, of_key: bool) -> Place:
        return self.cells.get(path, self.cells[()]).place

    def as_written(self, path: KeyPath, value: object) -> str:
        if isinstance(value, str) or path not in self.cells:
            return str(value)
        reading, kind = self.cells[path].reading, _KINDS.get(str(path[0]), CONTENT)
        if math.isnan(reading.value):
            return "n.d."
        basis = (reading.basis or "").replace("_", " ")
        return f"{'<' if reading.below else ''}{kind.show(float(reading.value))} {basis}".strip()

    def disagreements(self, spec: FuelSpec) -> Iterable[str]:
        """Values whose other bases do not convert to the one that is used, beyond rounding."""
        bases = Bases(spec)
        for path, other in self.repeats:
            used = self.cells[path]
            if used.reading.below or other.reading.below:
                continue
            if other.reading.basis == "ash" and len(path) == 2 and escapes_ashing(str(path[1])):
                continue
            try:
                a, b = (float(bases.as_received(cell.reading, path)) for cell in (used, other))
            except BadValueError:
                continue
            if abs(a - b) > 0.05 * a + _rounding(used) + _rounding(other):
                yield (
                    f"{path[-1]} in cell {used.place.cell} is used, "
                    f"but cell {other.place.cell} does not agree with it"
                )


def _rounding(cell: CellReading) -> float:
    """Half of the last digit of a cell, in the unit of its reading."""
    digits = re.sub("[^0-9]", "", cell.sheet.text(cell.row, cell.column).split()[0]).lstrip("0")
    return float(cell.reading.value) * 0.5 / int(digits[:15]) if digits else math.inf


@lru_cache(maxsize=4096)
def _unit_and_basis(parameter: Measurand, about: tuple[str, ...]) -> tuple[str, Basis | None]:
    units, bases = [parameter.unit], [parameter.basis]
    for text in about:
        unit, basis = split_basis(text.strip("-[]"))
        units.append(unit.removeprefix("(").removesuffix(")") if unit[:1] == "(" else unit)
        bases.append(basis)
    units, stated = list(dict.fromkeys(filter(None, units))), set(filter(None, bases))
    if len(stated) > 1:
        raise BadValueError(f"two bases are given: {' and '.join(sorted(stated))}", "Keep one.")
    kind = _KINDS.get(parameter.key, CONTENT)
    for unit in units[1:]:
        try:
            same = kind.scale(unit) == kind.scale(units[0])
        except BadValueError:
            hint = "The bases are: as received, air-dried, dry, dry ash-free and ash."
            raise BadValueError(f"{quoted(unit)} is neither a unit nor a basis", hint) from None
        if not same:
            raise BadValueError(f"two units are given: {units[0]} and {unit}", "Keep one.")
    return units[0] if units else "", stated.pop() if stated else None


@lru_cache(maxsize=4096)
def _scale(parameter: Measurand, about: tuple[str, ...]) -> tuple[float, Basis | None, Kind]:
    """The factor for a bare number under these labels. It is NaN if they leave doubt."""
    kind = _KINDS.get(parameter.key, CONTENT)
    unit, basis = _unit_and_basis(parameter, about)
    return kind.scale(unit) if unit and parameter.key not in AMBIGUOUS else math.nan, basis, kind


class _Gatherer:
    """The readings in one fuel's cells, with the faults that are met on the way."""

    def __init__(self) -> None:
        self.words: dict[str, Any] = {}
        self.word_cells: dict[KeyPath, CellReading] = {}
        self.readings: dict[KeyPath, list[CellReading]] = {}  # one for each basis
        self.problems: list[Problem] = []
        self.unsure: list[Problem] = []  # heating values that are neither gross nor net
        self.warnings: list[str] = []
        self.gaps: list[str] = []  # values whose basis is blank, next to one that is not

    def add(self, shape: SheetContents, entry: Entry) -> None:
        sheet, key = shape.sheet, entry.parameter.key
        try:
            if key in WORDS:
                self.add_word(shape, entry)
            elif key == "heating_value":
                if not sheet.is_blank(entry.row, entry.column):
                    hint = "Label it gross (higher) or net (lower) heating value."
                    raise BadValueError("this heating value may be gross or net", hint)
            elif reading := self.read(shape, entry):
                if entry.setting:
                    basis = entry.setting.basis_of(entry.parameter, reading)
                    reading = Reading(reading.value, basis, reading.below)
                    if entry.setting.gap and not basis and "moisture" not in key:
                        self.gaps.append(key)
                if reading.below and "limit" in entry.companions.columns:
                    reading = _with_limit(sheet, entry, reading)
                self.add_reading(key, CellReading(reading, sheet, entry.row, entry.column))
        except BadValueError as error:
            problem = sheet.problem(entry.row, entry.column, error, key)
            (self.unsure if key == "heating_value" else self.problems).append(problem)

    def add_word(self, shape: SheetContents, entry: Entry) -> None:
        key, sheet = entry.parameter.key, shape.sheet
        if key in (ID, "basis") or key in self.words or sheet.is_blank(entry.row, entry.column):
            return
        text = sheet.text(entry.row, entry.column)
        if word := _rank(text, shape.layout) if key == "rank" else text:
            self.words[key] = word
            self.word_cells[key,] = CellReading(Reading(0.0), sheet, entry.row, entry.column)
        else:
            self.warnings.append(f"the rank {quoted(text)} is unknown")

    def read(self, shape: SheetContents, entry: Entry) -> Reading | None:
        sheet = shape.sheet
        parameter, row, column, about, beside, _ = entry
        cell = sheet.cell(row, column)
        codes = beside.texts(sheet, row, "qualifier") if beside.columns else []
        spread = beside.spread(sheet, row) if "spread" in beside.columns else ""
        if not (any(codes) or spread) and (number := plain_number(cell)) is not None:
            scale, basis, kind = _scale(parameter, about)  # most cells, so this is kept short
            if kind.low <= number * scale <= kind.high:
                return Reading(number * scale, basis)
        meanings = self.meanings(codes, parameter.key, shape.layout)
        below = "below_detection" in meanings
        blank = sheet.is_blank(row, column)
        if "not_determined" in meanings or (blank and not below):
            return None
        if parameter.key in AMBIGUOUS:
            element_symbol(parameter.key)  # which refuses it, and says why
        if isinstance(cell, str) and PLUS_MINUS.search(cell):
            cell, spread = (part.strip() for part in PLUS_MINUS.split(cell, maxsplit=1))
        if isinstance(cell, str) and not (cell[:1].isdigit() and cell[-1].isdigit()):
            cell, basis_in_cell, marked = _unpacked("n.d." if blank else cell)
            about += (basis_in_cell or "",)
            below |= marked
        unit, basis = _unit_and_basis(parameter, about)
        if cell == "":
            return Reading(math.nan, basis, True)
        kind = _KINDS.get(parameter.key, CONTENT)
        if spread == "" or below:
            return Reading(sheet.quantity(cell, kind, unit), basis, below)
        return Reading(_with_spread(sheet, cell, spread, kind, unit), basis)

    def meanings(self, texts: list[str], key: str, layout: Layout) -> set[Meaning]:
        meanings = set()
        for code in filter(None, (code.strip(" =-") for code in ",".join(texts).split(","))):
            if meaning := layout.qualifiers.get(code) or _CODES.get(code):
                meanings.add(meaning)
            elif is_not_detected(code):
                meanings.add("below_detection")
            else:
                self.warnings.append(
                    f"the qualifier {quoted(code)} of {key} is unknown, "
                    "so the value is used as it stands"
                )
        return meanings

    def add_reading(self, key: str, cell: CellReading) -> None:
        reading = cell.reading
        if key == "moisture" and reading.basis == "air_dried":
            key = "air_dried_moisture"
        elif key == "moisture" and reading.basis not in (None, "as_received"):
            if reading.value:
                message = "moisture is needed as received or air-dried, not on this basis"
                raise BadValueError(message)
            return
        known = self.readings.setdefault((key,) if key in _KINDS else ("elements", key), [])
        for other in known:
            if other.reading.basis == reading.basis or "moisture" in key:
                close = math.isclose(other.reading.value, reading.value, rel_tol=0.005)
                if other.reading.below != reading.below or not close:
                    message = f"cell {other.place.cell} of {other.sheet.file} gives another value"
                    raise BadValueError(message, "Keep one.")
                return
        known.append(cell)


def _with_spread(sheet: Sheet, cell: Cell, spread: Cell, kind: Kind, column_unit: str) -> float:
    (number, unit), (size, size_unit) = sheet.split(cell), sheet.split(spread)
    if unit := unit or column_unit:
        sheet.quantity(cell, kind, column_unit)  # which refuses two units that differ
    absolute = "points" if "%" in unit else unit  # for a spread that gives no unit
    return plus_minus(number, unit, size, size_unit or absolute, kind)


def _with_limit(sheet: Sheet, entry: Entry, reading: Reading) -> Reading:
    """A value below detection, with the limit from its column unless it gives its own."""
    if reading.value > 0:
        return reading
    parameter, row, column, about, beside, _ = entry
    words = [sheet.text(row, column), *",".join(beside.texts(sheet, row, "qualifier")).split(",")]
    if (limits := beside.limit_column(sheet, row, words)) is None:
        return reading
    heading, cell, basis = beside.headings[limits], sheet.cell(row, limits), None
    if isinstance(cell, str):
        cell, basis, _ = _unpacked(cell)
    unit = heading.unit or sheet.text(row, beside.first("limit unit"))
    if not (unit or sheet.split(cell)[1]):
        unit, _ = _unit_and_basis(parameter, about)
    value = sheet.quantity(cell, _KINDS.get(parameter.key, CONTENT), unit)
    return Reading(value, basis or heading.basis or reading.basis, True)


def _preference(cell: CellReading) -> tuple[bool, bool, int]:
    """A value with a limit is better than a bare `n.d.`, unless it is of the ash."""
    reading = cell.reading
    return reading.basis == "ash", math.isnan(reading.value), _PREFERENCE[reading.basis]


def _unpacked(text: str) -> tuple[str, Basis | None, bool]:
    """A cell's number and unit, its own basis, and whether it is below detection."""
    if is_not_detected(text):
        return "", None, True
    rest, basis = split_basis(text)
    return rest.lstrip("<≤= ") or text, basis, text.startswith(("<", "≤"))


def _rank(text: str, layout: Layout) -> str:
    word = squeezed(text)
    listed = (rank for name, rank in layout.ranks.items() if squeezed(name) == word)
    return next(listed, None) or next((rank for rank in _RANKS if rank in word), "")


def document_of(name: str, parts: list[tuple[SheetContents, FuelCells]]) -> SheetDocument:
    """The analysis that these parts make together. An error holds each cell that is at fault."""
    cells = _Gatherer()
    for shape, part in parts:
        for entry in part.entries():
            cells.add(shape, entry)
    if not any("heating" in str(path[0]) for path in cells.readings):
        cells.problems += cells.unsure
    if cells.problems:
        raise InputError(*cells.problems)
    if cells.gaps:
        cells.warnings.append(
            f"the basis of {', '.join(dict.fromkeys(cells.gaps))} is blank, and is not taken "
            "from the cell before it: fill in each cell if they share one"
        )
    shape, part = parts[0]
    data: dict[str, Any] = {"name": name, **cells.words, "elements": {}}
    used = {(): CellReading(Reading(0.0), shape.sheet, part.row, part.column), **cells.word_cells}
    repeats: list[tuple[KeyPath, CellReading]] = []
    for path, on_each_basis in cells.readings.items():
        if len(on_each_basis) > 1:
            on_each_basis.sort(key=_preference)
            repeats += [(path, other) for other in on_each_basis[1:]]
        reading, sheet, row, column = used[path] = on_each_basis[0]
        key = str(path[-1])
        if path[0] == "elements":
            data["elements"][key] = reading
        elif reading.below:
            raise sheet.error(row, column, "only an element can be below detection")
        else:
            data[key] = reading if key == "ash" or "heating" in key else Converted(reading.value)
    return SheetDocument(
        data,
        shape.sheet.file,
        digests={shape.sheet.path: shape.sheet.digest for shape, _ in parts},
        warnings=tuple(cells.warnings),
        cells=used,
        repeats=tuple(repeats),
    )
