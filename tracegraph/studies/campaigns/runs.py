"""Gathering a campaign's rows and worksheets into runs."""

import math
from itertools import combinations

import networkx as nx

from tracegraph.errors import Place, quoted
from tracegraph.reading.schema import Faults
from tracegraph.studies.campaigns.measurements import Measurement, Run
from tracegraph.studies.campaigns.run_names import number_of_run, odd_names, odd_worksheets


class Gathering:
    """Rows by their worksheet and run. A row that names no run is loose."""

    def __init__(self) -> None:
        self.loose: dict[str, Run] = {}
        self.named: dict[str, dict[str, Run]] = {}
        self.first: Run = {}
        self.warnings: list[str] = []

    def add(self, sheet: str, run: str, new: Measurement) -> None:
        if run:
            _put(self.named.setdefault(sheet, {}).setdefault(run, {}), new, has_runs=True)
        else:
            _put(self.loose.setdefault(sheet, {}), new, has_runs=sheet in self.named)
        key = new.key
        for phase in ("",) if key.phase else ("solid", "vapour", "dissolved"):
            if rival := self.first.get(key._replace(phase=phase)):
                message = f"{_row(rival.place, new)} gives this too: as a total, and by phase"
                raise new.error(message, "Keep one of the two.")
        if (first := self.first.setdefault(key, new)).per != new.per:
            message = f"{_row(first.place, new)} gives this as another kind of quantity"
            raise new.error(message, "Give a flow in every run, or a concentration in every run.")

    def runs(self) -> dict[str, Run]:
        """Loose rows hold for every run, unless another worksheet repeats them."""
        parts = [part for runs in self.named.values() for part in runs.items()]
        apart = self._apart()
        for sheet, rows in self.loose.items():
            names = self._runs_of(sheet) if sheet in apart else [""]
            named = self.named.get(sheet, {})
            parts += [
                (name, {key: m for key, m in rows.items() if key not in named.get(name, {})})
                for name in names
            ]
        runs: dict[str, Run] = {}
        faults = Faults()
        for name, rows in parts:
            for measurement in rows.values():
                faults.attempt(_put, runs.setdefault(name, {}), measurement, bool(self.named))
        faults.raise_any()
        joined = [quoted(s) for s in self.loose if s not in apart and s not in self.named]
        if joined and len(self.loose | self.named) > 1:
            how = "holding for every run" if len(runs) > 1 else "parts of one run"
            self.warnings.append(
                f"worksheets that no other repeats are read as {how}: {', '.join(joined)}"
            )
        shared = runs.pop("", {}) if len(runs) > 1 else {}
        runs = {name: shared | run for name, run in runs.items()}
        self.warnings += self._unused(runs)
        if len(runs) > 1:
            self.warnings += odd_names(runs) or odd_worksheets([n for n in runs if n in apart])
        return runs

    def _unused(self, runs: dict[str, Run]) -> list[str]:
        """A warning for each loose row that holds for no run, as each has another value."""
        return [
            f"{m.place}: this {key} is not used, as it names no run and each run has its own. "
            "Give it a run, or a title such as 'Run 3'"
            for rows in self.loose.values()
            for key, m in rows.items()
            if not any(key in run and _same(run[key], m) for run in runs.values())
        ]

    def _runs_of(self, sheet: str) -> list[str]:
        if sheet in self.named:
            return list(self.named[sheet])
        number = number_of_run(sheet)
        return [number if any(number in runs for runs in self.named.values()) else sheet]

    def _apart(self) -> set[str]:
        """The worksheets whose loose rows hold for their own runs only."""
        if len(self.loose | self.named) < 2:
            return set()
        pairs = combinations(self.loose, 2)
        repeats = nx.Graph([(a, b) for a, b in pairs if _repeats(self.loose[a], self.loose[b])])
        plain = [sheet for sheet in self.loose if sheet not in self.named]
        titled = {sheet for sheet in self.loose if number_of_run(sheet)}
        kinds = [
            min(group) for group in nx.connected_components(repeats) if group <= {*plain} - titled
        ]
        if len(kinds) > 1:
            first, second = sorted(kinds)[:2]
            raise next(iter(self.loose[second].values())).error(
                f"the worksheets {quoted(first)} and {quoted(second)} hold different measurements "
                "and others repeat each, so it is not clear which belong to one run",
                "Add a 'run' column to each worksheet.",
            )
        named = [run for runs in self.named.values() for run in runs.values()]
        further = {s for s in plain if any(_repeats(self.loose[s], run) for run in named)}
        return {*repeats, *titled, *further}


def _repeats(one: Run, other: Run) -> bool:
    """Whether these are two samplings. A value that is only copied across does not make it so."""
    copied = all(_same(one[key], other[key]) for key in one.keys() & other.keys())
    return one.keys() == other.keys() or not copied


def _same(old: Measurement, new: Measurement) -> bool:
    return math.isclose(old.value, new.value) and old.per == new.per


def _put(run: Run, new: Measurement, has_runs: bool) -> None:
    old = run.setdefault(new.key, new)
    if not _same(old, new) or f"{old.sigma:.9g}" != f"{new.sigma:.9g}":  # NaN matches NaN
        mend = "give each its own run" if has_runs else "add a 'run' column"
        hint = f"Keep one, or {mend} if these are repeated runs."
        raise new.error(f"this conflicts with {_row(old.place, new)}", hint)


def _row(place: Place, seen_from: Measurement) -> str:
    return f"row {place.line}" + (f" of {place.file}" if place.file != seen_from.place.file else "")
