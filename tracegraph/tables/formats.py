"""Tables as CSV and JSON, at full precision."""

import csv
import io
import json
import math
from collections.abc import Sequence

from tracegraph.tables.table import Table

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def as_csv(table: Table) -> str:
    """An unknown value is an empty cell."""
    out = io.StringIO()
    writer = csv.writer(out, lineterminator="\n")
    writer.writerow(map(_csv_cell, table.columns))
    columns = ([_csv_cell(value) for value in table.column(name)] for name in table.columns)
    writer.writerows(zip(*columns, strict=True))
    return out.getvalue()


def _csv_cell(value: object) -> object:
    if isinstance(value, str):  # the apostrophe keeps a spreadsheet from running it as a formula
        return f"'{value}" if value.startswith(_FORMULA_STARTS) else value
    return known(value)


def known(value: object) -> object:
    """None in place of a number that is not finite."""
    return None if isinstance(value, float) and not math.isfinite(value) else value


def as_json(tables: Sequence[Table], warnings: Sequence[str] = ()) -> str:
    """The first table at the top level, and any others under `more`. Unknown is null."""
    first, *more = [
        {
            "table": table.name,
            "title": table.title,
            "notes": list(table.notes),
            "rows": [{k: known(v) for k, v in record.items()} for record in table.records()],
        }
        for table in tables
    ]
    whole = {**first, "warnings": list(warnings), **({"more": more} if more else {})}
    return json.dumps(whole, indent=1, ensure_ascii=False, allow_nan=False) + "\n"
