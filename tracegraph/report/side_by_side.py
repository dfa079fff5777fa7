"""Scenarios in columns, for a terminal."""

import math
from dataclasses import replace

from tracegraph.studies.scenarios.comparison import CHANGES, with_changes
from tracegraph.studies.scenarios.scenarios import BASE
from tracegraph.tables.arranging import number
from tracegraph.tables.table import NOTE, Table, joined_tables

_SHOWN = {"emissions": "mg_per_m3", "ash": "mg_per_kg", "sizes": "percent"}
_MOST_CONTENTS = 20


def side_by_side(table: Table) -> list[Table]:
    """A comparison's table with a column for each scenario, and rows in the order of change."""
    if table.name == CHANGES:
        stack = table.where(table.columns["where"] == "stack")
        solids = table.where(table.columns["where"] != "stack")
        return [
            _spread(stack, "value", "Emissions at the stack, in kg/h", ("substance",), every=True),
            _spread(
                solids,
                "value",
                "Contents of the solid products, in mg/kg",
                ("where", "substance"),
                _MOST_CONTENTS,
            ),
        ]
    if table.name == "assumptions":
        return [table]
    if table.name == "splits":
        table = _one_split_a_row(table)
    column = _SHOWN.get(table.name, "value")
    unit = table.headings.get(column)
    keys = tuple(key for key in table.keys[1:] if table.headings.get(key, key) is not None)
    title = f"{table.title}, in {unit}" if unit else table.title
    return [_spread(with_changes(table, column), column, title, keys)]


def _one_split_a_row(table: Table) -> Table:
    names = [name for name in table.columns if name.endswith("_percent") and "closure" not in name]
    parts = [
        Table(
            table.name,
            table.title,
            {
                "scenario": table.columns["scenario"],
                "element": table.columns["element"],
                "to": [name.removesuffix("_percent").replace("_", " ")] * len(table),
                "value": table.columns[name],
            },
            keys=("scenario", "element", "to"),
        )
        for name in names
    ]
    return replace(joined_tables(parts), notes=table.notes)


def _change(percent: float) -> str:
    if not math.isfinite(percent):
        return ""
    return f"{percent:+.{0 if abs(percent) >= 10 else 1}f} %" if abs(percent) >= 0.05 else "="


def _spread(
    table: Table,
    column: str,
    title: str,
    keys: tuple[str, ...],
    most: int | None = None,
    *,
    every: bool = False,
) -> Table:
    """Unless `every` row is wanted, those that no scenario changes are left out."""
    scenarios = list(dict.fromkeys([BASE, *table.column("scenario")]))
    groups: dict[tuple[str, ...], list[dict[str, object]]] = {}
    for row in table.records():
        groups.setdefault(tuple(row[key] for key in keys), []).append(row)
    known = {k: rows for k, rows in groups.items() if any(r[column] == r[column] for r in rows)}
    moved = [
        label
        for label, rows in known.items()
        if every
        or len(rows) < len(scenarios)
        or any(_change(r["change_percent"]) != "=" for r in rows)  # type: ignore[arg-type]
    ]
    cells = []
    for label in moved[:most]:
        for row in known[label]:
            value, change = number(row[column]), _change(row["change_percent"])  # type: ignore[arg-type]
            shown = value if row["scenario"] == BASE else f"{value} {change:>7}"
            cells.append((row["scenario"], *label, shown, row.get(NOTE, "")))
    notes = []
    if unknown := dict.fromkeys(
        label[-1] if every else "" for label in groups if label not in known
    ):
        notes += [f"Unknown, for want of analysis: {', '.join(unknown)}."] if every else []
    if len(moved) > len(moved[:most]):
        notes.append(f"The {most} largest of {len(moved)} changes. --table ash shows them all.")
    elif not every:
        notes.append(
            "Rows that change by less than 0.05 % are left out." if moved else "None changes."
        )
    return Table.of_rows(
        table.name,
        title,
        ("scenario", *keys, "value", NOTE),
        cells,
        keys=("scenario", *keys),
        notes=(*notes, *table.notes),
        headings={"value": ""},
        across="scenario",
    )
