"""Finding the rows that are joined to a fuel by no more than a guess.

Coal
...
Ash analysis        The file turns to something that is not the fuel.
...
Trace elements      Of the coal or of its ash? They are taken as the coal's, with a warning.
...
Halogens in coal    The file says that it is back at the fuel, so there is no guess.
"""

from bisect import bisect
from collections import defaultdict
from collections.abc import Iterator, Sequence

from tracegraph.fuel.sheets.columns import FuelColumns
from tracegraph.fuel.sheets.notes import Note, names_the_fuel, note_at, read_note
from tracegraph.fuel.sheets.parameters import ONLY_OF_FUELS
from tracegraph.fuel.sheets.parts import Part, SheetParts

Lines = list[tuple[Part, int]]  # each by its part, and its index there


def mark_guesses(worksheets: Sequence[SheetParts]) -> None:
    """Give each such line of a file what it `follows`."""
    names = [read.subjects.worksheet for read in worksheets]
    # Worksheets have no order, so one of another material leaves every other in doubt.
    material = next((name for name in names if "material" in name.topics), None)
    trail = _Trail()
    for name, read in zip(names, worksheets, strict=True):
        if material and not trail.other:
            trail.turn_to(material)
        trail.take_heading(name)
        hosts = read.subjects.hosts()
        for heading, lines in _stretches(read):
            if heading:
                trail.take_heading(heading)
            if lines:
                subject = lines[0][0].subject
                trail.take_lines(lines, None if hosts[subject] else subject.title)


def _stretches(read: SheetParts) -> Iterator[tuple[Note | None, Lines]]:
    """Each heading of a worksheet, with the lines that stand between it and the next."""
    headings = sorted(read.headings, key=lambda note: note.at)
    rows = [note.at[0] for note in headings]
    under: dict[int, Lines] = defaultdict(list)
    for part in read.parts:
        for index, line in enumerate(part.lines):
            under[bisect(rows, line.row)].append((part, index))
    for count, heading in enumerate([None, *headings]):
        yield heading, under[count]


class _Trail:
    """The last thing that was not the fuel, until the file is back at the fuel."""

    def __init__(self) -> None:
        self.turn_to(None)

    def turn_to(self, other: Note | None) -> None:
        self.other = other
        self._ids: set[str] = set()  # of its samples. A row with another id is none of them
        self._table: FuelColumns | None = None  # that has it in a column beside the fuel's

    def take_heading(self, note: Note) -> None:
        if note.is_foreign:
            self.turn_to(note)
        elif names_the_fuel(note):
            self.turn_to(None)

    def take_lines(self, lines: Lines, unknown: Note | None) -> None:
        """They are under an `unknown` title, if they are no part of a fuel."""
        first, index = lines[0]
        if self.other and not unknown and _only_a_fuel_has(lines):
            self.turn_to(None)
        for part, at in lines if self.other and first.table is not self._table else ():
            is_apart = part.id and self._ids and self._ids.isdisjoint(("", part.id))
            if not (is_apart or names_the_fuel(read_note(part.values[0].column.label))):
                part.lines[at] = part.lines[at]._replace(follows=self.other)
        section = first.lines[index].section
        is_of_ash = section and section.may_be_of_ash
        if other := unknown or (section if is_of_ash and not self.other else None):
            self.turn_to(other)
            self._ids = {part.id for part, _ in lines}
        elif not self.other and (beside := _material_beside(first.table)):
            self.turn_to(beside)
            self._table = first.table


def _only_a_fuel_has(lines: Lines) -> bool:
    """Whether they give an ash, a heating value or a hydrogen content."""
    named = (part.lines[index].parameter for part, index in lines)
    keys = {parameter.key for parameter in named if parameter} | lines[0][0].table.keys
    return not keys.isdisjoint(ONLY_OF_FUELS)


def _material_beside(table: FuelColumns) -> Note | None:
    """The heading of a column such as `Fly ash`, or the cell that names it in a row."""
    heads = (
        note_at(table.sheet, row, c.index, t) for c in table.columns for t, row in c.heads.items()
    )
    notes = (*table.other_materials.values(), *heads)
    return next((note for note in notes if "material" in note.topics), None)
