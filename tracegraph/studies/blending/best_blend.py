"""The cheapest blend, or the largest co-firing share, that complies."""

import os
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from tracegraph.errors import BadValueError, InputError
from tracegraph.quantities.arrays import Array
from tracegraph.reading.document import Document, given
from tracegraph.reading.schema import FORMAT
from tracegraph.reading.text import PathLike
from tracegraph.reading.yaml_file import read_yaml
from tracegraph.result.result import run, solution_of
from tracegraph.studies.blending.problem import Blending, Evaluator
from tracegraph.studies.blending.search import Search
from tracegraph.studies.limits.compliance import limits_table
from tracegraph.studies.limits.judging import BREACH, Judged
from tracegraph.studies.uncertainty.intervals import Uncertainty
from tracegraph.tables.table import (
    HasTables,
    Table,
    TableMakers,
    joined_tables,
    table_of,
)

_BINDS = 1e-3  # a limit within this share of itself binds


class BestBlend(HasTables):
    """The answer to a blending problem, confirmed by a full run.

    If no blend `complies`, `shares` and `plant` are those of the nearest, and `reasons` says why.
    Otherwise `reasons` names what binds. The tables are the `blend`, its `limits` and, at a
    confidence, its `chances` in fresh samples.
    """

    def __init__(self, document: Document) -> None:
        self._problem = problem = Blending(document)
        spec = problem.spec
        self.reasons = [] if spec.allow_incomplete else problem.bar_unanalysed()
        self.binding: list[str] = []
        if not problem.binding_rows(solution_of(run(problem.plant))):
            error = BadValueError("these are all reporting thresholds, not limits", "", ("limits",))
            raise InputError(document.locate(error))
        evaluate = Evaluator(problem)
        possible = problem.high.sum() >= 1 - 1e-9 and (problem.low <= problem.high).all()
        search = Search(evaluate, problem.low, problem.nearest_high(), rough=bool(spec.confidence))
        shares, found = search.best()
        found = bool(found and possible)
        self._shares, self.shares = shares, dict(zip(problem.names, shares.tolist(), strict=True))
        self.plant = problem.with_shares(shares)
        result = run(self.plant)
        self.warnings, rows = result.warnings, problem.binding_rows(solution_of(result))
        self._tables = [
            joined_tables([limits_table(solution_of(result), own) for own in problem.limits])
        ]
        unsure = [row for row in rows if row.partial.any() and not row.exceeded.any()]
        breached = any(row.status[0] == BREACH for row in rows)
        self.complies = bool(
            found and not breached and result.closure.ok and (spec.allow_incomplete or not unsure)
        )
        if possible:
            self.reasons += self._explained(
                rows, evaluate.ratios(shares[:, None])[:, 0], found=found
            )
            self.reasons += [
                f"{row.name} cannot be judged in full: {'; '.join(row.notes)}" for row in unsure
            ]
        if spec.confidence and found:
            fresh = Uncertainty(
                {"": self.plant}, 10 * spec.samples, spec.seed + 1, per=(), limits=problem.files
            )
            self._tables.append(replace(table_of(fresh, "limits"), name="chances"))

    def _explained(self, rows: list[Judged], ratios: Array, *, found: bool) -> Iterator[str]:
        spec = self._problem.spec
        if spec.confidence:  # the limits that are the worst in the samples that fail
            failing = ratios[
                :, ratios.max(axis=0) >= np.quantile(ratios.max(axis=0), float(spec.confidence))
            ]
            worst = (
                np.bincount(failing.argmax(axis=0), minlength=len(rows)) >= 0.1 * failing.shape[1]
            )
            levels = np.where(worst, failing.max(axis=0).min(), 0)
        else:
            levels = ratios[:, 0]
        for row, level in zip(rows, levels, strict=True):
            limit = f"{row.name} in {row.where} ({row.limit.limit.number:g} {row.limit.limit.unit})"
            if found and level > 1 - _BINDS * (10 if spec.confidence else 1):
                self.binding.append(row.name)
                yield f"the limit on {limit} binds"
            elif not found and level > max(1, levels.max() * (1 - _BINDS)):
                yield f"even the nearest blend is {level - 1:.1%} over the limit on {limit}"
        for name, share in self.shares.items():
            for end, usual in (("min", 0), ("max", 1)):
                if (
                    getattr(spec.fuels[name], end) != usual
                    and abs(share - getattr(spec.fuels[name], end)) < 1e-9
                ):
                    yield f"{name} is at its {end} of {share * 100:g} %"

    def _table_makers(self) -> TableMakers:
        others = {table.name: partial(replace, table) for table in self._tables}
        return {"blend": partial(_blend_table, self), **others}

    def __repr__(self) -> str:
        return f"<BestBlend {self.shares if self.complies else 'that complies: none'}>"


def best_blend(problem: PathLike | Mapping[str, object]) -> BestBlend:
    """Solve the blending problem in a file, or in a mapping with the same keys."""
    if isinstance(problem, str | os.PathLike):
        return BestBlend(read_yaml(problem))
    return BestBlend(given({"format": FORMAT, **problem}, "best_blend()"))


def _blend_table(done: BestBlend) -> Table:
    problem, spec = done._problem, done._problem.spec
    masses = problem.masses(done._shares[:, None])[:, 0]
    costs = masses * problem.prices()
    rows = [
        *zip(
            problem.names,
            (done._shares * 100).tolist(),
            (masses / 1e3).tolist(),
            costs.tolist(),
            strict=True,
        )
    ]
    rows.append(("all", 100.0, float(masses.sum() / 1e3), float(costs.sum())))
    aim = (
        f"The largest share of {' and '.join(spec.maximise)}"
        if spec.maximise
        else "The cheapest blend"
    )
    sure = f" with a chance of {spec.confidence * 100:g} %" if spec.confidence else ""
    currency = next((c.price.currency for c in spec.fuels.values() if c.price), None)
    return Table.of_rows(
        "blend",
        f"{aim} that complies{sure}" if done.complies else f"No blend complies{sure}. The nearest",
        ("fuel", "share_percent", "t_per_h", "cost_per_h"),
        rows,
        keys=("fuel",),
        notes=tuple(
            f"{reason}." if reason.split()[0] in spec.fuels else f"{reason[0].upper()}{reason[1:]}."
            for reason in done.reasons
        )
        or ("No limit binds.",),
        headings={
            "share_percent": f"% by {spec.by}".replace("_", " "),
            "t_per_h": "t/h",
            "cost_per_h": None if currency is None else f"{currency or 'cost'}/h",
        },
    )
