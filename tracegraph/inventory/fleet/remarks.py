"""What was done about each row of a fleet that could not be taken as it stands."""

from collections.abc import Iterator
from enum import StrEnum
from typing import Any, NamedTuple

import numpy as np

from tracegraph.errors import Place, Problem
from tracegraph.reading.schema import Faults
from tracegraph.reading.sheets.cell_warnings import CellWarnings

_NAMED_ROWS = 5
_MOST_WARNINGS = 20
STRAY = "no unit matches"


class Action(StrEnum):
    SKIPPED = "skipped"  # its emissions are unknown
    IDLE = "idle"  # it emits nothing
    FILLED = "filled"
    DOUBTFUL = "doubtful"
    SET_ASIDE = "set aside"  # other rows hold its emissions


class Stray(NamedTuple):
    """A row that is no unit: one of a joined table that belongs to none, or a sum of others."""

    place: Place
    id: str
    name: str = ""
    country: str = ""
    action: Action = Action.SKIPPED
    reason: str = STRAY


class Remarks(Faults):
    """Rows count from zero. Faults are gathered, so that all of a file's are reported at once."""

    def __init__(self, count: int, *, skip_faulty: bool = False) -> None:
        super().__init__()
        self.skip_faulty = skip_faulty
        self.active = np.ones(count, dtype=bool)  # neither skipped nor idle
        self.idle = np.zeros(count, dtype=bool)
        self.strays: list[Stray] = []
        self.set_aside: list[Stray] = []
        self.unread: list[str] = []  # the titles of worksheets
        self.cells = CellWarnings()
        self._rows: dict[tuple[Action, str], list[Any]] = {}

    def add(self, action: Action, reason: str, rows: Any) -> None:
        """Remark on those of `rows`, a mask or indices, that still count."""
        rows = indices(rows)
        rows = rows[self.active[rows]]
        if rows.size:
            self._rows.setdefault((action, reason), []).append(rows)
        if action in (Action.SKIPPED, Action.IDLE):
            self.active[rows] = False
            self.idle[rows] = action == Action.IDLE

    def fault(self, row: int, problem: Problem) -> None:
        """Record an error in a row, or skip the row if the layout says to skip faulty ones."""
        if self.skip_faulty:
            self.add(Action.SKIPPED, ": ".join(filter(None, (problem.key, problem.message))), [row])
        else:
            self.problems.append(problem)
            self.active[row] = False

    def refuse(self, problem: Problem) -> None:
        """An error that no skipping would mend."""
        self.problems.append(problem)

    def raise_many(self) -> None:
        """Stop slow work once there are more errors than anyone will read."""
        if len(self.problems) >= _MOST_WARNINGS:
            self.raise_any()

    def groups(self) -> Iterator[tuple[Action, str, Any]]:
        """Each action and reason with its rows. A row that was left out has only that remark."""
        for action, reason in sorted(self._rows, key=lambda key: list(Action).index(key[0])):
            rows = np.unique(np.concatenate(self._rows[action, reason]))
            if action in (Action.FILLED, Action.DOUBTFUL):
                rows = rows[self.active[rows]]
            if rows.size:
                yield action, reason, rows

    def summary(self) -> str:
        filled = [rows for action, _, rows in self.groups() if action == Action.FILLED]
        counted, idle = int(self.active.sum()), int(self.idle.sum())
        unread = f" Sheets not read: {', '.join(self.unread)}." if self.unread else ""
        return (
            f"Of {counted_rows(len(self.active))}, {counted:,} counted "
            f"({len(np.unique(np.concatenate([[], *filled]))):,} with a default), "
            f"{idle:,} idle and {len(self.active) - counted - idle:,} skipped.{unread}"
        )

    def warnings(self, numbers: Any) -> list[str]:
        """A line for each reason. `numbers` holds each row's number in its file."""
        lines = [
            f"{counted_rows(len(rows))} {action} ({_listed(numbers[rows])}): {reason}"
            for action, reason, rows in self.groups()
        ]
        if len(lines) > _MOST_WARNINGS:
            lines[_MOST_WARNINGS:] = [f"and {len(lines) - _MOST_WARNINGS:,} more such reasons"]
        for file in dict.fromkeys(stray.place.file for stray in self.strays):
            strays = [stray.place.line for stray in self.strays if stray.place.file == file]
            lines.append(
                f"{file}: {counted_rows(len(strays))} skipped ({_listed(strays)}): {STRAY}"
            )
        return [*self.cells.lines(), *lines]


def indices(rows: Any) -> Any:
    """The indices of `rows`, which may be given as a mask or as indices."""
    rows = np.asarray(rows)
    return np.flatnonzero(rows) if rows.dtype == bool else rows.astype(int)


def counted_rows(count: int) -> str:
    return f"{count:,} row{'' if count == 1 else 's'}"


def _listed(numbers: Any) -> str:
    shown = ", ".join(map(str, numbers[:_NAMED_ROWS]))
    more = ", ..." if len(numbers) > _NAMED_ROWS else ""
    return f"rows {shown}{more}" if len(numbers) > 1 else f"row {shown}"
