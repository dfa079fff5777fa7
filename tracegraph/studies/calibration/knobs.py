"""The parameters that calibration may set, and the bounds that keep them physical together."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np
from scipy.special import expit, logit

from tracegraph.data.parameters import Parameter
from tracegraph.equipment.shared.collector import Collector
from tracegraph.model.behaviour.enrichment import (
    BOTTOM_ASH_RE,
    ECONOMISER_ASH_RE,
    FLY_ASH_RE,
    reference,
)
from tracegraph.model.carriers import MINERAL_ASH, REAGENT_SOLIDS, SOLIDS
from tracegraph.model.element_values import shipped_values
from tracegraph.model.unit import FLUE_GAS
from tracegraph.plant.solution import Solution
from tracegraph.quantities.arrays import Value, as_value
from tracegraph.quantities.kinds import SHARE
from tracegraph.result.splits import DUST
from tracegraph.router.transfer import summed

VAPORISATION = "vaporisation"
SOLID_REMOVAL = "solid_removal"
# A unit's own parameters, by the substance that they move. Mercury's speciation is calibrated,
# and not its removal as a whole, so that the plant still responds to its SCR.
_OF_UNITS = {
    **dict.fromkeys(("bottom_ash", "ash_drop", "dust_removal"), SOLIDS),
    **dict.fromkeys(("oxidised_mercury", "mercury_oxidation", "oxidised_mercury_removal"), "Hg"),
    "activity": "Hg",  # of carbon, so that the plant still responds to its dose
    "reactivity": "S",  # of a bed's limestone, likewise
    "burnout": "C",
}
_BY_ELEMENT = ("vapour_removal", "to_wastewater", "vapour_leak", "removal")
_EDGE = 1e-4  # a default of 0 or 100 % starts this far inside, where it can move
_LOWERED = "dust_removal of the ash"  # what a collector records if it stands behind another
_MARGIN = 0.9999


class Knob(NamedTuple):
    path: str
    substance: str
    name: str
    default: float
    is_share: bool
    follows_others: bool = False  # whether its default is worked out from the rest of the plant

    def from_scale(self, position: Value) -> Value:
        return as_value(expit(position) if self.is_share else np.exp(np.minimum(position, 30)))

    @property
    def is_plant_wide(self) -> bool:
        return self.path.startswith("elements.")

    @property
    def centre(self) -> float:
        """The default on the scale of the fit: log-odds for a share, and a logarithm for an RE."""
        inside = max(self.default, _EDGE)
        if not self.is_share:
            return float(np.log(inside))
        return float(logit(inside if inside < 1 - _EDGE**2 else 1 - _EDGE))


class Knobs:
    """Every default that the plant uses is a knob. What it states is left as it is."""

    def __init__(self, solution: Solution) -> None:
        self.solution = solution
        self.stated: dict[str, str] = {}  # path: substance
        self.values: dict[str, float] = {}
        self.all: dict[str, Knob] = {}
        defaults: dict[str, list[float]] = {}
        for unit, keys in solution.plant.flowsheet.units.items():
            for parameter in _open_to_calibration(solution, unit):
                # A firing has bottom-ash factors of its own, which the plant's one RE replaces.
                name = BOTTOM_ASH_RE if parameter.name.startswith(BOTTOM_ASH_RE) else parameter.name
                substance = parameter.element or _OF_UNITS.get(name)
                if substance and (path := _path(unit, name, parameter.element)):
                    value = _effective(parameter, solution, unit)
                    self.values[path] = max(value, self.values.get(path, value))
                    if parameter.is_stated or (
                        name == "burnout" and keys.states("loss_on_ignition")
                    ):
                        self.stated[path] = substance
                    else:
                        is_share, follows = parameter.kind.high <= 1, parameter.default is None
                        self.all[path] = Knob(path, substance, name, value, is_share, follows)
                        defaults.setdefault(path, []).append(value)
        # One value for the plant cannot stand for units whose defaults differ, so those are held.
        unlike = [path for path, values in defaults.items() if not np.allclose(values, values[0])]
        self.unlike = [self.all.pop(path) for path in unlike]
        self.all |= {knob.path: knob for knob in self._solid_removals()}

    def of(self, substance: str, *, as_vapour: bool = False) -> list[Knob]:
        """A substance's knobs. If it was found `as_vapour`, its vaporisation is always one."""
        knobs = [knob for knob in self.all.values() if knob.substance == substance]
        path = f"elements.{substance}.{VAPORISATION}"
        if as_vapour and substance not in self.solution.plant.elements.volatile:
            knobs.append(Knob(path, substance, VAPORISATION, 0.01, True))
        return knobs

    def _solid_removals(self) -> Iterator[Knob]:
        """A unit's removal of an element on dust is a knob where no fly-ash RE does its work."""
        sheet, ledger = self.solution.plant.flowsheet, self.solution.ledger
        ports = self.solution.flows.ports
        for name, unit in sheet.units.items():
            if not hasattr(unit, SOLID_REMOVAL):
                continue
            passing = ledger.shares(ports.get((name, FLUE_GAS), {}), DUST)[:, 0]
            leaving = summed(ports.get((name, port), {}) for port in unit.ports())
            whole = leaving if unit.collects_dust else self.solution.entering(name)
            dust = ledger.shares(whole, DUST)[:, 0]
            for symbol in ledger.elements.symbols:
                row, path = ledger.elements.row[symbol], f"units.{name}.{SOLID_REMOVAL}.{symbol}"
                has_enrichment = f"elements.{symbol}.{FLY_ASH_RE}" in self.values
                by_enrichment = unit.collects_dust and has_enrichment
                is_stated = symbol in getattr(unit, SOLID_REMOVAL)
                if dust[row] > 0 and not by_enrichment and not is_stated:
                    removal = max(1 - passing[row] / dust[row], 0)
                    yield Knob(path, symbol, SOLID_REMOVAL, removal, True)

    def physical(self, values: Mapping[str, Value]) -> dict[str, Value]:
        """`values`, lowered where together they would send out more of an element than there is."""
        current: dict[str, Value] = {**self.values, **values}

        def largest(parameter: str, least: Value) -> Value:
            for path, value in current.items():
                if path.endswith(f".{parameter}") and path.startswith("units."):
                    least = np.maximum(least, value)
            return least

        def cap(path: str, ceiling: Value) -> None:
            if path in values:
                current[path] = as_value(np.minimum(values[path], np.maximum(ceiling, 0) * _MARGIN))

        usual = reference("bottom_ash")
        ash_shares = {
            BOTTOM_ASH_RE: largest("bottom_ash", usual),
            ECONOMISER_ASH_RE: (1 - usual) * largest("ash_drop", 1e-9),
            FLY_ASH_RE: (1 - usual) * (1 - reference("esp_removal")),
        }
        for symbol in {path.split(".")[1] for path in values if path.startswith("elements.")}:
            paths = {name: f"elements.{symbol}.{name}" for name in (VAPORISATION, *ash_shares)}
            stated = [ash for ash in ash_shares if paths[ash] in self.stated]
            cap(paths[VAPORISATION], 1 - sum(self.values[paths[a]] * ash_shares[a] for a in stated))
            solid = 1 - current.get(paths[VAPORISATION], self._usual_vaporisation(symbol))
            cap(paths[BOTTOM_ASH_RE], solid / ash_shares[BOTTOM_ASH_RE])
            airborne = solid - current.get(paths[BOTTOM_ASH_RE], 1.0) * usual
            for ash in (ECONOMISER_ASH_RE, FLY_ASH_RE):
                cap(paths[ash], airborne / ash_shares[ash])
        return {path: current[path] for path in values}

    def _usual_vaporisation(self, symbol: str) -> Value:
        """For an element whose vaporisation no unit lists, as carbon's goes by its burnout."""
        usual = shipped_values(self.solution.plant.elements, VAPORISATION, SHARE).by_symbol
        return usual[symbol].value if symbol in usual else 0.0


def _open_to_calibration(solution: Solution, unit: str) -> Iterator[Parameter]:
    """A fly-ash RE that is only worked out yields to each collector's own, if there are several."""
    units = solution.plant.flowsheet.units.values()
    has_several = sum(isinstance(each, Collector) for each in units) > 1
    for parameter in solution.records[unit].parameters:
        is_worked_out = parameter.default is None and not parameter.is_stated
        if not (has_several and is_worked_out and parameter.name == FLY_ASH_RE):
            yield parameter


def _effective(parameter: Parameter, solution: Solution, unit: str) -> float:
    """The value that, once it is stated, comes nearest to what the default does.

    A stated `dust_removal` is not lowered behind another collector, as the default is, and a
    treatment's stated `removal` is that of its biological stage too.
    """
    value, others = float(parameter.value), solution.records[unit].parameters
    if parameter.name == "dust_removal" and any(p.name == _LOWERED for p in others):
        flows = (solution.stream(f"{unit}.{FLUE_GAS}"), solution.entering(unit))
        dust = (MINERAL_ASH, REAGENT_SOLIDS)
        passing, entering = (float(solution.ledger.known(flow, dust, DUST)[0]) for flow in flows)
        return 1 - passing / entering if entering else value
    if parameter.name == "removal":
        for other in others:
            if (other.name, other.element) == ("biological_removal", parameter.element):
                value += (1 - value) * float(other.value)
    return value


def _path(unit: str, name: str, element: str) -> str | None:
    if name == "reactivity":
        return f"units.{unit}.limestone.{name}"
    if not element:
        return f"units.{unit}.{name}"
    if name in (VAPORISATION, BOTTOM_ASH_RE, ECONOMISER_ASH_RE, FLY_ASH_RE):
        return f"elements.{element}.{name}"
    return f"units.{unit}.{name}.{element}" if name in _BY_ELEMENT else None
