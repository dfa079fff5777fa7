"""Telling a shipped name from a path."""

import os
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from tracegraph.errors import InputError, KeyPath, Problem, suggest
from tracegraph.reading.document import Document
from tracegraph.reading.text import PathLike


def spellings(name: str, folder: Path) -> list[Path]:
    """Where `name` may lead: as it stands, or with `~` and the backslashes of Windows read."""
    portable = name.replace("\\", "/")
    with suppress(ValueError):  # no user could have the name after the ~
        portable = os.path.expanduser(portable)  # noqa: PTH111
    return [folder / name, folder / portable]


def find(name: PathLike, what: str, shipped: Mapping[str, Path], folder: Path = Path()) -> Path:
    """The file `name` in `folder` if there is one, or else the shipped file of that name."""
    text = os.fspath(name)
    folder = Path() if folder == Path.cwd() else folder  # so that messages show the name as typed
    for path in spellings(text, folder):
        # os.path never raises for a name that no file could have.
        if os.path.exists(path) and not os.path.isdir(path):  # noqa: PTH110, PTH112
            return path
    if text in shipped:
        return shipped[text]
    if not shipped:
        raise InputError(Problem(f"there is no {what} file '{text}'"))
    message = f"'{text}' is neither a file nor a shipped {what}"
    raise InputError(Problem(message, suggest(text, shipped)))


def find_named(document: Document, path: KeyPath, what: str, shipped: Mapping[str, Path]) -> Path:
    """As `find`, for the name at `path`, relative to the file in which that name was written."""
    source, _ = document.source_of(path)
    try:
        return find(str(document.get(path)), what, shipped, source.folder)
    except InputError as error:
        problem = error.problems[0]
        raise document.error(path, problem.message, problem.hint) from None
