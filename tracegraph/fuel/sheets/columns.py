"""What each column of a table of fuels holds, whether its parameters run across or down."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from tracegraph.data.vocabulary import meaning_of
from tracegraph.errors import InputError, quoted
from tracegraph.fuel.sheets.labels import SheetLabels
from tracegraph.fuel.sheets.notes import Note, note_at, read_note
from tracegraph.fuel.sheets.outlines import Outline
from tracegraph.fuel.sheets.parameters import (
    HEATS,
    LEACHING,
    Measurand,
    rank_named,
    rivals,
    unused_as,
)
from tracegraph.reading.sheets.blocks import summary_named
from tracegraph.reading.sheets.columns import SheetColumn
from tracegraph.reading.sheets.headings import meaning_of_heading, split_unit
from tracegraph.reading.values import Basis, one_basis, split_basis

_MOST_MATERIALS = 30  # different texts in a column that names each row's material


@dataclass(eq=False)
class ValueColumn:
    """A column of values: of one parameter if the table runs across, or else of one fuel."""

    column: SheetColumn
    parameter: Measurand | None = None
    fuel: str = ""
    unit: str = ""
    basis: Basis | None = None
    is_firm: bool = False  # whether the basis admits no other in a row
    notes: list[Note] = field(default_factory=list)  # its other headings
    lacks_basis: bool = False  # whether the header gives it none, but gives one to an earlier one
    unknown: str = ""  # a text under its label that is not understood
    follows: Note | None = None  # the heading of something else, over columns to its left


class FuelColumns:
    """The columns of the `rows` of values under one header."""

    def __init__(self, reader: SheetLabels, outline: Outline, rows: Sequence[int]) -> None:
        self.reader, self.sheet, self.layout = reader, reader.sheet, reader.layout
        (self.header, self.labels), self.rows = outline, rows
        self.main = self.header.main
        self.widest = max(self.header.rows, key=lambda row: len(self.sheet.rows[row]))
        self.columns: list[SheetColumn] = []
        self.words: dict[str, int] = {}  # the columns of each row's id, name, rank and basis
        self.described: list[tuple[str, int]] = []  # all of ranks or names. The first filled counts
        self.twins: list[int] = []  # those that name each row's parameter again
        self.foreign: dict[SheetColumn, Note] = {}  # those under a heading such as `Fly ash`
        self.values = self._find_values()
        self.keys = {values.parameter.key for values in self.values if values.parameter}
        owners = [values.column for values in self.values]
        taken = {*self.words.values(), *(column.index for column in owners)}
        free = [c for c in self.columns if c.meaning.role in ("", "value") and c.index not in taken]
        self._bind(owners, free)
        named = [self.columns[index] for key, index in self.described if key == "name"]
        # The unread columns that may say which sample a row is.
        self.naming = [c for c in (*free, *named) if c.heads and not is_no_result(c)]
        self.other_materials = {row: name for c in free for row, name in self._materials(c)}

    def _find_values(self) -> list[ValueColumn]:
        raise NotImplementedError

    def _bind(self, owners: list[SheetColumn], free: list[SheetColumn]) -> None:
        raise NotImplementedError

    def _materials(self, column: SheetColumn) -> Iterator[tuple[int, Note]]:
        """The rows that a column says are of something else. In a margin, a name reaches down.

        Matrix,  Parameter, Value
        Coal,    Hg,        0.1
        Fly ash, Hg,        0.3
        ,        As,        35
        """
        yield from self._leached(column)
        if len(column.texts) > _MOST_MATERIALS or is_no_result(column):
            return
        topics = {text: read_note(text).topics - {"filler"} for text in column.texts}
        names_fuel = any(said == {"fuel"} or rank_named(text) for text, said in topics.items())
        is_margin = column.index < (self.labels or 0)
        if not (names_fuel or is_margin or meaning_of("beside", column.label) == "material"):
            return
        heats = [v.column.index for v in self.values if v.parameter and v.parameter.key in HEATS]
        name = ""
        for row in self.rows:
            name = self.sheet.text(row, column.index) or (name if is_margin else "")
            said = read_note(name).topics
            burns = not all(self.sheet.is_blank(row, heat) for heat in heats)
            if "control" in said or ("material" in said and not burns):
                yield row, note_at(self.sheet, row, column.index, name)

    def _leached(self, column: SheetColumn) -> Iterator[tuple[int, Note]]:
        """The rows whose method is a leaching test.

        Parameter, Value, Method
        Pb,        0.2,   EN 12457-2
        Zn,        0.5,   1311
        """
        is_of_remarks = meaning_of("beside", column.label) == "remarks"
        if self.labels is None or is_of_remarks or LEACHING.search(column.label):
            return
        for row in self.rows:
            if LEACHING.search(text := f"{column.label} {self.sheet.text(row, column.index)}"):
                yield row, note_at(self.sheet, row, column.index, text)

    def parameter_in(self, row: int, named: Measurand | None) -> Measurand | None:
        """A row's parameter, with the basis that a symbol beside its name gives."""
        for twin in self.twins:
            label, text = self.sheet.text(row, self.labels), self.sheet.text(row, twin)
            symbol = self.layout.parameter(text)
            if named and named.rival and symbol and rivals()[named.rival].key == symbol.key:
                named = named._replace(key=symbol.key, basis=symbol.basis or named.basis, rival="")
            elif named and (both := self.layout.parameter(f"{split_unit(label)[0]} {text}")):
                basis = one_basis(named.basis, both.basis)
                named = named._replace(key=both.key, basis=basis, rival="", is_symbol=False)
            elif not (named or unused_as(label) or self.layout.ignores(label)):
                named = symbol
        return named

    def differ_in_basis(self, row: int, other: int) -> bool:
        """Whether two rows of fuels may be one sample on two bases."""
        bases = {split_basis(self.sheet.text(r, self.words.get("basis")))[1] for r in (row, other)}
        return len(bases - {None}) == 2

    def columns_of(self, values: Sequence[ValueColumn]) -> list[int]:
        """Those that hold these values, or are about them or their rows."""
        about = (c for v in values for group in v.column.companions.values() for c in group)
        of_rows = [*self.words.values(), *(index for _, index in self.described), *self.twins]
        of_rows += [] if self.labels is None else [self.labels]
        return [*of_rows, *(column.index for column in (*(v.column for v in values), *about))]


def second_table(column: SheetColumn) -> InputError:
    message = f"{quoted(column.label)} starts a second table beside the first"
    return column.sheet.error(column.header.main, column.index, message, "Put it under the first.")


def is_no_result(column: SheetColumn) -> bool:
    names = [meaning_of_heading(text).name or text for text in column.heads]
    is_summary = any(summary.is_plain for summary in filter(None, map(summary_named, names)))
    is_beside = any(meaning_of("beside", name) == "no result" for name in names)
    return is_summary or is_beside or any(map(unused_as, column.heads))
