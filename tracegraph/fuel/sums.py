"""Whether the parts of an analysis fit into the whole fuel, and its minerals into its ash."""

from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from tracegraph.data.chemistry import ASH_OXIDES, atomic_weights, find_oxide
from tracegraph.errors import BadValueError
from tracegraph.fuel.contents import ASH_FORMING, ORGANIC, element_in, escapes_ashing
from tracegraph.fuel.doubts import name_of
from tracegraph.fuel.figures import Figures
from tracegraph.fuel.ranges import Bounds
from tracegraph.fuel.slips import OF_THE_ASH, in_words, likely_causes
from tracegraph.methods.combustion import WATER_PER_HYDROGEN
from tracegraph.quantities.arrays import Value, anywhere, has_nan, which_run

MOST_OVERSHOOT = 1.2  # of the fuel, or of its ash, that honest errors can add up to
# Rounding, and sulfur that is also counted in the ash, carry a sound analysis a little past 100 %.
_SOUND_TOTAL, _SOUND_OXIDES = 1.03, 1.05
_LEAST_TOTAL = 0.9  # of an analysis that has all its parts
_ASH_DIGIT = 1e-4  # of the fuel: the last digit that an ash is given to
# Of the fuel. Ashing drives alkalis out of biomass and metals out of oil and coke, and their
# little ash is weighed roughly. So an excess as small as this is never impossible.
_LOST_IN_ASHING = 0.01
_CHECK = "check each unit and basis"


class Misfit(NamedTuple):
    """A sum that is doubtful, and the element or property that is most to blame."""

    fault: str
    advice: str
    blamed: str

    @property
    def warning(self) -> str:
        return f"{self.fault}: {self.advice}"

    def error(self, figures: Figures) -> BadValueError:
        hint = f"{self.advice[0].upper()}{self.advice[1:]}."
        return BadValueError(self.fault, hint, figures.path(self.blamed))


def total_misfit(figures: Figures) -> Misfit | None:
    """An analysis that does not add up to 100 %. One that is far above it is refused."""
    organic, total = _totals(figures)
    if anywhere(over := total > _SOUND_TOTAL):
        contents = figures.contents
        # H and O are not followed. The others leave in streams, which they must not outweigh.
        followed = sum((v for symbol, v in contents.items() if symbol not in ("H", "O")), 0.0)
        if anywhere(impossible := (total > MOST_OVERSHOOT) | (followed > 1)):
            raise _overshoot(figures, impossible).error(figures)
        return _overshoot(figures, over)
    is_whole = "O" in figures.contents and figures.contents.keys() >= set(ORGANIC)
    if is_whole and anywhere(short := organic + figures.moisture < _LEAST_TOTAL):
        return _shortfall(figures, short)
    return None


def _totals(figures: Figures) -> tuple[Value, Value]:
    """The ash with the organic elements, and the least that the whole analysis weighs."""
    contents = figures.contents
    organic = sum([contents[symbol] for symbol in ORGANIC if symbol in contents], figures.ash)
    elements = sum(contents.values(), 0.0)
    plain = isinstance(organic, float) and isinstance(elements, float)
    dry = max(organic, elements) if plain else np.maximum(organic, elements)
    return organic, dry if has_nan(figures.moisture) else dry + figures.moisture


def _overshoot(figures: Figures, where: Any) -> Misfit:
    run = figures.first_run(where)
    (organic, total), shares = _totals(run), run.shares()
    fault = f"the analysis adds up to {total:.1%} of the fuel{which_run(where)}"
    # A figure can only be to blame if the analysis would fit without it.
    suspects = {key: v for key, v in shares.items() if v >= total - _SOUND_TOTAL}
    if stray := _heaviest(_too_high(run, suspects), suspects):
        return Misfit(f"{fault}, with too much of {_called(run, stray)}", _cause(run, stray), stray)
    if changed := _heaviest((k for k in suspects if run.written(k) in run.replaced), suspects):
        advice = f"{_called(run, changed)} was changed, and the other figures were not"
        return Misfit(fault, advice, changed)
    blamed = _heaviest(run.contents, shares) or "ash"
    causes = [f"a dry or dry ash-free figure given as received, such as {_called(run, blamed)}"]
    could_hold_water = run.contents.get("O", 0.0) > run.moisture * (1 - 1 / WATER_PER_HYDROGEN)
    if could_hold_water and abs(float(organic) - 1) < _SOUND_TOTAL - 1:
        moist = "H and O that include the moisture's (set 'hydrogen_includes_moisture: true')"
        blamed, causes = "O", [moist, *causes]
    return Misfit(fault, in_words(causes, _CHECK), blamed)


def _shortfall(figures: Figures, where: Any) -> Misfit | None:
    """None if other elements, such as the Cl of a plastic, make up the rest."""
    run = figures.first_run(where)
    others = sum(v for s, v in run.contents.items() if s not in ORGANIC and escapes_ashing(s))
    if (total := _totals(run)[0] + run.moisture + others) >= _LEAST_TOTAL:
        return None
    fault = f"the analysis adds up to only {total:.1%} of the fuel{which_run(where)}"
    strays = Bounds(run.rank, run.ash, run.moisture).strays(run.shares())
    if stray := next((key for key in ("C", "O", "moisture", "ash") if key in strays), None):
        fault += f", with too little of {_called(run, stray)}"
        return Misfit(fault, _cause(run, stray), stray)
    causes = ["a figure as received given as dry", "a fraction given as %"]
    return Misfit(fault, in_words(causes, _CHECK), "C")


@cache
def _ash_per_element() -> dict[str, float]:
    """The kg of ash from a kg of each element: a main one's oxide, or else the element alone."""
    alone = {symbol: float(not escapes_ashing(symbol)) for symbol in atomic_weights()}
    return alone | {symbol: 1 / share for symbol, share in map(element_in, ASH_OXIDES)}


def _as_ash(contents: Mapping[str, Value]) -> Value:
    weights = _ash_per_element()
    return sum([content * weights[symbol] for symbol, content in contents.items()], 0.0)


def ash_misfit(figures: Figures) -> Misfit | None:
    """Elements that, as their oxides, outweigh the ash."""
    over = _as_ash(figures.contents) > _SOUND_OXIDES * figures.ash + _ASH_DIGIT
    return _overfilled(figures, over) if anywhere(over) else None


def refuse_overfilled_ash(figures: Figures) -> None:
    """Raise if the elements outweigh the ash by more than any fuel's could."""
    contents, ash = figures.contents, figures.ash
    least = _as_ash(contents)
    if "Fe" in contents and not find_oxide(figures.written("Fe")):  # steel in tyres stays metal
        least = least - contents["Fe"] * (_ash_per_element()["Fe"] - 1)
    of_ash = _as_ash({s: v for s, v in contents.items() if figures.written(s) in figures.on_ash})
    most = MOST_OVERSHOOT * ash
    if anywhere(over := (least > most) & (least > ash + _LOST_IN_ASHING) | (of_ash > most)):
        raise _overfilled(figures, over).error(figures)


def _overfilled(figures: Figures, where: Any) -> Misfit:
    run = figures.first_run(where)
    weights = {symbol: _as_ash({symbol: content}) for symbol, content in run.contents.items()}
    total = sum(weights.values())
    heaviest = _heaviest(weights, weights)
    amount = f"{total / run.ash:.0%} of it" if run.ash else "and there is none"
    fault = (
        f"as oxides, the ash-forming elements weigh more than the ash{which_run(where)}: {amount}"
    )
    excess = total - MOST_OVERSHOOT * run.ash
    traces = [s for s in weights if s not in ASH_FORMING and weights[s] >= max(excess, total / 10)]
    if stray := _heaviest(_too_high(run, traces), weights):
        return Misfit(f"{fault}, with too much of {_called(run, stray)}", _cause(run, stray), stray)
    of_fuel = [s for s in weights if weights[s] and run.written(s) not in run.on_ash]
    if sum(weights[symbol] for symbol in of_fuel) < total - _SOUND_OXIDES * run.ash:
        blamed = _heaviest((s for s in weights if s not in of_fuel), weights)
        is_oxide = find_oxide(run.written(blamed))
        causes = ["a wrong unit or digit" if is_oxide else "an oxide given as its element"]
    elif "ash" in run.replaced:
        advice = "to change the ash alone, give them as shares of it, as in 'SiO2: 50 % ash'"
        return Misfit(fault, advice, "ash")
    elif run.ash < Bounds(run.rank, run.ash, run.moisture).of("ash")[0]:
        return Misfit(f"{fault}, with too little ash", _cause(run, "ash"), "ash")
    else:
        changed = (symbol for symbol in of_fuel if run.written(symbol) in run.replaced)
        blamed = _heaviest(changed, weights) or _heaviest(of_fuel, weights) or heaviest
        causes = _of_minerals(run, blamed, float(total))
    return Misfit(f"{fault}, above all by {_called(run, blamed)}", in_words(causes, _CHECK), blamed)


def _of_minerals(run: Figures, blamed: str, total: float) -> list[str]:
    """Why main elements that are given as shares of the fuel may outweigh its ash."""
    minerals = sum(v for symbol, v in run.contents.items() if not escapes_ashing(symbol))
    if minerals <= _SOUND_OXIDES * run.ash and not find_oxide(run.written(blamed)):
        return ["an oxide given as its element", "an ash that is too low"]
    if total > 50 * run.ash and total < 0.5:  # a whole ash analysis would add up to more
        return [OF_THE_ASH, "an ash that is a fraction given as %"]
    return [OF_THE_ASH]


def _too_high(run: Figures, keys: Iterable[str]) -> list[str]:
    bounds, shares = Bounds(run.rank, run.ash, run.moisture), run.shares()
    return [key for key in keys if shares[key] > bounds.of(key)[1]]


def _heaviest(keys: Iterable[str], weights: Mapping[str, Value]) -> str:
    """Empty if there are no keys."""
    return max(keys, key=lambda key: float(weights[key]), default="")


def _called(run: Figures, key: str) -> str:
    return name_of(run.written(key))


def _cause(run: Figures, key: str) -> str:
    """Why a figure may be outside its range."""
    if not (value := float(run.shares()[key])):
        return "it is exactly 0, which usually means that it was not reported"
    low, high = map(float, Bounds(run.rank, run.ash, run.moisture).of(key))
    causes = likely_causes(key, value, low, high, float(run.ash), float(run.moisture))
    return in_words(causes, _CHECK)
