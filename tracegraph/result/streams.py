"""Every flow, by stream, substance and phase."""

import numpy as np

from tracegraph.model.carriers import SOLIDS
from tracegraph.model.forms import FUEL, PHASES, REAGENT
from tracegraph.model.ledger import Forms
from tracegraph.model.unit import FLUE_GAS, WASTEWATER
from tracegraph.plant.solving import Solution
from tracegraph.quantities.arrays import Array, has_nan
from tracegraph.result.marks import elements_by_note
from tracegraph.tables.table import Table, by_run, stacked

_KEYS = ("stream", "substance", "phase")


def stream_names(solution: Solution) -> list[str]:
    """The streams of the flowsheet, and then the reagents."""
    return [*solution.plant.flowsheet.streams, *solution.reagents]


def flow_of(solution: Solution, stream: str, substance: str, phase: str | None = None) -> Array:
    """In kg/h for each run. The solids of unfired fuel are the whole fuel, not only its ash."""
    ledger, flow = solution.ledger, solution.stream(stream)
    amount = ledger.amount(flow, substance, _forms(phase))
    if substance == SOLIDS and phase in (None, "solid"):
        return amount - ledger.amount(flow, SOLIDS, [FUEL]) + ledger.unfired(flow)
    return amount


def _forms(phase: str | None) -> Forms:
    if phase == "solid":
        return (*PHASES[phase], REAGENT)
    return PHASES[phase] if phase else None


def _phases(solution: Solution, stream: str) -> list[str]:
    sheet = solution.plant.flowsheet
    materials = sheet.carried_by(stream) if stream in sheet.streams else frozenset(["reagent"])
    present = {
        "solid": materials - {WASTEWATER},
        "vapour": FLUE_GAS in materials,
        "dissolved": WASTEWATER in materials,
    }
    return [phase for phase in PHASES if present[phase]]


def streams_table(solution: Solution) -> Table:
    elements = solution.plant.elements
    labels: list[tuple[str, str, str]] = []
    values: list[Array] = []
    for stream in stream_names(solution):
        flow = solution.stream(stream)
        phases = {p: solution.ledger.amounts(flow, _forms(p)) for p in _phases(solution, stream)}
        for substance in (SOLIDS, *elements.symbols):
            for phase, rows in phases.items():
                row = (
                    flow_of(solution, stream, SOLIDS, phase)
                    if substance == SOLIDS
                    else rows[elements.row[substance]]
                )
                if _occurs(solution, stream, substance, phase, row):
                    labels.append((stream, substance, phase))
                    values.append(row)
    columns = {
        **{name: [label[i] for label in labels] for i, name in enumerate(_KEYS)},
        "value": stacked(values),
        "unit": ["kg/h"] * len(labels),
    }
    table = Table(
        "streams",
        "Flows in every stream",
        by_run(columns, solution.runs),
        keys=_KEYS,
        notes=_notes(solution),
        headings={"value": "kg/h", "unit": None},
        across="stream",
    )
    return table.where(~np.isnan(table.columns["value"]))


def _occurs(solution: Solution, stream: str, substance: str, phase: str, row: Array) -> bool:
    if stream in solution.reagents:  # a reagent's other contents are unknown, not zero
        return substance == SOLIDS or bool(row.any())
    if substance == SOLIDS:
        return phase == "solid"
    if np.isnan(solution.ledger.inputs[solution.plant.elements.row[substance]]).all():
        return False
    return phase != "vapour" or substance in solution.plant.elements.volatile or bool(row.any())


def _notes(solution: Solution) -> tuple[str, ...]:
    """This table has no column for notes, so they are listed by element."""
    elements, symbols = solution.plant.elements, elements_by_note(solution)
    notes = [f"{note.capitalize()}: {', '.join(found)}." for note, found in symbols.items()]
    if solution.reagents and has_nan(solution.ledger.inputs[elements.row["S"]]):
        notes.append("Without the fuel's S, the amounts of reagent and gypsum are unknown.")
    return ("Unknown flows have no row.", *notes) if notes else ()
