"""An inventory's tables."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from tracegraph.data.defaults import written_default
from tracegraph.errors import InputError, Problem
from tracegraph.inventory.estimate import GUESSED, Assumption, Estimate, Sums, summed, with_all
from tracegraph.inventory.fleet.activity import MJ_PER_MWH
from tracegraph.inventory.fleet.fleet import Fleet
from tracegraph.inventory.fleet.remarks import STRAY, Action
from tracegraph.quantities.arrays import Array
from tracegraph.tables.table import NOTE, Table

UNIT = "kg/yr"
ALL = "all"


def long_columns(
    keys: Mapping[str, Any],
    substances: Sequence[str],
    values: Mapping[str, Array],
    unit: str = UNIT,
) -> dict[str, Any]:
    """A row for each entry of `keys` and each substance, from `values` that are those by these."""
    count = len(next(iter(keys.values())))
    labels = {
        name: np.repeat(each if isinstance(each, np.ndarray) else _texts(each), len(substances))
        for name, each in keys.items()
    }
    return {
        **labels,
        "substance": np.tile(_texts(substances), count),
        **{name: each.ravel() for name, each in values.items()},
        "unit": [unit] * (count * len(substances)),
    }


def _texts(values: Sequence[str]) -> Any:
    return np.array(values, dtype=object)


def national(fleet: Fleet, estimate: Estimate) -> Sums:
    return summed(estimate.values, estimate.marks, fleet.country, len(fleet.countries))


def _title(fleet: Fleet, estimate: Estimate, what: str) -> str:
    return f"{estimate.title}: {what}{f' in {fleet.year}' if fleet.year else ''}"


def _by_country(
    fleet: Fleet, estimate: Estimate, name: str, what: str, sums: Sums, unit: str = UNIT
) -> Table:
    """`sums` may end in a row for all countries."""
    countries = [*(country.name for country in fleet.countries), ALL][: len(sums.values)]
    columns = long_columns(
        {"country": countries}, estimate.substances, {"value": sums.values}, unit
    )
    return Table(
        name,
        f"{_title(fleet, estimate, what)}, in {unit}",
        columns | {NOTE: sums.notes.ravel()},
        keys=("country", "substance"),
        notes=(*estimate.notes, fleet.remarks.summary()),
        headings={"unit": None, "value": ""},
        # A few countries read best side by side, and many as a list.
        across="country" if len(countries) < len(estimate.substances) else "substance",
        subject="substance",
    )


def totals_table(fleet: Fleet, estimate: Estimate, *, and_all: bool = False) -> Table:
    sums = national(fleet, estimate)
    sums = with_all(sums) if and_all and len(fleet.countries) > 1 else sums
    return _by_country(fleet, estimate, "totals", "emissions", sums)


def gaps(fleet: Fleet, estimate: Estimate) -> Iterator[str]:
    """The totals that are incomplete or guessed, for a format that has no room to mark them."""
    countries: dict[str, list[str]] = {}
    sums = national(fleet, estimate)
    guessed = (sums.marks & GUESSED).any(axis=1)
    if resting := [c.name for c, yes in zip(fleet.countries, guessed, strict=True) if yes]:
        yield f"a default load factor is behind the totals of {', '.join(resting)}"
    for country, row in zip(fleet.countries, sums.incomplete, strict=True):
        names = "every total" if row.all() else ", ".join(_texts(estimate.substances)[row])
        countries.setdefault(names, []).append(country.name)
    for names, where in countries.items():
        if names:
            yield f"incomplete, so a lower bound, in {', '.join(where)}: {names}"


def per_person_table(fleet: Fleet, estimate: Estimate, people: Mapping[str, float] | None) -> Table:
    if people is None:
        hint = "Give a table with the columns country and population, as --population FILE."
        raise InputError(Problem("emissions per person need each country's population", hint))
    count = np.array([people.get(country.key, np.nan) for country in fleet.countries])
    values, marks = national(fleet, estimate)
    sums = Sums(values * 1e6 / count[:, None], marks)
    return _by_country(fleet, estimate, "per-person", "emissions per person", sums, "mg/yr")


def intervals_table(fleet: Fleet, estimate: Estimate) -> Table:
    if estimate.intervals is None:
        hint = "The method emep has them, and so has graph with --samples."
        raise InputError(Problem("this inventory has no intervals", hint))
    sums, names = with_all(national(fleet, estimate)), [c.name for c in fleet.countries]
    kept = slice(None if len(names) > 1 else 1)
    columns = long_columns(
        {"country": [*names, ALL][kept]}, estimate.substances, {"value": sums.values[kept]}
    )
    columns |= {name: each[kept].ravel() for name, each in estimate.intervals.columns.items()}
    return Table(
        "intervals",
        f"{_title(fleet, estimate, 'emissions')} and their 95 % intervals, in {UNIT}",
        columns | {NOTE: sums.notes[kept].ravel()},
        keys=("country", "substance"),
        notes=(estimate.intervals.note, *estimate.notes, fleet.remarks.summary()),
        headings={"unit": None},
        subject="substance",
    )


def _about(fleet: Fleet, rows: Any) -> dict[str, Any]:
    return {
        "row": fleet.numbers[rows],
        "id": _texts(fleet.ids)[rows],
        "name": _texts(fleet.names)[rows],
        "country": _texts([country.name for country in fleet.countries])[fleet.country[rows]],
    }


def _empty(fleet: Fleet) -> dict[str, str | None]:
    return {key: None for key in ("id", "name") if key not in fleet.source.columns}


def units_table(fleet: Fleet, estimate: Estimate) -> Table:
    activity, about = estimate.activity, _about(fleet, slice(None))
    names = [f"{substance}_kg_per_yr" for substance in estimate.substances]
    columns = {
        **about,
        "fuel": _texts([fuel.label for fuel in fleet.fuels])[fleet.fuel],
        "generation_GWh": activity.generation / MJ_PER_MWH / 1e3,
        "heat_TJ": activity.heat / 1e6,
        **dict(zip(names, estimate.values.T, strict=True)),
    }
    headings = {"generation_GWh": "GWh", "heat_TJ": "heat, TJ"} | _empty(fleet)
    return Table(
        "units",
        f"{_title(fleet, estimate, 'emissions of each unit')}, in {UNIT}",
        columns,
        keys=("row", "name" if "name" in fleet.source.columns else "id", "country"),
        notes=(*estimate.notes, fleet.remarks.summary()),
        headings=headings | dict(zip(names, estimate.substances, strict=True)),
    )


def rows_table(fleet: Fleet, _: Estimate) -> Table:
    groups, strays = list(fleet.remarks.groups()), fleet.remarks.strays
    rows = np.concatenate([np.zeros(0, dtype=int), *(group[2] for group in groups)])
    order, sizes = np.argsort(rows, kind="stable"), [len(group[2]) for group in groups]
    own = {
        "file": [fleet.source.sheet.file] * len(rows),
        **_about(fleet, rows[order]),
        "action": np.repeat(_texts([str(group[0]) for group in groups]), sizes)[order],
        "reason": np.repeat(_texts([group[1] for group in groups]), sizes)[order],
    }
    others = [
        (s.place.file, s.place.line, s.id, "", "", str(Action.SKIPPED), STRAY) for s in strays
    ]
    columns = {
        name: [*np.asarray(values).tolist(), *(stray[i] for stray in others)]
        for i, (name, values) in enumerate(own.items())
    }
    return Table(
        "rows",
        "Rows that were skipped, idle, filled with a default or doubtful",
        columns,
        keys=("file", "row"),
        notes=(fleet.remarks.summary(),),
        headings=_empty(fleet) | ({} if strays else {"file": None}),
    )


def assumptions_table(fleet: Fleet, estimate: Estimate) -> Table:
    defaults = []
    for name in fleet.used:
        text, origin = written_default(name)
        defaults.append(Assumption(name.replace("_", " "), text, origin.status, origin.source))
    title = f"{estimate.title}: the figures that were not in the fleet"
    rows = [*defaults, *estimate.assumptions]
    return Table.of_rows("assumptions", title, Assumption._fields, rows, keys=("figure",))
