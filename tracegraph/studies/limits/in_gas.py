"""A limit on flue gas, at the stacks or in a duct."""

import numpy as np

from tracegraph.data.chemistry import may_mean_compound
from tracegraph.errors import BadValueError, InputError, quoted
from tracegraph.fuel.fuel import Mark
from tracegraph.plant.solution import Solution
from tracegraph.quantities.arrays import Value, ratio
from tracegraph.result.emissions import STATED, Emissions
from tracegraph.result.products import VOLUME
from tracegraph.studies.limits.bounds import Measure
from tracegraph.studies.limits.divisors import per_energy, per_time
from tracegraph.studies.limits.judged import Judged
from tracegraph.studies.limits.plausible import refuse_for_gas
from tracegraph.studies.limits.scope import fuel_shares
from tracegraph.studies.limits.spec import product_quantity, refuse_repeats

_NO_PPM = "Add 'in: pfa', say. For a gas, convert ppm by volume to mg/Nm3."


class Duct(Emissions):
    """A stream of gas that has not yet reached a stack."""

    def __init__(self, solution: Solution, stream: str) -> None:
        super().__init__(solution)
        self.flow = solution.stream(stream)


def judge_gas(judged: Judged, gas: Emissions) -> Judged:
    if product_quantity(judged.limit.substance) == VOLUME:
        _add_volume(judged, gas)
        return judged
    if judged.limit.is_removal:
        _add_removal(judged, gas)
        return judged
    substances = [_substance(name, gas) for name in judged.limit.terms]
    refuse_repeats(substances)
    refuse_for_gas(judged.ceiling, judged.key, substances)
    divisor = _divisor(judged, gas)
    for substance in substances:
        value = ratio(gas.rate(substance), divisor, 0.0)
        if substance not in STATED:
            judged.add(value, is_lower_bound=gas.marks(substance) & int(Mark.LOWER_BOUND) > 0)
            judged.note(gas.notes(substance), substance)
        elif isinstance(gas, Duct):
            judged.add(value * np.nan)
            judged.note("not modelled: it can be stated for the stack only")
        elif gas.plant.spec.stated_emissions.states(substance):
            judged.add(value)
            judged.note("as stated, not modelled")
        else:
            judged.add(value * np.nan)
            judged.is_modelled = not judged.limit.only_if_stated
            judged.note("not modelled: give it under the plant's stated_emissions")
    return judged


def _add_removal(judged: Judged, gas: Emissions) -> None:
    """One less the sulfur vapour in the gas, over the sulfur in the fuels that made that gas."""
    if judged.ceiling.measure != Measure.PER_MASS:
        raise BadValueError("this unit does not fit a removal", "Write 85 %, say.", (judged.key,))
    ledger, fired = gas.solution.ledger, np.zeros(1)
    for name, share in fuel_shares(gas.solution, gas.flow).items():
        sulfur = ledger.accounts[name].inputs[ledger.elements.row["S"]]
        fired = fired + np.where(share > 0, share * sulfur, 0.0)
    is_unsure = gas.marks("S") & int(Mark.LOWER_BOUND) > 0
    judged.add(1 - ratio(gas.rate("S", "gas"), fired, 0.0), is_unsure=is_unsure)
    judged.note(gas.notes("S"))


def _add_volume(judged: Judged, gas: Emissions) -> None:
    if judged.ceiling.measure != Measure.VOLUME_FLOW:
        raise BadValueError("this unit does not fit a volume", "Write Nm3/h.", (judged.key,))
    oxygen = judged.limit.oxygen
    judged.note(f"dry, at the {'plant' if oxygen is None else 'limit'}'s reference O2")
    volume = gas.volume if oxygen is None else gas.volume_at(oxygen)
    judged.add(volume / per_time(gas.solution, judged))


def _divisor(judged: Judged, gas: Emissions) -> Value:
    match judged.ceiling.measure:
        case Measure.MASS_FLOW:
            return per_time(gas.solution, judged)
        case Measure.PER_ENERGY:
            return per_energy(gas.solution, judged, gas.flow)
        case Measure.PER_VOLUME if judged.limit.oxygen is not None:
            return gas.volume_at(judged.limit.oxygen)
        case Measure.PER_VOLUME:
            raise BadValueError("the reference O2 is not stated", "Add 'oxygen: 6 %', say.")
        case Measure.PER_MASS:
            raise BadValueError("a content by mass needs a solid product", _NO_PPM)
    hint = "Write a mass per volume, energy or time, such as 0.05 mg/Nm3."
    raise BadValueError("this unit does not fit an emission", hint, (judged.key,))


def _substance(name: str, gas: Emissions) -> str:
    if product_quantity(name):
        message = f"{quoted(name)} is a value of a product, and not of flue gas"
        raise BadValueError(message, "Add 'in: pfa', say.", ("substance",))
    if may_mean_compound(name, gas.substances):
        hint = "Write Co for cobalt, NOx, HF for hydrogen fluoride or Hf for hafnium."
        message = f"{quoted(name)} is ambiguous, or is not modelled"
        raise BadValueError(message, hint, ("substance",))
    try:
        return gas.substance("PM" if name.lower() == "dust" else name)
    except InputError as error:
        problem = error.problems[0]
        raise BadValueError(problem.message, problem.hint, ("substance",)) from None
