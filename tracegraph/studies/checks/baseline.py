"""Saved results, and drift from them."""

import json
import math
from collections.abc import Iterator, Mapping

from tracegraph.errors import quoted, suggest
from tracegraph.reading.schema import FORMAT
from tracegraph.reading.text import PathLike, decode, file_error, read_bytes
from tracegraph.result.result import Result
from tracegraph.studies.finding import Finding
from tracegraph.tables.table import table_of

TOLERANCE = 1e-6
_MAX_BYTES = 200_000_000
_SAVE = "`tracegraph check PLANT --save-baseline FILE` writes one."


def values_of(result: Result) -> dict[str, float]:
    """Every split, emission and flow that is known, by a name that says which it is."""
    values = {}
    for name in ("splits", "emissions", "streams"):
        table = table_of(result, name)
        keys = [key for key in table.keys if key != "class"]
        for row in table.records():
            for column, value in row.items():
                if isinstance(value, float) and math.isfinite(value):
                    unit = "kg_per_h" if column == "value" else column
                    values[" ".join([name, *(row[key] for key in keys), unit])] = value
    return values


def baseline_text(plants: Mapping[str, dict[str, float]]) -> str:
    return json.dumps({"format": FORMAT, "plants": plants}, indent=1, ensure_ascii=False) + "\n"


class Baseline:
    def __init__(self, path: PathLike) -> None:
        self.path = path
        text = decode(read_bytes(path, _MAX_BYTES), path)
        try:
            saved = json.loads(text)
            self.plants = {
                str(plant): {str(name): float(value) for name, value in values.items()}
                for plant, values in saved["plants"].items()
            }
        except json.JSONDecodeError as error:
            message = f"this is not a baseline: line {error.lineno}: {error.msg}"
            raise file_error(path, message, _SAVE) from None
        except (KeyError, TypeError, AttributeError, RecursionError, OverflowError):
            raise file_error(path, "this is not a baseline", _SAVE) from None
        except ValueError as error:
            raise file_error(path, f"this is not a baseline: {error}", _SAVE) from None
        if saved.get("format") != FORMAT:
            raise file_error(path, f"this release reads format {FORMAT} only")

    def drift(self, plant: str, result: Result, tolerance: float) -> Iterator[Finding]:
        """Each value that differs by more than `tolerance` of itself, the largest first."""
        if not self.plants.get(plant):
            hint = f"{suggest(plant, self.plants)} {_SAVE}".strip()
            raise file_error(self.path, f"the baseline has no plant {quoted(plant)}", hint)
        saved, now = self.plants[plant], values_of(result)
        changes = []
        # A later release may add rows to the other tables. A new flow is a change of the plant.
        for name in [*saved, *(n for n in now if n not in saved and n.startswith("streams "))]:
            old, new = saved.get(name, math.nan), now.get(name, math.nan)
            if not math.isclose(old, new, rel_tol=tolerance):
                change = (new - old) / old if old else math.inf
                was, is_ = ("absent" if math.isnan(v) else f"{v:.7g}" for v in (old, new))
                by = f" ({change * 100:+.3g} %)" if math.isfinite(change) else ""
                size = abs(change) if by else -1.0
                changes.append((-size, name, f"{name} was {was}, and is {is_}{by}"))
        for _, name, message in sorted(changes):
            yield Finding("baseline", name, "fail", message)
        if not changes:
            yield Finding("baseline", "every figure", "ok", f"{len(saved):,} figures are as saved")
