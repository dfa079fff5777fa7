"""Finding every file that an input names, without relying on the input being valid.

A file that was never opened, because of an earlier error or an option that overrules it, is still
the user's work. So this looks at the words of an input, and not at what its reader made of them.
"""

import os
import re
import warnings
from collections.abc import Iterator, Mapping
from itertools import zip_longest
from pathlib import Path

from tracegraph.errors import InputError
from tracegraph.reading.document import Document
from tracegraph.reading.finding import spellings
from tracegraph.reading.sheets.files import is_table, read_sheets
from tracegraph.reading.sheets.headings import squeezed
from tracegraph.reading.text import decode
from tracegraph.reading.yaml_file import MAX_BYTES, parse_yaml

# Text with an ending or a folder may name a file wherever it stands. A bare word, such as `ash`,
# only does under a key, or an argument of a command, that takes files.
_LIKE_A_FILE = re.compile(r"\.[A-Za-z]|[/\\]")
_TAKE_YAML = {"plant", "plants", "scenarios", "problem", "calibration", "limits", "layout"}
_TAKE_FILES = {*_TAKE_YAML, "fuel", "file", "files", "fleet", "measured", "population", "proxy"}
_HOLD_FUELS = {"blend", "fuels"}  # their keys may be files too
_PLANT_HEADINGS = {"plant", "plantfile"}
_HEADER_ROWS = 50
_YAML_PUNCTUATION = re.compile(r"""[{}\[\],"']|:\s|^\s*-\s""")


class NamedFiles:
    """The `files` that exist and are named in what is added, or in a file that is, to any depth."""

    def __init__(self) -> None:
        self.files: set[Path] = set()
        self._searched: set[tuple[Path, Path]] = set()

    def add(self, value: object, folder: Path = Path(), key: str = "") -> None:
        """Add a name, or nested mappings and lists of them, as written in `folder` under `key`."""
        pending = [(value, folder, key)]
        while pending:
            pending += self._within(*pending.pop())

    def add_document(self, document: Document) -> None:
        """Add a document's own file, what it names, and the same for each part grafted on to it."""
        parts, seen = [document], {id(document)}
        while parts:
            part = parts.pop()
            # The working folder may have changed since it was read.
            self.add([*part.digests, *(part.folder / Path(file).name for file in part.digests)])
            self.add(part.data, part.folder)
            others = {id(other): other for _, other, _ in part.grafts if id(other) not in seen}
            seen |= others.keys()
            parts += others.values()

    def _within(self, value: object, folder: Path, key: str) -> Iterator[tuple[object, Path, str]]:
        key = key.rpartition(".")[2]  # as of the path fuels.coal.fuel
        if isinstance(value, Mapping):
            for name, inner in value.items():
                yield name, folder, "fuel" if key in _HOLD_FUELS else ""
                yield inner, folder, str(name)
        elif isinstance(value, list | tuple):
            yield from ((inner, folder, key) for inner in value)
        elif isinstance(value, os.PathLike) or (isinstance(value, str) and _may_name(value, key)):
            for file in _files_called(os.fspath(value), folder):
                self.files.add(file)
                yield self._content(file, key), file.parent, ""

    def _content(self, file: Path, key: str) -> object:
        """What `file` holds, if it is of a kind that names others and has not been searched."""
        names_others = key == "fleet" or key in _TAKE_YAML or not is_table(file)
        # A link's names are relative to the link's folder, and not to that of its target.
        identity = file.resolve(), file.parent.resolve()
        if not names_others or identity in self._searched or file.parent.match("/dev"):
            return None  # reading /dev/stdin would use it up
        self._searched.add(identity)
        with warnings.catch_warnings(action="ignore"):  # the file's own reader gives them
            return _fleet_cells(file) if key == "fleet" else _yaml_file(file)


def _may_name(text: str, key: str) -> bool:
    return key in _TAKE_FILES or bool(_LIKE_A_FILE.search(text))


def _files_called(text: str, folder: Path) -> Iterator[Path]:
    """`coals.csv#W1` may be a file's whole name, or a table and one fuel of it."""
    names = [text, *(text[: mark.start()] for mark in re.finditer("#", text[:1000]))]
    for name in names:
        yield from filter(os.path.isfile, spellings(name.strip(), folder))


def _yaml_file(file: Path) -> object:
    try:
        with file.open("rb") as opened:
            content = opened.read(MAX_BYTES)
    except OSError:
        return None
    try:
        return yaml_or_words(decode(content, file))
    except InputError:
        return yaml_or_words(content.decode(errors="ignore"))


def yaml_or_words(text: str) -> object:
    """The data in `text`. If it is faulty YAML, every word outside a comment counts as a file."""
    try:
        document = parse_yaml(text, "", Path())
        if not document.problems:
            return document.data
    except InputError:
        pass
    lines = (re.split(r"(?:^|\s)#", line)[0] for line in text.splitlines())
    phrases = {phrase for line in lines for phrase in _YAML_PUNCTUATION.split(f"{line} ")}
    words = {word for phrase in phrases for word in re.split(r"[\s:]", phrase)}
    return {"file": [*phrases, *words]}


def _fleet_cells(file: Path) -> object:
    try:
        sheets = read_sheets(file)
    except InputError:
        return None  # the command ends on the same error, before it writes
    plants: set[str] = set()
    others: set[str] = set()
    for sheet in sheets:
        for column in zip_longest(*sheet.rows):
            texts = [cell for cell in column if isinstance(cell, str)]
            if _PLANT_HEADINGS.intersection(map(squeezed, texts[:_HEADER_ROWS])):
                plants.update(texts)
            else:
                others.update(filter(_LIKE_A_FILE.search, set(texts)))
    return {"plant": list(plants), "file": list(others)}
