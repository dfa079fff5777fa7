"""The composition of solid streams."""

import numpy as np

from tracegraph.methods.meij2007 import relative_enrichment
from tracegraph.model.carriers import REAGENT_SOLIDS, SOLIDS
from tracegraph.model.unit import FLUE_GAS, RAW_FUEL, WASTEWATER
from tracegraph.plant.solving import Solution
from tracegraph.plant.streams import stream_name
from tracegraph.quantities.arrays import Array, ratio
from tracegraph.result.marks import in_words, joined, marks_of
from tracegraph.result.splits import DUST
from tracegraph.result.streams import flow_of
from tracegraph.tables.table import NOTE, Table, by_run, stacked


def contents(solution: Solution, stream: str) -> Array:
    """Rows by runs: the mass fraction of each row in a stream's solids."""
    amounts = solution.ledger.amounts(solution.stream(stream), DUST)
    return ratio(amounts, flow_of(solution, stream, SOLIDS))


def enrichments(solution: Solution, stream: str) -> Array:
    """Rows by runs: RE in a stream's solids. It needs no analysis unless a reagent adds some."""
    ledger, flow = solution.ledger, solution.stream(stream)
    added = ledger.reagents(flow, DUST)
    fired = ledger.elements.where({REAGENT_SOLIDS: ledger.ash}, ledger.inputs)
    shares = ledger.shares(flow, DUST) + np.where(added == 0, 0.0, ratio(added, fired))
    return relative_enrichment(shares, ledger.elements.pick(shares, SOLIDS))


def solid_streams(solution: Solution) -> dict[str, str]:
    """Each stream of solids, fly ash and fly dust, with the name of its material."""
    sheet = solution.plant.flowsheet
    dusts = {stream_name(port): "fly_ash" for port in sheet.fly_ash}
    dusts |= {f"{name}.{FLUE_GAS}": "fly_dust" for name in sheet.stacks}
    streams = {}
    for name in sheet.streams:
        materials = sheet.carried_by(name)
        if name in dusts:
            streams[name] = dusts[name]
        elif materials - {WASTEWATER} and not materials & {FLUE_GAS, RAW_FUEL}:
            streams[name] = " + ".join(sorted(materials))
    return streams


def without_reagent(solution: Solution, stream: str) -> Array:
    """Rows by runs: true where a stream holds a reagent whose content of the row is not given."""
    added = solution.ledger.reagents(solution.stream(stream), DUST)
    return np.asarray((added[solution.plant.elements.row[REAGENT_SOLIDS]] != 0) & (added == 0))


def ash_table(solution: Solution) -> Table:
    elements = solution.plant.elements
    rows = [elements.row[symbol] for symbol in elements.symbols]
    streams = solid_streams(solution)
    marks = in_words(marks_of(solution), solution.fuel.below_detection)
    partial = "the fuel's part only: the reagent's content is not given"

    def notes(stream: str) -> Array:
        lacking = without_reagent(solution, stream) & ~np.isnan(solution.ledger.inputs)
        return np.asarray(joined(marks, np.where(lacking, partial, "")))

    columns = {
        "stream": [name for name in streams for _ in rows],
        "material": [material for material in streams.values() for _ in rows],
        "element": list(elements.symbols) * len(streams),
        "mg_per_kg": stacked([v for s in streams for v in contents(solution, s)[rows] * 1e6]),
        "relative_enrichment": stacked(
            [v for s in streams for v in enrichments(solution, s)[rows]]
        ),
        NOTE: stacked([v for s in streams for v in notes(s)[rows]]),
    }
    dusts = [f"{name} is {m.replace('_', ' ')}" for name, m in streams.items() if "fly" in m]
    return Table(
        "ash",
        "Composition of the solids",
        by_run(columns, solution.runs),
        keys=("stream", "material", "element"),
        notes=(
            f"The dust in {' and in '.join(dusts)}. Ash is weighed without its unburnt carbon.",
        ),
        headings={"material": None, "mg_per_kg": "mg/kg", "relative_enrichment": "RE"},
        across="stream",
        subject="element",
    )
