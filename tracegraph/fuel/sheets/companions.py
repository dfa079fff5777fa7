"""Columns that are about the values in another: units, bases, qualifiers, limits and spreads."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field

from tracegraph.errors import InputError, quoted
from tracegraph.fuel.readings import is_not_detected
from tracegraph.fuel.sheets.entries import SheetContents
from tracegraph.fuel.sheets.headers import SIGNS, ColumnMeaning
from tracegraph.fuel.sheets.limits import DetectionLimit
from tracegraph.fuel.sheets.notes import hints_at_basis
from tracegraph.reading.sheets.headings import squeezed
from tracegraph.reading.sheets.sheet import Cell, Sheet, column_letters

ROLES = ("unit", "basis", "qualifier", "limit", "limit unit", "spread")


@dataclass
class Companions:
    """Those of one column of values, by role."""

    columns: dict[str, list[int]] = field(default_factory=dict)
    headings: dict[int, ColumnMeaning] = field(default_factory=dict)

    def add(self, column: int, heading: ColumnMeaning) -> None:
        self.columns.setdefault(heading.role, []).append(column)
        self.headings[column] = heading

    def first(self, role: str) -> int | None:
        return next(iter(self.columns.get(role, ())), None)

    def texts(self, sheet: Sheet, row: int, role: str) -> tuple[str, ...]:
        return tuple(sheet.text(row, column) for column in self.columns.get(role, ()))

    def qualifier(self, sheet: Sheet, row: int) -> str:
        return ",".join(filter(None, self.texts(sheet, row, "qualifier")))

    def limits(self) -> tuple[DetectionLimit, ...]:
        return tuple(
            DetectionLimit(
                heading.word, column, heading.unit, heading.basis, self.first("limit unit")
            )
            for column, heading in self.headings.items()
            if heading.role == "limit"
        )

    def spread(self, sheet: Sheet, row: int) -> Cell:
        column = self.first("spread")
        if column is None or sheet.is_blank(row, column):
            return ""
        cell, unit = sheet.cell(row, column), self.headings[column].unit
        if unit and sheet.text(row, column)[-1].isdigit():
            return f"{cell} {unit}" if isinstance(cell, str) else f"{cell:.14e} {unit}"
        return cell


def neighbours(
    columns: Sequence[int], values: Collection[int], barred: Collection[int] = (), *, sign: bool
) -> list[int] | None:
    """The value column of each of `columns`, if they all follow theirs or all come before it.

    None if both could be so, or neither. A column that is headed by a `sign` comes before.
    """
    left = [max((v for v in values if v < column), default=-1) for column in columns]
    right = [min((v for v in values if v > column), default=-1) for column in columns]
    ways = [
        way
        for way in (right, left)
        if len(set(way)) == len(way) and not any(v < 0 or v in barred for v in way)
    ]
    return ways[0] if len(ways) == 1 or (ways and sign) else None


def ownerless(sheet: Sheet, header: int, column: int, role: str, example: str) -> InputError:
    text = sheet.text(header, column)
    what = quoted(text) if text else f"column {column_letters(column)}"
    word = {"qualifier": "Q", "limit": "LOD", "spread": "SD"}.get(role, role)
    return sheet.error(
        header,
        column,
        f"it is unclear which values {what} belongs to",
        f"Name them in its heading, as in '{example} {word}'.",
    )


def contents(sheet: Sheet, rows: Iterable[int], column: int) -> set[str]:
    """The different texts in a column."""
    return {sheet.text(row, column) for row in rows if not sheet.is_blank(row, column)}


def are_signs(texts: Collection[str]) -> bool:
    return any(text in SIGNS for text in texts) and all(t in (*SIGNS, "=", ">") for t in texts)


def leave_unread(
    shape: SheetContents, label: str, column: int, texts: set[str], *, quietly: bool
) -> None:
    """List a column. Whatever its heading, warn if it speaks of a basis or of detection."""
    if not (label or texts):
        return
    name = label or f"column {column_letters(column)}"
    shape.ignore(name, quietly=quietly or not texts)
    if shape.layout.names(label) or shape.layout.recognised_by:
        return
    if (not label and not quietly) or any(map(_qualifies, texts)):
        shape.warn_of(name)


def _qualifies(text: str) -> bool:
    if text[-1].isdigit():
        return False
    below = text in SIGNS or is_not_detected(text) or "detect" in text.lower()
    return below or hints_at_basis(text) or squeezed(text) == "ash"
