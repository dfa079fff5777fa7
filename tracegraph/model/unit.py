"""What every unit type declares."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any, ClassVar, Literal, Self, get_args

from pydantic import Field

from tracegraph.data.parameters import Parameter
from tracegraph.model.site import Site, Treatment
from tracegraph.quantities.arrays import Value
from tracegraph.reading.schema import Schema
from tracegraph.router.transfer import Transfer

# Materials that the checks on a flowsheet know by name. Any other is a solid product.
FLUE_GAS = "flue_gas"
RAW_FUEL = "fuel"
WASTEWATER = "wastewater"
SLUDGE = "sludge"
REJECTS = "rejects"  # fuel that a mill throws out

GasState = Literal["hot", "cooled", "wet"]


class Unit(Schema):
    """A linear transfer: it moves shares between forms, and sends shares to its ports."""

    type: str = Field(description="The unit's type.")

    # What must flow in. A unit that needs flue gas also takes solids and water, as dust.
    needs: ClassVar[Literal["fuel", "flue_gas", "wastewater"] | None] = FLUE_GAS  # type: ignore[assignment]
    main: ClassVar[str] = FLUE_GAS
    # Whether dust is taken out dry here. What leaves the last such unit is fly ash.
    collects_dust: ClassVar[bool] = False
    # Whether waste water that is led into it evaporates, and leaves its load as dust.
    dries_water: ClassVar[bool] = True
    # The keys that hold quantities of their own, each with the prefix under which those are listed.
    parts: ClassVar[Mapping[str, str]] = {}

    @classmethod
    def stand_in(cls) -> Self:
        """A unit with every port of its type, for checking streams when the real one has faults."""
        return cls.model_construct()

    @classmethod
    def port_names(cls) -> list[str]:
        """The ports of this type, for lists and manuals."""
        unit = cls.stand_in()
        names = (re.sub(r"_\d+$", "_N", name) for name in (*unit.groups(), *unit.ports()))
        return list(dict.fromkeys(names))

    def ports(self) -> dict[str, str | None]:
        """The material that leaves each port. None stands for whatever flows in."""
        return {FLUE_GAS: FLUE_GAS}

    def gas_shares(self) -> dict[str, Value]:
        """Which ports the bulk of the gas takes."""
        return {self.main: 1.0}

    def groups(self) -> dict[str, tuple[str, ...]]:
        """Ports that gather those other ports which are not routed alone."""
        return {}

    def beyond_kema(self) -> str:
        """What this unit is, if the plants behind KEMA's factors had none like it."""
        return ""

    def works_in(self) -> tuple[GasState, ...]:
        """The states of the gas that it can take. Any other gets a warning."""
        return get_args(GasState)

    def leaves_gas(self) -> GasState | None:
        """The state in which the gas leaves it, if the unit settles that."""
        return None

    def treatments(self) -> list[Treatment]:
        """What it is to its gas, where that changes how the units after it work."""
        return []

    def makes_unmetered_water(self) -> bool:
        """Whether it makes waste water without saying how much."""
        return False

    def idle_keys(self) -> tuple[str, ...]:
        """Those of its keys that have no effect, because of another that the user stated."""
        return ()

    def parameters(self, path: str) -> Iterator[Parameter]:
        """Its own quantities, and those of its parts, such as `limestone.purity`."""
        yield from super().parameters(path)
        for key in self.parts:
            if (part := getattr(self, key)) is not None:
                for parameter in part.parameters(f"{path}.{key}"):
                    yield replace(parameter, name=self.parts[key] + parameter.name)

    def resolve(self, site: Site) -> Any:
        """Settle the unit's parameters, and give the settings that `transfer` needs.

        Every look-up, check and warning belongs here. A unit whose own keys are all that it needs
        gives None.
        """
        return None

    def transfer(self, settings: Any) -> Transfer:
        """Where each form goes. This is arithmetic on what `resolve` gave, and nothing else."""
        return Transfer(self.main)
