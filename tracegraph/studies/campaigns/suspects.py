"""Which measurements are at fault, found by solving again with each in turn left out.

Scores come from the problem made linear at its solution. A wrong unit drags that solution so far
from the truth that they only say where to look.
"""

import math
from collections.abc import Callable, Collection
from typing import NamedTuple

import numpy as np

from tracegraph.errors import InputError
from tracegraph.model.carriers import SOLIDS
from tracegraph.quantities.arrays import Array
from tracegraph.studies.campaigns.adjustment import (
    System,
    adjust,
    all_residuals,
    divisors,
    least_misfit,
)
from tracegraph.studies.campaigns.measurements import Key, Measurement
from tracegraph.studies.campaigns.statistics import CRITICAL, Statistics, statistics

_RANKS = 3  # that are solved again; further ones only while some error is gross
_MOST_RANKS = 10
_LEADERS = 3  # groups whose first member is tried for each rank
_GROSS = 8.0  # a score beyond which any carrier may be the cause, whatever its own


class Suspect(NamedTuple):
    measurement: Measurement
    score: float
    balances_at: float  # NaN if no possible value would do


class _Trial(NamedTuple):
    """The adjustment without one measurement."""

    system: System
    carriers: Array
    flows: list[Array]
    chi_square: float
    balances_at: float


def ranked_suspects(
    system: System,
    carriers: Array,
    found: Statistics,
    measured: list[Measurement],
    start: Callable[[Collection[Key]], Array],
) -> list[list[Suspect]]:
    """Groups that cannot be told apart. Each is judged with the first of those above it left out.

    `start` gives a first guess of the carriers that does not rest on some measurements.
    """
    ranks: list[list[Suspect]] = []
    out: list[Key] = []
    while len(ranks) < _MOST_RANKS and (groups := found.suspects()):
        if len(ranks) >= _RANKS and abs(found.scores[groups[0][0]]) < _GROSS:
            break
        trials = _trials(system, carriers, found, measured, lambda key: start([*out, key]))
        if not trials:
            break
        suspects = {i: _suspect(measured[i], trial, found) for i, trial in trials.items()}
        best = _likeliest(suspects)[0]
        rest = statistics(*trials[best][:3])
        scores = np.insert(np.nan_to_num(rest.scores), best, 0.0)
        # What leaving out the best would still gain, once another has been blamed instead.
        gains = {i: t.chi_square - (rest.chi_square - scores[i] ** 2) for i, t in trials.items()}
        alike = {i: suspects[i] for i in trials if i == best or gains[i] < CRITICAL**2}
        ranks.append([suspects[i] for i in _likeliest(alike)])
        out.append(measured[best].key)
        system, carriers, found = trials[best].system, trials[best].carriers, rest
        measured = measured[:best] + measured[best + 1 :]
    for group in found.suspects():
        linear = {i: _linear(measured[i], i, found) for i in group}
        ranks.append([linear[i] for i in _likeliest(linear)])
    return _once(ranks)


def _trials(
    system: System,
    carriers: Array,
    found: Statistics,
    measured: list[Measurement],
    start: Callable[[Key], Array],
) -> dict[int, _Trial]:
    """The leading suspects, and then all that resemble the best of them."""
    tried: dict[int, _Trial | None] = {}

    def attempt(indices: list[int]) -> dict[int, _Trial]:
        for i in indices:
            if i not in tried:
                tried[i] = _without(system, i, measured[i], start(measured[i].key))
        return {i: t for i, t in tried.items() if t and t.chi_square < found.chi_square}

    groups = found.suspects()
    leading = [*groups[0], *(group[0] for group in groups[:_LEADERS])]
    if abs(found.scores[leading[0]]) > _GROSS:
        leading += [i for i in range(len(system.shared.link)) if abs(found.scores[i]) > CRITICAL]
    leading += _worst_of_elements(system, carriers)
    if not (trials := attempt(leading)):
        return {}
    best = min(trials, key=lambda i: trials[i].chi_square)
    return attempt(np.flatnonzero(found.explaining(best)).tolist())


def _worst_of_elements(system: System, carriers: Array) -> list[int]:
    """Those whose absence helps their own element most, which is quick to find.

    An input that is far too small holds every outlet at zero, and so has no score to speak of.
    """
    gains, first = {}, len(system.shared.link)
    for block in system.blocks:
        if (misfit := least_misfit(block, carriers)) > CRITICAL**2:
            left = [least_misfit(block.without(i), carriers) for i in range(len(block.link))]
            gains[first + int(np.argmin(left))] = misfit - min(left)
        first += len(block.link)
    return sorted(gains, key=lambda i: -gains[i])[:_LEADERS]


def _without(system: System, index: int, measured: Measurement, start: Array) -> _Trial | None:
    """None if the rest cannot be balanced, or only with an impossible value for this one."""
    blocks, number = [system.shared, *system.blocks], 0
    while index >= len(blocks[number].link):
        index, number = index - len(blocks[number].link), number + 1
    own = blocks[number]
    blocks[number] = own.without(index)
    if number and not len(blocks[number].link):
        return None
    rest = System(blocks[0], blocks[1:], start)
    try:
        carriers, flows = adjust(rest)
    except InputError:
        return None
    flow, carrier = [carriers, *flows][number][own.link[index]], divisors(own, carriers)[index]
    value = float(flow / carrier) if carrier > 0 else math.nan
    off = all_residuals(rest, carriers, flows)
    trial = _Trial(rest, carriers, flows, float(off @ off), value)
    return trial if _is_possible(measured, value) else None


def _is_possible(measured: Measurement, value: float) -> bool:
    return 0 <= value <= (1 if measured.per == SOLIDS else math.inf)


def _suspect(measured: Measurement, trial: _Trial, found: Statistics) -> Suspect:
    """In a linear problem, the root of the fall in chi-square is the usual score."""
    size = math.sqrt(found.chi_square - trial.chi_square)
    score = math.copysign(size, measured.value - trial.balances_at)
    return Suspect(measured, score, trial.balances_at)


def _linear(measured: Measurement, index: int, found: Statistics) -> Suspect:
    value = measured.value - found.gross_error(index) * measured.sigma
    offered = value if _is_possible(measured, value) else math.nan
    return Suspect(measured, float(found.scores[index]), offered)


def _likeliest(suspects: dict[int, Suspect]) -> list[int]:
    """By score, and among equal scores the one that would have to be least far off."""
    highest = max(abs(suspect.score) for suspect in suspects.values())

    def order(index: int) -> tuple[int, float]:
        measured, score, value = suspects[index]
        positive = value > 0 and measured.value > 0
        stretch = abs(math.log(value / measured.value)) if positive else math.inf
        return int((highest - abs(score)) / 0.02), stretch

    return sorted(suspects, key=order)


def _once(ranks: list[list[Suspect]]) -> list[list[Suspect]]:
    """Each measurement at its highest rank only."""
    seen: set[Key] = set()
    kept = []
    for group in ranks:
        kept.append([suspect for suspect in group if suspect.measurement.key not in seen])
        seen |= {suspect.measurement.key for suspect in group}
    return [group for group in kept if group]
