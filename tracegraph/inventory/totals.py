"""An inventory's tables."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from tracegraph.data.defaults import written_default
from tracegraph.errors import InputError, Problem
from tracegraph.inventory.estimate import GUESSED, Amounts, Assumption, Estimate
from tracegraph.inventory.fleet.columns import distinct, with_rows
from tracegraph.inventory.fleet.countries import Country
from tracegraph.inventory.fleet.figures import MJ_PER_MWH
from tracegraph.inventory.fleet.fleet import Fleet
from tracegraph.tables.table import NOTE, Table

UNIT = "kg/yr"


def long_table(
    name: str,
    title: str,
    keys: Mapping[str, Any],
    substances: Sequence[str],
    columns: Mapping[str, Any],
    **options: Any,
) -> Table:
    """A row for each entry of `keys` and each substance. `options` are those of a `Table`.

    Each of `columns` is an array of those entries by substances, except for the text `unit`.
    """
    count, unit = len(next(iter(keys.values()))), columns["unit"]
    flat: dict[str, Any] = {key: each.repeat(len(substances)) for key, each in keys.items()}
    flat["substance"] = np.tile(_texts(substances), count)
    for key, values in columns.items():
        flat[key] = [unit] * (count * len(substances)) if key == "unit" else values.ravel()
    headings = {"unit": None, "value": ""} if "across" in options else {"unit": None}
    options |= {"keys": (*keys, "substance"), "subject": "substance", "headings": headings}
    return Table(name, f"{title}, in {unit}", flat, **options)


def _texts(values: Sequence[str]) -> Any:
    return np.array(values, dtype=object)


def country_names(countries: Sequence[Country]) -> Any:
    """The name of each country, and then the name of their sum."""
    return _texts([*(country.name for country in countries), "all"])


def notes_of(fleet: Fleet, estimate: Estimate) -> tuple[str, ...]:
    return (*estimate.notes, fleet.remarks.summary())


def _title(fleet: Fleet, estimate: Estimate, what: str) -> str:
    return f"{estimate.title}: {what}{f' in {fleet.year}' if fleet.year else ''}"


def _by_country(
    fleet: Fleet, estimate: Estimate, name: str, what: str, sums: Amounts, unit: str = UNIT
) -> Table:
    """`sums` may end in a row for all countries."""
    keys = {"country": country_names(fleet.countries)[: len(sums.values)]}
    columns = {"value": sums.values, "unit": unit, NOTE: sums.notes}
    # A few countries read best side by side, and many as a list.
    across = "country" if len(sums.values) < len(estimate.substances) else "substance"
    title, notes = _title(fleet, estimate, what), notes_of(fleet, estimate)
    return long_table(name, title, keys, estimate.substances, columns, notes=notes, across=across)


def totals_table(fleet: Fleet, estimate: Estimate, *, and_all: bool = False) -> Table:
    sums = estimate.emissions.by_country(fleet)
    sums = sums.with_all() if and_all and len(fleet.countries) > 1 else sums
    return _by_country(fleet, estimate, "totals", "emissions", sums)


def gaps(fleet: Fleet, estimate: Estimate) -> Iterator[str]:
    """The totals that are incomplete or guessed, for a format that has no room to mark them."""
    sums, names = estimate.emissions.by_country(fleet), country_names(fleet.countries)
    guessed = np.flatnonzero((sums.marks & GUESSED).any(axis=1))
    if guessed.size:
        yield f"a default load factor is behind the totals of {', '.join(names[guessed])}"
    substances = _texts(estimate.substances)
    incomplete = ("every total" if r.all() else ", ".join(substances[r]) for r in sums.incomplete)
    for which, countries in with_rows(*distinct(incomplete)):
        if which:
            yield f"incomplete, so a lower bound, in {', '.join(names[countries])}: {which}"


def per_person_table(fleet: Fleet, estimate: Estimate, people: Mapping[str, float] | None) -> Table:
    if people is None:
        hint = "Give a table with the columns country and population, as --population FILE."
        raise InputError(Problem("emissions per person need each country's population", hint))
    count = np.array([people.get(country.key, np.nan) for country in fleet.countries])
    values, marks = estimate.emissions.by_country(fleet)
    sums = Amounts(values * 1e6 / count[:, None], marks)
    return _by_country(fleet, estimate, "per-person", "emissions per person", sums, "mg/yr")


def intervals_table(fleet: Fleet, estimate: Estimate) -> Table:
    if estimate.intervals is None:
        hint = "The method emep has them, and so has graph with --samples."
        raise InputError(Problem("this inventory has no intervals", hint))
    sums = estimate.emissions.by_country(fleet).with_all()
    kept = slice(None if len(fleet.countries) > 1 else 1)  # one country needs no sum
    bounds = {name: values[kept] for name, values in estimate.intervals.columns.items()}
    return long_table(
        "intervals",
        f"{_title(fleet, estimate, 'emissions')} and their 95 % intervals",
        {"country": country_names(fleet.countries)[kept]},
        estimate.substances,
        {"value": sums.values[kept], "unit": UNIT, **bounds, NOTE: sums.notes[kept]},
        notes=(estimate.intervals.note, *notes_of(fleet, estimate)),
    )


def _about(fleet: Fleet, rows: Any) -> dict[str, Any]:
    return {
        "row": fleet.numbers[rows],
        "id": _texts(fleet.ids)[rows],
        "name": _texts(fleet.names)[rows],
        "country": country_names(fleet.countries)[fleet.country[rows]],
    }


def _absent_headings(fleet: Fleet) -> dict[str, str | None]:
    return {key: None for key in ("id", "name") if key not in fleet.source.columns}


def units_table(fleet: Fleet, estimate: Estimate) -> Table:
    names = [f"{substance}_kg_per_yr" for substance in estimate.substances]
    columns = {
        **_about(fleet, slice(None)),
        "fuel": _texts([fuel.label for fuel in fleet.fuels])[fleet.fuel],
        "generation_GWh": estimate.activity.generation / MJ_PER_MWH / 1e3,
        "heat_TJ": estimate.activity.heat / 1e6,
        **dict(zip(names, estimate.emissions.values.T, strict=True)),
    }
    headings = {"generation_GWh": "GWh", "heat_TJ": "heat, TJ"} | _absent_headings(fleet)
    return Table(
        "units",
        f"{_title(fleet, estimate, 'emissions of each unit')}, in {UNIT}",
        columns,
        keys=("row", "name" if "name" in fleet.source.columns else "id", "country"),
        notes=notes_of(fleet, estimate),
        headings=headings | dict(zip(names, estimate.substances, strict=True)),
    )


def rows_table(fleet: Fleet, _: Estimate) -> Table:
    groups, strays = list(fleet.remarks.groups()), fleet.remarks.strays
    rows = np.concatenate([np.zeros(0, dtype=int), *(rows for _, _, rows in groups)])
    order = np.argsort(rows, kind="stable")
    group = np.arange(len(groups)).repeat([len(rows) for _, _, rows in groups])[order]
    of_units = {
        "file": _texts([fleet.source.sheet.file] * len(rows)),
        **_about(fleet, rows[order]),
        "action": _texts([str(action) for action, _, _ in groups])[group],
        "reason": _texts([reason for _, reason, _ in groups])[group],
    }
    columns = {name: values.tolist() for name, values in of_units.items()}
    for place, *about, action, reason in (*fleet.remarks.set_aside, *strays):
        cells = (place.file, place.line, *about, str(action), reason)
        for column, cell in zip(columns.values(), cells, strict=True):
            column.append(cell)
    return Table(
        "rows",
        "Rows that were skipped, idle, filled with a default, doubtful or set aside",
        columns,
        keys=("file", "row"),
        notes=(fleet.remarks.summary(),),
        headings=_absent_headings(fleet) | ({} if strays else {"file": None}),
    )


def assumptions_table(fleet: Fleet, estimate: Estimate) -> Table:
    defaults = []
    for name in dict.fromkeys(fleet.defaults_used):
        text, origin = written_default(name)
        defaults.append(Assumption(name.replace("_", " "), text, origin.status, origin.source))
    title = f"{estimate.title}: the figures that were not in the fleet"
    names, rows = ("figure", "value", "status", "source"), [*defaults, *estimate.assumptions]
    return Table.of_rows("assumptions", title, names, rows, keys=("figure",))
