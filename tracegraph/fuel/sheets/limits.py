"""Which column gives the limit of a figure that is below detection."""

from collections.abc import Sequence
from typing import NamedTuple

from tracegraph.errors import BadValueError
from tracegraph.fuel.readings import Basis, is_not_detected
from tracegraph.reading.sheets.headings import squeezed
from tracegraph.reading.sheets.sheet import Sheet, column_letters

_WORDS = {
    "detection": "lod dl mdl detectionlimit limitofdetection methoddetectionlimit",
    "quantification": "loq pql quantificationlimit quantitationlimit limitofquantification "
    "limitofquantitation",
    "reporting": "rl lor reportinglimit limitofreporting",
}
LIMITS = {word: kind for kind, words in _WORDS.items() for word in words.split()}


class DetectionLimit(NamedTuple):
    word: str  # a key of LIMITS
    column: int
    unit: str = ""
    basis: Basis | None = None
    unit_column: int | None = None


def limit_for(
    sheet: Sheet, row: int, limits: Sequence[DetectionLimit], words: list[str]
) -> DetectionLimit | None:
    """The limit that `words`, such as `<LOQ` or `n.d.`, refer to. None if the row lacks it."""
    given = [
        limit
        for limit in limits
        if not sheet.is_blank(row, limit.column)
        and not is_not_detected(sheet.text(row, limit.column))
    ]
    said = [word.strip() for word in words if is_not_detected(word.strip())]
    if named := next((squeezed(word) for word in said if word.startswith("<")), None):
        alike = [limit for limit in given if LIMITS[limit.word] == LIMITS[named]]
        given = [limit for limit in alike if limit.word == named] or alike
    elif said:
        given = [limit for limit in given if LIMITS[limit.word] == "detection"] or given
    if len({(sheet.cell(row, limit.column), limit.unit, limit.basis) for limit in given}) > 1:
        cells = " or ".join(f"{column_letters(one.column)}{sheet.numbers[row]}" for one in given)
        raise BadValueError(
            f"its limit may be that in cell {cells}", "Write the limit here, as in '<0.2'."
        )
    return given[0] if given else None
