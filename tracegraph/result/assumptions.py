"""The figures that a result rests on, with their sources."""

from collections.abc import Iterator

import numpy as np

from tracegraph.data.parameters import Figure
from tracegraph.plant.solving import Solution
from tracegraph.tables.table import Table


def figures_used(solution: Solution) -> Iterator[tuple[str, Figure]]:
    """Each figure, with the unit that used it, or `plant` or `fuel`."""
    plant = solution.plant
    for figure in (
        *plant.spec.figures(""),
        *plant.spec.stated_emissions.figures("stated_emissions"),
    ):
        yield "plant", figure
    for figure in plant.fuel.figures:
        yield "fuel", figure
    for name in plant.flowsheet.units:
        for figure in solution.figures(name):
            yield name, figure


def assumptions_table(solution: Solution) -> Table:
    elements = solution.plant.elements
    rows: list[tuple[object, ...]] = []
    for symbol in elements.symbols:
        origin = elements.class_origin(symbol)
        name = f"class {elements.classes[symbol]}"
        rows.append(("plant", symbol, name, "", "", origin.status, origin.source))
    for where, figure in figures_used(solution):
        kind, origin = figure.kind, figure.origin
        value = "varied" if np.ndim(figure.value) else figure.value / kind.scale(kind.shown)
        value = float(f"{value:.12g}") if isinstance(value, float) else value
        rows.append((where, figure.element, figure.name, value, kind.shown, *vars(origin).values()))
    names = ("used_by", "element", "figure", "value", "unit", "status", "source")
    return Table.of_rows("assumptions", "Figures used", names, rows, keys=names[:3])
