"""A layout to finish, written from the headings of a sheet."""

import json
from collections.abc import Iterator, Sequence
from pathlib import Path

from tracegraph.errors import printable, shortened
from tracegraph.fuel.sheets.parameters import parameter_of, unused_as
from tracegraph.reading.sheets.blocks import is_remark
from tracegraph.reading.sheets.files import read_sheets
from tracegraph.reading.sheets.headings import meaning_of_heading, squeezed
from tracegraph.reading.sheets.sheet import Sheet
from tracegraph.reading.values import is_value

_MOST_TEXTS = 300
_TOP = """\
# A layout for {files}. Take the # from each line that you need, and finish it. Then run:
#   tracegraph fuel {first} --layout THIS_FILE
format: 1

# What each label is: moisture, ash, lower_heating_value, higher_heating_value, an element such as
# Hg, an oxide such as SiO2, id, rank or ignore. A column may also hold the parameter, value, unit,
# basis, qualifier, limit or uncertainty of each row. Keep `unit` and `basis` only where the sheet
# gives none. The bases are as_received, air_dried, dry, dry_ash_free and ash. A heading that is a
# basis goes under `words`, further down.
columns:
"""
_END = """
# For elements and oxides whose labels give no unit or basis:
# elements: {unit: mg/kg, basis: dry}
# oxides: {unit: "%", basis: ash}

# Marks that mean that there is no value:
# missing: ["-999"]

# What the sheet does not say:
# constants: {rank: bituminous, basis: dry}
"""


def starter_layout(paths: Sequence[Path], sheet: str | None) -> str:
    """A layout that is valid as it stands, with a line to finish for each unknown text."""
    labels: dict[str, str] = {}
    words: dict[str, str] = {}
    for page in (page for path in paths for page in read_sheets(path, sheet)):
        for text, cell, is_label in _texts(page):
            lines = labels if is_label else words
            if squeezed(text) and squeezed(text) not in labels and len(lines) < _MOST_TEXTS:
                lines.setdefault(squeezed(text), _line(text, cell, is_label))
    files = printable(", ".join(path.name for path in paths))
    top = _TOP.format(files=files, first=printable(paths[0].name))
    middle = "\n# The known word that another text stands for, such as dry, mean or %.\nwords:\n"
    return "".join((top, *labels.values(), middle, *words.values(), _END))


def _texts(sheet: Sheet) -> Iterator[tuple[str, str, bool]]:
    """Each text with its cell, and whether it stands in a header or starts a row."""
    for row in range(min(len(sheet.rows), _MOST_TEXTS)):
        texts = sheet.texts(row)
        is_header = not (is_remark(sheet, row) or any(map(is_value, texts)))
        own = [(c, t) for c, t in enumerate(texts) if not (sheet.is_blank(row, c) or is_value(t))]
        for column, text in own:
            is_label = is_header or (column == own[0][0] and not is_remark(sheet, row))
            # A text with a digit that starts a row of values is the id of a sample.
            is_id = not is_header and text[-1].isdigit() and not parameter_of(text)
            if not is_id and (is_label or not _read_as(text)):
                yield text, sheet.cell_name(row, column), is_label


def _read_as(text: str) -> str:
    name, role, _, unit, basis = meaning_of_heading(text)
    if (parameter := parameter_of(text)) and text not in ("ar", "AR"):
        return " ".join(filter(None, (parameter.key, parameter.unit, parameter.basis)))
    return unused_as(text) or ("" if name else " ".join(filter(None, (role, unit, basis))))


def _line(text: str, cell: str, is_label: bool) -> str:
    key = json.dumps(printable(text), ensure_ascii=False)
    if known := _read_as(text):
        return f"  # {shortened(key)} in {cell} is known already: {known}\n"
    rest = "{is: ..., unit: ..., basis: ...}" if is_label else "..."
    return f"  # {key}: {rest}   # cell {cell}\n"
