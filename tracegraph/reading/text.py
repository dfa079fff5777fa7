"""Reading a file however it was saved."""

import codecs
import os
import warnings
from collections.abc import Iterable
from contextvars import ContextVar
from pathlib import Path

from tracegraph.errors import InputError, Place, Problem
from tracegraph.reading.code_pages import read_code_page

PathLike = str | os.PathLike[str]

# The files that a command has read, so that it does not write over them.
INPUTS: ContextVar[set[Path] | None] = ContextVar("inputs", default=None)

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]


def each_path(paths: PathLike | Iterable[PathLike]) -> list[PathLike]:
    """One path or several, as a list."""
    return [paths] if isinstance(paths, str | os.PathLike) else list(paths)


def file_error(file: PathLike, message: str, hint: str = "") -> InputError:
    """The error for a fault in a file as a whole."""
    return InputError(Problem(message, hint, place=Place(os.fspath(file))))


def read_bytes(path: PathLike, limit: int) -> bytes:
    """The file's content. No more than `limit` bytes are ever read."""
    try:
        with Path(path).open("rb") as file:
            content = file.read(limit + 1)
        if (inputs := INPUTS.get()) is not None and Path(path).is_file():
            inputs.add(Path(path).resolve())
    except FileNotFoundError:
        raise file_error(path, "there is no such file") from None
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or str(error)
        raise file_error(path, f"the file cannot be read: {reason.lower()}") from None
    if len(content) > limit:
        raise file_error(path, f"the file is larger than the limit of {limit / 1e6:g} MB")
    return content


def decode(content: bytes, file: PathLike) -> str:
    """Text from Unicode or from a code page of Excel, with every line ending in a line feed."""
    encoding = _unicode_encoding(content)
    try:
        text = content.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        reading = None if encoding or b"\0" in content else read_code_page(content)
        if reading is None:
            raise _not_text(file) from None
        if reading.in_doubt:
            message = f"{os.fspath(file)} was read as {reading.name}, and its names may be garbled"
            warnings.warn(f"{message}: save it as UTF-8", UnicodeWarning, stacklevel=1)
        text = reading.text
    if "\0" in text:
        raise _not_text(file)
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def _not_text(file: PathLike) -> InputError:
    return file_error(file, "the file is not text in a known encoding", "Save it as UTF-8.")


def _unicode_encoding(content: bytes) -> str | None:
    """The encoding that the start of the file shows, if it shows one."""
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    head = content[:400]
    if head.count(0) > len(head) // 4:  # UTF-16 without a mark: ASCII has a zero in each pair
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    return None
