"""What the cells of a header say of their column, in one row or in several."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from tracegraph.fuel.readings import Basis, is_not_detected, split_basis
from tracegraph.fuel.sheets.parameters import ID
from tracegraph.quantities.units import is_unit
from tracegraph.reading.sheets.headings import split_unit, squeezed
from tracegraph.reading.sheets.sheet import Sheet

SIGNS = ("<", "≤")
_LIMIT_WORDS = {
    "detection": "lod dl mdl detectionlimit limitofdetection methoddetectionlimit",
    "quantification": "loq pql quantificationlimit quantitationlimit limitofquantification "
    "limitofquantitation",
    "reporting": "rl lor reportinglimit limitofreporting",
}
LIMITS = {word: kind for kind, words in _LIMIT_WORDS.items() for word in words.split()}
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
_VALUE = re.compile(r"[-+<>≤≥=. ]*[0-9]")


class ColumnMeaning(NamedTuple):
    name: str = ""
    role: str = ""
    word: str = ""  # that gives the role
    unit: str = ""
    basis: Basis | None = None

    def as_companion(self) -> "ColumnMeaning | None":
        """`Hg Q`, `Coal A unit` or `LOD (Hg)` with its role, and the name of what it is about."""
        for gap in re.finditer(r"[\s_,(\[]+", self.name[:120]):
            before, after = self.name[: gap.start()], self.name[gap.end() :]
            for owner, word in ((before, after), (after, before)):
                role = _ROLE_OF.get(squeezed(word), "")
                if owner and role in ("unit", "basis", "qualifier", "limit", "spread"):
                    return self._replace(name=squeezed(owner), role=role, word=squeezed(word))
        if len(self.name) > 1 and self.name.endswith("Q"):
            return self._replace(name=squeezed(self.name[:-1]), role="qualifier", word="q")
        return None


def is_value(text: str) -> bool:
    return bool(_VALUE.match(text)) or is_not_detected(text)


def is_basis(text: str) -> bool:
    heading = heading_of(text)
    return bool(heading.basis) and not heading.name


@lru_cache(maxsize=4096)
def heading_of(text: str) -> ColumnMeaning:
    """A cell such as `Coal A, dry` or `LOQ (ug/kg)`. A unit and a basis come in either order."""
    if text in SIGNS:
        return ColumnMeaning(role="qualifier", word=text)
    name, basis = split_basis(text)
    for opening, closing in ("()", "[]"):  # the basis may have taken the bracket with it
        if name.count(opening) > name.count(closing):
            name += closing
    bare = name.strip("[]()")
    if re.search(r"[/%]|^pp[mb]", bare) and is_unit(bare) and not is_value(bare):
        return ColumnMeaning(unit=bare, basis=basis)
    name, unit = split_unit(name)
    if unit and not basis:
        name, basis = split_basis(name)
    if role := _ROLE_OF.get(squeezed(name), ""):
        return ColumnMeaning("", role, squeezed(name), unit, basis)
    return ColumnMeaning(name, "", "", unit, basis)


def spanned(sheet: Sheet, rows: Sequence[int], skip: int | None = None) -> list[list[str]]:
    """The rows of a header, with each heading carried on over the headings below it.

        Parameter, Coal A,    , Coal B,
        ,          ar,     dry, ar,     dry
        Ash,       9,      10,  12,     14

    That is how merged cells are saved as CSV. A heading that is repeated is carried no further.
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
                has_role = heading_of(text).role not in ("", "value")
                carried = "" if repeated or has_role else text
            elif any(lower[column] for lower in grid[index + 1 :]):
                cells[column] = carried
            else:
                carried = ""
    return grid
