"""Reconciling a campaign: from its measurements to a least-squares system, and back."""

import math
from collections.abc import Collection
from dataclasses import replace
from functools import partial

import numpy as np

from tracegraph.errors import InputError, Place, Problem
from tracegraph.model.carriers import SOLIDS
from tracegraph.model.unit import RAW_FUEL
from tracegraph.plant.plant import Plant, definition_of
from tracegraph.plant.solving import Solution, solve
from tracegraph.quantities.arrays import Array
from tracegraph.quantities.kinds import SHARE, read_argument
from tracegraph.reading.schema import Faults
from tracegraph.reading.text import PathLike
from tracegraph.studies.campaigns.adjustment import (
    NONE,
    Conserved,
    System,
    adjust,
    all_residuals,
)
from tracegraph.studies.campaigns.averaging import mean_run
from tracegraph.studies.campaigns.flows import ASH_OF_FILE, MeasuredFlows
from tracegraph.studies.campaigns.measurements import (
    ASH,
    CARRIERS,
    FUEL_RATE,
    GAS,
    MOISTURE,
    WATER,
    Campaign,
    Key,
    Measurement,
    Run,
    elements_in,
)
from tracegraph.studies.campaigns.network import OUTSIDE, edges_of
from tracegraph.studies.campaigns.reading import read_campaign
from tracegraph.studies.campaigns.statistics import SIGNIFICANCE, statistics
from tracegraph.studies.campaigns.suspects import ranked_suspects
from tracegraph.tables.table import NOTE, HasTables, Table, TableMakers

_ASH = Key(RAW_FUEL, ASH)
Ends = tuple[str, str]


class _Balances:
    """The links and the measurements of the carriers, and then of each element."""

    def __init__(self, run: Run, solution: Solution) -> None:
        self.run, self.solution = run, solution
        self.flows = MeasuredFlows(run, solution)
        self.edges = edges_of(solution, {key.stream for key in run})
        # On the fuel's own link the solids are its ash. The fuel rate, gas and water stand free.
        carriers: dict[Key, Ends] = {
            _ASH if e.stream == RAW_FUEL else Key(e.stream, SOLIDS): e[1:] for e in self.edges
        }
        wanted = [key for key in run if key.substance in (GAS, WATER)]
        wanted += [Key(key.stream, m.per) for key, m in run.items() if m.per in (GAS, WATER)]
        carriers |= dict.fromkeys([FUEL_RATE, *wanted], (OUTSIDE, OUTSIDE))
        self.links = [carriers, *map(self._element_links, elements_in(run))]
        self.measured = [[run[key] for key in links if key in run] for links in self.links]
        self.system = System(
            self._block(0), [*map(self._block, range(1, len(self.links)))], self.start()
        )

    def _element_links(self, symbol: str) -> dict[Key, Ends]:
        links: dict[Key, Ends] = {}
        for edge in self.edges:
            phases = [p for p in ("solid", "vapour") if Key(edge.stream, symbol, p) in self.run]
            if phases:  # the other phase is a stream that was not sampled, if it can occur
                phases = [
                    p
                    for p in ("solid", "vapour")
                    if p in phases or self.flows.model(edge.stream, p)[symbol]
                ]
            elif edge.stream in self.solution.reagents and not self._brings(edge.stream, symbol):
                continue
            links |= {Key(edge.stream, symbol, phase): edge[1:] for phase in phases or [""]}
        return links

    def _brings(self, reagent: str, symbol: str) -> bool:
        return Key(reagent, symbol) in self.run or bool(self.flows.model_amount(reagent, symbol))

    def _block(self, number: int) -> Conserved:
        links, measured, carriers = (
            list(self.links[number]),
            self.measured[number],
            list(self.links[0]),
        )
        per = [
            NONE if m.per is None else carriers.index(Key(m.key.stream, m.per)) for m in measured
        ]
        return Conserved(
            tuple(self.links[number].values()),
            np.array([links.index(m.key) for m in measured], int),
            np.array(per, int),
            np.array([m.value for m in measured]),
            np.array([m.sigma for m in measured]),
        )

    def start(self, without: Collection[Key] = ()) -> Array:
        """A first guess of each carrier, which does not rest on the measurements `without`."""
        run = {key: m for key, m in self.run.items() if key not in without}
        flows = MeasuredFlows(run, self.solution)
        ash = flows.fuel_rate().value * flows.ash_content().value
        guesses = []
        for key in self.links[0]:
            known = key != _ASH and not key.stream.startswith("fuel to ")
            amount = flows.carrier(key.stream, key.substance) if known else None
            guesses.append(
                amount.value if amount and amount.value > 0 else ash if key == _ASH else 0.1 * ash
            )
        return np.array(guesses)


def _prepared(campaign: Campaign, solution: Solution, uncertainty: float | None) -> Run:
    """The mean of the runs, with an uncertainty above zero for every measurement."""
    mean = mean_run(campaign, solution, uncertainty)
    run, faults = {k: m for k, m in mean.items() if k.substance != MOISTURE}, Faults()
    for key, m in run.items():
        if math.isnan(m.sigma):
            hint = "Give one, or --uncertainty for all that lack it."
            faults.problems += m.error("reconciling needs an uncertainty", hint).problems
        elif m.sigma == 0 and m.value == 0:
            hint = "Give it in the value's unit, or write the detection limit, as in <0.01."
            faults.problems += m.error(
                "a value of zero needs an uncertainty above zero", hint
            ).problems
        run[key] = replace(m, sigma=max(m.sigma, 1e-6 * m.value))
    faults.raise_any()
    if not elements_in(run) and len(run) < 2:
        raise InputError(Problem(f"{campaign.file} holds too little to reconcile"))
    if _ASH not in run:
        ash, place = float(solution.fuel.ash), Place(solution.plant.document.file)
        run[_ASH] = Measurement(_ASH, ash, ASH_OF_FILE * ash, SOLIDS, "%", 0.01, place)
    return run


class Reconciliation(HasTables):
    """A campaign adjusted so that it balances.

    `consistent` is the verdict of the global test, with its `chi_square`, `degrees_of_freedom`
    and `p_value`. `suspects` ranks groups of measurements that cannot be told apart. The
    tables are the adjusted `measurements`, every stream's `flows`, and the `suspects`.
    """

    def __init__(self, campaign: Campaign, solution: Solution, uncertainty: float | None) -> None:
        self._campaign = campaign
        self._layout = layout = _Balances(_prepared(campaign, solution, uncertainty), solution)
        self._carriers, self._flows = adjust(layout.system)
        self._statistics = found = statistics(layout.system, self._carriers, self._flows)
        self._measured = [m for own in layout.measured for m in own]
        self._groups = ranked_suspects(
            layout.system, self._carriers, found, self._measured, layout.start
        )
        self.chi_square, self.degrees_of_freedom = found.chi_square, found.freedom
        self.p_value = found.p_value
        self.consistent = not self.p_value < SIGNIFICANCE
        self.suspects = [[str(s.measurement.key) for s in group] for group in self._groups]
        self.warnings = list(campaign.warnings)

    def _table_makers(self) -> TableMakers:
        makers = {"measurements": _measurements, "flows": _flows, "suspects": _suspects}
        return {name: partial(make, self) for name, make in makers.items()}

    def __repr__(self) -> str:
        return f"<Reconciliation: {verdict(self)}>"


def reconcile(plant: Plant, measured: PathLike, *, uncertainty: object = None) -> Reconciliation:
    """Reconcile a campaign. `uncertainty`, such as "10 %", is for measurements that give none."""
    share = None if uncertainty is None else read_argument(SHARE, uncertainty, "uncertainty")
    solution = solve(definition_of(plant))
    return Reconciliation(read_campaign(measured, solution), solution, share)


def verdict(done: Reconciliation) -> str:
    if not done.degrees_of_freedom:
        return "No balance is measured all round, so nothing can be tested"
    outcome = "consistent" if done.consistent else "NOT consistent"
    return (
        f"Chi-square is {done.chi_square:.3g} on {done.degrees_of_freedom} degrees of freedom "
        f"(p = {done.p_value:.2g}): the measurements are {outcome} with the balances"
    )


def _measurements(done: Reconciliation) -> Table:
    found = done._statistics
    off = all_residuals(done._layout.system, done._carriers, done._flows)
    rows = []
    for i, m in enumerate(done._measured):
        values = (m.value, m.sigma, max(m.value + off[i] * m.sigma, 0), m.sigma * found.shrunk[i])
        notes = {
            "from the plant file, with an assumed uncertainty": not m.place.line,
            "below detection": m.below_detection,
            "no balance checks it": math.isnan(found.scores[i]),
        }
        note = "; ".join(words for words, holds in notes.items() if holds)
        label = (m.key.stream, f"{m.key.substance} {m.key.phase}".strip())
        rows.append(
            (*label, *(float(v / m.scale) for v in values), m.unit, float(found.scores[i]), note)
        )
    names = ("stream", "substance", "measured", "uncertainty", "adjusted", "adjusted_uncertainty")
    return Table.of_rows(
        "measurements",
        f"Measurements of {done._campaign.file}, adjusted so that they balance",
        (*names, "unit", "score", NOTE),
        rows,
        keys=names[:2],
        notes=("± is one standard deviation. The score is the change over its own spread.",),
        headings={"uncertainty": "±", "adjusted_uncertainty": "±"},
        decimals={"score": 1},
    )


def _flows(done: Reconciliation) -> Table:
    keys = [key for links in done._layout.links for key in links]
    values, sigmas = np.concatenate([done._carriers, *done._flows]), done._statistics.flow_sigma
    rows = []
    for key, value, sigma in zip(keys, values.tolist(), sigmas.tolist(), strict=True):
        unit = (
            "m3/h"
            if key.substance in (GAS, WATER)
            else "kg/h"
            if key.substance in (*CARRIERS, ASH)
            else "g/h"
        )
        scale = math.nan if math.isnan(sigma) else 1e3 if unit == "g/h" else 1.0
        status = "measured" if key in done._layout.run else "estimated" if value else "held at zero"
        label = (key.stream, f"{key.substance} {key.phase}".strip())
        rows.append(
            (
                *label,
                value * scale,
                sigma * scale,
                unit,
                "not observable" if math.isnan(sigma) else status,
            )
        )
    solution, sampled = done._layout.solution, {key.stream for key in done._layout.run}
    feeds = [name for name in solution.real_reagents if name not in sampled]
    notes = [
        f"{name} was not sampled: it brings only the elements that the plant file gives it."
        for name in feeds
    ]
    return Table.of_rows(
        "flows",
        "Reconciled flows",
        ("stream", "substance", "value", "uncertainty", "unit", "status"),
        rows,
        keys=("stream", "substance"),
        notes=tuple(notes),
        headings={"uncertainty": "±"},
    )


def _suspects(done: Reconciliation) -> Table:
    rows = []
    for rank, group in enumerate(done._groups, start=1):
        note = "cannot be told apart from the others of its rank" if len(group) > 1 else ""
        for m, score, balances_at in group:
            values = (m.value / m.scale, balances_at / m.scale, m.unit)
            rows.append((rank, str(m.key), m.place.line, score, *values, note))
    return Table.of_rows(
        "suspects",
        "Suspect measurements, the most likely first" if rows else "No measurement is suspect.",
        ("rank", "measurement", "row", "score", "measured", "would_balance_at", "unit", NOTE),
        rows,
        keys=("rank", "measurement"),
        notes=(f"{verdict(done)}.",),
        headings={"would_balance_at": "would\nbalance at"},
        decimals={"score": 1},
    )
