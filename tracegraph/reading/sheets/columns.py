"""A table's columns, and the value that a cell gives with the cells that are about it."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from tracegraph.data.vocabulary import meaning_of
from tracegraph.errors import BadValueError, quoted
from tracegraph.quantities.amounts import PLUS_MINUS, Amount
from tracegraph.reading.sheets.blocks import Header, doubt_of_mark, spanned
from tracegraph.reading.sheets.headings import SIGNS, Meaning, meaning_of_heading, squeezed
from tracegraph.reading.sheets.sheet import Sheet, column_letters
from tracegraph.reading.values import (
    BELOW,
    Basis,
    Written,
    bound_of,
    is_not_detected,
    is_value,
    limit_named,
    one_basis,
    one_unit,
    split_basis,
    split_flag,
    split_footnote,
    spread_unit,
    unit_and_basis,
)


@dataclass(eq=False)
class SheetColumn:
    """One column of the `rows` under a header."""

    sheet: Sheet
    index: int
    header: Header
    rows: Sequence[int]
    heads: dict[str, int]  # the different texts that head it, with their rows
    meaning: Meaning = field(default_factory=Meaning)
    names: set[str] = field(default_factory=set)  # squeezed, by which a companion may call it
    group: str = ""  # which the columns of one sample on several bases share
    can_be_below: bool = True  # whether its values can be below detection
    companions: dict[str, list["SheetColumn"]] = field(default_factory=dict)  # by role

    @property
    def label(self) -> str:
        typed = (self.sheet.typed(row, self.index) or text for text, row in self.heads.items())
        return " ".join(typed) or f"column {column_letters(self.index)}"

    @cached_property
    def texts(self) -> set[str]:
        return self.sheet.texts_in(self.rows, self.index)

    @property
    def holds_values(self) -> bool:
        return any(map(is_value, self.texts))

    @property
    def holds_signs(self) -> bool:
        return not self.texts.isdisjoint(SIGNS) and self.texts <= {*SIGNS, "=", ">"}

    def beside(self, row: int, role: str) -> list[str]:
        """What the companions of that role say in a row."""
        columns = (column.index for column in self.companions.get(role, ()))
        return [self.sheet.text(row, c) for c in columns if not self.sheet.is_blank(row, c)]

    def unit_and_basis(self, row: int) -> tuple[str, Basis | None]:
        """Those that a row's unit and basis cells give to this column."""
        texts = (*self.beside(row, "unit"), *self.beside(row, "basis"))
        units, bases = zip(("", None), *map(unit_and_basis, texts), strict=True)
        return one_unit(units), one_basis(*bases)

    def codes(self, row: int) -> list[str]:
        codes = ",".join(self.beside(row, "qualifier")).split(",")
        return [code.strip() for code in codes if code.strip(" =-")]

    def read(
        self, row: int, unit: str, warn: Callable[[str], None], codes: Mapping[str, str] = {}
    ) -> Written | None:
        """A cell's value in `unit`, with its qualifier and its spread. None if it has none.

        `codes` are a layout's meanings of qualifiers. The caller applies `limit` to a value below
        detection, once it has settled the basis.
        """
        sheet, bound = self.sheet, ""
        cell = sheet.cell(row, self.index)
        cell, flag = split_flag(cell) if isinstance(cell, str) else (cell, "")
        for code in filter(None, (*self.codes(row), flag)):
            if codes.get(code) == "not_determined":
                return None
            said = BELOW if codes.get(code) == "below_detection" else bound_of(code)
            if not said and code not in codes:
                warn(f"has {_qualifier_named(code)}, and is used as it stands")
            bound = (said if codes.get(code) != "remark" else "") or bound
        if sheet.is_blank(row, self.index):
            return Written(Amount(math.nan, unit), bound=BELOW) if bound == BELOW else None
        written = sheet.written(cell).under(unit)
        if doubt := sheet.doubt_about(row, self.index):
            warn(doubt)
        if written.footnote:
            warn(doubt_of_mark(sheet, written.footnote, row))
        if not written.amount.joint and (spread := self.spread(row)):
            amount = written.amount._replace(joint="±", second=spread[0], second_unit=spread[1])
            written = written._replace(amount=amount).under("")
        return written._replace(bound=written.bound or bound)

    def spread(self, row: int) -> tuple[float, str] | None:
        """The number and the unit in a row's cell for the uncertainty."""
        for column in self.companions.get("spread", ()):
            if not self.sheet.is_blank(row, column.index):
                cell = self.sheet.cell(row, column.index)
                if isinstance(cell, str):
                    cell, _ = split_footnote(PLUS_MINUS.sub("", cell).strip())
                number, unit = self.sheet.split(cell)
                return number, spread_unit(split_basis(unit)[0]) or column.meaning.unit
        return None

    def limit(self, row: int, written: Written) -> Written:
        """A value below detection, with the limit from its column unless it gives its own."""
        if written.amount.number > 0 or (column := self._limit_column(row, written)) is None:
            return written
        limit = self.sheet.written(self.sheet.cell(row, column.index))
        limit = limit.under(column.meaning.unit or one_unit(self.beside(row, "limit unit")))
        amount = Amount(limit.amount.number, limit.unit or written.unit)
        return Written(amount, limit.basis or column.meaning.basis or written.basis, BELOW)

    def _limit_column(self, row: int, written: Written) -> "SheetColumn | None":
        """`<LOQ` takes a limit of quantification, and `n.d.` that of detection if there is one."""
        sheet = self.sheet
        filled = [c for c in self.companions.get("limit", ()) if not sheet.is_blank(row, c.index)]
        columns = [c for c in filled if not is_not_detected(sheet.text(row, c.index))]
        kinds = {column: meaning_of("limit", column.meaning.word) for column in columns}
        marks = [text for text in (sheet.text(row, self.index), *self.codes(row)) if text]
        if named := written.limit or next(filter(None, map(limit_named, marks)), ""):
            alike = [c for c in columns if kinds[c] == meaning_of("limit", named)]
            columns = [c for c in alike if c.meaning.word == squeezed(named)] or alike
        elif any(map(is_not_detected, marks)):
            columns = [c for c in columns if kinds[c] == "detection"] or columns
        if len({(sheet.cell(row, c.index), c.meaning.unit, c.meaning.basis) for c in columns}) > 1:
            cells = " or ".join(sheet.cell_name(row, column.index) for column in columns)
            hint = "Write the limit here, as in '<0.2'."
            raise BadValueError(f"its limit may be that in cell {cells}", hint)
        return columns[0] if columns else None


def _qualifier_named(code: str) -> str:
    if meaning := meaning_of("flag", code):
        return f"the qualifier {quoted(code)}, which to the US EPA means that it {meaning}"
    return f"the unknown qualifier {quoted(code)}"


def columns_under(
    sheet: Sheet,
    header: Header,
    rows: Sequence[int],
    labels: int | None = None,
    is_name: Callable[[str, int], bool] = lambda text, row: False,
    widest: int | None = None,
) -> list[SheetColumn]:
    """Every column but that of the rows' `labels`, with what its headings mean together.

    A text in a row that `is_name` is taken whole: `Ash` or `Fly ash` then gives no basis.
    `widest` is a row above the header that may reach further to the right.
    """
    # Between commas, a row that is longer than the header is refused.
    measured = header.rows if sheet.delimiter == "," else (*header.rows, *rows)
    width = max(
        len(sheet.rows[row]) for row in (*measured, header.main if widest is None else widest)
    )
    grid = spanned(sheet, header.rows, labels)
    columns = []
    for index in (index for index in range(width) if index != labels):
        texts = (cells[index] if index < len(cells) else "" for cells in grid)
        heads: dict[str, int] = {}
        for text, row in zip(texts, header.rows, strict=True):
            if text.strip("-") and (text not in heads or row == header.main):
                heads[text] = row
        column = SheetColumn(sheet, index, header, rows, heads)
        parts = [
            Meaning(text) if is_name(text, row) else meaning_of_heading(text)
            for text, row in heads.items()
        ]
        column.meaning = _together(column, parts)
        column.names = {squeezed(column.meaning.name or column.meaning.word)} - {""}
        columns.append(column)
    return columns


def _together(column: SheetColumn, parts: list[Meaning]) -> Meaning:
    role, word = next(((p.role, p.word) for p in reversed(parts) if p.role), ("", ""))
    try:
        unit, basis = one_unit(p.unit for p in parts), one_basis(*(p.basis for p in parts))
    except BadValueError as error:
        row = max(column.heads.values())
        raise column.sheet.error(row, column.index, error.message, error.hint) from None
    return Meaning(" ".join(p.name for p in parts if p.name), role, word, unit, basis)
