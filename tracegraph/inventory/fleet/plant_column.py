"""Whether a column that is headed `Plant` holds plant files, or the names of stations.

Plant, country, fuel         plant,       country, fuel
Opole, PL,      hard coal    dutch-600mw, NL,      hard coal
"""

import os
import re
from collections.abc import Collection, Sequence
from difflib import get_close_matches
from pathlib import Path

from tracegraph.data.files import shipped
from tracegraph.inventory.fleet.abatement import is_abatement
from tracegraph.reading.sheets.headings import squeezed
from tracegraph.reading.sheets.record_tables import RecordTable

STATION = "station"  # the key of such names in a table that has a column of names too
_LIKE_A_FILE = re.compile(r"\w\.(?:[a-z]{3,5}|YA?ML|JSON)$|^(?:\.{0,2}|~|[A-Z]:)[/\\].")
_FOLDER_MARK = re.compile(r"[/\\]")
_MISSPELT = 0.8  # how alike a text must be to a plant's name, as difflib measures it
_COMPARED = 200  # texts. A list with more, none of which is a plant file, is one of names


def read_plants_as_names(tables: Sequence[RecordTable], *, may_need_plants: bool) -> None:
    """Make the column `Plant` that of the names, unless any of its cells is a plant file.

    It is kept as the plants too if the fleet `may_need_plants` or a cell may be a misspelt one, so
    that looking for that plant is an error. One that holds only words such as `esp wet_fgd` is the
    abatement.
    """
    headed = [t for t in tables if "plant" in t.columns and _is_headed_plant(t)]
    texts = {text for table in headed for text in table.columns["plant"].texts}
    if not texts:
        return
    if all(map(is_abatement, filter(None, texts))) and any(texts):
        for table in (table for table in headed if "abatement" not in table.columns):
            table.columns["abatement"] = table.columns.pop("plant")
        return
    folder = Path(tables[0].sheet.path).parent
    if _any_is_a_plant(texts, folder):
        return
    is_kept = may_need_plants or _any_is_like_a_plant(texts, folder)
    for table in headed:
        key = STATION if "name" in table.columns else "name"
        table.columns[key] = table.columns["plant"]
        if not is_kept and key == "name":
            del table.columns["plant"]


def _is_headed_plant(table: RecordTable) -> bool:
    return squeezed(table.columns["plant"].meaning.name) == "plant"


def _any_is_a_plant(texts: Collection[str], folder: Path) -> bool:
    """A text with a file's ending is meant as one, and so is a path into a folder that exists."""
    if not shipped("plants").keys().isdisjoint(texts) or any(map(_LIKE_A_FILE.search, texts)):
        return True
    entries = {entry.name: entry for entry in folder.glob("*")}
    starts = ((text, _FOLDER_MARK.split(text)[0]) for text in texts)
    return any(
        start != text or os.path.isfile(entries[start])  # noqa: PTH113 (which never raises)
        for text, start in starts
        if start in entries
    )


def _any_is_like_a_plant(texts: Collection[str], folder: Path) -> bool:
    beside = [f.stem for f in folder.glob("*") if f.suffix.lower() in (".yaml", ".yml", ".json")]
    plants = [squeezed(name) for name in (*shipped("plants"), *beside)]
    return len(texts) <= _COMPARED and any(
        get_close_matches(squeezed(text), plants, 1, _MISSPELT) for text in texts
    )
