"""What a result's values for each element rest on."""

from typing import Any

import numpy as np

from tracegraph.errors import shortened
from tracegraph.fuel.fuel import Mark
from tracegraph.model.carriers import SOLIDS
from tracegraph.plant.ranges import range_warnings
from tracegraph.plant.solving import Solution
from tracegraph.plant.streams import FUEL_PORT
from tracegraph.router.transfer import Flow


def marks_of(solution: Solution) -> Any:
    """Rows by runs of `Mark` bits."""
    plant = solution.plant
    given = {s: mark for s, mark in solution.fuel.marks.items() if s in plant.elements.row}
    marks = plant.elements.where(given, 0.0).astype(int)
    return np.where(np.isnan(solution.ledger.inputs), int(Mark.NOT_ANALYSED), marks)


def short_of_reagent(solution: Solution, flow: Flow, substance: str) -> Any:
    """LOWER_BOUND for each run where `flow` holds a reagent that was dosed on too little sulfur."""
    bound = solution.fuel.marks.get("S", 0) & int(Mark.LOWER_BOUND)
    if not np.any(bound) or substance not in (SOLIDS, *solution.plant.elements.symbols):
        return 0
    dosed = {key: values for key, values in flow.items() if key[0].origin.dosed_on == "S"}
    return np.where(solution.ledger.amount(dosed, substance) != 0, bound, 0)


def in_words(marks: Any, rule: str) -> Any:
    """The note for each entry of an array of `Mark` bits, under a rule for detection limits."""
    counted = {"zero": "zero", "half": "half the limit", "limit": "the limit"}[rule]
    words = [
        Mark(bits).words.replace("below detection", f"below detection, taken as {counted}")
        for bits in range(2 ** len(Mark))
    ]
    return np.array(words, dtype=object)[marks]


def elements_by_note(solution: Solution) -> dict[str, list[str]]:
    elements = solution.plant.elements
    words = in_words(marks_of(solution), solution.fuel.below_detection)
    symbols: dict[str, list[str]] = {}
    for symbol in elements.symbols:
        for note in filter(None, dict.fromkeys(words[elements.row[symbol]])):
            symbols.setdefault(note, []).append(symbol)
    return symbols


def joined(notes: Any, extra: Any) -> Any:
    """Two arrays of notes as one."""
    notes, extra = np.asarray(notes, dtype=object), np.asarray(extra, dtype=object)
    return np.where((notes != "") & (extra != ""), notes + "; ", notes) + extra


def warnings_of(solution: Solution) -> list[str]:
    plant = solution.plant
    found = [f"{name}: {w}" for name, feed in plant.fuels.items() for w in feed.fuel.warnings]
    others = [
        s for s in solution.fuel.contents if s not in plant.elements.row and s not in ("H", "O")
    ]
    if others:
        found.append(
            f"the fuel's {', '.join(others)} {'is' if len(others) == 1 else 'are'} not followed: "
            "give an element a class under the plant's 'elements' to add it"
        )
    sheet = plant.flowsheet
    sharing = [b for b in sheet.boilers if getattr(sheet.units[b], "fuel_share", None) is None]
    if len(sharing) > 1 and FUEL_PORT not in sheet.written:
        found.append(f"{shortened(', '.join(sharing))} have no fuel_share, so they fire equally")
    found += [*range_warnings(plant), *plant.calibration.warnings]
    found += [warning for record in solution.records.values() for warning in record.warnings]
    return list(dict.fromkeys(found))
