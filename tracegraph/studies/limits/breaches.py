"""How often samples breach each limit, and the rules as a whole."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from tracegraph.plant.solution import Solution
from tracegraph.studies.limits.compliance import note_on, notes_under
from tracegraph.studies.limits.judging import judge
from tracegraph.studies.limits.spec import Limits
from tracegraph.studies.limits.standing import ABOVE, INCOMPLETE, NOT_APPLICABLE, standing
from tracegraph.tables.table import NOTE, Table, stacked

_KEYS = ("rules", "substance", "where", "averaging")
_CHANCES = ("breach_percent", "breach_percent_error", "incomplete_percent")
_COLUMNS = (*_KEYS, "limit", "unit", *_CHANCES, "bound", "beyond_percent", "streams", NOTE)
_INCOMPLETE_NOTE = "An incomplete sample may breach the limit too, as a part of it is unknown."
_BEYOND_NOTE = "A sample that is beyond a limit is no breach if it meets an alternative."


class Breaches:
    """Counts samples as `check` would judge each of them."""

    def __init__(self, central: Solution, limits: Sequence[Limits]) -> None:
        self.limits = limits
        self.rows = [row for each in limits for row in judge(central, each)]
        # Samples that are a breach, incomplete, and beyond the row's own bound. The last row is
        # for any limit.
        self.counts = np.zeros((len(self.rows) + 1, 3), int)

    def add(self, solution: Solution, runs: int) -> None:
        rows = [row for each in self.limits for row in judge(solution, each)]
        breached, unsure, status = standing(rows)
        flags = [
            breached | (status == ABOVE),
            (status == INCOMPLETE) | (status == NOT_APPLICABLE),
            stacked([row.exceeded for row in rows]),
        ]
        is_breach = breached.any(axis=0)
        of_any = [is_breach, unsure.any(axis=0) & ~is_breach, is_breach]
        for column, (each, whole) in enumerate(zip(flags, of_any, strict=True)):
            self.counts[:-1, column] += np.broadcast_to(each, (len(rows), runs)).sum(axis=1)
            self.counts[-1, column] += np.broadcast_to(whole, runs).sum()

    def table(self, samples: int, meaning: str) -> Table:
        """The chances in percent. `meaning` says what the samples vary."""
        headings: dict[str, str | None] = {"rules": None, "streams": None}
        headings |= dict(zip(_CHANCES, ("breach\n%", "error", "incomplete\n%"), strict=True))
        has_choice = any(row.limit.requirement for row in self.rows)
        headings["beyond_percent"] = "beyond\n%" if has_choice else None
        if not any(row.is_minimum for row in self.rows):
            headings["bound"] = None
        records = list(self._records(samples))
        if {record["where"] for record in records} == {"stack", ""}:
            headings["where"] = None
        notes = [_INCOMPLETE_NOTE, _BEYOND_NOTE if has_choice else "", *notes_under(self.rows)]
        return Table.of_rows(
            "limits",
            "Chance of breaching each limit",
            _COLUMNS,
            [[record.get(name, "") for name in _COLUMNS] for record in records],
            keys=_KEYS,
            notes=tuple(filter(None, [*notes, meaning])),
            headings=headings,
            decimals=dict.fromkeys((*_CHANCES, "beyond_percent"), 1),
        )

    def _records(self, samples: int) -> Iterator[dict[str, Any]]:
        unknown = dict.fromkeys((*_CHANCES, "beyond_percent"), np.nan)
        for row, counts in zip(self.rows, self.counts, strict=False):
            chances = _chances(counts, samples)
            # Where only a part of a sum is modelled, no breach by that part is no chance of zero.
            is_unknown = not row.is_modelled or (row.limit.unmodelled and not counts[:2].any())
            note = note_on(row)
            yield (unknown if is_unknown else chances) | {
                "rules": row.rules.name,
                "substance": row.name,
                "where": row.where,
                "averaging": row.limit.averaging,
                "limit": row.ceiling.number,
                "unit": row.ceiling.unit,
                "bound": "minimum" if row.is_minimum else "maximum",
                "streams": "+".join(row.streams),
                NOTE: f"not judged: {note}" if is_unknown else note,
            }
        for rules in self.limits:
            for other in rules.spec.not_judged:
                yield unknown | {
                    "rules": rules.name,
                    "substance": other.substance,
                    "where": other.in_,
                    "averaging": other.averaging,
                    "limit": other.limit.number if other.limit else None,
                    "unit": other.limit.unit if other.limit else "",
                    "bound": "maximum",
                    NOTE: f"not judged: {other.why}",
                }
        if self.rows:
            whole = {"substance": "any limit", "where": "", "limit": None}
            yield _chances(self.counts[-1], samples) | whole


def _chances(counts: Any, samples: int) -> dict[str, Any]:
    over, unsure, beyond = (counts / samples).tolist()
    # Where no sample is over, the error of a chance of 1 in N stands in for zero.
    error = float(np.sqrt(max(over * (1 - over), 1 / samples) / samples))
    shares = zip((*_CHANCES, "beyond_percent"), (over, error, unsure, beyond), strict=True)
    return {name: share * 100 for name, share in shares}
