"""What judged rows come to under their rule, once its alternatives and its scope are counted."""

import re
from collections.abc import Hashable, Sequence
from typing import Any, NamedTuple

import numpy as np

from tracegraph.studies.limits.alternatives import Requirement, settle
from tracegraph.studies.limits.judged import Judged
from tracegraph.tables.table import stacked

OK, BREACH, INCOMPLETE = "ok", "breach", "incomplete"
BELOW, ABOVE = "below", "above"  # a reporting threshold
NOT_NEEDED = "not needed"  # it is not shown to be met, but an alternative is
NOT_JUDGED = "not judged"  # a mass balance cannot give it
NOT_APPLICABLE = "not applicable"  # the set is not for this plant
NOT_OPEN = "not open"  # the plant lacks the equipment that this row is for
STEADY = "a steady value stands in for the mean over this period, whose peaks it cannot show"


class Standing(NamedTuple):
    """Rows by runs. A threshold is never `breached` or `unsure`, and its `status` tells of it."""

    breached: Any
    unsure: Any  # where the row keeps the plant from being shown to comply
    status: Any


def requirements_of(rows: Sequence[Judged]) -> list[Requirement]:
    """The rows that bind, by requirement and alternative. They may come from several sets.

    Where each stack is judged alone, each may choose its own alternative.
    """
    groups: dict[Hashable, list[int]] = {}
    for index, row in enumerate(rows):
        if row.binds and row.is_open and row.is_modelled:
            name = row.limit.requirement
            groups.setdefault((row.rules, name) if name else index, []).append(index)
    requirements: list[Requirement] = []
    for members in groups.values():
        stacks = dict.fromkeys(rows[index].stack for index in members if rows[index].stack)
        for stack in stacks or [""]:
            ways: dict[Hashable, list[int]] = {}
            for index in members:
                limit = rows[index].limit
                if rows[index].stack in ("", stack):
                    ways.setdefault(limit.alternative or id(limit), []).append(index)
            requirements.append(list(ways.values()))
    return requirements


def standing(rows: Sequence[Judged], exceeded: Any = None, partial: Any = None) -> Standing:
    """The verdict on each row of `judge`, in each run.

    `exceeded` and `partial` are flags of rows by anything, such as periods, to be used in place of
    the rows' own. With them, a set that is not for the plant in some run is for it in none.
    """
    outside = stacked([row.is_outside for row in rows])
    if exceeded is None:
        exceeded, partial = stacked([r.exceeded for r in rows]), stacked([r.partial for r in rows])
        exceeded, partial, outside = np.broadcast_arrays(exceeded, partial, outside)
        return _standing(rows, exceeded, partial, outside)
    exceeded, partial = np.broadcast_arrays(np.asarray(exceeded, bool), np.asarray(partial, bool))
    flat = exceeded.reshape(len(rows), -1), partial.reshape(len(rows), -1)
    found = _standing(rows, *np.broadcast_arrays(*flat, outside.any(axis=1, keepdims=True)))
    return Standing(*(each.reshape(exceeded.shape) for each in found))


def _standing(rows: Sequence[Judged], exceeded: Any, partial: Any, outside: Any) -> Standing:
    exceeded, partial = exceeded & ~outside, partial | outside
    breached, unsure = settle(requirements_of(rows), exceeded, partial)
    status = np.empty(exceeded.shape, dtype=object)
    for i, row in enumerate(rows):
        within = NOT_JUDGED if row.limit.unmodelled else OK if row.binds else BELOW
        cases = [
            (outside[i], NOT_APPLICABLE),
            (np.bool_(not row.is_open), NOT_OPEN),
            (np.bool_(not row.is_modelled), NOT_JUDGED),
            (breached[i], BREACH),
            (unsure[i], INCOMPLETE),
            (exceeded[i], NOT_NEEDED if row.binds else ABOVE),
            (partial[i], NOT_NEEDED if row.binds else INCOMPLETE),
        ]
        status[i] = within
        for holds, word in reversed(cases):  # the first that holds decides
            status[i, holds] = word
    return Standing(breached, unsure, status)


def steady_note(averaging: str) -> str:
    """What has to be said of a steady value that is set against a mean over less than a year."""
    is_yearly = re.search(r"(?i)year|annual|\byr\b", averaging)
    return STEADY if averaging and not is_yearly else ""
