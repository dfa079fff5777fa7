"""From an analysis as written to the fuel as fired."""

import math
from collections.abc import Collection
from functools import lru_cache

from tracegraph.data.defaults import default, has_default
from tracegraph.data.files import table
from tracegraph.data.parameters import Origin, Parameter, stated
from tracegraph.errors import BadValueError, dotted
from tracegraph.fuel.bases import Bases, latent_heat
from tracegraph.fuel.checks import Checks
from tracegraph.fuel.contents import ORGANIC, Contents, element_in
from tracegraph.fuel.figures import Figures
from tracegraph.fuel.fuel import Fuel, Mark
from tracegraph.fuel.heat import condensation
from tracegraph.fuel.hydrogen import usual_hydrogen, without_moisture
from tracegraph.fuel.ranges import GROSS, NET
from tracegraph.fuel.spec import FuelSpec
from tracegraph.methods.combustion import flue_gas_volume
from tracegraph.quantities.arrays import Value, anywhere, first_where, has_nan, positive, which_run
from tracegraph.quantities.kinds import GAS_FACTOR, HEATING_VALUE, SHARE, Kind
from tracegraph.reading.schema import FrozenDict

_BY_STOICHIOMETRY = Origin("derived", "Stoichiometry of the ultimate analysis")
# In MJ/kg, how far gross less net heat may be from what the water explains. This allows for
# rounding, and without an analysis of hydrogen for 2 points of that as well.
_HEAT_SLACK, _HEAT_SLACK_WITHOUT_HYDROGEN = 0.4, 0.8
_MOST_WATER = 1.3  # kg from a kg of fuel, as from polyethylene


def require_heat(lower_heating_value: Value) -> None:
    """Refuse a fuel that gives no net heat. A wet sludge may still be blended by mass."""
    if anywhere(wet := lower_heating_value < HEATING_VALUE.low):
        message = f"as received, the fuel gives almost no net heat{which_run(wet)}"
        raise BadValueError(message, "Give the moisture at which it is fired.", ("moisture",))


@lru_cache(maxsize=1024)
def _stated(*path: str) -> Origin:
    return stated(dotted(path))


@lru_cache(maxsize=256)  # the fuels of a table mostly have the same keys
def _all_stated(at: str, symbols: tuple[str, ...], keys: tuple[str, ...]) -> dict[str, Origin]:
    key_of = {element_in(key)[0]: key for key in keys}
    return {symbol: _stated(at, "elements", key_of[symbol]) for symbol in symbols}


class WrittenAnalysis:
    """The analysis `spec`, which was written under the key `at`.

    Its `sources` do not cover the keys that were `replaced` since. Values that were `sampled`
    one by one are not checked, as they need not add up.
    """

    def __init__(self, spec: FuelSpec, at: str, replaced: Collection[str], sampled: bool) -> None:
        self.spec, self.at, self.replaced, self.sampled = spec, at, replaced, sampled
        self.bases = Bases(spec)
        self.elements = Contents(spec, self.bases)
        self.contents = self.elements.values
        self.parameters: list[Parameter] = []
        self.warnings = self.elements.warnings

    def as_fired(self) -> Fuel:
        spec, ash = self.spec, self.bases.ash
        moisture = math.nan if spec.moisture is None else spec.moisture
        self.record("ash", ash, SHARE)
        if spec.moisture is not None:
            self.record("moisture", spec.moisture, SHARE)
        self.warnings += without_moisture(spec, self.bases, self.elements, self.sampled)
        checks = None if self.sampled else self.checks(moisture)
        lower, higher = self.heating_values()
        if checks:
            checks.check_heat(*((GROSS, higher) if spec.higher_heating_value else (NET, lower)))
            self.warnings += checks.warnings
            if spec.lower_heating_value and spec.higher_heating_value:
                self.check_heating_values(lower, higher)
        origins = self.origins()
        absent = self.ruled_out() if spec.trace_elements else {}
        return Fuel(
            name=spec.name,
            rank=spec.rank,
            ash=ash,
            moisture=moisture,
            lower_heating_value=lower,
            higher_heating_value=higher,
            flue_gas=self.flue_gas(lower, higher),
            contents=FrozenDict(self.contents | dict.fromkeys(absent, 0.0)),
            marks=FrozenDict(self.marks(origins)),
            origins=FrozenDict(origins | absent),
            properties=tuple(self.parameters),
            warnings=tuple(self.warnings),
            below_detection=spec.below_detection,
            unused=self.elements.unused,
        )

    def record(self, key: str, value: Value, kind: Kind) -> Value:
        """List a value that the analysis gives among the fuel's parameters, and return it."""
        self.parameters.append(Parameter(key, value, kind, self.origin(key)))
        return value

    def origin(self, *path: str) -> Origin:
        """The source that names this key, or else the one that covers all others."""
        if (sources := self.spec.sources) and path[-1] not in self.replaced:
            covering = [s for s in sources if path[-1] in s.of] or [s for s in sources if not s.of]
            if covering:
                return Origin(covering[0].status, covering[0].source)
        return _stated(self.at, *path)

    def origins(self) -> dict[str, Origin]:
        keys = self.elements.keys
        if not self.spec.sources:
            return _all_stated(self.at, tuple(self.contents), tuple(keys.values()))
        return {symbol: self.origin("elements", keys[symbol]) for symbol in self.contents}

    def marks(self, origins: dict[str, Origin]) -> dict[str, Mark]:
        marks = dict.fromkeys(self.elements.below, Mark.BELOW_DETECTION)
        if not self.spec.sources:
            return marks
        assumed = (symbol for symbol, origin in origins.items() if origin.status == "assumed")
        return dict.fromkeys(assumed, Mark.ESTIMATED) | marks

    def ruled_out(self) -> dict[str, Origin]:
        """Every element that is not listed, except those of organic matter."""
        listed = {*ORGANIC, *(element_in(key)[0] for key in self.spec.elements)}
        absent = (row["element"] for row in table("element_classes"))
        origin = _stated(self.at, "trace_elements")
        return {symbol: origin for symbol in absent if symbol not in listed}

    def checks(self, moisture: Value) -> Checks:
        spec, elements = self.spec, self.elements
        written = (elements.keys, elements.on_ash, self.replaced)
        figures = Figures(spec.rank, self.bases.ash, moisture, self.contents, *written)
        return Checks(figures, elements.below, zero_is_meant=bool(spec.trace_elements))

    def heating_value(self, key: str) -> Value | None:
        if (reading := getattr(self.spec, key)) is None:
            return None
        return self.record(key, self.bases.as_received(reading, (key,)), HEATING_VALUE)

    def heating_values(self) -> tuple[Value, Value]:
        lower = self.heating_value("lower_heating_value")
        higher = self.heating_value("higher_heating_value")
        path = ("higher_heating_value" if lower is None else "lower_heating_value",)
        if lower is None:
            if higher is None:
                hint = "Give lower_heating_value or higher_heating_value."
                raise BadValueError("the fuel has no heating value", hint)
            lower = higher - self.condensation(self.bases.moisture_of("as_received", path))
        elif higher is None:
            moisture = self.spec.moisture
            higher = math.nan if moisture is None else lower + self.condensation(moisture)
        if anywhere(swapped := lower > higher):
            message = f"the net heating value is above the gross one{which_run(swapped)}"
            raise BadValueError(message, "Check both, and their basis.", path)
        return lower, higher

    def check_heating_values(self, lower: Value, higher: Value) -> None:
        gap, moisture = higher - lower, self.spec.moisture
        if moisture is None:
            expected, limit = latent_heat() * _MOST_WATER, "at most"
            odd = gap > expected
        else:
            expected, limit = self.condensation(moisture, listed=False), "about"
            slack = _HEAT_SLACK if "H" in self.contents else _HEAT_SLACK_WITHOUT_HYDROGEN
            odd = (gap > expected + slack) | (gap < expected - slack)
        if anywhere(odd):
            difference, due = first_where(odd, gap, expected)
            self.warnings.append(
                f"the gross and net heating values differ by {difference:.1f} MJ/kg as received"
                f"{which_run(odd)}, but the fuel's water explains {limit} {due:.1f}: "
                "check both, and their basis"
            )

    def condensation(self, moisture: Value, *, listed: bool = True) -> Value:
        """Gross less net heat, with the rank's usual hydrogen if it is not analysed."""
        hydrogen = self.contents.get("H")
        if hydrogen is None:
            usual = usual_hydrogen(self.spec.rank)
            hydrogen = usual.value * (1 - moisture - self.bases.ash)  # it is dry and ash-free
            if listed:
                self.parameters.append(usual)
        return condensation(moisture, hydrogen)

    def flue_gas(self, lower: Value, higher: Value) -> Value:
        spec, factor = self.spec, self.spec.flue_gas_factor
        if (volume := self.ultimate_flue_gas()) is not None:
            if factor is not None:
                self.warnings.append("flue_gas_factor is not used: there is an ultimate analysis")
            factor = volume / lower * 1e3
            self.parameters.append(
                Parameter("flue_gas_factor", factor, GAS_FACTOR, _BY_STOICHIOMETRY)
            )
            return volume
        by_rank = f"fuel.gross_flue_gas_factor.{spec.rank}"
        if factor is None and has_default(by_rank) and not has_nan(higher):
            per_gross_heat = default(by_rank, GAS_FACTOR)
            self.parameters.append(per_gross_heat)
            return per_gross_heat.value * higher / 1e3
        require_heat(lower)  # or a factor per net heat would give it no flue gas
        if factor is not None:
            return self.record("flue_gas_factor", factor, GAS_FACTOR) * lower / 1e3
        per_net_heat = default("fuel.flue_gas_factor", GAS_FACTOR)
        self.parameters.append(per_net_heat)
        return per_net_heat.value * lower / 1e3

    def ultimate_flue_gas(self) -> Value | None:
        known, moisture = self.contents, self.spec.moisture
        if not known.keys() >= set("CHNS"):
            return None
        if (oxygen := known.get("O")) is None:
            if moisture is None:
                return None
            oxygen = positive(1 - moisture - self.bases.ash - sum(known[s] for s in "CHNS"))
        volume = flue_gas_volume(known["C"], known["H"], known["N"], oxygen, known["S"])
        if anywhere(none := volume <= 0):
            message = f"the ultimate analysis gives no flue gas{which_run(none)}"
            raise BadValueError(message, "Check the units of C, H and O.", ("elements",))
        return volume
