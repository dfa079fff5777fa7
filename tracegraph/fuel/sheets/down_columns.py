"""The columns of a table whose parameters run down: whose values each holds, or what else."""

import re
from collections import defaultdict
from dataclasses import dataclass, field

from tracegraph.errors import quoted
from tracegraph.fuel.readings import Basis
from tracegraph.fuel.sheets.columns import SheetColumns
from tracegraph.fuel.sheets.companions import Companions, neighbours
from tracegraph.fuel.sheets.entries import SheetContents
from tracegraph.fuel.sheets.headers import SIGNS, ColumnMeaning, heading_of, spanned
from tracegraph.fuel.sheets.notes import Note, is_section, note_at
from tracegraph.fuel.sheets.parameters import ID, is_unused
from tracegraph.reading.sheets.headings import squeezed
from tracegraph.reading.sheets.sheet import column_letters

_ROLES = ("unit", "basis", "qualifier", "limit", "limit unit", "spread")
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
    """A column of one fuel's values."""

    column: int
    fuel: str
    unit: str
    basis: Basis | None
    firm: bool  # whether the basis admits no other in a row
    note: Note | None  # a part of its heading that speaks of a basis in other words
    companions: Companions = field(default_factory=Companions)


class DownColumns(SheetColumns):
    """What the header says of each column but that of the parameters' `labels`."""

    def __init__(
        self, shape: SheetContents, header: list[int], main: int, rows: list[int], labels: int
    ):
        super().__init__(shape, header, main, rows)
        self.labels = labels
        # The different texts that head each column, with their rows.
        self.heads: dict[int, dict[str, int]] = {c: {} for c in range(self.width) if c != labels}
        for row, cells in zip(header, spanned(self.sheet, header, labels), strict=True):
            for column, text in enumerate(cells):
                if column != labels and text.strip("-"):
                    self.heads[column][text] = row
        self.headings = {column: self._heading(column) for column in self.heads}
        self._find_named_companions()
        self.ids = self._find_ids()
        self.values = self._find_values()
        if not self.values:
            raise self.sheet.error(main, None, "no column holds values", "Head one 'value'.")
        self.fuels = {values.fuel for values in self.values}
        self._find_units_of_limits()
        self._bind()
        self._list_unread()

    def _label(self, column: int) -> str:
        return " ".join(self.heads[column])

    def _heading(self, column: int) -> ColumnMeaning:
        parts = [heading_of(text) for text in self.heads[column]]
        role, word = next(((p.role, p.word) for p in reversed(parts) if p.role), ("", ""))
        if role != "qualifier" and self.holds_signs(column):
            companion = ColumnMeaning(self._label(column)).as_companion()
            return ColumnMeaning(companion.name if companion else "", "qualifier")
        units = list(dict.fromkeys(p.unit for p in parts if p.unit))
        bases = list(dict.fromkeys(p.basis for p in parts if p.basis))
        for what, given in (("units", units), ("bases", bases)):
            if len(given) > 1:
                message = f"two {what} head this column: {' and '.join(given)}"
                raise self.sheet.error(self.header[-1], column, message, "Keep one.")
        name = " ".join(p.name for p in parts if p.name)
        return ColumnMeaning(name, role, word, next(iter(units), ""), next(iter(bases), None))

    def _find_named_companions(self) -> None:
        names = {squeezed(h.name or h.word) for h in self.headings.values()}
        for column, heading in self.headings.items():
            companion = None if heading.role else heading.as_companion()
            if companion and companion.name in names:
                self.headings[column] = companion

    def _find_ids(self) -> int | None:
        """The column that names each row's sample. `Coal` heads one only if it holds no values."""
        ids = []
        for column, heading in self.headings.items():
            label = self._label(column)
            match, parameter = _ID.fullmatch(squeezed(label)), self.layout.parameter(label)
            listed = self.layout.names(label) and parameter and parameter.key == ID
            numbered = match and (match["numbered"] or match[0].startswith("lab"))
            named = match and not self.holds_values(column)
            if self.texts(column) and (heading.role == ID or listed or numbered or named):
                ids.append(column)
                self.headings[column] = heading._replace(role=ID)
        return min(ids, key=lambda c: not re.match("(?i)id|sample", self._label(c)), default=None)

    def _find_values(self) -> list[FuelColumn]:
        """Each named column is a fuel's, unless a bare `Result` or `Dry` shows that there is one.

        Parameter, Unit, Result, Typical
        Ash,       %,    14,     12
        Moisture,  %,    10,     9
        """
        unnamed = (h for h in self.headings.values() if not h.name)
        single = any(h.role == "value" or (h.basis and not h.role) for h in unnamed)
        values: list[FuelColumn] = []
        for column, heading in self.headings.items():
            heads = self.heads[column]
            if heading.role == "parameter" and values and self.texts(column):
                self._refuse_second_table(column)
            if heading.role not in ("", "value") or not heads:
                continue
            no_fuel = single or column < self.labels or any(map(is_unused, heads))
            if heading.name and no_fuel and not (heading.role and len(heads) > 1):
                continue
            note = self._note_over(column)
            firm = heading_of(self.sheet.text(self.main, column)).basis is not None
            fuel = "" if note and heading.role else heading.name
            if not (fuel or heading.role or heading.basis):  # a unit is all that heads it
                if single or not heading.unit:
                    continue
                fuel = f"column {column_letters(column)}"
            values.append(FuelColumn(column, fuel, heading.unit, heading.basis, firm, note))
        self._tell_apart(values)
        return values

    def _note_over(self, column: int) -> Note | None:
        for text, row in self.heads[column].items():
            if heading_of(text).name and not heading_of(text).basis:
                of_basis = squeezed(self.sheet.text(row, self.labels)) == "basis"
                note = note_at(self.sheet, row, column, f"Basis {text}" if of_basis else text)
                if note.speaks:
                    return note
        return None

    def _tell_apart(self, columns: list[FuelColumn]) -> None:
        """Columns of one name are one fuel on several bases. One without a basis is another."""
        names = [values.fuel for values in columns]
        for values in columns:
            if names.count(values.fuel) > 1:
                values.firm = True
                if values.fuel and not values.basis:
                    values.fuel += f" ({self.sheet.cell_name(self.main, values.column)})"

    def _refuse_second_table(self, column: int) -> None:
        for row in self.rows:
            first = self.layout.parameter(self.sheet.text(row, self.labels))
            second = self.layout.parameter(self.sheet.text(row, column))
            if first and second and first.key != second.key:
                message = f"{quoted(self._label(column))} starts a second table beside the first"
                raise self.sheet.error(self.main, column, message, "Put it under the first.")

    def _find_units_of_limits(self) -> None:
        """In `value, unit, LOD, unit`, the second unit is the limit's."""
        units = [column for column, heading in self.headings.items() if heading.role == "unit"]
        if len(units) > len(self.fuels):
            for column in units[1:]:
                if self.headings.get(column - 1, ColumnMeaning()).role == "limit":
                    self.headings[column] = self.headings[column]._replace(role="limit unit")

    def _bind(self) -> None:
        kinds = defaultdict(list)
        for column, heading in self.headings.items():
            if heading.role in _ROLES:
                word = heading.word if heading.role in ("limit", "qualifier") else ""
                kinds[heading.role, word].append(column)
        for (role, _), columns in kinds.items():
            for column, owners in self._owners(role, columns).items():
                for values in owners:
                    values.companions.add(column, self.headings[column])

    def _owners(self, role: str, columns: list[int]) -> dict[int, list[FuelColumn]]:
        """The values that companions of one kind are about: by name, by place, or else all.

        Parameter, Unit,  A,   B,   B Q
        Ash,       %,     14,  12,
        Cd,        mg/kg, 0.3, 0.2, <
        """
        places = {values.column: values for values in self.values}
        fuels = set(map(squeezed, self.fuels))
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
        filled = [column for column in columns if self.texts(column)]
        if not filled or role == "spread":
            return {}
        raise self.ownerless(filled[-1], role, self.values[-1].fuel or "Result")

    def _by_place(
        self, columns: list[int], places: dict[int, FuelColumn]
    ) -> dict[int, list[FuelColumn]]:
        heading = self.headings[columns[0]]
        unread = [c for c, h in self.headings.items() if h.name and not h.role and c not in places]
        results = [c for c in unread if self.holds_values(c) and not self._is_no_result(c)]
        near = neighbours(columns, [*places, *results], sign=heading.word in SIGNS)
        if near is None:
            return {}
        owners: dict[int, list[FuelColumn]] = {column: [] for column in columns}
        for column, place in zip(columns, near, strict=True):
            if place in places:
                same_fuel = [v for v in self.values if v.fuel == places[place].fuel]
                # One companion alone serves all the bases of a fuel.
                alone = heading.role != "spread" and sum(v.column in near for v in same_fuel) == 1
                owners[column] = same_fuel if alone else [places[place]]
        served = {values.column for group in owners.values() for values in group}
        lacks_basis = any(not v.basis and v.column not in served for v in self.values)
        return {} if heading.role == "basis" and lacks_basis else owners

    def _is_no_result(self, column: int) -> bool:
        names = (heading_of(text).name for text in self.heads[column])
        return any(is_unused(name) or _NO_RESULT.fullmatch(squeezed(name)) for name in names)

    def _alike(self, columns: list[int]) -> bool:
        return all(len({self.sheet.cell(row, c) for c in columns}) == 1 for row in self.rows)

    def _list_unread(self) -> None:
        read = {self.ids, *(c for v in self.values for c in (v.column, *v.companions.headings))}
        samples = [self.sheet.text(row, self.ids) for row in self.rows]
        for column, heading in self.headings.items():
            texts, label = self.texts(column), self._label(column)
            if column in read or (column < self.labels and texts and all(map(is_section, texts))):
                continue
            quietly = self._is_no_result(column) or heading.role == "parameter"
            if heading.role == ID:  # which matters if it tells apart what the id does not
                others = [self.sheet.text(row, column) for row in self.rows]
                quietly = len(set(zip(samples, others, strict=True))) == len(set(samples))
            elif column < self.labels and not label:  # the rows may be numbered
                quietly = len(texts) == len(self.rows) and all(map(str.isdigit, texts))
            elif heading.role == "spread":
                quietly = len(self.fuels) == 1
            texts = set() if heading.role == "parameter" else texts
            self.leave_unread(label, column, texts, quietly=quietly)
