"""What was done about each row of a fleet that could not be taken as it stands."""

from collections.abc import Iterable, Iterator
from enum import StrEnum
from typing import Any, NamedTuple

import numpy as np

from tracegraph.errors import InputError, Place, Problem

_NAMED_ROWS = 5
_MOST_WARNINGS = 20


class Action(StrEnum):
    SKIPPED = "skipped"  # its emissions are unknown
    IDLE = "idle"  # it emits nothing
    FILLED = "filled"
    DOUBTFUL = "doubtful"


class Stray(NamedTuple):
    """A row of a joined table that belongs to no unit."""

    place: Place
    id: str


class Remarks:
    """Rows count from zero. Faults are gathered, so that all of a file's are reported at once."""

    def __init__(self, count: int, *, skip_faulty: bool = False) -> None:
        self.skip_faulty = skip_faulty
        self.active = np.ones(count, dtype=bool)  # neither skipped nor idle
        self.idle = np.zeros(count, dtype=bool)
        self.strays: list[Stray] = []
        self.unread: list[str] = []  # the titles of worksheets
        self._rows: dict[tuple[Action, str], list[Any]] = {}
        self._problems: list[Problem] = []

    def add(self, action: Action, reason: str, rows: Any) -> None:
        """Remark on those of `rows`, a mask or indices, that still count."""
        rows = np.asarray(rows)
        rows = np.flatnonzero(rows) if rows.dtype == bool else rows.astype(int)
        rows = rows[self.active[rows]]
        if rows.size:
            self._rows.setdefault((action, reason), []).append(rows)
        if action in (Action.SKIPPED, Action.IDLE):
            self.active[rows] = False
            self.idle[rows] = action == Action.IDLE

    def fault(self, row: int, problem: Problem) -> None:
        """An error, unless the layout says to skip such rows."""
        if self.skip_faulty:
            self.add(Action.SKIPPED, ": ".join(filter(None, (problem.key, problem.message))), [row])
        else:
            self._problems.append(problem)
            self.active[row] = False

    def refuse(self, problems: Iterable[Problem]) -> None:
        """Errors that no skipping would mend."""
        self._problems += problems

    def raise_any(self) -> None:
        def order(problem: Problem) -> tuple[str, int]:
            return (problem.place.file, problem.place.line or 0) if problem.place else ("", 0)

        if self._problems:
            raise InputError(*sorted(dict.fromkeys(self._problems), key=order))

    def raise_many(self) -> None:
        """Stop slow work once there are more errors than anyone will read."""
        if len(self._problems) >= _MOST_WARNINGS:
            self.raise_any()

    def groups(self) -> Iterator[tuple[Action, str, Any]]:
        """Each action and reason with its rows. A row that was left out has only that remark."""
        for wanted in Action:
            for (action, reason), parts in self._rows.items():
                rows = np.unique(np.concatenate(parts))
                if action in (Action.FILLED, Action.DOUBTFUL):
                    rows = rows[self.active[rows]]
                if action == wanted and rows.size:
                    yield action, reason, rows

    def summary(self) -> str:
        filled = [rows for action, _, rows in self.groups() if action == Action.FILLED]
        counted, idle = int(self.active.sum()), int(self.idle.sum())
        return (
            f"Of {counted_rows(len(self.active))}, {counted:,} counted "
            f"({len(np.unique(np.concatenate([[], *filled]))):,} with a default), "
            f"{idle:,} idle and {len(self.active) - counted - idle:,} skipped."
        ) + f" Sheets not read: {', '.join(self.unread)}." * bool(self.unread)

    def warnings(self, numbers: Any) -> list[str]:
        """A line for each reason. `numbers` holds each row's number in its file."""
        lines = [
            f"{counted_rows(len(rows))} {action} ({_some(numbers[rows])}): {reason}"
            for action, reason, rows in self.groups()
        ]
        if len(lines) > _MOST_WARNINGS:
            lines[_MOST_WARNINGS:] = [f"and {len(lines) - _MOST_WARNINGS:,} more such reasons"]
        for file in dict.fromkeys(stray.place.file for stray in self.strays):
            found = [stray.place.line for stray in self.strays if stray.place.file == file]
            lines.append(f"{file}: {counted_rows(len(found))} skipped ({_some(found)}): {STRAY}")
        return lines


STRAY = "no unit matches"


def counted_rows(count: int) -> str:
    return f"{count:,} row{'' if count == 1 else 's'}"


def _some(numbers: Any) -> str:
    shown = ", ".join(map(str, numbers[:_NAMED_ROWS]))
    return f"row{'s' * (len(numbers) > 1)} {shown}{', ...' * (len(numbers) > _NAMED_ROWS)}"
