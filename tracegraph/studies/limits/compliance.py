"""The verdict on a set of limits, as a table and for scripts."""

from collections.abc import Sequence

import numpy as np

from tracegraph.model.unit import FLUE_GAS
from tracegraph.plant.solution import Solution
from tracegraph.quantities.arrays import Array
from tracegraph.reading.text import PathLike
from tracegraph.result.result import Result, solution_of
from tracegraph.studies.limits.judged import Judged
from tracegraph.studies.limits.judging import judge
from tracegraph.studies.limits.spec import Limits, read_limits
from tracegraph.studies.limits.standing import (
    BREACH,
    INCOMPLETE,
    NOT_APPLICABLE,
    NOT_JUDGED,
    NOT_NEEDED,
    NOT_OPEN,
    standing,
    steady_note,
)
from tracegraph.tables.table import NOTE, HasTables, Table, TableMakers, by_run, stacked

_DOUBTFUL = 1e6  # a limit this many times the value is likely to be in the wrong unit
CHECK_UNIT = "the limit is over a million times the value, so check its unit"
_NO_MARGIN = (INCOMPLETE, NOT_JUDGED, NOT_APPLICABLE, NOT_OPEN)


def limits_table(solution: Solution, limits: Limits) -> Table:
    """A row for each bound at each place, and then for each requirement that is not judged."""
    rows, others = judge(solution, limits), limits.spec.not_judged
    status = standing(rows).status
    margins = [
        np.where(
            np.isin(own, _NO_MARGIN) | (row.partial & (own == NOT_NEEDED)), np.nan, _margin(row)
        )
        for row, own in zip(rows, status, strict=True)
    ]
    blank, unknown = [""] * len(others), [np.nan] * len(others)
    columns = {
        "rules": [limits.name] * (len(rows) + len(others)),
        "substance": [row.name for row in rows] + [other.substance for other in others],
        "where": [row.where for row in rows] + [other.in_ for other in others],
        "averaging": [row.limit.averaging for row in rows] + [other.averaging for other in others],
        "value": stacked([*(row.value for row in rows), *unknown]),
        "limit": [row.ceiling.number for row in rows]
        + [other.limit.number if other.limit else np.nan for other in others],
        "unit": [row.ceiling.unit for row in rows]
        + [other.limit.unit if other.limit else "" for other in others],
        "margin_percent": stacked([*margins, *unknown]),
        "status": stacked([*status, *[NOT_JUDGED] * len(others)]).astype(object),
        "kind": [row.limit.kind or "limit" for row in rows]
        + [limits.spec.kind or "limit"] * len(others),
        "bound": ["minimum" if row.is_minimum else "maximum" for row in rows]
        + ["maximum"] * len(others),
        "streams": ["+".join(row.streams) for row in rows] + blank,
        NOTE: [note_on(row) for row in rows] + [other.why for other in others],
        "requirement": [row.limit.requirement for row in rows] + blank,
        "alternative": [_alternative(row) for row in rows] + blank,
    }
    headings: dict[str, str | None] = {"margin_percent": "margin\n%", "kind": None, "rules": None}
    headings["streams"] = None  # the notes name them
    headings |= {"requirement": None, "alternative": None}
    if not any(row.is_minimum for row in rows):
        headings["bound"] = None
    if not any(columns["averaging"]):
        headings["averaging"] = None
    if set(columns["where"]) == {"stack"}:
        headings["where"] = None
    return Table(
        "limits",
        limits.title,
        by_run(columns, solution.runs),
        keys=("substance", "where", "averaging"),
        notes=tuple(filter(None, [*notes_under(rows), limits.spec.note])),
        headings=headings,
        decimals={"margin_percent": 1},
    )


def _margin(row: Judged) -> Array:
    return (1 - row.known / row.ceiling.number) * 100


def _alternative(row: Judged) -> str:
    return (row.limit.alternative or row.name) if row.limit.requirement else ""


def note_on(row: Judged) -> str:
    """All that a row's steady value has to be read with."""
    is_known = not np.isnan(row.value).all()
    is_far = (row.value > 0) & (row.value * _DOUBTFUL < row.ceiling.number) & ~row.partial
    remarks = [
        *row.remarks,
        steady_note(row.limit.averaging) if is_known else "",
        CHECK_UNIT if row.binds and not row.is_minimum and is_far.all() else "",
    ]
    return "; ".join(filter(None, remarks))


def notes_under(rows: Sequence[Judged]) -> list[str]:
    """Sentences that give the alternatives of these rows, and the flue gas that they used."""
    ways: dict[str, dict[str, None]] = {}
    for row in rows:
        if row.limit.requirement:
            ways.setdefault(row.limit.requirement, {})[_alternative(row)] = None
    notes = [f"For {name}, one of these is enough: {'; '.join(of)}." for name, of in ways.items()]
    gases = dict.fromkeys(s for row in rows for s in row.streams if s.endswith(f".{FLUE_GAS}"))
    return [*notes, f"The flue gas is that of {', '.join(gases)}."] if gases else notes


class Compliance(HasTables):
    """A result against a set of limits. It is `ok` if none is breached and none is incomplete.

    Its one table gives each value, limit, margin and status. `breaches`, `incomplete` and
    `not_judged` name the substances. If the set is not for the plant, `applies` and `ok` are false.
    """

    def __init__(self, table: Table) -> None:
        self._table = table
        binding = [row for row in table.records() if row["kind"] == "limit"]
        self.breaches, self.incomplete, self.not_judged = (
            list(dict.fromkeys(row["substance"] for row in binding if row["status"] == status))
            for status in (BREACH, INCOMPLETE, NOT_JUDGED)
        )
        self.applies = NOT_APPLICABLE not in table.column("status")
        self.ok = self.applies and not (self.breaches or self.incomplete)

    def _table_makers(self) -> TableMakers:
        return {"limits": lambda: self._table}

    def __bool__(self) -> bool:
        return self.ok

    def __repr__(self) -> str:
        if not self.applies:
            return "<Compliance: the set is not for this plant>"
        return f"<Compliance: breached {self.breaches}, incomplete {self.incomplete}>"


def check_limits(result: Result, limits: PathLike) -> Compliance:
    """The verdict on `result` against `limits`, which is a file or the name of a shipped set."""
    return Compliance(limits_table(solution_of(result), read_limits(limits)))
