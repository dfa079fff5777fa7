"""The parameters with which the plant's own graph reproduces one run.

Fitting through the graph, and not by a formula for each parameter, works for any layout and any
choice of sampled streams. Elements do not interact, so all are fitted in the same batches.
"""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import compress
from typing import NamedTuple

import numpy as np
from scipy.special import chdtrc

from tracegraph.errors import Place
from tracegraph.model.behaviour.enrichment import BOTTOM_ASH_RE, ECONOMISER_ASH_RE
from tracegraph.model.carriers import MINERAL_ASH, SOLIDS
from tracegraph.model.feeds import FeedLabel
from tracegraph.model.unit import FLUE_GAS, RAW_FUEL
from tracegraph.plant.batch import varied
from tracegraph.plant.flowsheet import Flowsheet
from tracegraph.plant.solution import Solution
from tracegraph.plant.solving import solve
from tracegraph.quantities.arrays import Array, Value
from tracegraph.quantities.kinds import Converted
from tracegraph.studies.calibration.knobs import SOLID_REMOVAL, VAPORISATION, Knob, Knobs
from tracegraph.studies.calibration.observations import (
    Evidence,
    Observation,
    holds_ash,
    of_element,
    of_solids,
)
from tracegraph.studies.campaigns.flows import MeasuredFlows
from tracegraph.studies.campaigns.measurements import LOSS_ON_IGNITION, Run, elements_in
from tracegraph.studies.campaigns.origins import Origins

_OF_COARSE_ASH = (BOTTOM_ASH_RE, ECONOMISER_ASH_RE)
_STEP = 1e-6
# A knob is fitted only if some measurement moves by this much of it, on their log scales. So a
# balance that does not close is not blamed on, say, an ESP whose outlet was not sampled.
_SENSITIVE = 0.25
_LOOSE = 1.5  # how far, on its log scale, one run may move a knob against the default's pull
_FREER = 30  # how many times further than that a fuel's input may move
_MISFIT = 0.001  # the chance below which a fit is taken not to reproduce its run
_PASSES = 6
_SETTLED = 1e-6  # a change in an ash's mineral share that calls for no further pass


class KnobEstimate(NamedTuple):
    knob: Knob
    position: float  # on the knob's own scale
    resolution: float  # from 0, if the run says nothing of it, to 1
    cells: dict[Place, float]  # what each measurement adds to its standard deviation


class RunFit(NamedTuple):
    estimates: list[KnobEstimate]
    misfits: list[str]  # the substances whose measurements the best figures do not reproduce


@dataclass(eq=False)
class _Fit:
    """One substance. Its unknowns are its knobs, and then the logarithm of each fuel's input."""

    substance: str
    evidence: Evidence
    observations: list[Observation]
    knobs: list[Knob]
    prior: float
    best: Array
    trial: Array
    cost: float = math.inf
    damping: float = 1.0
    normal: Array = field(init=False)  # these four are set by the first update
    slopes: Array = field(init=False)
    step: Array = field(init=False)
    chi_square: float = field(init=False)

    def misfit(self, parts: Array) -> tuple[Array, Array]:
        """Weighted residuals and their slopes, from the model's `parts` as `_parts` gives them."""
        count = len(self.knobs)
        flows = parts * np.append(np.exp(self.trial[count:]), 1.0)[:, None]
        whole = np.maximum(flows.sum(axis=1), 1e-300)
        logs = np.log(whole)
        sigma = np.array([o.sigma for o in self.observations])
        slopes = (logs[:, 1 : count + 1] - logs[:, :1]) / _STEP
        slopes = np.column_stack([slopes, flows[:, :-1, 0] / whole[:, :1]])
        residuals = logs[:, 0] - [o.log_flow for o in self.observations]
        return residuals / sigma, slopes / sigma[:, None]

    def update(self, parts: Array) -> bool:
        """One damped Gauss-Newton step. True once there is nothing left to gain."""
        off, slopes = self.misfit(parts)
        # One fuel among several may hardly be seen. A slight pull keeps its input from drifting.
        guesses = np.log(list(self.evidence.inputs.values()))
        slight = 1e-12 if len(guesses) == 1 else (_FREER * self.prior) ** -2
        pull = np.array([1 / self.prior**2] * len(self.knobs) + [slight] * len(guesses))
        away = self.trial - [*(knob.centre for knob in self.knobs), *guesses]
        cost = float(off @ off + pull @ away**2)
        if cost <= self.cost:
            self.best, self.cost, self.damping = self.trial, cost, min(1.0, 2 * self.damping)
            self.slopes, self.normal = slopes, slopes.T @ slopes + np.diag(pull)
            self.chi_square = float(off @ off)
            self.step = -np.linalg.solve(self.normal, slopes.T @ off + pull * away)
        else:
            self.damping /= 4
        move = self.damping * self.step / max(1.0, float(np.abs(self.step).max()))
        self.trial = self.best + move
        return bool(np.abs(move).max() < 1e-7)

    def estimates(self) -> Iterator[KnobEstimate]:
        inverse = np.linalg.inv(self.normal)
        for i, knob in enumerate(self.knobs):
            cells: dict[Place, float] = {}
            for gain, o in zip((self.slopes @ inverse[i]).tolist(), self.observations, strict=True):
                for place, part in o.cells.items():
                    cells[place] = cells.get(place, 0.0) + gain * part / o.sigma
            resolution = float(1 - inverse[i, i] / self.prior**2)
            yield KnobEstimate(knob, float(self.best[i]), resolution, cells)

    def is_misfit(self) -> bool:
        """By a chi-square test, on the freedom that the fitted unknowns leave."""
        used = np.trace(self.slopes @ np.linalg.solve(self.normal, self.slopes.T))
        return bool(chdtrc(max(len(self.observations) - used, 1), self.chi_square) < _MISFIT)

    def keep_those_observed(self, parts: Array, *, only_gas: bool) -> None:
        _, slopes = self.misfit(parts)
        inputs = list(range(len(self.knobs), len(self.trial)))
        plain = slopes * np.array([[o.sigma] for o in self.observations])
        # Vaporisation may be found by difference, as it is in practice. So may a removal of vapour
        # that is small by default, or else the gas alone would put all of it down to the ash.
        least = {VAPORISATION: 1e-3} | ({"vapour_removal": 0.01} if only_gas else {})
        kept = [
            i
            for i, knob in enumerate(self.knobs)
            if np.abs(plain[:, i]).max() > least.get(knob.name, _SENSITIVE)
        ]
        # A removal of dust by element is left to the RE, unless the run can tell the two apart.
        seen = plain[:, kept + inputs] / 0.1
        spread = np.diag(np.linalg.inv(seen.T @ seen + np.eye(seen.shape[1]) * 1e-4))
        alone = dict(zip(kept, spread < 1, strict=False))
        others = [i for i in kept if self.knobs[i].name != SOLID_REMOVAL]
        rivals = any("fly" in self.knobs[i].name or "vapour_" in self.knobs[i].name for i in others)
        kept = [i for i in kept if i in others or alone[i] or not rivals]
        self.knobs, self.trial = [self.knobs[i] for i in kept], self.trial[kept + inputs]
        self.best = self.trial
        # A small stream that no knob can bring into line would only distort the others.
        is_large = parts[:, :-1, 0].max(axis=1) > 0.1
        useful = (np.abs(plain[:, kept]).max(axis=1, initial=0) > _SENSITIVE) | is_large
        self.observations = list(compress(self.observations, useful))


def fit_run(run: Run, knobs: Knobs, default_weight: float) -> RunFit:
    """The knobs of the solids are fitted first, and are then held for those of the elements.

    Carbon and captured vapour are a part of each weight, so this is repeated until they settle.
    """
    prior = _LOOSE / math.sqrt(min(max(default_weight, 1e-4), 1.0))
    flows = MeasuredFlows(run, knobs.solution)
    ashes = [stream for stream in flows.streams if holds_ash(flows, stream)]
    symbols = {*elements_in(run), *("C" for key in run if key.substance == LOSS_ON_IGNITION)}
    solids: list[_Fit] = []
    elements: list[_Fit] = []
    for _ in range(_PASSES):
        before = [flows.share_of_solids(stream, MINERAL_ASH) for stream in ashes]
        solids = _fit(knobs, {SOLIDS: of_solids(flows)}, _values(elements), prior, solids)
        flows = MeasuredFlows(run, _solved(knobs, _values(solids + elements), 1))
        evidence = {symbol: of_element(flows, symbol) for symbol in sorted(symbols)}
        elements = _fit(knobs, evidence, _values(solids), prior, elements)
        flows = MeasuredFlows(run, _solved(knobs, _values(solids + elements), 1))
        after = [flows.share_of_solids(stream, MINERAL_ASH) for stream in ashes]
        if np.allclose(after, before, rtol=_SETTLED, atol=0):
            break
    estimates = [estimate for fit in solids + elements for estimate in fit.estimates()]
    return RunFit(estimates, [fit.substance for fit in elements if fit.is_misfit()])


def _values(fits: list[_Fit]) -> dict[str, Value]:
    return {k.path: k.from_scale(fit.best[i]) for fit in fits for i, k in enumerate(fit.knobs)}


def _solved(knobs: Knobs, values: Mapping[str, Value], runs: int) -> Solution:
    batch = {p: Converted(np.broadcast_to(v, runs)) for p, v in knobs.physical(values).items()}
    if not batch:
        return knobs.solution
    plant, runs = varied(knobs.solution.plant, batch)
    # As a random draw may, a trial may pass through values that no plant could have.
    return solve(replace(plant, drawn={}, evened=knobs.solution.plant.evened), runs)


def _fit(
    knobs: Knobs,
    observed: dict[str, Evidence],
    fixed: dict[str, Value],
    prior: float,
    earlier: list[_Fit],
) -> list[_Fit]:
    """Fit each substance, starting where an `earlier` pass left the same knobs."""
    sheet, fits = knobs.solution.plant.flowsheet, []
    for substance, evidence in observed.items():
        observations = evidence.observations
        vapours = [o.stream for o in observations if o.phase == "vapour"]
        free = knobs.of(substance, as_vapour=any(FLUE_GAS in sheet.carried_by(s) for s in vapours))
        # What is missing from the gas alone is put down to a collector, if there is one.
        if _is_only_gas(sheet, observations):
            free = [knob for knob in free if knob.name not in _OF_COARSE_ASH] or free
        if len(observations) > 1 and free and evidence.inputs:
            fired = np.log(list(evidence.inputs.values()))
            start = np.array([*(knob.centre for knob in free), *fired])
            fits.append(_Fit(substance, evidence, observations, free, prior, start, start))
    for fit, parts in zip(fits, _parts(knobs, fits, fixed), strict=True):
        # The model cannot be brought to a stream that it never lets the substance reach.
        reached = parts[:, :-1, 0].sum(axis=1) > 0
        fit.observations = list(compress(fit.observations, reached))
        if fit.observations:
            fit.keep_those_observed(parts[reached], only_gas=_is_only_gas(sheet, fit.observations))
        for last in earlier:
            if (last.knobs, len(last.best)) == (fit.knobs, len(fit.best)):
                fit.best = fit.trial = last.best
    active = fits = [fit for fit in fits if fit.knobs and len(fit.observations) > 1]
    for _ in range(150):
        pairs = zip(active, _parts(knobs, active, fixed), strict=True)
        if not (active := [fit for fit, parts in pairs if not fit.update(parts)]):
            break
    return fits


def _is_only_gas(sheet: Flowsheet, observations: list[Observation]) -> bool:
    """Whether nothing was sampled but the fuel and the flue gas."""
    return all(sheet.carried_by(o.stream) <= {FLUE_GAS, RAW_FUEL} for o in observations)


def _parts(knobs: Knobs, fits: list[_Fit], fixed: Mapping[str, Value]) -> list[Array]:
    """For each fit, observations by feeds by runs: at its trial, and with each knob moved a step.

    The feeds are the share of each fuel's input, and last the kg/h that the reagents bring.
    """
    if not fits:
        return []
    runs, values = 1 + max(len(fit.knobs) for fit in fits), dict(fixed)
    for fit in fits:
        for index, knob in enumerate(fit.knobs):
            steps = np.where(np.arange(runs) == index + 1, _STEP, 0.0)
            values[knob.path] = knob.from_scale(fit.trial[index] + steps)
    origins, nothing = Origins(_solved(knobs, values, runs)), np.zeros(runs)

    def by_feed(evidence: Evidence, o: Observation) -> list[Array]:
        parts = origins.parts(o.stream, evidence.row, o.phase)
        added = (parts.get(origin, 0.0) * factor for origin, factor in evidence.reagents.items())
        shares = (nothing + parts.get(FeedLabel(fuel), 0.0) for fuel in evidence.inputs)
        return [*shares, sum(map(np.nan_to_num, added), nothing)]

    return [np.array([by_feed(fit.evidence, o) for o in fit.observations]) for fit in fits]
