"""The columns of a table whose parameters run across: what each holds, or is about."""

from collections import defaultdict
from typing import NamedTuple

from tracegraph.fuel.readings import split_basis
from tracegraph.fuel.sheets.captions import Captions
from tracegraph.fuel.sheets.columns import SheetColumns
from tracegraph.fuel.sheets.companions import Companions, neighbours
from tracegraph.fuel.sheets.entries import SheetContents
from tracegraph.fuel.sheets.headers import SIGNS, ColumnMeaning, heading_of, is_basis, spanned
from tracegraph.fuel.sheets.notes import Note, note_at, read_note
from tracegraph.fuel.sheets.parameters import ID, WORDS, Measurand
from tracegraph.reading.sheets.headings import split_unit, squeezed
from tracegraph.reading.sheets.records import is_unit_row
from tracegraph.reading.sheets.sheet import Sheet

_ROLES = ("unit", "basis", "qualifier", "limit")
_MOST_ROWS_UNDER = 3


class MeasurandColumn(NamedTuple):
    parameter: Measurand
    column: int
    about: tuple[str, ...]  # texts of the header that give its unit or its basis
    companions: Companions
    group: Note | None  # the heading above its own
    gap: bool  # whether the header gives it no basis, but gives one to an earlier column


def _describes(sheet: Sheet, row: int, header: int) -> bool:
    """Whether a row under the header gives units, bases or roles, and is not a fuel."""
    cells = [t for c, t in enumerate(sheet.texts(row)) if t != sheet.text(header, c) or not c]
    if any(cell.lstrip("<-+. ")[:1].isdigit() for cell in cells):
        return False
    headings = [heading_of(cell) for cell in cells[1:]]
    unnamed = cells[0] in ("", sheet.text(header, 0))
    describing = any(h.basis or (unnamed and (h.unit or h.role)) for h in headings)
    return describing or is_unit_row(sheet, row)


class AcrossColumns(SheetColumns):
    """What the row of labels `main`, and those round it, say of the rows below."""

    def __init__(self, shape: SheetContents, main: int) -> None:
        sheet, first = shape.sheet, main + 1
        end = min(len(sheet.rows), first + _MOST_ROWS_UNDER)
        while first < end and _describes(sheet, first, main):
            first += 1
        rows = [r for r in range(first, len(sheet.rows)) if sheet.rows[r] != sheet.rows[main]]
        super().__init__(shape, range(main, first), main, rows)
        self.labels = spanned(sheet, self.header)[0]
        self.labels += [""] * (self.width - len(self.labels))
        self.parameters = shape.parameters(self.labels)
        for column, parameter in enumerate(self.parameters):
            if parameter and parameter.key in WORDS and not sheet.text(main, column):
                self.parameters[column], self.labels[column] = None, ""
        self.captions = Captions(shape)
        self.companions: dict[int, Companions] = defaultdict(Companions)
        self.bind(self.find_companions())
        self.keys = [parameter.key if parameter else "" for parameter in self.parameters]
        self.bases = self.keys.index("basis") if "basis" in self.keys else None
        first_if_free = None if self.keys[0] or self.is_bound(0) else 0
        self.ids = next((self.keys.index(k) for k in (ID, "name") if k in self.keys), first_if_free)
        self.values = self.value_columns()

    def list_unread(self, rows: list[int]) -> None:
        for column, label in enumerate(self.labels):
            if not (self.keys[column] or column == self.ids or self.is_bound(column)):
                name = " ".join(filter(None, (label, self.role_under(column).word)))
                if name and self.layout.recognised_by:
                    self.shape.ignore(name)
                else:
                    texts = self.sheet.texts_in(rows, column)
                    self.leave_unread(name, column, texts, quietly=False)

    def is_bound(self, column: int) -> bool:
        return any(column in companions.headings for companions in self.companions.values())

    def texts_under(self, column: int) -> list[str]:
        texts = (self.sheet.text(row, column) for row in self.header[1:])
        return [text for text in texts if text and text != self.labels[column]]

    def role_under(self, column: int) -> ColumnMeaning:
        headings = map(heading_of, self.texts_under(column))
        return next((h for h in headings if h.role in (*_ROLES, "spread")), ColumnMeaning())

    def find_companions(self) -> dict[int, ColumnMeaning]:
        """Each column that is about another. Its name is that of its owner, if it gives one."""
        roles: dict[int, ColumnMeaning] = {}
        for column in range(self.width):
            if (heading := self.role_of(column)).role:
                self.parameters[column] = None
            if heading.role in _ROLES:
                under = [heading_of(text) for text in self.texts_under(column)]
                unit = heading.unit or next((h.unit for h in under if h.unit), "")
                basis = heading.basis or next((h.basis for h in under if h.basis), None)
                roles[column] = heading._replace(unit=unit, basis=basis)
        return roles

    def role_of(self, column: int) -> ColumnMeaning:
        label, parameter = self.labels[column], self.parameters[column]
        heading, under = heading_of(label), self.role_under(column)
        if parameter and parameter.key not in WORDS and under.role:
            return under._replace(name=squeezed(label))
        if self.layout.names(label) or (parameter and parameter.key != "basis"):
            return ColumnMeaning()
        if heading.role in ("unit", "basis"):  # one alone is about the whole row
            alike = sum(heading_of(other).role == heading.role for other in self.labels)
            return heading if alike > 1 else ColumnMeaning()
        if heading.role == "qualifier" and any(text[0].isdigit() for text in self.texts(column)):
            return ColumnMeaning()  # Q stands for a heating value too
        if heading.role:
            return heading
        if companion := heading.as_companion():
            return companion
        signs = not self.layout.recognised_by and self.holds_signs(column)
        return ColumnMeaning(role="qualifier" if signs else "")

    def bind(self, roles: dict[int, ColumnMeaning]) -> None:
        """Give each companion to the values that its heading names, or else to its neighbour."""
        named = defaultdict(list)
        for column, (label, parameter) in enumerate(zip(self.labels, self.parameters, strict=True)):
            if parameter and parameter.key not in WORDS:
                name, _ = split_unit(label)
                for word in set(
                    map(squeezed, (label, name, heading_of(label).name, parameter.key))
                ):
                    named[word].append(column)
        kinds = defaultdict(list)
        for column, heading in roles.items():
            kinds[heading.name, heading.role, heading.word].append(column)
        others = [c for c, label in enumerate(self.labels) if label and c not in roles]
        for (name, role, word), columns in kinds.items():
            values = named[name] if name else others
            if name and (len(columns) == 1 or not values):
                pairs = [(columns[0], value) for value in values]
            else:
                barred = [c for c in values if not self.can_own(c, role, columns)]
                near = neighbours(columns, values, barred, sign=word in SIGNS)
                filled = [column for column in columns if self.texts(column)]
                if near is None and filled and (role != "limit" or len(columns) > 1):
                    raise self.ownerless(filled[0], role, "Hg")
                pairs = list(zip(columns, near or (), strict=False))
            for column, value in pairs:
                if self.parameters[value]:
                    self.companions[value].add(column, roles[column])

    def can_own(self, column: int, role: str, companions: list[int]) -> bool:
        """Only a value has a unit, and only an element is below detection: here Hg, not the ash.

        Sample, Ash, Q, Hg
        K1,     14,  <, 0.1
        K2,     12,   , 0.3
        """
        parameter = self.parameters[column]
        if parameter is None:
            return self.holds_values(column)
        if parameter.key in WORDS:
            return False
        distance = min(abs(other - column) for other in companions)
        nearest = [other for other in companions if abs(other - column) == distance]
        below = role == "limit" or all(map(self.holds_signs, nearest))
        return parameter.is_content or not below

    def groups(self) -> dict[int, list[Note]]:
        """The headings above the labels, by the columns that they span. Other rows are captions."""
        sheet, top = self.sheet, self.main
        columns = [column for column, key in enumerate(self.keys) if key and key not in WORDS]
        if not columns:
            return {}
        while top > 0 and self.is_group_row(top - 1, columns[0]):
            top -= 1
        self.captions.read(range(top))
        grid = spanned(sheet, [*range(top, self.main), *self.header])
        groups = defaultdict(list)
        for row, cells in zip(range(top, self.main), grid, strict=False):
            for column in columns:
                if column < len(cells) and cells[column] not in ("", self.labels[column]):
                    start = max(c for c in range(column + 1) if sheet.text(row, c))
                    groups[column].append(note_at(sheet, row, start))
        return groups

    def is_group_row(self, row: int, first_values: int) -> bool:
        """Whether a row above the labels heads groups of columns, as the second does here.

        Rank,   lignite
        ,       As received,    , Dry basis
        Sample, Moisture,    NCV, Ash,       Hg
        """
        texts = self.sheet.texts(row)
        first, *others = [text for text in texts if text]
        if not texts[0]:
            is_pair = self.layout.parameter(first) and not is_basis(first)
            return len(texts) > first_values and not is_pair
        if first == self.labels[0]:
            parameters = map(self.layout.parameter, others)
            return not any(p and p.key in ("rank", "basis") for p in parameters)
        gives_basis = any(is_basis(text) or read_note(text).speaks for text in others)
        return gives_basis and (len(others) > 1 or is_basis(first))

    def value_columns(self) -> list[MeasurandColumn]:
        groups, columns = self.groups(), []
        basis_seen = False
        for column, parameter in enumerate(self.parameters):
            if not parameter:
                continue
            about = [_unit_and_basis_in(text) for text in self.texts_under(column)]
            beside, notes = self.companions[column], groups.get(column, [])
            has_unit = parameter.unit or any(split_basis(text)[0] for text in about)
            if not (has_unit or "unit" in beside.columns):
                about += [note.unit for note in notes if note.unit]
            has_basis = any(split_basis(text.strip("[]"))[1] for text in about)
            group, gap = _chief(notes), basis_seen and not has_basis
            columns.append(MeasurandColumn(parameter, column, tuple(about), beside, group, gap))
            basis_seen |= has_basis
        return columns


def _unit_and_basis_in(text: str) -> str:
    """A text under a label, without a word such as the first of `Result (mg/kg)`."""
    heading = heading_of(text)
    return f"{heading.unit} {heading.basis or ''}".strip() if heading.role == "value" else text


def _chief(notes: list[Note]) -> Note | None:
    """The heading that gives a column its basis. It is in doubt if another heading differs."""
    if not (speaking := [note for note in notes if note.speaks]):
        return None
    chief = next((note for note in speaking if note.basis == "ash"), speaking[0])
    return chief.doubted if any(note.basis != chief.basis for note in speaking) else chief
