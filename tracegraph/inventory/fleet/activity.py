"""How much each unit ran: from what its row gives to what a method needs."""

from typing import Any

import numpy as np

from tracegraph.data.defaults import default
from tracegraph.inventory.fleet.columns import rows_by, where
from tracegraph.inventory.fleet.fleet import EFFICIENCY, Fleet
from tracegraph.inventory.fleet.fuels import FuelKind
from tracegraph.inventory.fleet.remarks import Action
from tracegraph.inventory.fleet.service import mark_idle
from tracegraph.methods.pacyna1982 import split_generation
from tracegraph.quantities.arrays import Array
from tracegraph.quantities.kinds import HEATING_VALUE, SHARE

_HOURS = 8760
_MOST_HOURS = 8784
MJ_PER_MWH = 3600
_WHOLE_YEAR = 0.9  # the least coverage that counts as one
_PLAUSIBLE = (0.05, 0.65)  # net efficiencies, from a heating plant to the best combined cycle


def _heating_value_of(kind: FuelKind) -> str:
    return f"heating_value.{kind.name.replace(' ', '_')}"


class Activity:
    """A year's electricity and net heat in MJ, and fuel in kg. NaN is neither given nor needed."""

    def __init__(self, fleet: Fleet) -> None:
        self.fleet, self.remarks = fleet, fleet.remarks
        self.generation, self.heat, self.mass = fleet["generation"], fleet["heat"], fleet["mass"]
        self.efficiency, self.heating_value = fleet["efficiency"], fleet["heating_value"]
        self.partial = fleet["coverage"] < _WHOLE_YEAR
        # The rows that leave these to the plant file which they name.
        self.by_plant_efficiency, self.by_plant_output = np.zeros((2, len(fleet)), dtype=bool)
        self.gross_efficiency = np.full(len(fleet), np.nan)  # where that file's is on gross heat
        self._stated_generation = fleet["generation"]
        self._stated_heat, self._stated_mass = fleet["heat"], fleet["mass"]
        self._check()
        self._from_capacity()

    @property
    def missing(self) -> Any:
        return np.isnan(self.generation) & np.isnan(self.heat) & np.isnan(self.mass)

    def need_generation(self) -> Array:
        self.check_heat(np.arange(len(self.fleet)), self._usual_heating_value())
        wanted = self._require() & np.isnan(self.generation)
        self._heat_from_mass(wanted)
        self._split_national()
        wanted &= np.isnan(self.generation)
        self._fill_efficiency(wanted)
        self.generation[wanted] = (self.heat * self.efficiency)[wanted]
        return self.generation

    def need_heat(self) -> Array:
        self.check_heat(np.arange(len(self.fleet)), self._usual_heating_value())
        self._heat_from_mass(self.remarks.active)
        self.need_fuel()
        return self.heat

    def need_fuel(self) -> None:
        """Give every row its `mass`, or else its `heat`."""
        wanted = self._require() & np.isnan(self.heat) & np.isnan(self.mass)
        self._fill_efficiency(wanted)
        self.heat[wanted] = (self.generation / self.efficiency)[wanted]
        self.mass = np.where(np.isnan(self.mass), self.heat / self.heating_value, self.mass)

    def follow_gross_efficiency(self, rows: Any, gross_over_net: Array) -> None:
        """A gross efficiency is made net by the fuel that each of `rows` fires in the end."""
        net = self.gross_efficiency[rows] * gross_over_net
        rows, net = rows[~np.isnan(net)], net[~np.isnan(net)]
        self.efficiency[rows], self.heat[rows] = net, self.generation[rows] / net
        self.mass[rows] = self.heat[rows] / self.heating_value[rows]

    def check_heat(self, rows: Any, heating_value: Array) -> None:
        """Compare the generation of `rows` with their fuel, at its `heating_value` in MJ/kg."""
        fleet = self.fleet
        stated, mass = self._stated_heat[rows], self._stated_mass[rows]
        heat = np.where(np.isnan(stated), mass * heating_value, stated)
        generation = self._stated_generation[rows]
        for i in where((generation > heat) & self.remarks.active[rows]):
            message = "the generation is more than the heat of the fuel that was burned"
            hint = "Check the units of both."
            if np.isnan(stated[i]) and mass[i] > 0:
                hint += f" The heating value is taken as {heating_value[i]:.4g} MJ/kg."
            fleet.source.fault(rows[i], "generation", message, hint)
            self.heat[rows[i]] = self.mass[rows[i]] = np.nan  # or no fuel would count as zero
        made = np.where(np.isnan(generation), self._by_capacity[rows], generation)
        low, high = _PLAUSIBLE
        odd = (made > high * heat) | ((made > 0) & (made < low * heat))
        reason = f"its output and fuel give an efficiency outside {low * 100:g} to {high * 100:g} %"
        self.remarks.add(Action.DOUBTFUL, reason, rows[odd])

    def _check(self) -> None:
        fleet = self.fleet
        too_much = self.generation > fleet["capacity"] * _MOST_HOURS * MJ_PER_MWH
        self.remarks.add(Action.DOUBTFUL, "more generation than the capacity can give", too_much)
        reason = f"the figures cover less than {_WHOLE_YEAR:.0%} of the year".replace("%", " %")
        self.remarks.add(Action.DOUBTFUL, f"{reason}, so they are a lower bound", self.partial)

    def _from_capacity(self) -> None:
        fleet = self.fleet
        load, hours = fleet["load_factor"], fleet["full_load_hours"] / _HOURS
        for row in where(np.abs(load - hours) > 0.01):
            message = "the load factor and the full-load hours disagree"
            fleet.source.fault(row, "load_factor", message, "Keep one.")
        load = np.where(np.isnan(load), hours, load)
        self._by_capacity = fleet["capacity"] * load * _HOURS * MJ_PER_MWH
        mark_idle(fleet, self.missing, ~np.isnan(self._by_capacity))
        wanted = self.missing & ~np.isnan(fleet["capacity"]) & ~self.remarks.idle
        self.guessed = wanted & np.isnan(load) & self.remarks.active
        fleet.fill(load, wanted, "load_factor", SHARE, "generation, fuel burned or load factor")
        self.generation[wanted] = (fleet["capacity"] * load)[wanted] * _HOURS * MJ_PER_MWH

    def _require(self) -> Any:
        """The rows that count, once those that say nothing of how much they ran are skipped."""
        self.remarks.add(Action.SKIPPED, "no generation, fuel burned or capacity", self.missing)
        return self.remarks.active.copy()

    def _usual_heating_value(self) -> Array:
        """Each row's own, or else that of its analysis, or else the default for its fuel."""
        values = self.fleet.of_analysis(lambda fuel: fuel.lower_heating_value)
        for kind, burning in self.fleet.by_kind():
            if kind:
                values[burning & np.isnan(values)] = default(
                    _heating_value_of(kind), HEATING_VALUE
                ).value
        return np.where(np.isnan(self.heating_value), values, self.heating_value)

    def _heat_from_mass(self, rows: Any) -> None:
        fleet, values = self.fleet, self.heating_value
        wanted = rows & np.isnan(self.heat) & ~np.isnan(self.mass)
        own = wanted & np.isnan(values)
        values[own] = fleet.of_analysis(lambda fuel: fuel.lower_heating_value)[own]
        for kind, burning in fleet.by_kind():
            if kind:
                name = _heating_value_of(kind)
                fleet.fill(values, wanted & burning, name, HEATING_VALUE, "heating value")
        self.heat[wanted] = (self.mass * values)[wanted]

    def _fill_efficiency(self, rows: Any) -> None:
        for kind, burning in self.fleet.by_kind():
            name = f"efficiency.{kind.family if kind else 'coal'}"
            self.fleet.fill(self.efficiency, rows & burning, name, EFFICIENCY, "efficiency")

    def _split_national(self) -> None:
        """Pacyna's Appendix A. A fuel that the method skips still takes its part."""
        fleet, stated = self.fleet, self.fleet["national_generation"]
        for rows in rows_by(fleet.country, len(fleet.countries)):
            given = rows[~np.isnan(stated[rows])]
            if not given.size:
                continue
            rows = rows[~self.remarks.idle[rows]]
            heat = self._heat_of(rows)
            if fault := self._national_fault(stated, given, rows, heat):
                self.remarks.refuse([fleet.source.problem(*fault)])
            else:
                self.generation[rows] = split_generation(stated[given[0]], heat)

    def _heat_of(self, rows: Any) -> Array:
        heat: Array = np.where(np.isnan(self.heat), self.mass * self.heating_value, self.heat)[rows]
        return heat

    def _national_fault(
        self, stated: Array, given: Any, rows: Any, heat: Array
    ) -> tuple[int, str, str, str] | None:
        key, total = "national_generation", stated[given[0]]
        if (other := given[stated[given] != total]).size:
            first = self.fleet.numbers[given[0]]
            return other[0], key, f"it differs from that in row {first}", "Give a country one."
        if (own := rows[~np.isnan(self.generation[rows]) | np.isnan(heat)]).size:
            message = "the country's generation is to be split by the heat of its fuels"
            hint = "Give this row's fuel burned and heating value, and no generation of its own."
            return own[0], "fuel_burned", message, hint
        if not total < heat.sum():
            message = "it is more than the heat of the fuel that the country burned"
            return given[0], key, message, "Check the units of both."
        return None
