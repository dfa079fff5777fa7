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
from tracegraph.studies.campaigns.adjustment import Adjustment, adjust, divisors, least_misfit
from tracegraph.studies.campaigns.measurements import Key, Measurement
from tracegraph.studies.campaigns.statistics import CRITICAL, Statistics

_RANKS = 3  # that are solved again; further ones only while some error is gross
_MOST_RANKS = 10
_LEADERS = 3  # groups whose first member is tried for each rank
_GROSS = 8.0  # a score beyond which any carrier may be the cause, whatever its own


class Suspect(NamedTuple):
    measurement: Measurement
    score: float
    balances_at: float  # NaN if no possible value would do


class _Trial(NamedTuple):
    suspect: Suspect
    rest: Adjustment  # without the suspect


def ranked_suspects(
    tests: Statistics, measured: list[Measurement], start: Callable[[Collection[Key]], Array]
) -> list[list[Suspect]]:
    """Groups that cannot be told apart. Each is judged with the first of those above it left out.

    `start` gives a first guess of the carriers that does not rest on some measurements.
    """
    ranks: list[list[Suspect]] = []
    left_out: list[Key] = []
    while len(ranks) < _MOST_RANKS and (groups := tests.suspects()):
        if len(ranks) >= _RANKS and abs(tests.scores[groups[0][0]]) < _GROSS:
            break
        trials = _trials(tests, measured, lambda key: start([*left_out, key]))
        if not trials:
            break
        suspects = {i: trial.suspect for i, trial in trials.items()}
        best = _likeliest(suspects)[0]
        rest = trials[best].rest
        tests = Statistics(rest)
        scores = np.insert(np.nan_to_num(tests.scores), best, 0.0)
        # What leaving out the best would still gain, once another has been blamed instead.
        gains = {i: trials[i].rest.chi_square - (rest.chi_square - scores[i] ** 2) for i in trials}
        alike = {i: suspects[i] for i in trials if i == best or gains[i] < CRITICAL**2}
        ranks.append([suspects[i] for i in _likeliest(alike)])
        left_out.append(measured[best].key)
        measured = measured[:best] + measured[best + 1 :]
    for group in tests.suspects():
        linear = {i: _linear(measured[i], i, tests) for i in group}
        ranks.append([linear[i] for i in _likeliest(linear)])
    return _once(ranks)


def _trials(
    tests: Statistics, measured: list[Measurement], start: Callable[[Key], Array]
) -> dict[int, _Trial]:
    """The leading suspects, and then all that resemble the best of them."""
    adjustment = tests.adjustment
    tried: dict[int, _Trial | None] = {}

    def attempt(indices: list[int]) -> dict[int, _Trial]:
        for i in indices:
            if i not in tried:
                tried[i] = _without(adjustment, i, measured[i], start(measured[i].key))
        return {i: trial for i, trial in tried.items() if trial}

    groups = tests.suspects()
    leading = [*groups[0], *(group[0] for group in groups[:_LEADERS])]
    if abs(tests.scores[leading[0]]) > _GROSS:
        of_carriers = range(len(adjustment.blocks[0].link))
        leading += [i for i in of_carriers if abs(tests.scores[i]) > CRITICAL]
    if not (trials := attempt(leading + _worst_of_elements(adjustment))):
        return {}
    best = min(trials, key=lambda i: trials[i].rest.chi_square)
    return attempt(np.flatnonzero(tests.explaining(best)).tolist())


def _worst_of_elements(adjustment: Adjustment) -> list[int]:
    """The measurements whose absence helps their own element most, which is quick to find.

    An input that is far too small holds every outlet at zero, and so has no score to speak of.
    """
    shared, *elements = adjustment.blocks
    carriers = adjustment.carriers
    gains, first = {}, len(shared.link)
    for block in elements:
        if (misfit := least_misfit(block, carriers)) > CRITICAL**2:
            left = [least_misfit(block.without(i), carriers) for i in range(len(block.link))]
            gains[first + int(np.argmin(left))] = misfit - min(left)
        first += len(block.link)
    return sorted(gains, key=lambda i: -gains[i])[:_LEADERS]


def _without(whole: Adjustment, index: int, measured: Measurement, start: Array) -> _Trial | None:
    """None unless the rest balance better, and with a possible value for this measurement."""
    blocks, number = list(whole.blocks), 0
    while index >= len(blocks[number].link):
        index -= len(blocks[number].link)
        number += 1
    block = blocks[number]
    if number > 0 and len(block.link) == 1:  # it is the only measurement of its element
        return None
    blocks[number] = block.without(index)
    try:
        rest = adjust(blocks, start)
    except InputError:
        return None
    flow, carrier = rest.flows[number][block.link[index]], divisors(block, rest.carriers)[index]
    value = float(flow / carrier) if carrier > 0 else math.nan
    if not (_is_possible(measured, value) and rest.chi_square < whole.chi_square):
        return None
    # In a linear problem, the root of the fall in chi-square is the usual score.
    score = math.copysign(math.sqrt(whole.chi_square - rest.chi_square), measured.value - value)
    return _Trial(Suspect(measured, score, value), rest)


def _is_possible(measured: Measurement, value: float) -> bool:
    return 0 <= value <= (1 if measured.per == SOLIDS else math.inf)


def _linear(measured: Measurement, index: int, tests: Statistics) -> Suspect:
    value = measured.value - tests.gross_error(index) * measured.sigma
    offered = value if _is_possible(measured, value) else math.nan
    return Suspect(measured, float(tests.scores[index]), offered)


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
