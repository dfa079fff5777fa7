"""Telling the files that users write from all others, by their keys and headings alone.

A file need not be valid to be someone's work, so none of its own readers is asked.
"""

import json
import re
import warnings
from collections import Counter
from contextvars import Context
from pathlib import Path

from tracegraph.data.chemistry import find_element
from tracegraph.data.vocabulary import meaning_of
from tracegraph.errors import InputError
from tracegraph.inventory.fleet.layouts import FleetLayout
from tracegraph.inventory.fleet.tables import FIRED, FleetForm
from tracegraph.reading.sheets.files import is_table, read_sheets
from tracegraph.reading.sheets.headings import split_unit
from tracegraph.reading.sheets.record_columns import key_of_heading
from tracegraph.reading.sheets.record_tables import SEARCHED_ROWS
from tracegraph.reading.sheets.sheet import Sheet
from tracegraph.reading.text import decode, read_bytes
from tracegraph.reading.values import is_value
from tracegraph.reading.yaml_file import MAX_BYTES
from tracegraph.studies.campaigns.cells import CampaignForm
from tracegraph.studies.campaigns.run_names import heads_a_run

CALIBRATION = "a calibration"
_BY_KEY = {
    "a plant": {"units", "streams"},
    "a file of scenarios": {"scenarios"},
    "a file of limits": {"limits"},
    "a layout": {"columns", "constants", "words", "missing", "join", "qualifiers", "ranks"},
    "a fuel": {"rank", "ash", "moisture", "elements", "blend", "file"},
    CALIBRATION: {"figures"},
    "a baseline": {"plants"},
    "one of tracegraph's input files": {"format"},
}
_TOP_KEY = re.compile(r"^(\w+):", re.MULTILINE)
_FIGURE = re.compile(r"[-<]?[0-9][0-9.,]*(?: ?[0-9]{3})*(?: ?[^\s0-9]+)?")
_STREAM = re.compile(r"fuel|stack|\w+\.\w+")
# How the headers of those of our own tables start that are like a fleet, a campaign or a fuel.
_OWN_HEADERS = (
    "row,id,name,country,fuel,",
    "stream,substance,value,uncertainty,unit,status",
    "parameter,as_received,unit,given,",
    "fuel,rank,moisture_percent,ash_percent,net_MJ_per_kg,elements,problem",
    "element,class,",
    "scenario,stream,substance,phase,value,note",
    "file,row,id,name,country,action,reason",
    "LPS,GNFR,E-PRTR/ PRTR Facility ID,",
)
# Each of our other tables has one of these columns.
_OWN_COLUMNS = {
    *("substance", "element", "stream", "oxide", "mercury", "input", "figure", "measurement"),
    *("verdict", "given_in", "why", "problem", "share_percent", "heat_TJ", "quantity", "sha256"),
}
_OF_TABLES = (".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods")
_OF_STREAMS = ["stream", "substance", "phase", "value", "unit"]


def kind_of_user_file(file: Path) -> str:
    """Such as "a plant", or the empty text for any other file."""
    try:
        with warnings.catch_warnings(action="ignore"):
            # In a context of its own, or reading the file would make it one of the inputs.
            return Context().run(_of_table if is_table(file) else _of_document, file)
    except InputError:
        return ""


def _of_document(file: Path) -> str:
    text = decode(read_bytes(file, MAX_BYTES), file)
    try:
        keys = set(json.loads(text))
    except (ValueError, TypeError, RecursionError):
        keys = set(_TOP_KEY.findall(text))
    return next((kind for kind, marks in _BY_KEY.items() if marks & keys), "")


def _of_table(file: Path) -> str:
    book = read_sheets(file)
    if _is_an_output(book):
        return ""
    fleet, campaign = FleetForm(FleetLayout.marked_by([]), None, joined=False), CampaignForm(())
    for sheet in book:
        top = [sheet.texts(row) for row in range(min(len(sheet.rows), SEARCHED_ROWS))]
        for row, texts in enumerate(top):
            keys = {key_of_heading(text, fleet) for text in texts}
            if "country" in keys and keys.intersection(FIRED):
                return "a fleet"
            if _heads_a_campaign(top[row:], campaign):
                return "a campaign"
        if any(map(_labels_an_analysis, [*top, [texts[0] for texts in top]])):
            return "a table of fuels"
    if file.suffix.lower() in _OF_TABLES and any(map(_holds_a_table, book)):
        return "a table that tracegraph did not write"
    return ""


def _is_an_output(book: list[Sheet]) -> bool:
    header, first = book[0].texts(0), book[0].texts(min(1, len(book[0].rows) - 1))
    is_of_streams = header[-len(_OF_STREAMS) :] == _OF_STREAMS and first[-1] == "kg/h"
    has_notes = book[-1].title == "notes" and book[-1].texts(0) == ["table", "note"]
    return is_of_streams or has_notes or ",".join(header).startswith(_OWN_HEADERS)


def _holds_a_table(sheet: Sheet) -> bool:
    """Whether a sheet has a column of numbers, under a header that is not as tracegraph writes one.

    Site;Typ;Strom 2020        country,substance,value,unit
    Alpha;BK;4100,5            Poland,Hg,86.57,kg/yr
    """
    header = sheet.texts(0)
    is_own = sheet.delimiter == "," and _OWN_COLUMNS.intersection(header)
    if is_own and not any("[" in heading or " " in heading for heading in header):
        return False
    rows = [sheet.texts(row) for row in range(min(len(sheet.rows), SEARCHED_ROWS))]
    numbers = Counter(
        (index, len(texts))
        for texts in rows[1:]
        if sum(map(bool, texts)) > 1
        for index, text in enumerate(texts)
        if _FIGURE.fullmatch(text)
    )
    # Text that was saved under a table's ending has its commas anywhere.
    return 3 * max(numbers.values(), default=0) >= len(rows)


def _heads_a_campaign(rows: list[list[str]], form: CampaignForm) -> bool:
    header, *below = rows
    keys = {key_of_heading(text, form) for text in header}
    if "substance" not in keys:
        return False
    if "stream" in keys:
        return "value" in keys or any(map(heads_a_run, header))
    streams = [i for i, text in enumerate(header) if _STREAM.fullmatch(split_unit(text[:200])[0])]
    return any(is_value(texts[i]) for texts in below for i in streams if i < len(texts))


def _labels_an_analysis(texts: list[str]) -> bool:
    """Whether a row or a column names the ash, and another parameter or an element."""
    names = [split_unit(text[:200])[0] for text in texts]
    meant = {meaning_of("parameter", name) or find_element(name) for name in names} - {None}
    return "ash" in meant and len(meant) > 1 and not any(map(is_value, texts))
