"""What the cells of a header say of their column, in one row or in several."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from tracegraph.fuel.readings import Basis, is_not_detected, split_basis
from tracegraph.fuel.sheets.limits import LIMITS
from tracegraph.fuel.sheets.parameters import ID
from tracegraph.quantities.units import is_unit
from tracegraph.reading.sheets.headings import split_unit, squeezed
from tracegraph.reading.sheets.sheet import Sheet

SIGNS = ("<", "≤")
_ROLES = {
    "parameter": "parameter analyte element property substance component item determinand",
    "value": "value values result results concentration content amount",
    "unit": "unit units",
    "basis": "basis",
    "qualifier": "qualifier qual flag q",
    "limit": " ".join(LIMITS),
    "limit unit": " ".join(f"{word}unit {word}units" for word in (*LIMITS, "limit")),
    "spread": "uncertainty sd",
    ID: "id sample sampleid fuel fuelid",
}
_ROLE_OF = {word: role for role, words in _ROLES.items() for word in words.split()}
_FIGURE = re.compile(r"[-+<>≤≥=. ]*[0-9]")


class ColumnMeaning(NamedTuple):
    name: str = ""
    role: str = ""
    word: str = ""  # that gives the role
    unit: str = ""
    basis: Basis | None = None


def is_figure(text: str) -> bool:
    return bool(_FIGURE.match(text)) or is_not_detected(text)


def is_basis(text: str) -> bool:
    heading = heading_of(text)
    return bool(heading.basis) and not heading.name


@lru_cache(maxsize=4096)
def heading_of(text: str) -> ColumnMeaning:
    """A cell such as `Coal A, dry` or `LOQ (ug/kg)`. A unit and a basis come in either order."""
    if text in SIGNS:
        return ColumnMeaning(role="qualifier", word=text)
    name, basis = split_basis(text)
    name += ")" * (name.count("(") > name.count(")")) + "]" * (name.count("[") > name.count("]"))
    bare = name.strip("[]()")
    if re.search(r"[/%]|^pp[mb]", bare) and is_unit(bare) and not is_figure(bare):
        return ColumnMeaning(unit=bare, basis=basis)
    name, unit = split_unit(name)
    if unit and not basis:
        name, basis = split_basis(name)
    if role := _ROLE_OF.get(squeezed(name), ""):
        return ColumnMeaning("", role, squeezed(name), unit, basis)
    return ColumnMeaning(name, "", "", unit, basis)


def owner_and_role(name: str) -> tuple[str, ColumnMeaning] | None:
    """`Hg Q`, `Coal A unit` or `LOD (Hg)` as the column that it is about, and its role."""
    for gap in re.finditer(r"[\s_,(\[]+", name[:120]):
        before, after = name[: gap.start()], name[gap.end() :]
        for owner, word in ((before, after), (after, before)):
            role = _ROLE_OF.get(squeezed(word), "")
            if owner and role in ("unit", "basis", "qualifier", "limit", "spread"):
                return squeezed(owner), ColumnMeaning(role=role, word=squeezed(word))
    if len(name) > 1 and name.endswith("Q"):
        return squeezed(name[:-1]), ColumnMeaning(role="qualifier", word="q")
    return None


def spanned(sheet: Sheet, rows: Sequence[int], skip: int | None = None) -> list[list[str]]:
    """The rows of a header, with each heading carried on over the headings below it.

    That is how merged cells are saved as CSV. One that is repeated has shown its reach.
    """
    width = max(len(sheet.rows[row]) for row in rows)
    grid = [[sheet.text(row, column) for column in range(width)] for row in rows]
    for index, cells in enumerate(grid):
        carried, written = "", list(cells)
        for column, text in enumerate(written):
            if column == skip:
                carried = ""
            elif text:
                repeated = column > 0 and written[column - 1] == text
                own = heading_of(text).role not in ("", "value")
                carried = "" if repeated or own else text
            elif any(lower[column] for lower in grid[index + 1 :]):
                cells[column] = carried
            else:
                carried = ""
    return grid
