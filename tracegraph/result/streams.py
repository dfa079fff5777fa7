"""Every flow, by stream, substance and phase."""

import numpy as np

from tracegraph.model.elements import SOLIDS
from tracegraph.model.forms import FUEL, PHASES
from tracegraph.model.unit import FLUE_GAS, WASTEWATER
from tracegraph.plant.solving import Solution
from tracegraph.quantities.arrays import Array
from tracegraph.result.marks import elements_by_note
from tracegraph.tables.table import Table, by_run, stacked


def stream_names(solution: Solution) -> list[str]:
    """The streams of the flowsheet, and then the reagents."""
    return [*solution.plant.flowsheet.streams, *solution.feeds]


def amounts(solution: Solution, stream: str, phase: str | None = None) -> Array:
    """Rows by runs, in kg/h. The solids of unfired fuel are the whole fuel, not only its ash."""
    ledger, flow = solution.ledger, solution.stream(stream)
    if stream in solution.feeds:
        return ledger.amounts(flow, None if phase in (None, "solid") else ())
    values = ledger.amounts(flow, PHASES[phase] if phase else None)
    unfired = ledger.amount(flow, SOLIDS, (FUEL,))
    if phase in (None, "solid") and unfired.any():
        burning = unfired / solution.plant.fuel.ash - unfired
        values = values + ledger.elements.where({SOLIDS: burning}, 0.0)
    return values


def solids_in(solution: Solution, stream: str) -> Array:
    solids: Array = amounts(solution, stream)[solution.plant.elements.row[SOLIDS]]
    return solids


def _phases(solution: Solution, stream: str) -> list[str]:
    sheet = solution.plant.flowsheet
    materials = sheet.carried_by(stream) if stream in sheet.streams else frozenset(["reagent"])
    return [
        *(["solid"] if materials - {WASTEWATER} else []),
        *(["vapour"] if FLUE_GAS in materials else []),
        *(["dissolved"] if WASTEWATER in materials else []),
    ]


def streams_table(solution: Solution) -> Table:
    elements = solution.plant.elements
    labels: list[tuple[str, str, str]] = []
    values: list[Array] = []
    for stream in stream_names(solution):
        phases = {phase: amounts(solution, stream, phase) for phase in _phases(solution, stream)}
        for substance in (SOLIDS, *elements.symbols):
            for phase, rows in phases.items():
                row = rows[elements.row[substance]]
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


_KEYS = ("stream", "substance", "phase")


def _occurs(solution: Solution, stream: str, substance: str, phase: str, row: Array) -> bool:
    if stream in solution.feeds:  # a reagent's other contents are unknown, not zero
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
    if solution.feeds and np.isnan(solution.ledger.inputs[elements.row["S"]]).any():
        notes.append("Without the fuel's S, the amounts of reagent and gypsum are unknown.")
    return ("Unknown flows have no row.", *notes) if notes else ()
