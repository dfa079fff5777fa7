"""The cheapest blend, or the largest co-firing share, that complies."""

import os
from collections.abc import Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from tracegraph.quantities.arrays import Array
from tracegraph.reading.document import Document, given
from tracegraph.reading.schema import FORMAT
from tracegraph.reading.text import PathLike
from tracegraph.reading.yaml_file import read_yaml
from tracegraph.result.result import run, solution_of
from tracegraph.studies.blending.problem import Blending, Evaluator
from tracegraph.studies.blending.search import Search
from tracegraph.studies.limits.compliance import limits_table
from tracegraph.studies.limits.judging import Judged
from tracegraph.studies.limits.scope import NOT_FOR
from tracegraph.studies.limits.standing import NOT_JUDGED, standing
from tracegraph.studies.uncertainty.intervals import Uncertainty
from tracegraph.tables.table import HasTables, Table, TableMakers, joined_tables, table_of

_BINDS = 1e-3  # a limit within this share of itself binds


class BestBlend(HasTables):
    """The answer to a blending problem, confirmed by a full run.

    If no blend `complies`, `shares` and `plant` are those of the nearest, and `reasons` says why.
    Otherwise `reasons` names what binds. The tables are the `blend`, its `limits` and, at a
    confidence, its `chances` in fresh samples. `not_judged` names what the answer leaves out.
    """

    def __init__(self, document: Document) -> None:
        self._problem = problem = Blending(document)
        spec = problem.spec
        self.reasons = [] if spec.allow_incomplete else problem.bar_unanalysed()
        self.binding: list[str] = []
        if not problem.binding_rows(solution_of(run(problem.plant))):
            raise document.error(("limits",), "these are all reporting thresholds, not limits")
        evaluate = Evaluator(problem)
        possible = problem.high.sum() >= 1 - 1e-9 and (problem.low <= problem.high).all()
        search = Search(evaluate, problem.low, problem.nearest_high(), rough=bool(spec.confidence))
        shares, feasible = search.best()
        feasible = bool(feasible and possible)
        self.shares = dict(zip(problem.names, shares.tolist(), strict=True))
        self.plant = problem.with_shares(shares)
        result = run(self.plant)
        solution = solution_of(result)
        self.warnings = result.warnings
        self._tables = [joined_tables([limits_table(solution, each) for each in problem.limits])]
        rows = problem.binding_rows(solution)
        breached, open_rows, _ = standing(rows)
        outside = [words for row in rows for words in row.notes if words.startswith(NOT_FOR)]
        unsure = [
            row
            for row, is_open in zip(rows, open_rows, strict=True)
            if is_open.any() and not row.exceeded.any() and not row.is_outside.any()
        ]
        kept = not (breached.any() or outside) and (spec.allow_incomplete or not open_rows.any())
        self.reasons += dict.fromkeys(outside)
        self.complies = bool(feasible and kept and result.closure.ok)
        if possible and not outside:
            self._explain(rows, evaluate.levels(shares), feasible=feasible)
            for row in unsure:
                self.reasons.append(f"{row.name} cannot be judged in full: {'; '.join(row.notes)}")
        records = self._tables[0].matching("status", NOT_JUDGED).records()
        self.not_judged = list(dict.fromkeys(record["substance"] for record in records))
        if spec.confidence and feasible:
            samples, seed = 10 * spec.samples, spec.seed + 1
            fresh = Uncertainty({"": self.plant}, samples, seed, per=(), limits=problem.files)
            self._tables.append(replace(table_of(fresh, "limits"), name="chances"))

    def _explain(self, rows: list[Judged], levels: Array, *, feasible: bool) -> None:
        """Name the limits that bind or are not met, and the fuels that are at a bound."""
        spec = self._problem.spec
        for row, level in zip(rows, levels, strict=True):
            if row.limit.requirement and row.partial.any() and not (feasible or row.exceeded.any()):
                continue  # its level only marks it as unknown
            limit = f"{row.name} in {row.where} ({row.ceiling.number:g} {row.ceiling.unit})"
            if feasible and level > 1 - _BINDS * (10 if spec.confidence else 1):
                self.binding.append(row.name)
                self.reasons.append(f"the limit on {limit} binds")
            elif not feasible and level > max(1, levels.max() * (1 - _BINDS)):
                over = f"{level - 1:.1%} beyond the limit on {limit}"
                self.reasons.append(f"even the nearest blend is {over}")
        for name, share in self.shares.items():
            for end, usual in (("min", 0), ("max", 1)):
                bound = getattr(spec.fuels[name], end)
                if bound != usual and abs(share - bound) < 1e-9:
                    self.reasons.append(f"{name} is at its {end} of {share * 100:g} %")

    def _table_makers(self) -> TableMakers:
        others = {table.name: partial(replace, table) for table in self._tables}
        return {"blend": self._blend_table, **others}

    def __repr__(self) -> str:
        return f"<BestBlend {self.shares if self.complies else 'that complies: none'}>"

    def _blend_table(self) -> Table:
        problem, spec = self._problem, self._problem.spec
        shares = np.array(list(self.shares.values()))
        masses = problem.masses(shares[:, None])[:, 0]
        costs = masses * problem.prices()
        columns = {
            "fuel": [*problem.names, "all"],
            "share_percent": [*(shares * 100).tolist(), 100.0],
            "t_per_h": (np.append(masses, masses.sum()) / 1e3).tolist(),
            "cost_per_h": np.append(costs, costs.sum()).tolist(),
        }
        wanted = " and ".join(spec.maximise)
        aim = f"The largest share of {wanted}" if spec.maximise else "The cheapest blend"
        sure = f" with a chance of {spec.confidence * 100:g} %" if spec.confidence else ""
        title = f"{aim} that complies{sure}"
        if not self.complies:
            title = f"No blend complies{sure}. The nearest"
        notes = tuple(
            f"{reason}." if reason.split()[0] in spec.fuels else f"{reason[0].upper()}{reason[1:]}."
            for reason in self.reasons
        )
        notes = notes or ("No limit binds.",)
        if self.not_judged:
            notes += (f"Not judged: {'; '.join(self.not_judged)}.",)
        currency = next((c.price.currency for c in spec.fuels.values() if c.price), None)
        headings = {
            "share_percent": f"% by {spec.by}".replace("_", " "),
            "t_per_h": "t/h",
            "cost_per_h": None if currency is None else f"{currency or 'cost'}/h",
        }
        return Table("blend", title, columns, ("fuel",), notes, headings)


def best_blend(problem: PathLike | Mapping[str, object]) -> BestBlend:
    """The best blend for `problem`, which is a file or a mapping with the same keys."""
    if isinstance(problem, str | os.PathLike):
        return BestBlend(read_yaml(problem))
    return BestBlend(given({"format": FORMAT, **problem}, "best_blend()"))
