"""Saved results, and drift from them."""

import json
import math
import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from tracegraph.errors import InputError, quoted, suggest
from tracegraph.reading.schema import FORMAT
from tracegraph.reading.text import PathLike, decode, file_error, read_bytes
from tracegraph.result.materials import states_water
from tracegraph.result.result import Result, solution_of
from tracegraph.studies.checks.weighing import share_weighed_before
from tracegraph.studies.finding import Finding
from tracegraph.tables.table import table_of

TOLERANCE = 1e-6
_ROUNDING = 1e-9
_MAX_BYTES = 200_000_000
_SAVE = "`tracegraph check PLANT --save-baseline FILE` writes one."
_FIRST_RELEASE = "0.1.0"  # its baselines do not say which release saved them


def values_of(result: Result) -> dict[str, float]:
    """Every value that is known of the splits, emissions, flows, products and water, by name."""
    values = {}
    water = ["water"] if states_water(solution_of(result)) else []
    for name in ("splits", "emissions", "streams", "products", *water):
        table = table_of(result, name)
        keys = [key for key in table.keys if key != "class"]
        value_unit = "" if "unit" in keys else "kg_per_h"
        for row in table.records():
            for column, value in row.items():
                if isinstance(value, float) and math.isfinite(value):
                    unit = value_unit if column == "value" else column
                    words = (name, *(row[key] for key in keys), unit)
                    values[" ".join(filter(None, words))] = value
    return values


def baseline_text(plants: Mapping[str, dict[str, float]], release: str) -> str:
    saved = {"format": FORMAT, "release": release, "plants": plants}
    text = json.dumps(saved, indent=1, ensure_ascii=False) + "\n"
    # A plant's name need not be UTF-8, and must be found again. These are JSON's own escapes.
    return text.encode("utf-8", "backslashreplace").decode("utf-8")


def is_baseline(path: PathLike) -> bool:
    try:
        Baseline(path, running="")
    except InputError:
        return False
    return True


class _Change(NamedTuple):
    name: str
    old: float  # NaN if it is absent
    new: float
    is_reweighed: bool  # whether the weighing of solids explains all of it

    @property
    def share(self) -> float:
        return (self.new - self.old) / self.old if self.old else math.inf

    @property
    def rank(self) -> tuple[bool, float, str]:
        """What is not explained comes first, and then the largest."""
        return self.is_reweighed, -abs(self.share) if math.isfinite(self.share) else 1.0, self.name

    def finding(self) -> Finding:
        was, is_ = ("absent" if math.isnan(v) else f"{v:.7g}" for v in (self.old, self.new))
        by = f" ({self.share * 100:+.3g} %)" if math.isfinite(self.share) else ""
        why = ", by its unburnt carbon and captured vapour" if self.is_reweighed else ""
        message = f"{self.name} was {was}, and is {is_}{by}{why}"
        return Finding("baseline", self.name, "fail", message)


class Drift(NamedTuple):
    reasons: list[Finding]  # what a change of release has to do with it
    values: list[Finding]


class Baseline:
    """A file of saved values. `release` saved it, and the release `running` reads it."""

    def __init__(self, path: PathLike, running: str) -> None:
        self.path, self.running = path, running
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
        self.release = saved.get("release", _FIRST_RELEASE)
        if not isinstance(self.release, str) or not re.fullmatch(r"\d[\w.+!-]{0,40}", self.release):
            raise file_error(path, "this is not a baseline: its release is no version", _SAVE)

    def drift(self, plant: str, result: Result, tolerance: float) -> Drift:
        """Each value that differs by more than `tolerance` of itself, and what may explain it."""
        if not self.plants.get(plant):
            hint = f"{suggest(plant, self.plants)} {_SAVE}".strip()
            raise file_error(self.path, f"the baseline has no plant {quoted(plant)}", hint)
        saved, now = self.plants[plant], values_of(result)
        # A new flow is a change of the plant, unless another release may have added it.
        flows = [name for name in now if name.startswith("streams ") and name not in saved]
        changes = []
        for name in [*saved, *flows] if self.release == self.running else saved:
            old, new = saved.get(name, math.nan), now.get(name, math.nan)
            if math.isclose(old, new, rel_tol=tolerance):
                continue
            is_reweighed = (
                self.release == _FIRST_RELEASE
                and not math.isnan(new)
                and math.isclose(
                    old,
                    new * share_weighed_before(solution_of(result), name),
                    rel_tol=max(tolerance, _ROUNDING),
                )
            )
            changes.append(_Change(name, old, new, is_reweighed))
        if not changes:
            message = f"{len(saved):,} figures are as saved"
            return Drift([], [Finding("baseline", "every figure", "ok", message)])
        changes.sort(key=lambda change: change.rank)
        return Drift([*self._reasons(changes)], [change.finding() for change in changes])

    def _reasons(self, changes: list[_Change]) -> Iterator[Finding]:
        reweighed = sum(change.is_reweighed for change in changes)
        others = len(changes) - reweighed
        if reweighed:
            when = "once you have looked into the other differences" if others else "to accept that"
            message = (
                "solids and PM are now weighed with their unburnt carbon and captured vapour, "
                f"which release {self.release} left out of this baseline. That explains "
                f"{reweighed:,} of {len(changes):,} differences. "
                f"Save it again with --save-baseline {when}"
            )
            yield Finding("baseline", "the weighing of solids", "fail", message)
        if others and self.release != self.running:
            message = (
                f"the baseline is of release {self.release}, and this is {self.running}. "
                f"{'Other differences' if reweighed else 'Differences'} may come from the plant, "
                "or from a result that a release corrected: see docs/upgrading.md"
            )
            yield Finding("baseline", "the release", "fail", message)
