"""One unit's place in a plant, from which it resolves its parameters."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from itertools import chain
from typing import Any, Literal, overload

from tracegraph.data.defaults import default
from tracegraph.data.parameters import DefaultKey, Origin, Parameter, stated
from tracegraph.errors import KeyPath, dotted
from tracegraph.model.element_spec import ElementSpec, stated_for_elements
from tracegraph.model.element_values import ElementValues, shipped_values
from tracegraph.model.elements import Elements
from tracegraph.model.feeds import ReagentFeed
from tracegraph.model.inlet import Inlet
from tracegraph.model.record import LoopCheck, UnitRecord
from tracegraph.model.size_spec import AshSizes
from tracegraph.quantities.arrays import Array, Value
from tracegraph.quantities.kinds import SHARE, Kind

Behaviour = Literal["kema", "field"]
# What a unit may be to its gas, where that changes how the units after it work.
Treatment = Literal[
    "bed",
    "spray dryer",
    "spray dryer with a stated Hg removal",
    "fine collector",
    "estimated Hg oxidation",
]
# Given a test, the first units down the gas paths that pass it, each with its share of the gas.
Downstream = Callable[[Callable[[Any], bool]], list[tuple[Value, Any]]]


@dataclass(frozen=True, eq=False)
class PlantWide:
    """What a plant settles for all of its units."""

    elements: Elements
    element_specs: Mapping[str, ElementSpec]
    behaviour: Behaviour
    sizes: AshSizes | None  # None unless the ash is followed by size
    calibrated: Mapping[str, Origin]  # by path, the values that a calibration file filled in
    # The share of the scatter between plants that it leaves: by such a path, and by element.
    scatter_left: Mapping[str, float]
    drawn: Mapping[DefaultKey, Value] | None = None  # in a sample, what replaces each default


@dataclass
class Site:
    """A unit looks values up here, and says which it uses. `record` then freezes the outcome.

    A site lasts only while one unit is resolved. `default` uses what it looks up. The look-ups by
    element do not, because a unit often replaces some of their defaults first.
    """

    name: str
    plant: PlantWide
    inlet: Inlet
    first_after: Downstream = lambda _: []
    # The share of the gas that has been through such a unit before. At a bed it is the bed's own.
    gas_that_passed: Callable[[Treatment], Value] = lambda _: 0.0
    # In a sample: the share of a vapour that passed the stated figures of the units before.
    unscattered_before: Callable[[str], Value] = lambda _: 1.0
    unscattered: dict[str, Value] = field(default_factory=dict)  # and that passes this unit's
    # Behind a collector: for each row, the share of the fuel's that left the boilers for the dust.
    raw_dust: Array | None = None
    gets_water: bool = False  # whether waste water arrives
    gets_unmetered_water: bool = False  # and whether nobody stated the flow of some of it
    feeds: list[ReagentFeed] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    loop_checks: list[LoopCheck] = field(default_factory=list)
    _looked_up: list[Parameter] = field(default_factory=list)  # every default, used or not
    _groups: list[Mapping[Any, Parameter]] = field(default_factory=list)  # what is used, in order
    _singles: dict[tuple[str, str], Parameter] = field(default_factory=dict)  # one of those groups
    _superseded: set[str] = field(default_factory=set)  # the unit's keys whose default is not used

    @property
    def elements(self) -> Elements:
        return self.plant.elements

    def path(self, *keys: str) -> KeyPath:
        """Where the plant file has one of this unit's keys."""
        return ("units", self.name, *keys)

    def look_up(self, name: str, kind: Kind) -> Parameter:
        """One default, which is not yet listed among the unit's sources."""
        self._looked_up.append(found := self._as_drawn(default(name, kind)))
        return found

    def default(self, name: str, kind: Kind, *, supersede: bool = False) -> Value:
        """Look up one default and `use` it, under the last part of its name."""
        found = replace(self.look_up(name, kind), name=name.rpartition(".")[2])
        return self.use(found, supersede=supersede)

    def defaults_by_element(self, name: str, kind: Kind = SHARE) -> ElementValues:
        """The shipped values of `name`, whatever the plant states."""
        found = shipped_values(self.elements, name, kind)
        self._looked_up += found
        return found.replacing_defaults(map(self._as_drawn, found)) if self.plant.drawn else found

    def under_elements(self, name: str, kind: Kind = SHARE) -> ElementValues:
        """A name such as `vaporisation`, as the plant's `elements` state it, or else by default."""
        own = stated_for_elements(self.plant.element_specs, name, kind)
        return self.defaults_by_element(name, kind).replacing_defaults(own)

    def by_element(
        self, name: str, given: Mapping[str, Value], kind: Kind = SHARE
    ) -> ElementValues:
        """A name such as `wet_fgd.vapour_removal`, as `given` by this unit, or else by default."""
        key, own = name.partition(".")[2], []
        for symbol, value in given.items():
            path = self.path(*key.split("."), symbol)
            self.elements.require(symbol, path)
            own.append(Parameter(key, value, kind, stated(dotted(path)), symbol))
        return self.defaults_by_element(name, kind).replacing_defaults(own)

    @overload
    def use(self, used: Parameter, *, supersede: bool = False) -> Value: ...
    @overload
    def use(self, used: ElementValues) -> ElementValues: ...
    def use(self, used: Parameter | ElementValues, *, supersede: bool = False) -> Any:
        """List something among the unit's sources, and give its value.

        With `supersede`, it takes the place of the unit's own key of the same name.
        """
        if isinstance(used, ElementValues):
            self._groups.append(used.by_symbol)
            return used
        if not self._singles:  # single values are listed together, where the first was used
            self._groups.append(self._singles)
        self._singles[used.name, used.element] = used
        if supersede:
            self._superseded.add(used.name)
        return used.value

    def unlisted(self) -> "Site":
        """The same site for a side calculation, whose sources and warnings are not listed."""
        return Site(
            self.name,
            self.plant,
            self.inlet,
            gas_that_passed=self.gas_that_passed,
            gets_water=self.gets_water,
            _looked_up=self._looked_up,
        )

    def record(
        self, settings: object, own: Iterable[Parameter] = (), idle: Collection[str] = ()
    ) -> UnitRecord:
        """`own` are the unit's own keys. Those that are `idle` are not listed."""
        kept = [parameter for parameter in own if parameter.name not in self._superseded]
        listed = [parameter for parameter in kept if parameter.name not in idle]
        listed += chain.from_iterable(group.values() for group in self._groups)
        return UnitRecord(
            settings,
            tuple(map(self._as_calibrated, listed) if self.plant.calibrated else listed),
            (*self._looked_up, *(parameter for parameter in kept if parameter.default)),
            tuple(self.feeds),
            tuple(self.warnings),
            tuple(self.loop_checks),
            dict(self.unscattered),
        )

    def _as_drawn(self, parameter: Parameter) -> Parameter:
        drawn = self.plant.drawn or {}
        if not parameter.default or parameter.default not in drawn:
            return parameter
        return replace(parameter, value=drawn[parameter.default])

    def _as_calibrated(self, parameter: Parameter) -> Parameter:
        """A calibrated value was read as if it were stated. This gives it its true origin."""
        path = parameter.origin.source
        if path not in self.plant.calibrated:
            return parameter
        return replace(parameter, origin=self.plant.calibrated[path], calibrated_at=path)
