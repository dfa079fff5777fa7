"""What is wrong with an input, where it is, and how to mend it."""

import difflib
from collections.abc import Iterable
from dataclasses import dataclass

KeyPath = tuple[str | int, ...]

_SHOWN_WIDTH = 100
_SHOWN_PROBLEMS = 50


@dataclass(frozen=True)
class Place:
    """A position in a file, or the option that gave a value. Lines and columns start at 1."""

    file: str
    line: int | None = None
    column: int | None = None
    text: str = ""
    cell: str = ""  # in a table, as a spreadsheet names it

    def __str__(self) -> str:
        if self.cell:
            return f"{self.file}, row {self.line}, cell {self.cell}"
        return ":".join(str(part) for part in (self.file, self.line, self.column) if part)

    def excerpt(self) -> list[str]:
        """The line, cut to the part that matters, with a caret under the column."""
        if not self.text.strip():
            return []
        caret = (self.column or 1) - 1
        start = max(0, caret - _SHOWN_WIDTH * 2 // 3)
        shown = printable(self.text[start : start + _SHOWN_WIDTH]).rstrip()
        gutter = str(self.line or "")
        lines = [f"  {gutter} | {shown}"]
        if self.column:
            lines.append(f"  {' ' * len(gutter)} | {' ' * (caret - start)}^")
        return lines


@dataclass(frozen=True)
class Problem:
    """One fault in an input."""

    message: str
    hint: str = ""
    key: str = ""
    place: Place | None = None

    @property
    def headline(self) -> str:
        head = (str(self.place or ""), shortened(self.key, 120), self.message)
        return printable(": ".join(part for part in head if part))

    def __str__(self) -> str:
        lines = [self.headline]
        if self.place:
            lines += self.place.excerpt()
        if self.hint:
            lines.append(f"  {printable(self.hint)}")
        return "\n".join(lines)


class InputError(ValueError):
    """Bad input. `problems` holds every fault that was found."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    @property
    def summary(self) -> str:
        """The error on one line."""
        more = len(self.problems) - 1
        return self.problems[0].headline + (f" (and {more} more)" if more else "")

    def __str__(self) -> str:
        shown = [str(problem) for problem in self.problems[:_SHOWN_PROBLEMS]]
        if len(self.problems) > _SHOWN_PROBLEMS:
            shown.append(f"... and {len(self.problems) - _SHOWN_PROBLEMS} more")
        return "\n\n".join(shown)


class BadValueError(ValueError):
    """A fault raised by code that does not know the file. Its caller locates `path`."""

    def __init__(self, message: str, hint: str = "", path: KeyPath = ()) -> None:
        super().__init__(message, hint, path)
        self.message = message
        self.hint = hint
        self.path = path

    def __str__(self) -> str:
        return printable(self.message)  # pydantic fails on text that is not UTF-8

    def under(self, *prefix: str | int) -> "BadValueError":
        """The same fault, seen from further up the document."""
        return BadValueError(self.message, self.hint, (*prefix, *self.path))


def dotted(path: KeyPath) -> str:
    return ".".join(str(part) for part in path)


def printable(text: str) -> str:
    """Text that cannot move a terminal's cursor."""
    return text if text.isprintable() else "".join(c if c.isprintable() else " " for c in text)


def shortened(text: str, width: int = 60) -> str:
    return text if len(text) <= width else text[: width - 3] + "..."


def quoted(value: object) -> str:
    return f"'{shortened(str(value))}'"


def suggest(word: object, options: Iterable[str]) -> str:
    """A hint that names the nearest option, or lists them when none is near."""
    by_lower = {option.lower(): option for option in options}
    near = difflib.get_close_matches(str(word).lower()[:100], by_lower, n=1)
    if near:
        return f"Did you mean '{by_lower[near[0]]}'?"
    names = list(by_lower.values())
    more = ", ..." if len(names) > 16 else "."
    return f"Choose from: {', '.join(names[:16])}{more}" if names else ""


def unknown(what: str, word: object, options: Iterable[str]) -> InputError:
    """The error for a name, given in a call or an option, that is not among `options`."""
    return InputError(Problem(f"unknown {what} {quoted(word)}", suggest(word, options)))
