"""The parameters that calibration may set, and the bounds that keep them physical together."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np
from scipy.special import expit, logit

from tracegraph.model.behaviour.enrichment import reference
from tracegraph.model.carriers import SOLIDS
from tracegraph.model.element_values import shipped_values
from tracegraph.model.unit import FLUE_GAS
from tracegraph.plant.solving import Solution
from tracegraph.quantities.arrays import Value, as_value
from tracegraph.quantities.kinds import RATIO, SHARE
from tracegraph.result.splits import DUST
from tracegraph.router.transfer import summed

VAPORISATION = "vaporisation"
BOTTOM, ECONOMISER, FLY = (
    f"relative_enrichment.{ash}_ash" for ash in ("bottom", "economiser", "fly")
)
SOLID_REMOVAL = "solid_removal"
# A unit's own parameters, by the substance that they move. Mercury's speciation is calibrated,
# and not its removal as a whole, so that the plant still responds to its SCR.
_OF_UNITS = {
    **dict.fromkeys(("bottom_ash", "ash_drop", "dust_removal"), SOLIDS),
    **dict.fromkeys(("oxidised_mercury", "mercury_oxidation", "oxidised_mercury_removal"), "Hg"),
    "burnout": "C",
}
_BY_ELEMENT = ("vapour_removal", "to_wastewater", "vapour_leak")
_EDGE = 1e-4  # a default of 0 or 100 % starts this far inside, where it can move
_MARGIN = 0.9999


class Knob(NamedTuple):
    path: str
    substance: str
    name: str
    default: float
    is_share: bool

    def to_scale(self, value: Value) -> Value:
        """Shares are fitted as log-odds, and RE factors as logarithms."""
        if self.is_share:
            return as_value(logit(np.clip(value, 1e-12, 1 - 1e-12)))
        return as_value(np.log(np.maximum(value, 1e-12)))

    def from_scale(self, position: Value) -> Value:
        return as_value(expit(position) if self.is_share else np.exp(np.minimum(position, 30)))

    @property
    def centre(self) -> float:
        inside = min(max(self.default, _EDGE), 1 - _EDGE if self.is_share else np.inf)
        return float(self.to_scale(inside))


class Knobs:
    """Every default that the plant uses is a knob. What it states is left as it is."""

    def __init__(self, solution: Solution) -> None:
        self.solution = solution
        self.stated: dict[str, str] = {}  # path: substance
        self.values: dict[str, float] = {}
        self.all: dict[str, Knob] = {}
        for unit in solution.plant.flowsheet.units:
            for parameter in solution.records[unit].parameters:
                name, substance = parameter.name, parameter.element or _OF_UNITS.get(parameter.name)
                if substance and (path := _path(unit, name, parameter.element)):
                    self.values[path] = float(parameter.value)
                    if parameter.is_stated:
                        self.stated[path] = substance
                    else:
                        self.all[path] = Knob(
                            path, substance, name, float(parameter.value), parameter.kind != RATIO
                        )
        self.all |= {knob.path: knob for knob in self._solid_removals()}

    def of(self, substance: str, *, as_vapour: bool = False) -> list[Knob]:
        """If a substance was found `as_vapour`, its vaporisation is one even without a default."""
        knobs = [knob for knob in self.all.values() if knob.substance == substance]
        path = f"elements.{substance}.{VAPORISATION}"
        if as_vapour and substance not in self.solution.plant.elements.volatile:
            knobs.append(Knob(path, substance, VAPORISATION, 0.01, True))
        return knobs

    def _solid_removals(self) -> Iterator[Knob]:
        """A collector's is a knob only where no fly-ash RE does its work."""
        sheet, ledger, ports = (
            self.solution.plant.flowsheet,
            self.solution.ledger,
            self.solution.flows.ports,
        )
        for name, unit in sheet.units.items():
            if not hasattr(unit, SOLID_REMOVAL):
                continue
            passing = ledger.shares(ports.get((name, FLUE_GAS), {}), DUST)[:, 0]
            sources = (
                [(name, port) for port in unit.ports()]
                if unit.collects_dust
                else sheet.inlets[name]
            )
            dust = ledger.shares(summed(ports.get(port, {}) for port in sources), DUST)[:, 0]
            for symbol in ledger.elements.symbols:
                row, path = ledger.elements.row[symbol], f"units.{name}.{SOLID_REMOVAL}.{symbol}"
                by_enrichment = unit.collects_dust and f"elements.{symbol}.{FLY}" in self.values
                if (
                    dust[row] > 0
                    and not by_enrichment
                    and symbol not in getattr(unit, SOLID_REMOVAL)
                ):
                    yield Knob(
                        path, symbol, SOLID_REMOVAL, max(1 - passing[row] / dust[row], 0), True
                    )

    def physical(self, values: Mapping[str, Value]) -> dict[str, Value]:
        """`values`, lowered where together they would send out more of an element than there is."""
        safe = dict(values)
        current: dict[str, Value] = {**self.values, **values}

        def largest(parameter: str, least: Value) -> Value:
            for path, value in current.items():
                if path.endswith(f".{parameter}") and path.startswith("units."):
                    least = np.maximum(least, value)
            return least

        def cap(path: str, ceiling: Value) -> None:
            if path in safe:
                safe[path] = current[path] = as_value(
                    np.minimum(safe[path], np.maximum(ceiling, 0) * _MARGIN)
                )

        usual = reference("bottom_ash")
        falling, dropping = largest("bottom_ash", usual), largest("ash_drop", 1e-9)
        ash_shares = {
            ECONOMISER: (1 - usual) * dropping,
            FLY: (1 - usual) * (1 - reference("esp_removal")),
        }
        for at in dict.fromkeys(
            ".".join(p.split(".")[:2]) for p in values if p.startswith("elements.")
        ):
            vapour, bottom = f"{at}.{VAPORISATION}", f"{at}.{BOTTOM}"
            fixed = [
                self.values[p] * share
                for ash, share in {BOTTOM: falling, **ash_shares}.items()
                if (p := f"{at}.{ash}") in self.stated
            ]
            cap(vapour, 1 - sum(fixed, 0.0))
            gone = current.get(vapour, self._usual_vaporisation(at.split(".")[1]))
            cap(bottom, (1 - gone) / falling)
            for ash, share in ash_shares.items():
                cap(f"{at}.{ash}", (1 - gone - current.get(bottom, 1.0) * usual) / share)
        return safe

    def _usual_vaporisation(self, symbol: str) -> Value:
        """For an element whose vaporisation no unit lists, as carbon's goes by its burnout."""
        usual = shipped_values(self.solution.plant.elements, VAPORISATION, SHARE).by_symbol
        return usual[symbol].value if symbol in usual else 0.0


def _path(unit: str, name: str, element: str) -> str | None:
    if not element:
        return f"units.{unit}.{name}"
    if name in (VAPORISATION, BOTTOM, ECONOMISER, FLY):
        return f"elements.{element}.{name}"
    return f"units.{unit}.{name}.{element}" if name in _BY_ELEMENT else None
