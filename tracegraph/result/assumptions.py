"""The parameters that a result rests on, with their sources."""

from collections.abc import Iterator

import numpy as np

from tracegraph.data.parameters import Parameter
from tracegraph.plant.solving import Solution
from tracegraph.tables.table import Table


def assumptions_table(solution: Solution) -> Table:
    elements = solution.plant.elements
    rows: list[tuple[object, ...]] = []
    for symbol in elements.symbols:
        origin = elements.class_origin(symbol)
        name = f"class {elements.classes[symbol]}"
        rows.append(("plant", symbol, name, "", "", origin.status, origin.source))
    for user, used in _parameters_used(solution):
        source = (used.origin.status, used.origin.source)
        rows.append((user, used.element, used.name, _shown(used), used.kind.shown, *source))
    names = ("used_by", "element", "figure", "value", "unit", "status", "source")
    return Table.of_rows("assumptions", "Figures used", names, rows, keys=names[:3])


def _parameters_used(solution: Solution) -> Iterator[tuple[str, Parameter]]:
    """Each parameter, with the name of the unit or the fuel that it belongs to, or `plant`."""
    plant, spec = solution.plant, solution.plant.spec
    users = [
        ("plant", [*spec.parameters(""), *spec.stated_emissions.parameters("stated_emissions")]),
        *((name, feed.fuel.parameters) for name, feed in plant.fuels.items()),
        *((name, solution.records[name].parameters) for name in plant.flowsheet.units),
    ]
    return ((user, parameter) for user, parameters in users for parameter in parameters)


def _shown(parameter: Parameter) -> float | str:
    if np.ndim(parameter.value):
        return "varied"
    return float(f"{parameter.value / parameter.kind.scale(parameter.kind.shown):.12g}")
