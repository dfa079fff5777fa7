"""Combining the fits of several runs with the defaults."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import compress
from pathlib import Path
from statistics import fmean, stdev
from typing import Any, NamedTuple

import numpy as np
import yaml

from tracegraph.errors import InputError, Place, Problem, printable, shortened
from tracegraph.methods.meij2007 import class_of
from tracegraph.methods.pacyna1981 import enrichment_ratios
from tracegraph.model.behaviour.enrichment import FLY_ASH_RE
from tracegraph.model.carriers import SOLIDS
from tracegraph.plant.calibration import CALIBRATION
from tracegraph.plant.plant import Plant, definition_of, solved
from tracegraph.plant.solution import Solution
from tracegraph.plant.tested import ALIKE, DRIVERS, as_tested
from tracegraph.quantities.arrays import Array
from tracegraph.quantities.kinds import RATIO, read_argument
from tracegraph.reading.naming import NamedFiles
from tracegraph.reading.schema import FORMAT
from tracegraph.reading.text import PathLike, each_path
from tracegraph.reading.writing import check_target, is_same_file, write_whole
from tracegraph.studies.calibration.deviation import deviation_of
from tracegraph.studies.calibration.fitting import KnobEstimate, fit_run
from tracegraph.studies.calibration.knobs import VAPORISATION, Knob, Knobs
from tracegraph.studies.calibration.observations import UNSTATED, detection_limits_met
from tracegraph.studies.calibration.stack_tests import StackTests
from tracegraph.studies.campaigns.averaging import mean_run
from tracegraph.studies.campaigns.closure import closure_findings, measured_closure
from tracegraph.studies.campaigns.flows import MeasuredFlows, stand_ins, unknown_carriers
from tracegraph.studies.campaigns.measurements import Campaign, Key, Run, elements_in
from tracegraph.studies.campaigns.prediction import Prediction
from tracegraph.studies.campaigns.reading import read_campaign
from tracegraph.tables.table import NOTE, HasTables, Table, TableMakers

_INFORMED = 0.1  # the least resolution at which a run counts towards a parameter
_END = 4.6  # the log-odds of 99 %


class Calibrated(NamedTuple):
    knob: Knob
    value: float
    measured: float  # the runs' mean, before it leans on the default
    spread: float  # the factor by which they scatter; NaN for a single run
    runs: int
    default_weight: float
    uncertainty: float  # the factor by which samples vary it


def _inputs_of(plant: Plant, campaigns: Sequence[PathLike]) -> list[Path]:
    """The files behind a calibration. The plant's earlier one is not used, so it is not one."""
    document, named = definition_of(plant).document, NamedFiles()
    named.add_document(document)
    named.add(list(campaigns), key="measured")
    earlier, there = document.source_of(CALIBRATION)
    replaceable = [] if there else [earlier.folder / Path(earlier.file).name]
    files = (file.absolute() for file in named.files)
    return [file for file in files if not any(is_same_file(file, r) for r in replaceable)]


class Calibration(HasTables):
    """A plant's own parameters. `plant` is the plant that uses them, and `save` writes their file.

    The tables are the calibrated `figures`, the elements' `classes`, Pacyna's `ratios`, and the
    emissions at the `stack` beside those that were measured.
    """

    def __init__(self, plant: Plant, campaigns: Sequence[PathLike], default_weight: float) -> None:
        self._inputs = _inputs_of(plant, campaigns)
        if definition_of(plant).document.get(CALIBRATION) is not None:
            plant = plant.replace({"calibration": None})  # or the same runs would count twice
        self._solution = solved(plant)
        self._knobs = Knobs(self._solution)
        self._campaigns = [read_campaign(path, self._solution) for path in campaigns]
        if len({campaign.digest for campaign in self._campaigns}) < len(campaigns):
            raise InputError(Problem("a campaign is given twice", "Give each once."))
        estimates: dict[Knob, list[KnobEstimate]] = {}
        runs = [run for campaign in self._campaigns for run in campaign.runs.values()]
        # A result below detection that the plant already agrees with says nothing new.
        met = [_keys_where(detection_limits_met(run, self._solution), True) for run in runs]
        fits = [
            fit_run(
                {key: m for key, m in run.items() if key not in idle}, self._knobs, default_weight
            )
            for run, idle in zip(runs, met, strict=True)
        ]
        refused = self._refused({symbol for fit in fits for symbol in fit.misfits})
        for estimate in (estimate for fit in fits for estimate in _worth_keeping(fit.estimates)):
            if estimate.knob.substance not in refused:
                estimates.setdefault(estimate.knob, []).append(estimate)
        limits = list(self._limits(runs, refused, list(estimates)))
        if idle := dict.fromkeys(str(key) for keys in met for key in keys):
            limits.append(
                f"not used, as the plant is already below their detection limits: {', '.join(idle)}"
            )
        if not estimates:
            hint = (
                "Measure an element in the fuel and in at least one ash or outlet. If you have, "
                "the plant states the figures that bear on it, or none can give what was found."
            )
            raise InputError(
                *map(Problem, limits), Problem("the campaigns say nothing of any default", hint)
            )
        fitted = [_combined(knob, of_runs, default_weight) for knob, of_runs in estimates.items()]
        fitted.sort(key=lambda fit: (fit.knob.substance != SOLIDS, fit.knob.substance))
        safe = self._knobs.physical({fit.knob.path: fit.value for fit in fitted})
        self._fitted = [fit._replace(value=float(safe[fit.knob.path])) for fit in fitted]
        self.warnings = [w for campaign in self._campaigns for w in self._doubts(campaign)]
        self.warnings += limits
        self._at_stack: dict[str, dict[str, object]] = {}
        try:
            calibrated = plant.replace({"calibration": self._content()})
        except InputError:
            calibrated = self._with_those_possible(plant)
        self._stacks = StackTests(runs, self._solution, solved(calibrated))
        self.warnings += self._stacks.warnings({fit.knob.substance for fit in self._fitted})
        still = (detection_limits_met(run, solved(calibrated)) for run in runs)
        if above := dict.fromkeys(str(key) for met in still for key in _keys_where(met, False)):
            self.warnings.append(
                f"the calibrated plant is still above the detection limit of {', '.join(above)}"
            )
        self._at_stack = dict(self._measured_at_stack(default_weight))
        self.plant = (
            plant.replace({"calibration": self._content()}) if self._at_stack else calibrated
        )

    def _with_those_possible(self, plant: Plant) -> Plant:
        """Add one substance's figures at a time, and leave out those that the plant refuses."""
        fitted, self._fitted, calibrated = self._fitted, [], plant
        for substance in dict.fromkeys(fit.knob.substance for fit in fitted):
            kept = self._fitted
            self._fitted = kept + [fit for fit in fitted if fit.knob.substance == substance]
            try:
                calibrated = plant.replace({"calibration": self._content()})
            except InputError as error:
                self._fitted = kept
                why = error.problems[0].message
                self.warnings.append(f"not calibrated: {substance}. With its figures, {why}")
        return calibrated

    def _refused(self, misfits: set[str]) -> list[str]:
        """The elements for which boilers that share their figures cannot all be reproduced."""
        return sorted(misfits) if len(self._solution.plant.flowsheet.boilers) > 1 else []

    def _limits(self, runs: list[Run], refused: list[str], fitted: list[Knob]) -> Iterator[str]:
        """What one set of figures for a plant with several boilers cannot do."""
        apart = "To calibrate them apart, describe each boiler as a plant of its own"
        if refused:
            yield (
                f"not calibrated: {', '.join(refused)}. The boilers share one RE and one "
                "vaporisation for each element, and no figures reproduce the measurements: the "
                "boilers differ, a balance does not close, or the plant states a figure that is "
                f"wrong. {apart}"
            )
        measured = {key.substance for run in runs for key in run}
        if held := [knob.path for knob in self._knobs.unlike if knob.substance in measured]:
            yield (
                "not calibrated, because the plant has one value for units whose defaults differ: "
                f"{shortened(', '.join(held), 300)}. {apart}"
            )
        boilers = self._solution.plant.flowsheet.boilers
        if len(boilers) > 1 and any(knob.is_plant_wide for knob in fitted):
            yield f"each calibrated RE and vaporisation holds for all of {', '.join(boilers)}"

    def _doubts(self, campaign: Campaign) -> Iterator[str]:
        yield from campaign.warnings
        if modelled := stand_ins(campaign, self._solution, for_ash_shares=True):
            yield f"{campaign.file}: not measured, and taken from the model: {modelled}"
        if unknown := unknown_carriers(campaign, self._solution):
            yield f"{campaign.file}: contents are left out for want of a flow: {unknown}"
        flows = MeasuredFlows(mean_run(campaign, self._solution), self._solution)
        for symbol in elements_in(flows.run):
            for feed in Prediction(flows, symbol).left_out():
                yield (
                    f"{campaign.file}: the plant file gives {feed} no {symbol}, so what was found "
                    "there is counted as the fuel's: add it to the plant"
                )
        if self._solution.plant.spec.behaviour == "field" and (other := _unlike_the_file(flows)):
            yield (
                f"{campaign.file}: its fuel differs from the plant file's in {', '.join(other)}. "
                "The fit takes the capture of vapours from the file's fuel, so give the plant the "
                "fuel that was tested and calibrate again"
            )
        every = [m for run in campaign.runs.values() for m in run.values()]
        if zeros := dict.fromkeys(str(m.key) for m in every if m.value == 0):
            yield f"{campaign.file}: a zero has no logarithm, and is left out: {', '.join(zeros)}"
        if any(math.isnan(m.sigma) for m in every):
            yield f"{campaign.file}: measurements with no uncertainty count as ± {UNSTATED:.0%}"
        if elements_in(m.key for m in every):
            for finding in closure_findings(measured_closure(campaign, self._solution)):
                if finding.verdict == "fail":
                    yield f"{campaign.file}: {finding.message}, so its figures are doubtful"

    def _classes(self) -> Table:
        """Each element, its usual class and the one that its parameters give, if they give one."""
        values = {fit.knob.path: fit.value for fit in self._fitted}
        elements, classes = self._solution.plant.elements, []
        for symbol in sorted({fit.knob.substance for fit in self._fitted} - {SOLIDS}):
            usual = elements.classes[symbol]
            fly = values.get(f"elements.{symbol}.{FLY_ASH_RE}")
            vapour = values.get(f"elements.{symbol}.{VAPORISATION}")
            calibrated = class_of(fly, vapour) if usual != "III" else usual
            if calibrated and elements.class_origin(symbol).status != "stated":
                classes.append((symbol, usual, calibrated))
        names = ("element", "default", "calibrated")
        return Table.of_rows("classes", "Classes", names, classes, keys=("element",))

    def _content(self) -> dict[str, Any]:
        entries: dict[str, Any] = {}
        for fit in self._fitted:
            value = f"{fit.value * 100:.8g} %" if fit.knob.is_share else float(f"{fit.value:.8g}")
            spread = {} if math.isnan(fit.spread) else {"spread": round(fit.spread, 3)}
            support = {"count": fit.runs, "default_weight": f"{fit.default_weight * 100:.1f} %"}
            uncertainty = {"uncertainty": round(fit.uncertainty, 3)}
            entries[fit.knob.path] = {"value": value, **spread, **uncertainty, **support}
        for symbol, usual, calibrated in self._classes().rows():
            if calibrated != usual:
                runs = max(fit.runs for fit in self._fitted if fit.knob.substance == symbol)
                entries[f"elements.{symbol}.class"] = {"value": calibrated, "count": runs}
        names = shortened(", ".join(Path(campaign.file).name for campaign in self._campaigns), 200)
        content = {"format": FORMAT, "name": printable(names), "figures": entries}
        plant = self._solution.plant
        content["tested"] = as_tested(plant.flowsheet, plant.fuels, plant.spec.behaviour)
        return content | ({"measured_at_stack": self._at_stack} if self._at_stack else {})

    def _measured_at_stack(self, default_weight: float) -> Iterator[tuple[str, dict[str, object]]]:
        """Each calibrated element that runs found at every stack, and how much those runs weigh."""
        for symbol in sorted({fit.knob.substance for fit in self._fitted} - {SOLIDS}):
            independent = max(fit.runs for fit in self._fitted if fit.knob.substance == symbol)
            if count := min(self._stacks.runs(symbol), independent):
                weight = default_weight / (count + default_weight)
                weight = max(weight, self._stacks.variance_needed(symbol))
                yield symbol, {"count": count, "default_weight": f"{weight * 100:.1f} %"}

    def save(self, path: PathLike) -> None:
        """Write the file that a plant names under `calibration`.

        It may replace the plant's earlier calibration. It raises `InputError` rather than replace
        the plant, a fuel, a campaign or a read-only file.
        """
        check_target(path, self._inputs)
        text = yaml.safe_dump(
            self._content(), sort_keys=False, allow_unicode=True, default_flow_style=None, width=200
        )
        comment = f"# Name this file in a plant, as 'calibration: {Path(path).name}'."
        write_whole(path, f"{printable(comment)}\n{text}")

    def _table_makers(self) -> TableMakers:
        ratios = partial(_ratios_table, self._campaigns, self._solution)
        return {
            "figures": self._values_table,
            "classes": self._classes,
            "ratios": ratios,
            "stack": self._stacks.table,
        }

    def __repr__(self) -> str:
        return f"<Calibration of {self.plant.name!r}: {len(self._fitted)} figures>"

    def _values_table(self) -> Table:
        rows = []
        for fit in self._fitted:
            knob = fit.knob
            owner = knob.path.split(".")[1] if knob.path.startswith("units.") else ""
            name = f"{owner} {knob.name}".replace("relative_enrichment.", "RE ").replace("_", " ")
            name, scale = (f"{name}, %", 100) if knob.is_share else (name, 1)
            values = (knob.default * scale, fit.measured * scale, fit.value * scale, fit.spread)
            rest = (fit.runs, fit.default_weight * 100, knob.path)
            rows.append((knob.substance, name.strip(), *values, *rest))
        runs = [run for campaign in self._campaigns for run in campaign.runs.values()]
        measured = {key.substance for run in runs for key in run}
        notes = ["Spread is the factor by which the runs scatter; for a share, that of its odds."]
        if stated := [path for path, moved in self._knobs.stated.items() if moved in measured]:
            notes.append(f"The plant states these, so they are kept: {', '.join(stated)}.")
        keys, weight = ("substance", "figure"), "default_weight_percent"
        headings = {"substance": "", "path": None, "count": "runs", "calibrated": "used"}
        return Table.of_rows(
            "figures",
            "Calibrated figures",
            (*keys, "default", "measured", "calibrated", "spread", "count", weight, "path"),
            rows,
            keys=keys,
            notes=tuple(notes),
            headings=headings | {weight: "default's\nweight, %"},
            decimals={weight: 0},
        )


def _unlike_the_file(flows: MeasuredFlows) -> list[str]:
    """Of the contents that `field` follows, those that a run finds far from the plant file's."""
    unlike = []
    for symbol in (symbol for symbol in DRIVERS if symbol in elements_in(flows.run)):
        for fuel, fired in Prediction(flows, symbol).inputs.items():
            given = flows.fuels[fuel].fuel.contents.get(symbol, math.nan) * flows.rate(fuel).value
            if fired > 0 and not given / ALIKE <= fired <= given * ALIKE:
                unlike.append(symbol)
    return list(dict.fromkeys(unlike))


def _keys_where(met: dict[Key, bool], wanted: bool) -> list[Key]:
    return [key for key, is_met in met.items() if is_met == wanted]


def _worth_keeping(estimates: list[KnobEstimate]) -> Iterator[KnobEstimate]:
    """Those that a run informs, and those that would otherwise move to undo them.

    A scrubber's default removal falls as less arrives, so it must be held where the fit held it.
    """
    pushed = {each.knob for each in estimates if _is_pushed_to_an_end(each)}
    resolved = {each.knob for each in estimates if each.resolution > _INFORMED}
    informed = {knob.substance for knob in pushed | resolved}
    for each in estimates:
        if each.knob in pushed:  # where it lies out there is unknown, and must not sway the mean
            furthest = max(_END, abs(each.knob.centre))
            yield each._replace(position=float(np.clip(each.position, -furthest, furthest)))
        elif each.knob in resolved or (
            each.knob.follows_others and each.knob.substance in informed
        ):
            yield each


def _is_pushed_to_an_end(estimate: KnobEstimate) -> bool:
    """A run that finds all of an element in the gas cannot tell 99 from 99.9 %, yet says much."""
    knob = estimate.knob
    is_moved = abs(estimate.position - knob.centre) > 1
    return knob.is_share and is_moved and estimate.resolution <= _INFORMED


def _independent(estimates: list[KnobEstimate]) -> float:
    """How many runs these are worth: n² over the sum of the correlations of their errors.

    That is n if they share no measurement, and 1 if they all rest on the same ones.
    """
    together: dict[Place, float] = {}
    for estimate in estimates:
        if size := math.hypot(*estimate.cells.values()):
            for place, part in estimate.cells.items():
                together[place] = together.get(place, 0.0) + part / size
    count = len(estimates)
    return round(count**2 / max(sum(part**2 for part in together.values()), count), 9)


def _combined(knob: Knob, estimates: list[KnobEstimate], default_weight: float) -> Calibrated:
    """The default counts as `default_weight` runs, on the knob's own scale."""
    positions = [estimate.position for estimate in estimates]
    mean, worth = fmean(positions), _independent(estimates)
    weight, count = worth / (worth + default_weight), round(worth)
    value = float(knob.from_scale(weight * mean + (1 - weight) * knob.centre))
    spread = math.exp(stdev(positions)) if count > 1 else math.nan
    leaning = 1 - weight * fmean(estimate.resolution for estimate in estimates)
    uncertainty = math.exp(deviation_of(knob, estimates, worth, weight))
    measured = float(knob.from_scale(mean))
    return Calibrated(knob, value, measured, spread, count, max(leaning, 0.0), uncertainty)


def calibrate(
    plant: Plant, measured: PathLike | Sequence[PathLike], *, default_weight: float = 1.0
) -> Calibration:
    """Fit the defaults of `plant` to the campaign files `measured`, and return the calibration.

    The defaults count as `default_weight` runs.
    """
    campaigns = each_path(measured)
    return Calibration(plant, campaigns, read_argument(RATIO, default_weight, "default weight"))


def _ratios_table(campaigns: Sequence[Campaign], solution: Solution) -> Table:
    """Pacyna's enrichment ratios, from each campaign's outlets."""
    products, rows = solution.plant.flowsheet.products, []
    for campaign in campaigns:
        flows = MeasuredFlows(mean_run(campaign, solution), solution)
        outlets = {symbol: _outlets(flows, products, symbol) for symbol in elements_in(flows.run)}
        if (aluminium := outlets.pop("Al", None)) is None:
            continue
        for symbol, amounts in outlets.items():
            gaps = ", ".join(compress(products, np.isnan(amounts)))
            note = f"not sampled, and left out of the sum: {gaps}" if gaps else ""
            for name, ratio in zip(products, enrichment_ratios(amounts, aluminium), strict=True):
                if not np.isnan(ratio):
                    rows.append((campaign.file, symbol, name, float(ratio), note))
    return Table.of_rows(
        "ratios",
        "Enrichment ratios to aluminium (Pacyna 1981, equation 2)",
        ("campaign", "element", "stream", "enrichment_ratio", NOTE),
        rows,
        keys=("campaign", "element", "stream"),
        notes=() if rows else ("They need Al and another element in the same outlets.",),
        headings={"enrichment_ratio": ""} | ({} if len(campaigns) > 1 else {"campaign": None}),
        across="stream",
    )


def _outlets(flows: MeasuredFlows, products: list[str], symbol: str) -> Array:
    """An element's flow in each product, over its phases. NaN where it was not sampled."""
    sampled = (flows.sampled(name, symbol).values() for name in products)
    return np.array([sum(a.value for a in amounts) if amounts else np.nan for amounts in sampled])
