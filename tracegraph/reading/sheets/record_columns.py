"""What the columns of a table of records are, to a reader that knows some headings."""

import re
from collections.abc import Collection, Mapping, Sequence
from functools import lru_cache

from tracegraph.errors import BadValueError, quoted
from tracegraph.reading.sheets.binding import bind, find_companions
from tracegraph.reading.sheets.blocks import Header, summary_named
from tracegraph.reading.sheets.columns import SheetColumn, columns_under
from tracegraph.reading.sheets.headings import (
    COMPANIONS,
    Meaning,
    meaning_of_heading,
    split_unit,
    squeezed,
)
from tracegraph.reading.sheets.record_units import is_record_unit
from tracegraph.reading.sheets.sheet import Sheet, plain_number
from tracegraph.reading.values import bound_of, one_basis, one_unit, split_footnote, unit_and_basis

# The key of each column that is wanted, with the other headings that mean it.
Synonyms = Mapping[str, Collection[str]]

_PLUS_MINUS = ("±", "+/-", "+-")
_BEFORE_A_UNIT = re.compile(r"[ ,/]+(?:in )?|(?=\()")
RATIO_SIGN = "-"  # the unit of a heading such as `efficiency [-]`


class TableForm:
    """The headings of one kind of table. A kind that knows more overrides the methods."""

    unknown = "not understood"  # what is said of any other column
    has_bases = False  # whether a heading such as `fuel (dry)` is that of the column `fuel`

    def __init__(self, names: Synonyms, required: Collection[str]) -> None:
        self.keys = {squeezed(word): key for key, words in names.items() for word in (key, *words)}
        self.names, self.required = list(names), list(required)

    def key_of(self, name: str) -> str:
        return self.keys.get(squeezed(name), "")

    def translated(self, name: str) -> str:
        """The key of a name in the vocabulary. It yields to a column that `key_of` knows."""
        return ""

    def unit_of(self, name: str) -> str:
        """The unit that goes with a name, where the heading gives none."""
        return ""

    def supplies_unit(self, heading: str) -> bool:
        """Whether a heading's unit is only a layout's, which yields to one in a row of units."""
        return False

    def knows(self, name: str) -> bool:
        """Whether a name belongs in such a table, be it with a key or without."""
        return bool(self.key_of(name) or self.translated(name))

    def is_header(self, keys: Collection[str]) -> bool:
        return all(key in keys for key in self.required)

    def is_record(self, texts: Mapping[str, str]) -> bool:
        """Whether a row without numbers, given by key, is a record for all that."""
        return False


def summary_of(label: str) -> str:
    """The kind of summary that a label plainly names, if any. `N` and `P10` are only labels."""
    summary = None if re.fullmatch(r"[A-Za-z][0-9]*", label) else summary_named(label)
    return summary.kind if summary and summary.is_plain else ""


def known_heading(text: str, form: TableForm) -> Meaning | None:
    """The name, unit and basis of a heading that `form` knows."""
    for name, unit in _readings(text):
        if form.knows(name) and not name.endswith(_PLUS_MINUS):
            unit, basis = unit_and_basis(unit or form.unit_of(name))
            is_ratio = text.endswith(("[-]", "(-)"))
            return Meaning(name, "", "", RATIO_SIGN if is_ratio else unit, basis)
    return None


@lru_cache(maxsize=4096)
def _readings(text: str) -> list[tuple[str, str]]:
    """A heading as a name and a unit: whole, or parted, or without the marks of footnotes."""
    if len(text) > 200:
        return []
    bare = split_footnote(text)[0]
    name, unit = split_unit(bare)
    whole = [] if "%" in text else [(text, "")]
    parted = ((bare[: gap.start()], bare[gap.end() :]) for gap in _BEFORE_A_UNIT.finditer(bare))
    scaled = [(name, unit) for name, unit in parted if is_record_unit(unit)]
    return [*whole, split_unit(text), (split_footnote(name)[0], unit), (text, ""), *scaled]


def key_of_heading(text: str, form: TableForm) -> str:
    meaning = known_heading(text, form)
    return form.key_of(meaning.name) or form.translated(meaning.name) if meaning else ""


def read_columns(
    sheet: Sheet, header: Header, rows: Sequence[int], form: TableForm
) -> list[SheetColumn]:
    """Each column with its meaning. The rows below the main one give units and roles.

    stream, substance, esp.pfa, esp.pfa
    ,       ,          mg/kg,   SD
    """
    columns = columns_under(sheet, header, rows, is_name=lambda text, row: True)
    for column in columns:
        text = next((text for text, row in column.heads.items() if row == header.main), "")
        typed = sheet.typed(header.main, column.index)
        known = known_heading(typed, form) or known_heading(text, form)
        meaning = known or meaning_of_heading(text)
        if meaning.name.endswith(_PLUS_MINUS):  # which names would be compared without
            meaning = meaning.as_companion() or meaning
        elif not known and meaning.basis and form.knows(meaning.name) and not form.has_bases:
            meaning = Meaning(text)
        lower_units = (
            unit_and_basis(t)[0] for t, row in column.heads.items() if row != header.main
        )
        if form.supplies_unit(typed or text) and any(lower_units):
            meaning = meaning._replace(unit="")
        for lower, row in column.heads.items():
            if row != header.main:
                try:
                    meaning = _with_lower(meaning, lower, form, strict=bool(known))
                except BadValueError as error:
                    raise sheet.error(row, column.index, error.message, error.hint) from None
        column.meaning = meaning
        column.names = {squeezed(meaning.name), squeezed(text)} - {""}
    return columns


def _with_lower(meaning: Meaning, text: str, form: TableForm, *, strict: bool) -> Meaning:
    lower = meaning_of_heading(text)
    unit, basis = (lower.unit, lower.basis) if lower.role else unit_and_basis(text)
    if lower.role in COMPANIONS and not form.key_of(meaning.name):
        meaning = meaning._replace(role=lower.role, word=lower.word)
    if strict:
        unit, basis = one_unit([meaning.unit, unit]), one_basis(meaning.basis, basis)
    return meaning._replace(unit=meaning.unit or unit, basis=meaning.basis or basis)


def by_key(columns: Sequence[SheetColumn], form: TableForm) -> dict[str, SheetColumn]:
    """The columns that have a key. Two of one key are an error."""
    found: dict[str, SheetColumn] = {}
    for key_of in (form.key_of, form.translated):
        taken = set(found)
        for column in columns:
            key, is_companion = key_of(column.meaning.name), column.meaning.role in COMPANIONS
            if not key or key in taken or column in found.values() or is_companion:
                continue
            if (first := found.setdefault(key, column)) is not column:
                message = f"{quoted(column.label)} repeats the column {quoted(first.label)}"
                raise column.sheet.error(column.header.main, column.index, message, "Keep one.")
    return dict(sorted(found.items(), key=lambda entry: entry[1].index))


def bind_to_values(
    others: Sequence[SheetColumn],
    values: Sequence[SheetColumn],
    of_fuel: Collection[SheetColumn] = (),
    uncertain: Collection[SheetColumn] = (),
) -> list[SheetColumn]:
    """Bind those of `others` that are about `values`, and return the rest.

        name,  Unit, generation, Unit, fuel.elements.Hg [mg/kg], Q
        Alpha, 1,    4.2,        TWh,  0.05,                     <

    The first `Unit` holds no units, so it is about nothing. Only the values `of_fuel` have a
    basis, and only the `uncertain` ones a spread or a limit.
    """
    columns = sorted([*values, *others], key=lambda column: column.index)
    find_companions(columns, values)
    for column in values:
        column.group, column.can_be_below = column.label, column in uncertain
    owners = {"unit": values, "basis": of_fuel, "qualifier": values}
    owners |= dict.fromkeys(("spread", "limit", "limit unit"), uncertain)
    bound: set[SheetColumn] = set()
    for role, possible in owners.items():
        companions = [c for c in others if c.meaning.role == role and _holds_its_role(c)]
        own = [column for column in values if column in possible]
        if role == "unit" and not any(column.meaning.name for column in companions):
            own = [column for column in own if companions and _lacks_unit(column)] or own
        if companions and own:
            unread = [column for column in values if column not in own]
            bound |= bind(companions, own, unread, are_samples=False)
    return [column for column in others if column not in bound]


def _holds_its_role(column: SheetColumn) -> bool:
    """A `Unit` may be a unit's number, and a `Flag` may mark anything."""
    texts = column.texts
    if column.meaning.role == "unit":
        return any(map(is_record_unit, texts))
    if column.meaning.role == "basis":
        return any(unit_and_basis(text)[1] for text in texts)
    return column.meaning.role != "qualifier" or any(map(bound_of, texts))


def _lacks_unit(column: SheetColumn) -> bool:
    has_bare_number = any(plain_number(t) is not None or t[-1].isdigit() for t in column.texts)
    return not column.meaning.unit and has_bare_number
