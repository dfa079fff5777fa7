"""Running a fleet, and the inventory that users hold."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from tracegraph.data.chemistry import find_substance
from tracegraph.data.files import shipped
from tracegraph.errors import InputError, Problem, unknown
from tracegraph.inventory import totals
from tracegraph.inventory.estimate import Amounts, Estimate, Intervals
from tracegraph.inventory.factors.method import by_emep, by_pacyna
from tracegraph.inventory.fleet.fleet import Fleet
from tracegraph.inventory.fleet.layouts import FleetLayout, is_path
from tracegraph.inventory.fleet.sources import read_source
from tracegraph.inventory.fleet.tables import NOT_UNDERSTOOD
from tracegraph.inventory.graph.method import by_graph
from tracegraph.inventory.spatial.by_country import read_population, read_proxy
from tracegraph.inventory.spatial.gridding import Gridded
from tracegraph.inventory.spatial.grids import grid_named
from tracegraph.inventory.spatial.point_sources import point_sources_table
from tracegraph.progress import quietly, with_bar
from tracegraph.reading.finding import find
from tracegraph.reading.text import PathLike, each_path
from tracegraph.tables.table import HasTables, Table, TableMakers

GRAPH = "graph"
_BY_FACTORS: dict[str, Callable[[Fleet], Estimate]] = {
    "pacyna1982": partial(by_pacyna, corrected=False),
    "pacyna1982-corrected": partial(by_pacyna, corrected=True),
    "emep": by_emep,
}
METHODS = (*_BY_FACTORS, GRAPH)
PER_PERSON = "per-person"
TABLES: dict[str, Callable[[Fleet, Estimate], Table]] = {
    "totals": totals.totals_table,
    "intervals": totals.intervals_table,
    "units": totals.units_table,
    "rows": totals.rows_table,
    "point-sources": point_sources_table,
    "assumptions": totals.assumptions_table,
}
_OF_PACYNA = ["boiler", "collector", "dust_removal"]


class Inventory(HasTables):
    """A fleet's emissions in a year. What is unknown is NaN, and a sum over it is marked.

    The tables are `totals`, `intervals`, `units`, `rows`, `point-sources`, `assumptions` and
    `per-person`.
    """

    def __init__(
        self, fleet: Fleet, estimate: Estimate, people: dict[str, float] | None, warnings: list[str]
    ) -> None:
        self._fleet, self._estimate, self._people = fleet, estimate, people
        self.warnings = warnings

    def _table_makers(self) -> TableMakers:
        parts = (self._fleet, self._estimate)
        makers = {name: partial(make, *parts) for name, make in TABLES.items()}
        return {**makers, PER_PERSON: partial(totals.per_person_table, *parts, self._people)}

    def on_grid(self, grid: str, proxy: PathLike | None = None) -> Gridded:
        """The emissions in kg/yr in each cell of the `grid`: `emep150`, `emep50` or `emep0.1`.

        `proxy` is a table of places and weights, which spreads the units that have no position.
        """
        places = None if proxy is None else read_proxy(proxy)
        return Gridded(self._fleet, self._estimate, grid_named(grid), places)

    def __repr__(self) -> str:
        return f"<Inventory by {self._estimate.title}. {self._fleet.remarks.summary()}>"


def run_fleet(
    fleet: PathLike | Sequence[PathLike],
    method: str,
    *,
    year: int | None = None,
    layout: PathLike | None = None,
    sheet: str | None = None,
    population: PathLike | None = None,
    samples: int | None = None,
    seed: int = 0,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: bool = False,
) -> Inventory:
    """The emissions in kg/yr of `fleet`: a table of units, or several tables that are joined.

    `method` is pacyna1982, pacyna1982-corrected, emep or graph. The other arguments are the options
    of `tracegraph inventory`, and `progress` shows a bar on a terminal.
    """
    if method not in METHODS:
        raise unknown("method", method, METHODS)
    if samples is not None and method != GRAPH:
        hint = "The method emep has the guidebook's own intervals, in the table intervals."
        raise InputError(Problem("only the method graph draws samples", hint))
    names = each_path(fleet)
    if not names:
        raise InputError(Problem("a fleet needs a table"))
    files = list(dict.fromkeys(find(name, "fleet", {}) for name in names))
    layout_file = None if layout is None else find(layout, "layout", shipped(FleetLayout.folder))
    fleet_layout = FleetLayout.read(layout_file) if layout_file else None
    people, of_people = (None, []) if population is None else read_population(population)
    track = with_bar if progress else quietly
    units = Fleet(read_source(files, fleet_layout, sheet, year), track)
    if method == GRAPH:
        estimate = by_graph(units, workers, scheduler, track, samples, seed)
    else:
        estimate = _BY_FACTORS[method](units)
    units.remarks.raise_any()
    remarks = units.remarks.warnings(units.numbers)
    if not units.remarks.active.any():
        ignored = [w for w in units.source.warnings if w.startswith(NOT_UNDERSTOOD)]
        reasons = "; ".join([*remarks[:3], *ignored])
        hint = "Use a heading such as 'generation [GWh]', or a --layout." if ignored else ""
        raise InputError(Problem(f"no row of the fleet can be counted: {reasons}", hint))
    warnings = [*units.source.warnings, *_unused(units, method), *estimate.warnings, *of_people]
    if method != GRAPH and (workers, scheduler) != (None, None):
        warnings.append(f"{method} is one multiplication, so it ran here and not on workers")
    if lacking := [c.name for c in units.countries if people is not None and c.key not in people]:
        warnings.append(f"no population is given for {', '.join(lacking)}")
    return Inventory(units, estimate, people, warnings + remarks)


def _unused(fleet: Fleet, method: str) -> Iterator[str]:
    """Warn of the columns that look as if they changed the result, and do not."""
    columns = fleet.source.columns
    unused, advice = [key for key in columns if is_path(key) or key == "abatement"], ""
    if method == GRAPH:
        unused = _OF_PACYNA
        advice = ". Give the abatement or a plant, or add a column such as units.esp.dust_removal"
    elif method == "emep":
        unused += [*_OF_PACYNA, "ash", "sulfur"]
    if headings := [columns[key].name for key in unused if key in columns]:
        yield f"the method {method} does not use {', '.join(headings)}{advice}"


def parts_of(inventory: Inventory) -> tuple[Fleet, Estimate]:
    """What the package's own layers work on. It is not part of the public interface."""
    return inventory._fleet, inventory._estimate


def only(inventory: Inventory, substances: Sequence[str]) -> Inventory:
    """The inventory of these substances alone."""
    fleet, estimate = parts_of(inventory)
    chosen: dict[str, int] = {}
    for name in substances:
        substance = find_substance(name, estimate.substances)
        if substance is None:
            raise unknown("substance of this inventory", name, estimate.substances)
        chosen[substance] = estimate.substances.index(substance)
    columns = list(chosen.values())
    values, marks = estimate.emissions
    emissions = Amounts(values[:, columns], marks[:, columns])
    narrowed = replace(estimate, substances=list(chosen), emissions=emissions)
    if estimate.intervals:
        bounds = {name: each[:, columns] for name, each in estimate.intervals.columns.items()}
        narrowed.intervals = Intervals(bounds, estimate.intervals.note)
    return Inventory(fleet, narrowed, inventory._people, inventory.warnings)
