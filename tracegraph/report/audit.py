"""The tables of a report that are for checking it."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

import numpy as np

from tracegraph.plant.solving import Solution
from tracegraph.result.assumptions import assumptions_table
from tracegraph.result.closure import PLANT, out_over_in
from tracegraph.result.inputs import inputs_table
from tracegraph.tables.table import Table


def closure_table(solution: Solution) -> Table:
    places = (PLANT, *solution.plant.flowsheet.units)
    rows = [(where, float(np.abs(out_over_in(solution, where) - 1).max())) for where in places]
    return Table.of_rows(
        "closure",
        "Largest relative error in the balance of any element",
        ("where", "error"),
        rows,
        keys=("where",),
        notes=(
            "The tolerance is 1e-9. This shows that the arithmetic is sound, "
            "not that the plant behaves so.",
        ),
    )


def files_table(digests: Mapping[str, str]) -> Table:
    rows = [(Path(file).name, digest) for file, digest in digests.items()]
    return Table.of_rows("files", "Files", ("file", "SHA-256"), rows, keys=("file",))


def values_table(solution: Solution) -> Table:
    table = inputs_table(solution.plant.document)
    # The files have a table of their own, and a fuel's sources stand beside its figures.
    shown = [bool(r["given_in"]) and ".sources." not in r["key"] for r in table.records()]
    return replace(table.where(np.array(shown)), title="Values as given")


def defaults_table(solution: Solution) -> Table:
    """Each figure that was not stated, once, with the elements and the units that share it."""
    groups: dict[tuple[object, ...], tuple[dict[str, None], dict[str, None]]] = {}
    for row in assumptions_table(solution).records():
        if row["status"] != "stated":
            value = f"{row['value']:.4g} {row['unit']}" if isinstance(row["value"], float) else ""
            units, symbols = groups.setdefault(
                (row["figure"], row["status"], row["source"]), ({}, {})
            )
            units[row["used_by"]] = symbols[f"{row['element']}\t{value.strip()}"] = None
    rows = [
        (", ".join(units), str(figure).replace("_", " "), _by_value(list(symbols)), status, source)
        for (figure, status, source), (units, symbols) in groups.items()
    ]
    names = ("used_by", "figure", "value", "status", "source")
    note = (
        "Published is printed in the source. Derived is worked out from printed figures. "
        "Assumed is a choice of this program, for the reason given."
    )
    return Table.of_rows("defaults", "Defaults used", names, rows, keys=names[:2], notes=(note,))


def _by_value(pairs: list[str]) -> str:
    symbols: dict[str, list[str]] = {}
    for symbol, value in (pair.split("\t") for pair in pairs):
        symbols.setdefault(value, []).append(symbol)
    return "; ".join(
        ": ".join(filter(None, (" ".join(own), value))) for value, own in symbols.items()
    )
