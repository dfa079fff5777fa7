"""Warnings for a plant outside the range of its models, or with keys that they do not use."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from tracegraph.equipment.shared.dust import DustRemover
from tracegraph.errors import shortened
from tracegraph.fuel.blend import beyond_tests
from tracegraph.fuel.fuel import Fuel
from tracegraph.model.behaviour.coal import RANKS
from tracegraph.model.inlet import Inlet
from tracegraph.plant.definition import Definition
from tracegraph.plant.solution import Solution
from tracegraph.quantities.arrays import anywhere, which_run

_KEMA_ASH = (0.05, 0.20)
_BY_SIZE = ("submicron_share", "submicron_mechanism", "supermicron_mechanism")


def range_warnings(solution: Solution) -> Iterator[str]:
    plant = solution.plant
    for boiler in plant.flowsheet.boilers if plant.spec.fuels else plant.flowsheet.boilers[:1]:
        inlet = Inlet(solution.ledger, partial(solution.entering, boiler))
        if plant.spec.fuels and not np.any(inlet.is_running):
            continue
        if plant.spec.behaviour == "kema":
            yield from _kema(plant, inlet.fuel)
        else:
            yield from _field(
                inlet.fuel, is_bed="bed" in plant.flowsheet.units[boiler].treatments()
            )
        if len(masses := inlet.fuel_masses) > 1:
            fuels = {name: plant.fuels[name].fuel for name in masses}
            yield from (f"in {boiler}, {text}" for text in beyond_tests(fuels, masses))
    yield from _bulk(plant) if plant.spec.ash_model == "bulk" else _sized(plant)


def _kema(plant: Definition, fuel: Fuel) -> Iterator[str]:
    beyond = [f"{rank} fuel" for rank in fuel.main_ranks if rank not in (None, "bituminous")]
    if anywhere(out := (fuel.ash < _KEMA_ASH[0] - 1e-12) | (fuel.ash > _KEMA_ASH[1] + 1e-12)):
        beyond.append(f"ash outside 5 to 20 %{which_run(out)}")
    beyond += filter(None, (unit.beyond_kema() for unit in plant.flowsheet.units.values()))
    if beyond:
        yield (
            f"behaviour kema is outside its range with {', '.join(dict.fromkeys(beyond))}: "
            "Hg, Se and Cl may be far off. Consider 'behaviour: field'"
        )


def _field(fuel: Fuel, *, is_bed: bool) -> Iterator[str]:
    for rank in (rank for rank in fuel.main_ranks if is_bed and rank != "bituminous"):
        yield (
            f"behaviour field knows fluidised beds on bituminous coal only: on "
            f"{rank or 'a fuel without a rank'}, Hg, Se and Cl at the stack may be far too low"
        )
    for rank in (rank for rank in fuel.main_ranks if rank not in RANKS):
        yield (
            f"behaviour field has no evidence for {rank or 'a fuel without a rank'}, "
            "and treats it as bituminous coal of this analysis"
        )


def _bulk(plant: Definition) -> Iterator[str]:
    spec = plant.spec
    idle = [f"ash_sizes.{key}" for key in sorted(spec.ash_sizes.model_fields_set)]
    idle += [
        f"elements.{symbol}.{key}"
        for symbol, element in spec.elements.items()
        for key in _BY_SIZE
        if getattr(element, key) is not None
    ]
    idle += [
        f"units.{name}.penetration"
        for name, unit in plant.flowsheet.units.items()
        if isinstance(unit, DustRemover) and unit.penetration
    ]
    if idle:
        yield f"without 'ash_model: sized', this has no effect: {shortened(', '.join(idle), 200)}"


def _sized(plant: Definition) -> Iterator[str]:
    sizes, sheet = plant.spec.ash_sizes, plant.flowsheet
    if sizes.combustion.model_fields_set and not sizes.topem:
        yield "without 'ash_sizes.topem: true', ash_sizes.combustion has no effect"
    other = [name for name in sheet.boilers if sheet.units[name].beyond_kema()]
    if other and not sizes.table:
        yield (
            f"{shortened(', '.join(other))}: the default sizes are those of a pulverised, "
            "dry-bottom boiler. Give ash_sizes.table"
        )
