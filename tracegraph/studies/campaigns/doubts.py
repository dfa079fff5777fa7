"""Whether a campaign's measurements could be true."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from statistics import median_high

from tracegraph.fuel.doubts import doubt_about
from tracegraph.model.carriers import SOLIDS
from tracegraph.model.unit import RAW_FUEL
from tracegraph.plant.solution import Solution
from tracegraph.reading.schema import Faults
from tracegraph.reading.sheets.cell_warnings import listed
from tracegraph.result.materials import kinds_of
from tracegraph.studies.campaigns.flows import MeasuredFlows
from tracegraph.studies.campaigns.measurements import (
    ASH,
    BULK_CONTENTS,
    CARRIERS,
    GAS,
    MOISTURE,
    Key,
    Measurement,
    Run,
)

# Contents that add up to more than the first are doubted, and to more than the second refused.
_DOUBTFUL_SUM, _IMPOSSIBLE_SUM = 1.02, 1.2
# A part load or another coal changes a flow some times, and a wrong prefix a thousand times.
_FAR = 100
_UNLIKE_RUNS = 8  # a little under the ten times of a misplaced decimal mark
_MAIN_SHARE = 0.3  # of an element's input, from which the model is sure that a stream has much
_CAUSE = "the likely cause is its unit, such as mg for ug, or t for kg"
_NORMAL = re.compile(r"Nm|[3³]_?(?:n|N|std)|(?i:dsc[mf])|标")

Doubt = tuple[Measurement, str]


def check_campaign(runs: Mapping[str, Run], solution: Solution) -> list[str]:
    """A warning for each doubt, with the cells of all runs that it holds for.

    What cannot be true raises an InputError.
    """
    faults = Faults()
    alike: dict[tuple[int, Key], list[Doubt]] = defaultdict(list)
    for run in runs.values():
        sums = faults.attempt(_sums, run) or []
        checks = (sums, _fuels(run, solution), _flows(MeasuredFlows(run, solution)), _volumes(run))
        for number, doubts in enumerate(checks):
            for measurement, text in doubts:
                alike[number, measurement.key].append((measurement, text))
    faults.raise_any()
    for measurement, text in _odd_runs(runs):
        alike[-1, measurement.key].append((measurement, text))
    warnings = []
    for (first, text), *others in alike.values():
        cells = list(dict.fromkeys(m.place.cell for m, _ in others if m.place != first.place))
        more = f". The like holds for {listed(cells)}" if cells else ""
        warnings.append(f"{first.place}: {text}{more}")
    return warnings


def _odd_runs(runs: Mapping[str, Run]) -> Iterator[Doubt]:
    """Each value against the median of all runs. A limit of detection may be of any size."""
    repeats: dict[Key, list[Measurement]] = defaultdict(list)
    for run in runs.values():
        for key, measurement in run.items():
            if not measurement.below_detection:
                repeats[key].append(measurement)
    for key, measurements in repeats.items():
        usual = median_high(m.value for m in measurements)
        for m in measurements:
            if max(m.value, usual) > _UNLIKE_RUNS * min(m.value, usual):
                values = f"{m.value / m.scale:.3g} {m.unit}, and {usual / m.scale:.3g} in another"
                cause = "the likely cause is its unit or its decimal mark"
                yield m, f"{key} is far from that of other runs ({values}): {cause}"


def _sums(run: Run) -> list[Doubt]:
    """The contents of each stream's solids, added up without counting any mass twice."""
    streams: dict[str, dict[str, Measurement]] = defaultdict(dict)
    for key, measurement in run.items():
        if measurement.per == SOLIDS and not measurement.below_detection:
            streams[key.stream][key.substance] = measurement
    doubts = []
    for stream, contents in streams.items():
        # Minerals are in the ash, carbon in the loss on ignition, and H and O in the moisture.
        ways = (
            [name for name in contents if name not in BULK_CONTENTS],
            [name for name in contents if name in (ASH, MOISTURE, "C", "N")],
            [name for name in contents if name not in (ASH, "C", "H", "O")],
        )
        names = max(ways, key=lambda way: sum(contents[name].value for name in way))
        if (added := sum(contents[name].value for name in names)) > _DOUBTFUL_SUM:
            largest = max((contents[name] for name in names), key=lambda m: m.value)
            text = f"the contents of {stream} add up to {added * 100:.0f} % ({', '.join(names)})"
            cause = "ppm given as %, oxides as elements, or a dry figure as received"
            if added > _IMPOSSIBLE_SUM:
                raise largest.error(text, f"The likely cause is {cause}.")
            doubts.append((largest, f"{text}: the likely cause is {cause}"))
    return doubts


def _volumes(run: Run) -> Iterator[Doubt]:
    """A flow of gas in plain m3 may be as it is in the duct, some 1.4 times the normal volume."""
    normal = {key.stream for key, m in run.items() if m.per == GAS and _NORMAL.search(m.unit)}
    for key, m in run.items():
        if key.substance == GAS and key.stream in normal and not _NORMAL.search(m.unit):
            units = f"{key} is in {m.unit} and its concentrations are per Nm3"
            yield m, f"{units}: both are taken as normal. Convert an actual flow, and write Nm3"


def _fuels(run: Run, solution: Solution) -> Iterator[Doubt]:
    """Each content of a fuel against the range of its rank."""
    for key, measurement in run.items():
        is_content = measurement.per == SOLIDS and not measurement.below_detection
        if not is_content or kinds_of(solution, key.stream) != {RAW_FUEL}:
            continue
        account = solution.ledger.accounts.get(key.stream)
        ranks = {part.rank for _, part in (account.fuel if account else solution.fuel).components}
        ash, moisture = (run.get(Key(key.stream, name)) for name in (ASH, MOISTURE))
        shares = [each.value if each else None for each in (ash, moisture)]
        # A blend may be as any of its parts.
        doubts = [doubt_about(key.substance, measurement.value, rank, *shares) for rank in ranks]
        if all(doubts):
            yield measurement, f"in {key.stream}, {min(map(str, doubts))}"


def _flows(flows: MeasuredFlows) -> Iterator[Doubt]:
    """Each flow against the plant file's, and each element's against all that enters of it."""
    for key, measurement in flows.run.items():
        is_fuel = kinds_of(flows.solution, key.stream) == {RAW_FUEL}
        if key.substance in BULK_CONTENTS or measurement.below_detection or not measurement.value:
            continue
        if key.substance in CARRIERS:
            if text := _of_carrier(flows, measurement):
                yield measurement, text
        elif not (is_fuel and measurement.per) and (text := _of_element(flows, key, is_fuel)):
            yield measurement, text


def _of_carrier(flows: MeasuredFlows, measurement: Measurement) -> str:
    key = measurement.key
    found = flows.flow(key, modelled=True)
    usual = MeasuredFlows({}, flows.solution).carrier(key.stream, key.substance, modelled=True)
    if not (found and usual and usual.value > 0):
        return ""
    return _far_off(key, found.value / usual.value, "what the plant file gives")


def _of_element(flows: MeasuredFlows, key: Key, is_fuel: bool) -> str:
    solution, symbol = flows.solution, key.substance
    found = flows.flow(key, modelled=True)
    feeds = (*flows.fuels, *solution.real_reagents)
    of_file = {feed: flows.model_amount(feed, symbol) for feed in feeds}
    entering = sum(amount for amount in of_file.values() if not math.isnan(amount))
    sampled = sum(amount.value for amount in flows.fired(symbol, of_file).values())
    if not found or key.stream in solution.reagents or not (entering or sampled):
        return ""
    if is_fuel:
        usual = flows.model_amount(key.stream, symbol)
        return _far_off(key, found.value / usual, "what the plant file gives") if usual > 0 else ""
    if found.value > max(entering, sampled):
        return _far_off(key, found.value / max(entering, sampled), "all that enters the plant")
    share = flows.model_amount(key.stream, symbol) / entering if entering else math.nan
    expected = share * min(entering, sampled or entering)
    if share > _MAIN_SHARE and not key.phase and found.value < expected:
        return _far_off(key, found.value / expected, "what the model gives it")
    return ""


def _far_off(key: Key, ratio: float, of_what: str) -> str:
    if not ratio > 0 or 1 / _FAR <= ratio <= _FAR:
        return ""
    how = f"{ratio:,.0f} times" if ratio > 1 else f"1/{1 / ratio:,.0f} of"
    return f"{key} comes to {how} {of_what}: {_CAUSE}"
