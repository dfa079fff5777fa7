"""From the cells of one fuel, in one table or several, to the document of its analysis."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache, partial
from typing import Any

from tracegraph.data.chemistry import find_oxide
from tracegraph.errors import BadValueError, InputError, KeyPath, Problem, quoted, shortened
from tracegraph.fuel.bases import Bases
from tracegraph.fuel.readings import Reading
from tracegraph.fuel.sheets.account import Use, ignoring
from tracegraph.fuel.sheets.columns import FuelColumns
from tracegraph.fuel.sheets.document import CellReading, SheetDocument, best_written, disagreement
from tracegraph.fuel.sheets.doubts import doubts_about, is_marked
from tracegraph.fuel.sheets.parameters import HEATS, KINDS, WORDS, rank_named
from tracegraph.fuel.sheets.parts import Line, Part
from tracegraph.fuel.sheets.slots import SetAsideError, Slot, Slots, UnusableError
from tracegraph.fuel.spec import FuelSpec
from tracegraph.fuel.sums import MOST_OVERSHOOT
from tracegraph.quantities.kinds import Converted
from tracegraph.reading.sheets.blocks import check_width
from tracegraph.reading.sheets.headings import squeezed
from tracegraph.reading.values import is_value

# Of one value on several bases, the one that needs least converting is used.
_PREFERENCE = {"as_received": 0, None: 1, "dry": 2, "air_dried": 3, "dry_ash_free": 4, "ash": 5}
_NO_NUMBER = Reading(0.0)


class Gatherer:
    """The readings in one fuel's cells, with the faults that are met on the way."""

    def __init__(self, slots: Slots) -> None:
        self.slots = slots
        self.words: dict[str, tuple[str, CellReading]] = {}
        self.readings: dict[str, list[CellReading]] = {}  # one for each basis
        self.minerals: list[tuple[str, CellReading]] = []  # oxides that may be of the ash
        self.unused: list[Use] = []
        self.problems: list[Problem] = []
        self.unusable: list[Problem] = []
        self.warnings: list[str] = []
        self.doubts: dict[str, list[str]] = {}  # the values that each one is about

    def document(self, name: str, parts: Sequence[Part]) -> SheetDocument:
        """The analysis that these parts make together. An error holds each cell at fault."""
        for part in parts:
            for line in part.lines:
                self.add_line(part, line)
            if part.subject.rank_cell:
                self.add_word("rank", part.table, *part.subject.rank_cell)
        self.add_minerals()
        self.doubt_oxides()
        self.warnings += _misjoined(parts) if len(parts) > 1 else ()
        for doubt, (first, *others) in self.doubts.items():
            likewise = f". Likewise {shortened(', '.join(others), 200)}" if others else ""
            self.warnings.append(f"{first} {doubt}{likewise}")
        given = {*self.readings, *("heating_value" for key in self.readings if key in HEATS)}
        self.problems += [problem for problem in self.unusable if problem.key not in given]
        if self.problems:
            raise InputError(*self.problems)
        sheet = parts[0].table.sheet
        data: dict[str, Any] = {"name": name, "elements": {}}
        for key, text in parts[0].table.layout.constants.items():
            (data if key in (*KINDS, *WORDS) else data["elements"])[key] = text
        used: dict[KeyPath, CellReading] = {(): CellReading(_NO_NUMBER, sheet, *parts[0].named_at)}
        for key, (word, cell) in self.words.items():
            data[key], used[key,] = word, cell
        repeats: list[tuple[KeyPath, CellReading]] = []
        bases = self.bases() if any(cells[1:] for cells in self.readings.values()) else None
        for key, cells in self.readings.items():
            path, best = _path_of(key), cells[0]
            if len(cells) > 1:
                cells.sort(key=_preference)
                best = best_written(cells, bases, path) if bases else cells[0]
                repeats += [(path, other) for other in cells if other is not best]
            reading = used.setdefault(path, best).reading
            if len(path) == 2:
                data["elements"][key] = reading
            else:
                is_reading = key == "ash" or "heating" in key
                data[key] = reading if is_reading else Converted(reading.value)
        return SheetDocument(
            data,
            sheet.file,
            digests={part.table.sheet.path: part.table.sheet.digest for part in parts},
            warnings=tuple(self.warnings),
            cells=used,
            repeats=tuple(repeats),
            unused=tuple(self.unused),
        )

    def bases(self) -> Bases | None:
        """The changes of basis that the sheet's own ash and moisture allow, if it has an ash."""
        if not (ash := self.readings.get("ash")):
            return None
        moistures: dict[str, Any] = {
            key: cells[0].reading.value for key, cells in self.readings.items() if "moisture" in key
        }
        try:
            return Bases(
                FuelSpec.model_construct(ash=min(ash, key=_preference).reading, **moistures)
            )
        except BadValueError:  # which is reported when the fuel is built
            return None

    def add_line(self, part: Part, line: Line) -> None:
        table, row = part.table, line.row
        sheet = table.sheet
        check_width(sheet, row, table.widest)
        for key, column in table.described:
            self.add_word(key, table, row, column)
        if line.parameter and line.parameter.key in WORDS:
            for values in part.values:
                self.add_word(line.parameter.key, table, row, values.column.index)
            return
        slots = self.slots.of(part, line)
        if line.parameter and len(slots) > 1:  # a shared `<` is about the basis that has a value
            slots = [s for s in slots if not sheet.is_blank(row, s.values.column.index)] or slots
        for slot in slots:
            key, column = slot.parameter.key, slot.values.column.index
            reading = None if key in self.readings else slot.read_quickly(row)
            if reading and not is_marked(slot, row):
                self.readings[key] = [CellReading(reading, sheet, row, column, slot.about)]
            elif slot.beside or not sheet.is_blank(row, column):
                self.add_cell(slot, row)

    def add_word(self, key: str, table: FuelColumns, row: int, column: int) -> None:
        sheet = table.sheet
        if key in self.words or sheet.is_blank(row, column):
            return
        word = text = sheet.typed(row, column)
        if key == "rank":
            listed = (
                r for name, r in table.layout.ranks.items() if squeezed(name) == squeezed(text)
            )
            word = next(listed, None) or rank_named(sheet.text(row, column))
        if word:
            about = () if table.labels is None else (table.labels,)
            self.words[key] = word, CellReading(_NO_NUMBER, sheet, row, column, about)
        else:
            self.warnings.append(f"the rank {quoted(text)} is unknown")
            self.unused.append(Use(sheet, [row], [column], "not a known rank"))

    def add_cell(self, slot: Slot, row: int) -> None:
        sheet, column, key = slot.table.sheet, slot.values.column.index, slot.parameter.key
        doubts: list[str] = []
        try:
            if found := slot.read(row, doubts.append, partial(doubts_about, slot, row)):
                key, reading = found
                named, label = slot.parameter, sheet.text(*slot.label_at(row))
                is_plain = not (named.is_symbol or named.has_method) and key == named.key
                cell = CellReading(
                    reading, sheet, row, column, slot.about, "" if is_plain else label
                )
                for doubt in dict.fromkeys(doubts):
                    where = f"{key} in cell {sheet.cell_name(row, column)}"
                    self.doubts.setdefault(doubt, []).append(where)
                if slot.may_be_of_ash and reading.basis != "ash" and not slot.states_basis(row):
                    self.minerals.append((key, cell))
                else:
                    self.add_reading(key, cell)
        except SetAsideError as aside:
            self.set_aside(slot, row, aside.reason, is_loud=aside.is_loud)
        except UnusableError as error:
            self.unusable.append(sheet.problem(row, column, error, key))
            self.set_aside(slot, row, error.message, is_loud=True)
        except BadValueError as error:
            self.problems.append(sheet.problem(row, column, error, key))

    def set_aside(self, slot: Slot, row: int, reason: str, *, is_loud: bool) -> None:
        sheet, columns = slot.table.sheet, [slot.values.column.index, *slot.about]
        label = sheet.typed(*slot.label_at(row))
        self.unused.append(Use(sheet, [row], columns, reason, False, label))
        if is_loud and not slot.table.layout.recognised_by:
            self.warnings.append(ignoring(reason, [label]))

    def add_reading(self, key: str, cell: CellReading) -> None:
        reading = cell.reading
        if reading.below and key in KINDS:
            raise BadValueError("only an element can be below detection")
        if "moisture" in key and not reading.value and reading.basis in ("dry", "dry_ash_free"):
            return self.leave(cell, "a dry fuel has no moisture")
        if key == "moisture" and reading.basis == "air_dried":
            key = "air_dried_moisture"
        elif key == "moisture" and reading.basis not in (None, "as_received"):
            raise BadValueError("moisture is needed as received or air-dried, not on this basis")
        known = self.readings.setdefault(key, [])
        other = next(
            (c for c in known if c.reading.basis == reading.basis or "moisture" in key), None
        )
        if other is None:
            return known.append(cell)
        is_close = math.isclose(other.reading.value, reading.value, rel_tol=0.005)
        is_close = is_close or (math.isnan(reading.value) and math.isnan(other.reading.value))
        if is_close and other.reading.below == reading.below:
            return self.leave(cell, "given twice")
        if other.label == cell.label:
            message = f"cell {other.place.cell} of {other.sheet.file} gives another value"
            raise BadValueError(message, "Keep one.")
        kept, left = (cell, other) if other.label and not cell.label else (other, cell)
        known[known.index(other)] = kept
        self.warnings.append(disagreement(key, kept, left))
        return self.leave(left, "given twice")

    def leave(self, cell: CellReading, reason: str) -> None:
        self.unused.append(Use(cell.sheet, [cell.row], [cell.column or 0, *cell.about], reason))

    def doubt_oxides(self) -> None:
        """Beside oxides of the ash, others are seldom of the fuel. A heading may part them."""
        oxides = {key: cells for key, cells in self.readings.items() if find_oxide(key)}
        of_ash = [
            key for key, cells in oxides.items() if any(c.reading.basis == "ash" for c in cells)
        ]
        for key, (cell, *_) in oxides.items() if of_ash else ():
            if key not in of_ash:
                doubt = f"is read as a share of the fuel, though {of_ash[0]} is one of the ash"
                self.doubts.setdefault(doubt, []).append(f"{key} in cell {cell.place.cell}")

    def add_minerals(self) -> None:
        """A `Mineral analysis` is of the ash, unless it has silica and weighs no more than that."""
        if not self.minerals:
            return
        ash, moisture = (
            max((cell.reading.value for cell in self.readings.get(key, ())), default=unknown)
            for key, unknown in (("ash", 1.0), ("moisture", 0.0))
        )
        most_ash = ash / (1 - min(moisture, 0.9))  # on whichever basis the oxides are
        oxides = {key: cell.reading.value for key, cell in self.minerals if not cell.reading.below}
        total = sum(oxides.values())
        could_be_of_fuel = total <= MOST_OVERSHOOT * most_ash
        is_of_fuel = could_be_of_fuel and any(key.lower() == "sio2" for key, _ in self.minerals)
        if could_be_of_fuel and not is_of_fuel:
            first = self.minerals[0][1].place.cell
            self.warnings.append(
                f"the oxides from cell {first} on are taken as shares of the ash, as a mineral "
                "analysis usually is: if they are of the fuel, label them as in 'CaO in fuel (dry)'"
            )
        for key, cell in self.minerals:
            reading = cell.reading if is_of_fuel else cell.reading._replace(basis="ash")
            try:
                self.add_reading(key, cell._replace(reading=reading))
            except BadValueError as error:
                self.problems.append(cell.sheet.problem(cell.row, cell.column, error, key))


def _misjoined(parts: Sequence[Part]) -> Iterator[str]:
    """Rows of one id that differ in a column which both tables have, such as the name of a mine."""
    seen: dict[str, tuple[str, str]] = {}
    for part in (part for part in parts if part.table.labels is None):
        sheet, row = part.table.sheet, part.lines[0].row
        for column in part.table.naming:
            text, cell = sheet.text(row, column.index), sheet.cell_name(row, column.index)
            first, at = seen.setdefault(squeezed(column.label), (text, cell))
            if text and first and not is_value(text) and squeezed(text) != squeezed(first):
                yield (
                    f"rows are joined by their id, though cell {at} says {quoted(first)} "
                    f"and cell {cell} says {quoted(text)}"
                )


@lru_cache(maxsize=1024)
def _path_of(key: str) -> KeyPath:
    return (key,) if key in KINDS else ("elements", key)


def _preference(cell: CellReading) -> tuple[bool, bool, int]:
    """A value with a limit is better than a bare `n.d.`, unless it is of the ash."""
    reading = cell.reading
    return reading.basis == "ash", math.isnan(reading.value), _PREFERENCE[reading.basis]
