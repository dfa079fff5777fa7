"""Requirements that can be met in several ways, as logic on arrays.

A requirement is a list of alternatives, and an alternative is a list of row numbers. "Row 0, or
else both rows 1 and 2" is `[[0], [1, 2]]`, and a row that has no alternative is `[[3]]`.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from tracegraph.quantities.arrays import Array

Requirement = Sequence[Sequence[int]]


def settle(requirements: Sequence[Requirement], exceeded: Any, partial: Any) -> tuple[Any, Any]:
    """Where each row is a breach, and where it leaves the verdict open.

    `exceeded` and `partial` are flags of one shape, with the rows on the first axis, and so are
    the two answers. A requirement is met if all the rows of one alternative are, and then none of
    its rows counts. It is breached if each alternative has a row that is exceeded. Otherwise it is
    open. A row that is in no requirement never counts.
    """
    exceeded, partial = np.asarray(exceeded, bool), np.asarray(partial, bool)
    unmet = exceeded | partial
    breached, unsure = np.zeros_like(exceeded), np.zeros_like(exceeded)
    for requirement in requirements:
        ways = [list(rows) for rows in requirement]
        is_met = np.any([~unmet[rows].any(axis=0) for rows in ways], axis=0)
        is_breached = np.all([exceeded[rows].any(axis=0) for rows in ways], axis=0)
        for rows in ways:
            breached[rows] |= exceeded[rows] & is_breached
            unsure[rows] |= unmet[rows] & ~is_met
    return breached, unsure & ~breached


def eased(requirements: Sequence[Requirement], ratios: Array, *, best_only: bool = False) -> Array:
    """Each row's value over its limit, held down to that of its requirement's best alternative.

    No row is then above 1 unless its requirement is breached, and the answer is continuous in
    `ratios`, as an optimiser needs. With `best_only`, the rows of other alternatives are zero.
    """
    answer = np.full_like(ratios, -np.inf)
    for requirement in requirements:
        ways = [list(rows) for rows in requirement]
        worst = np.array([ratios[rows].max(axis=0) for rows in ways])
        for index, rows in enumerate(ways):
            held = np.minimum(ratios[rows], worst.min(axis=0))
            if best_only:
                held = np.where(worst.argmin(axis=0) == index, held, 0.0)
            answer[rows] = np.maximum(answer[rows], held)
    return np.where(np.isneginf(answer), 0.0, answer)
