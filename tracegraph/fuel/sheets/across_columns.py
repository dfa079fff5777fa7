"""The columns of a table whose parameters run across: what each holds, or is about."""

from typing import NamedTuple

from tracegraph.fuel.readings import split_basis
from tracegraph.fuel.sheets.captions import Captions
from tracegraph.fuel.sheets.companions import (
    Companions,
    are_signs,
    contents,
    leave_unread,
    neighbours,
    ownerless,
)
from tracegraph.fuel.sheets.entries import SheetContents
from tracegraph.fuel.sheets.headers import (
    SIGNS,
    ColumnMeaning,
    heading_of,
    is_basis,
    is_figure,
    owner_and_role,
    spanned,
)
from tracegraph.fuel.sheets.limits import DetectionLimit
from tracegraph.fuel.sheets.notes import Note, note_at, read_note
from tracegraph.fuel.sheets.parameters import ID, WORDS, Measurand
from tracegraph.reading.sheets.headings import split_unit, squeezed
from tracegraph.reading.sheets.records import is_unit_row
from tracegraph.reading.sheets.sheet import Sheet

_ROLES = ("unit", "basis", "qualifier", "limit")
_MOST_ROWS_UNDER = 3


class MeasurandColumn(NamedTuple):
    parameter: Measurand
    place: int
    about: tuple[str, ...]
    qualifiers: list[int]
    describers: list[int]  # columns that give its unit or its basis, row by row
    limits: tuple[DetectionLimit, ...]
    group: Note | None  # the heading above its own
    gap: bool


def _describes(sheet: Sheet, row: int, header: int) -> bool:
    """Whether a row under the header gives units, bases or roles, and is not a fuel."""
    cells = [t for c, t in enumerate(sheet.texts(row)) if t != sheet.text(header, c) or not c]
    if any(cell.lstrip("<-+. ")[:1].isdigit() for cell in cells):
        return False
    headings = [heading_of(cell) for cell in cells[1:]]
    unnamed = cells[0] in ("", sheet.text(header, 0))
    said = any(h.basis or (unnamed and (h.unit or h.role)) for h in headings)
    return said or is_unit_row(sheet, row)


class AcrossColumns:
    """What the row `header`, and those round it, say of the rows below."""

    def __init__(self, shape: SheetContents, header: int) -> None:
        self.shape, self.sheet, self.header = shape, shape.sheet, header
        sheet, first = shape.sheet, header + 1
        end = min(len(sheet.rows), first + _MOST_ROWS_UNDER)
        while first < end and _describes(sheet, first, header):
            first += 1
        self.under = range(header + 1, first)
        self.widest = max(range(header, first), key=lambda row: len(sheet.rows[row]))
        self.rows = [
            r for r in range(first, len(sheet.rows)) if sheet.rows[r] != sheet.rows[header]
        ]
        self.labels = spanned(sheet, range(header, first))[0]
        if sheet.delimiter != ",":  # where a longer row is not refused
            self.labels += [""] * (max(map(len, sheet.rows[header:])) - len(self.labels))
        self.found = shape.parameters(self.labels)
        for column, parameter in enumerate(self.found):
            if parameter and parameter.key in WORDS and not sheet.text(header, column):
                self.found[column], self.labels[column] = None, ""
        self.captions = Captions(shape)
        self.cells: dict[int, set[str]] = {}
        self.companions: dict[int, Companions] = {}
        self.bind(self.find_companions())
        self.keys = [parameter.key if parameter else None for parameter in self.found]
        self.bases = self.keys.index("basis") if "basis" in self.keys else None
        self.ids = next(
            (self.keys.index(key) for key in (ID, "name") if key in self.keys),
            None if self.found[0] or self.is_bound(0) else 0,
        )
        self.values = self.value_columns()

    def list_unread(self, rows: list[int]) -> None:
        for column, label in enumerate(self.labels):
            if not (self.found[column] or column == self.ids or self.is_bound(column)):
                name = " ".join(filter(None, (label, self.role_under(column).word)))
                if name and self.shape.layout.recognised_by:
                    self.shape.ignore(name)
                else:
                    texts = contents(self.sheet, rows, column)
                    leave_unread(self.shape, name, column, texts, quietly=False)

    def is_bound(self, column: int) -> bool:
        return any(column in companions.headings for companions in self.companions.values())

    def texts(self, column: int) -> set[str]:
        if column not in self.cells:
            self.cells[column] = contents(self.sheet, self.rows, column)
        return self.cells[column]

    def texts_under(self, column: int) -> list[str]:
        texts = (self.sheet.text(row, column) for row in self.under)
        return [text for text in texts if text and text != self.labels[column]]

    def role_under(self, column: int) -> ColumnMeaning:
        headings = map(heading_of, self.texts_under(column))
        return next((h for h in headings if h.role in (*_ROLES, "spread")), ColumnMeaning())

    def find_companions(self) -> dict[int, ColumnMeaning]:
        """Each column that is about another. Its name is that of its owner, if it gives one."""
        roles: dict[int, ColumnMeaning] = {}
        for column in range(len(self.labels)):
            if (heading := self.role_of(column)).role:
                self.found[column] = None
            if heading.role in _ROLES:
                under = [heading_of(text) for text in self.texts_under(column)]
                unit = heading.unit or next((h.unit for h in under if h.unit), "")
                basis = heading.basis or next((h.basis for h in under if h.basis), None)
                roles[column] = heading._replace(unit=unit, basis=basis)
        return roles

    def role_of(self, column: int) -> ColumnMeaning:
        label, parameter, layout = self.labels[column], self.found[column], self.shape.layout
        heading, under = heading_of(label), self.role_under(column)
        if parameter and parameter.key not in WORDS and under.role:
            return under._replace(name=squeezed(label))
        if layout.names(label) or (parameter and parameter.key != "basis"):
            return ColumnMeaning()
        if heading.role in ("unit", "basis"):  # one alone is about the whole row
            alike = sum(heading_of(other).role == heading.role for other in self.labels)
            return heading if alike > 1 else ColumnMeaning()
        if heading.role == "qualifier" and any(text[0].isdigit() for text in self.texts(column)):
            return ColumnMeaning()  # Q stands for a heating value too
        if heading.role:
            return heading
        if owned := owner_and_role(heading.name):
            return heading._replace(name=owned[0], role=owned[1].role, word=owned[1].word)
        signs = not layout.recognised_by and are_signs(self.texts(column))
        return ColumnMeaning(role="qualifier" if signs else "")

    def bind(self, roles: dict[int, ColumnMeaning]) -> None:
        named: dict[str, list[int]] = {}
        for column, (label, parameter) in enumerate(zip(self.labels, self.found, strict=True)):
            if parameter and parameter.key not in WORDS:
                names = (label, split_unit(label)[0], heading_of(label).name, parameter.key)
                for name in set(map(squeezed, names)):
                    named.setdefault(name, []).append(column)
        kinds: dict[tuple[str, str, str], list[int]] = {}
        for column, heading in roles.items():
            kinds.setdefault((heading.name, heading.role, heading.word), []).append(column)
        others = [c for c, label in enumerate(self.labels) if label and c not in roles]
        for (name, role, word), columns in kinds.items():
            values = named.get(name, []) if name else others
            if name and (len(columns) == 1 or not values):
                pairs = [(columns[0], value) for value in values]
            else:
                barred = [c for c in values if not self.can_own(c, role, columns)]
                near = neighbours(columns, values, barred, sign=word in SIGNS)
                filled = [column for column in columns if self.texts(column)]
                if near is None and filled and (role != "limit" or len(columns) > 1):
                    raise ownerless(self.sheet, self.header, filled[0], role, "Hg")
                pairs = list(zip(columns, near or (), strict=False))
            for column, value in pairs:
                if self.found[value]:
                    self.companions.setdefault(value, Companions()).add(column, roles[column])

    def can_own(self, column: int, role: str, companions: list[int]) -> bool:
        """Only an element is below detection, and only a figure has a unit."""
        parameter = self.found[column]
        if parameter is None:
            return any(map(is_figure, self.texts(column)))
        if parameter.key in WORDS:
            return False
        own = min(companions, key=lambda other: abs(other - column))
        near = [other for other in companions if abs(other - column) == abs(own - column)]
        below = role == "limit" or all(are_signs(self.texts(other)) for other in near)
        return parameter.is_content or not below

    def groups(self, places: list[int]) -> dict[int, list[Note]]:
        """The headings above the header, by the columns that they span. Other rows are captions."""
        sheet, top = self.sheet, self.header
        while top > 0 and self.is_group_row(top - 1, places):
            top -= 1
        self.captions.read(range(top))
        grid = spanned(sheet, [*range(top, self.header + 1), *self.under])
        found: dict[int, list[Note]] = {}
        for row, cells in zip(range(top, self.header), grid, strict=False):
            for place in places:
                if place < len(cells) and cells[place] not in ("", self.labels[place]):
                    start = max(c for c in range(place + 1) if sheet.text(row, c))
                    found.setdefault(place, []).append(note_at(sheet, row, start))
        return found

    def is_group_row(self, row: int, places: list[int]) -> bool:
        texts = self.sheet.texts(row)
        filled = [text for text in texts if text]
        if texts[0] and texts[0] == self.labels[0]:
            keys = (p.key for p in map(self.shape.layout.parameter, filled[1:]) if p)
            return not any(key in ("rank", "basis") for key in keys)
        if not texts[0]:
            pair = self.shape.layout.parameter(filled[0]) and not is_basis(filled[0])
            return len(texts) > places[0] and not pair
        bases = [text for text in filled[1:] if is_basis(text) or read_note(text).speaks]
        return bool(bases) and (len(filled) > 2 or is_basis(texts[0]))

    def value_columns(self) -> list[MeasurandColumn]:
        places = [c for c, p in enumerate(self.found) if p and p.key not in WORDS]
        groups, columns, stated = self.groups(places) if places else {}, [], False
        for place, parameter in enumerate(self.found):
            if not parameter:
                continue
            about = [
                f"{heading.unit} {heading.basis or ''}".strip() if heading.role == "value" else text
                for text in self.texts_under(place)
                for heading in [heading_of(text)]
            ]
            beside, notes = self.companions.get(place, Companions()), groups.get(place, [])
            describers = [c for role in ("unit", "basis") for c in beside.columns.get(role, ())]
            has_unit = parameter.unit or any(split_basis(text)[0] for text in about)
            if not (has_unit or beside.first("unit") is not None):
                about += [note.unit for note in notes if note.unit]
            said = [note for note in notes if note.speaks]
            group = next((note for note in said if note.basis == "ash"), said[0] if said else None)
            if group and any(note.basis != group.basis for note in said):
                group = group.doubted
            own = any(split_basis(text.strip("[]"))[1] for text in about)
            codes, stated = beside.columns.get("qualifier", []), stated or own
            columns.append(
                MeasurandColumn(
                    parameter,
                    place,
                    tuple(about),
                    codes,
                    describers,
                    beside.limits(),
                    group,
                    stated and not own,
                )
            )
        return columns
