"""How much each unit ran: from what its row gives to what a method needs."""

from typing import Any

import numpy as np

from tracegraph.inventory.fleet.columns import or_else, with_rows
from tracegraph.inventory.fleet.doubts import check_figures
from tracegraph.inventory.fleet.figures import EFFICIENCY, MJ_PER_MWH
from tracegraph.inventory.fleet.fleet import Fleet
from tracegraph.inventory.fleet.fuel_kinds import NO_KIND
from tracegraph.inventory.fleet.remarks import Action
from tracegraph.inventory.fleet.service import mark_idle
from tracegraph.methods.pacyna1982 import split_generation
from tracegraph.quantities.arrays import Array
from tracegraph.quantities.kinds import HEATING_VALUE, SHARE

_HOURS = 8760
_WHOLE_YEAR = 0.9  # the least coverage that counts as a whole year
_PLAUSIBLE = (0.05, 0.65)  # net efficiencies, from a heating plant to the best combined cycle
_UNLIKE = 0.15  # heating values that differ by more belong to different fuels
_GIVE_FUEL = "Give this row's fuel burned and heating value, and no generation of its own."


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
        check_figures(fleet)
        reason = f"the figures cover less than {_WHOLE_YEAR * 100:g} % of the year"
        self.remarks.add(Action.DOUBTFUL, f"{reason}, so they are a lower bound", self.partial)
        self._from_capacity()

    @property
    def missing(self) -> Any:
        return np.isnan(self.generation) & np.isnan(self.heat) & np.isnan(self.mass)

    def need_generation(self) -> Array:
        self._check_heat(np.arange(len(self.fleet)), self.fleet.likely_heating_value())
        wanted = self._require() & np.isnan(self.generation)
        self._heat_from_mass(wanted)
        self._split_national()
        wanted &= np.isnan(self.generation)
        self._fill_efficiency(wanted)
        self.generation[wanted] = (self.heat * self.efficiency)[wanted]
        return self.generation

    def need_heat(self) -> Array:
        self._check_heat(np.arange(len(self.fleet)), self.fleet.likely_heating_value())
        self._heat_from_mass(self.remarks.active)
        self.need_fuel()
        return self.heat

    def need_fuel(self) -> None:
        """Give every row its `mass`, or else its `heat`."""
        wanted = self._require() & np.isnan(self.heat) & np.isnan(self.mass)
        self._fill_efficiency(wanted)
        self.heat[wanted] = (self.generation / self.efficiency)[wanted]
        self.mass = or_else(self.mass, self.heat / self.heating_value)

    def mass_fired(self, rows: Any, of_analysis: Array, gross_over_net: Array) -> Array:
        """The kg that `rows` burn, once the net heating value of each one's analysis is known."""
        # An efficiency on gross heat is made net by the fuel that the row fires in the end.
        net = self.gross_efficiency[rows] * gross_over_net
        on_gross, net = rows[~np.isnan(net)], net[~np.isnan(net)]
        self.heat[on_gross] = self.generation[on_gross] / net
        self.mass[on_gross] = self.heat[on_gross] / self.heating_value[on_gross]
        stated = self.heating_value[rows]
        self._check_heat(rows, or_else(stated, of_analysis))
        reason = "the heating value is far from that of the analysis, whose contents are per kg"
        self.remarks.add(Action.DOUBTFUL, reason, rows[np.abs(stated / of_analysis - 1) > _UNLIKE])
        return or_else(self.mass[rows], self.heat[rows] / of_analysis)

    def _check_heat(self, rows: Any, heating_value: Array) -> None:
        """Compare the generation of `rows` with their fuel, at its `heating_value` in MJ/kg."""
        stated, mass = self._stated_heat[rows], self._stated_mass[rows]
        heat = or_else(stated, mass * heating_value)
        generation = self._stated_generation[rows]
        for i in np.flatnonzero((generation > heat) & self.remarks.active[rows]):
            message = "the generation is more than the heat of the fuel that was burned"
            hint = "Check the units of both."
            if np.isnan(stated[i]) and mass[i] > 0:
                hint += f" The heating value is taken as {heating_value[i]:.4g} MJ/kg."
            self.fleet.source.fault([rows[i]], "generation", message, hint)
            self.heat[rows[i]] = self.mass[rows[i]] = np.nan  # or no fuel would count as zero
        made = or_else(generation, self._by_capacity[rows])
        low, high = _PLAUSIBLE
        odd = (made > high * heat) | ((made > 0) & (made < low * heat))
        reason = f"its output and fuel give an efficiency outside {low * 100:g} to {high * 100:g} %"
        self.remarks.add(Action.DOUBTFUL, reason, rows[odd])

    def _from_capacity(self) -> None:
        fleet = self.fleet
        load, hours = fleet["load_factor"], fleet["full_load_hours"] / _HOURS
        message = "the load factor and the full-load hours disagree"
        fleet.source.fault(np.abs(load - hours) > 0.01, "load_factor", message, "Keep one.")
        load = or_else(load, hours)
        self.stated_hours = load * _HOURS  # at full load, and NaN where a row does not say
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

    def _heat_from_mass(self, rows: Any) -> None:
        wanted = rows & np.isnan(self.heat) & ~np.isnan(self.mass)
        values = self.heating_value
        of_analysis = self.fleet.of_analysis(lambda fuel: fuel.lower_heating_value)
        values[wanted] = or_else(values, of_analysis)[wanted]
        for kind, burning in self.fleet.by_kind():
            if kind != NO_KIND:
                name = kind.default_heating_value
                self.fleet.fill(values, wanted & burning, name, HEATING_VALUE, "heating value")
        self.heat[wanted] = (self.mass * values)[wanted]

    def _fill_efficiency(self, rows: Any) -> None:
        for kind, burning in self.fleet.by_kind():
            name = f"efficiency.{kind.family}"
            self.fleet.fill(self.efficiency, rows & burning, name, EFFICIENCY, "efficiency")

    def _split_national(self) -> None:
        """Pacyna's Appendix A. A fuel that the method skips still takes its part."""
        fleet, key = self.fleet, "national_generation"
        stated, problem = fleet[key], fleet.source.problem
        heat = or_else(self.heat, self.mass * self.heating_value)
        for _, rows in with_rows(fleet.countries, fleet.country):
            stating = rows[~np.isnan(stated[rows])]
            if not stating.size:
                continue
            total, rows = stated[stating[0]], rows[~self.remarks.idle[rows]]
            differing = stating[stated[stating] != total]
            unfit = rows[~np.isnan(self.generation[rows]) | np.isnan(heat[rows])]
            if differing.size:
                message = f"it differs from that in row {fleet.numbers[stating[0]]}"
                self.remarks.refuse(problem(differing[0], key, message, "Give a country one."))
            elif unfit.size:
                message = "the country's generation is to be split by the heat of its fuels"
                self.remarks.refuse(problem(unfit[0], "fuel_burned", message, _GIVE_FUEL))
            elif total >= heat[rows].sum():
                message = "it is more than the heat of the fuel that the country burned"
                self.remarks.refuse(problem(stating[0], key, message, "Check the units of both."))
            else:
                self.generation[rows] = split_generation(total, heat[rows])
