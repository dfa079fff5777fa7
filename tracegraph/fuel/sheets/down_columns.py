"""The columns of a table whose parameters run down: whose values each holds, or what else."""

import re
from dataclasses import dataclass, field

from tracegraph.errors import quoted
from tracegraph.fuel.readings import Basis
from tracegraph.fuel.sheets.companions import (
    ROLES,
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
    is_figure,
    owner_and_role,
    spanned,
)
from tracegraph.fuel.sheets.notes import Note, is_section, note_at
from tracegraph.fuel.sheets.parameters import ID, is_unused
from tracegraph.reading.sheets.headings import squeezed
from tracegraph.reading.sheets.sheet import column_letters

_ID = re.compile(
    r"(?:(?:lab)?sample|specimen|batch|lot|shipment|cargo|delivery|fuel|coal)"
    r"(?P<numbered>id|no|nr|number|name|code|ref|reference)?|lab(?:id|no|nr|number|code|ref)"
)
# Beside a column of results, these hold no measurement of the fuel.
_NO_RESULT = re.compile(
    r"min(imum)?|max(imum)?|spec(ification)?s?|limits?|typical|guaranteed?|rejection|no|nr|pos"
    r"|standard|norm|(test|analytical)method|symbol|cas(no|number)?"
)


@dataclass
class FuelColumn:
    """A column of one fuel's figures."""

    column: int
    fuel: str
    unit: str
    basis: Basis | None
    firm: bool  # whether the basis admits no other in a row
    note: Note | None  # a part of its heading that speaks of a basis in other words
    companions: Companions = field(default_factory=Companions)


class DownColumns:
    """What the `header` rows, of which `main` is one, say of the figures in `rows`."""

    def __init__(
        self, shape: SheetContents, header: list[int], main: int, labels: int, rows: list[int]
    ):
        self.shape, self.sheet, self.main, self.labels = shape, shape.sheet, main, labels
        self.header, self.rows = header, rows
        self.widest = max(header, key=lambda row: len(self.sheet.rows[row]))
        self.grid = spanned(self.sheet, header, labels)
        width = max(len(self.sheet.rows[row]) for row in (*header, *rows))
        if self.sheet.delimiter == ",":  # where a longer row is refused
            width = len(self.grid[0])
        self.cells = {c: contents(self.sheet, rows, c) for c in range(width) if c != labels}
        self.headings = {column: self._heading(column) for column in self.cells}
        self._find_named_companions()
        self.ids = self._find_ids()
        self.values = self._find_values()
        if not self.values:
            raise self.sheet.error(main, None, "no column holds values", "Head one 'value'.")
        self._find_units_of_limits()
        self._bind()
        self._list_unread()

    def _texts(self, column: int) -> dict[str, int]:
        """The different texts that head a column, with their rows."""
        cells = zip(self.grid, self.header, strict=True)
        return {c[column]: row for c, row in cells if column < len(c) and c[column].strip("-")}

    def _label(self, column: int) -> str:
        return " ".join(self._texts(column))

    def _heading(self, column: int) -> ColumnMeaning:
        parts = [heading_of(text) for text in self._texts(column)]
        role, word = next(((p.role, p.word) for p in reversed(parts) if p.role), ("", ""))
        if role != "qualifier" and are_signs(self.cells[column]):
            owned = owner_and_role(self._label(column))
            return ColumnMeaning(owned[0] if owned else "", "qualifier")
        units = list(dict.fromkeys(p.unit for p in parts if p.unit))
        bases = list(dict.fromkeys(p.basis for p in parts if p.basis))
        for what, given in (("units", units), ("bases", bases)):
            if len(given) > 1:
                message = f"two {what} head this column: {' and '.join(given)}"
                raise self.sheet.error(self.header[-1], column, message, "Keep one.")
        name = " ".join(p.name for p in parts if p.name)
        return ColumnMeaning(
            name, role, word, units[0] if units else "", bases[0] if bases else None
        )

    def _find_named_companions(self) -> None:
        names = {squeezed(h.name or h.word) for h in self.headings.values()}
        for column, heading in self.headings.items():
            owned = None if heading.role else owner_and_role(heading.name)
            if owned and owned[0] in names:
                role, word = owned[1].role, owned[1].word
                self.headings[column] = heading._replace(name=owned[0], role=role, word=word)

    def _find_ids(self) -> int | None:
        found = []
        for column, heading in self.headings.items():
            match = _ID.fullmatch(squeezed(self._label(column)))
            named = self.shape.layout.parameter(self._label(column))
            listed = self.shape.layout.names(self._label(column)) and named and named.key == ID
            words = not any(map(is_figure, self.cells[column]))
            numbered = match and (match["numbered"] or match[0].startswith("lab"))
            plain = heading.role == ID or listed
            if self.cells[column] and (plain or numbered or (match and words)):
                found.append(column)
                self.headings[column] = heading._replace(role=ID)
        return min(found, key=lambda c: not re.match("(?i)id|sample", self._label(c)), default=None)

    def _find_values(self) -> list[FuelColumn]:
        single = any(
            not h.name and (h.role == "value" or (h.basis and not h.role))
            for h in self.headings.values()
        )
        found: list[FuelColumn] = []
        for column, heading in self.headings.items():
            texts = self._texts(column)
            if heading.role == "parameter" and found and self.cells[column]:
                self._refuse_second_table(column)
            if heading.role not in ("", "value") or not texts:
                continue
            other = single or column < self.labels or any(map(is_unused, texts))
            if heading.name and other and not (heading.role and len(texts) > 1):
                continue
            notes = (
                note_at(self.sheet, row, column, self._as_note(text, row))
                for text, row in texts.items()
                if heading_of(text).name and not heading_of(text).basis
            )
            note = next((note for note in notes if note.speaks), None)
            firm = heading_of(self.sheet.text(self.main, column)).basis is not None
            fuel = "" if note and heading.role else heading.name
            if not (fuel or heading.role or heading.basis):  # a unit is all that heads it
                if single or not heading.unit:
                    continue
                fuel = f"column {column_letters(column)}"
            found.append(FuelColumn(column, fuel, heading.unit, heading.basis, firm, note))
        self._tell_apart(found)
        return found

    def _as_note(self, text: str, row: int) -> str:
        return f"Basis {text}" if squeezed(self.sheet.text(row, self.labels)) == "basis" else text

    def _tell_apart(self, found: list[FuelColumn]) -> None:
        """Columns of one name are one fuel, unless nothing else tells them apart."""
        names = [values.fuel for values in found]
        for values in found:
            if names.count(values.fuel) > 1:
                values.firm = True
                if values.fuel and not values.basis:
                    cell = f"{column_letters(values.column)}{self.sheet.numbers[self.main]}"
                    values.fuel += f" ({cell})"

    def _refuse_second_table(self, column: int) -> None:
        keys = (
            [self.shape.layout.parameter(self.sheet.text(row, c)) for c in (self.labels, column)]
            for row in self.rows
        )
        if any(own and other and own.key != other.key for own, other in keys):
            message = f"{quoted(self._label(column))} starts a second table beside the first"
            raise self.sheet.error(self.main, column, message, "Put it under the first.")

    def _find_units_of_limits(self) -> None:
        """In `value, unit, LOD, unit`, the second unit is the limit's."""
        units = [column for column, heading in self.headings.items() if heading.role == "unit"]
        if len(units) > len({values.fuel for values in self.values}):
            for column in units[1:]:
                if self.headings.get(column - 1, ColumnMeaning()).role == "limit":
                    self.headings[column] = self.headings[column]._replace(role="limit unit")

    def _bind(self) -> None:
        kinds: dict[tuple[str, str], list[int]] = {}
        for column, heading in self.headings.items():
            if heading.role in ROLES:
                kind = heading.word if heading.role in ("limit", "qualifier") else ""
                kinds.setdefault((heading.role, kind), []).append(column)
        for (role, _), columns in kinds.items():
            for column, owners in self._owners(role, columns).items():
                for values in owners:
                    values.companions.add(column, self.headings[column])

    def _owners(self, role: str, columns: list[int]) -> dict[int, list[FuelColumn]]:
        places = {values.column: values for values in self.values}
        fuels = {squeezed(values.fuel) for values in self.values}
        personal = role in ("qualifier", "spread")  # which two fuels cannot share
        named = {c: squeezed(self.headings[c].name) for c in columns}
        by_name = {c: [v for v in self.values if squeezed(v.fuel) == named[c]] for c in columns}
        if len(columns) == 1:
            (column,) = columns
            outside = not min(places) < column < max(places)
            spans = not self.sheet.text(self.header[0], column)
            if named[column] and by_name[column] and (personal or not spans):
                return by_name
            if len(fuels) == 1 or (outside and not personal):
                return {column: self.values if role != "spread" or len(places) == 1 else []}
        elif len(set(named.values())) == len(columns) and all(by_name.values()):
            return by_name
        elif owners := self._by_place(columns, places):
            return owners
        elif not personal and self._alike(columns):
            return dict.fromkeys(columns, self.values)
        filled = [column for column in columns if self.cells[column]]
        if not filled or role == "spread":
            return {}
        raise ownerless(self.sheet, self.main, filled[-1], role, self.values[-1].fuel or "Result")

    def _by_place(
        self, columns: list[int], places: dict[int, FuelColumn]
    ) -> dict[int, list[FuelColumn]]:
        heading = self.headings[columns[0]]
        unread = [c for c, h in self.headings.items() if h.name and not h.role and c not in places]
        figures = [c for c in unread if self._may_be_results(c)]
        near = neighbours(columns, [*places, *figures], sign=heading.word in SIGNS)
        if near is None:
            return {}
        owners = {c: [places[v]] if v in places else [] for c, v in zip(columns, near, strict=True)}
        for own in owners.values() if heading.role != "spread" else ():
            kin = [v for v in self.values if own and v.fuel == own[0].fuel]
            if sum(v.column in near for v in kin) == 1:  # one for all the bases of a fuel
                own[:] = kin
        served = {values.column for own in owners.values() for values in own}
        if heading.role == "basis" and any(
            not v.basis for c, v in places.items() if c not in served
        ):
            return {}
        return owners

    def _may_be_results(self, column: int) -> bool:
        return not self._is_no_result(column) and any(map(is_figure, self.cells[column]))

    def _is_no_result(self, column: int) -> bool:
        names = (heading_of(text).name for text in self._texts(column))
        return any(is_unused(name) or _NO_RESULT.fullmatch(squeezed(name)) for name in names)

    def _alike(self, columns: list[int]) -> bool:
        return all(len({self.sheet.cell(row, c) for c in columns}) == 1 for row in self.rows)

    def _list_unread(self) -> None:
        read = {self.ids, *(c for v in self.values for c in (v.column, *v.companions.headings))}
        samples = {self.sheet.text(row, self.ids) for row in self.rows}
        for column, texts in self.cells.items():
            if column in read or (column < self.labels and texts and all(map(is_section, texts))):
                continue
            role, label = self.headings[column].role, self._label(column)
            quietly = self._is_no_result(column) or role == "parameter"
            if role == ID:  # which matters if it tells apart what the id does not
                pairs = {
                    (self.sheet.text(r, self.ids), self.sheet.text(r, column)) for r in self.rows
                }
                quietly = len(pairs) == len(samples)
            elif column < self.labels and not label:  # the rows may be numbered
                quietly = len(texts) == len(self.rows) and all(map(str.isdigit, texts))
            elif role == "spread":
                quietly = len({values.fuel for values in self.values}) == 1
            leave_unread(
                self.shape, label, column, set() if role == "parameter" else texts, quietly=quietly
            )
