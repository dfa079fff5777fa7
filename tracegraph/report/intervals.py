"""Intervals, cut into tables that fit a terminal."""

from dataclasses import replace

import numpy as np

from tracegraph.tables.table import NOTE, Table


def interval_tables(table: Table) -> list[Table]:
    """The emissions on each basis, and then the splits that are not always zero."""
    parts = []
    for result, unit in dict.fromkeys(
        zip(table.column("result"), table.column("unit"), strict=True)
    ):
        part = table.where((table.columns["result"] == result) & (table.columns["unit"] == unit))
        if result == "split":
            part = part.where(part.columns["high"] != 0)
        title = (
            "Emissions at the stack, dust and gas together" if result == "emission" else "Splits"
        )
        parts.append(_shown(part, f"{title}, in {unit}", with_destination=result == "split"))
    return [*(replace(part, notes=()) for part in parts[:-1]), *parts[-1:]]


def _shown(table: Table, title: str, *, with_destination: bool) -> Table:
    keys: tuple[str, ...] = ("substance", "to") if with_destination else ("substance",)
    values = ["central", "median", "low", "high", "median_error"]
    headings: dict[str, str | None] = {"median_error": "error of\nmedian", "substance": ""}
    if "scenario" in table.columns:
        table = _changed(table)
        keys, ends = (*keys, "scenario"), ("median", "low", "high")
        values = [*ends, *(f"change_percent_{end}" for end in ends)]
        headings |= {f"change_percent_{end}": f"change\n{end}" for end in ends}
        title += ", and their changes from the base in %"
    columns = {name: table.columns[name] for name in (*keys, *values, NOTE)}
    return replace(
        table, title=title, columns=columns, keys=keys, headings=headings, subject="substance"
    )


def _changed(table: Table) -> Table:
    """The rows that differ from the base, the largest median change first."""
    low, median, high = (
        table.columns[f"change_percent_{end}"] for end in ("low", "median", "high")
    )
    order = np.argsort(-np.round(np.abs(median), 1), kind="stable")
    return table.where(order[(np.maximum(np.abs(low), np.abs(high)) >= 0.05)[order]])
