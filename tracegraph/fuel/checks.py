"""Whether an analysis could be true.

What no fuel could hold is an error. What hardly any fuel holds is a warning.
"""

from collections.abc import Collection, Mapping
from typing import Any

from tracegraph.errors import shortened
from tracegraph.fuel.contents import ASH_FORMING, ORGANIC
from tracegraph.fuel.doubts import doubt_about, name_of, shown
from tracegraph.fuel.figures import Figures
from tracegraph.fuel.fuel import COALS
from tracegraph.fuel.heat import expected_heat
from tracegraph.fuel.ranges import NET, Bounds, crust
from tracegraph.fuel.slips import MOIST_HYDROGEN, in_words, likely_causes
from tracegraph.fuel.sums import ash_misfit, refuse_overfilled_ash, total_misfit
from tracegraph.methods.combustion import WATER_PER_HYDROGEN
from tracegraph.quantities.arrays import (
    Value,
    anywhere,
    first_where,
    has_nan,
    positive,
    which_run,
)

_BULK = frozenset(("ash", "moisture", *ORGANIC))
_MOST_IN_FULL = 3  # more elements than this on one side of their ranges share a warning
# A coal's ash is one to four times as rich in these as the crust, and so the coal is poorer.
_OF_ROCK = frozenset("Ba Be Ce Co Cr Cu Ga La Li Ni Pb Sc Sr Th U V Y Zn".split())  # noqa: SIM905
_FEWEST_OF_ROCK, _MOST_RICHER = 5, 2 / 3


class Checks:
    """The `warnings` about an analysis. A figure is blamed once, however many checks it fails.

    A content in `below_detection` is never too low. With `zero_is_meant`, nor is a zero.
    """

    def __init__(
        self, figures: Figures, below_detection: Collection[str], *, zero_is_meant: bool
    ) -> None:
        self.figures = figures
        self.bounds = Bounds(figures.rank, figures.ash, figures.moisture)
        self.warnings: list[str] = []
        self._blamed: set[str] = set()
        self._check_sums()
        self._check_ranges(below_detection, zero_is_meant)
        if figures.rank in COALS and self._blamed.isdisjoint(_OF_ROCK):
            self._check_against_rock(below_detection)

    def _check_sums(self) -> None:
        if overfilled := ash_misfit(self.figures):
            refuse_overfilled_ash(self.figures)
            self.warnings.append(overfilled.warning)
            self._blamed |= {overfilled.blamed, *ASH_FORMING}
        if misfit := total_misfit(self.figures):
            self.warnings.append(misfit.warning)
            self._blamed.add(misfit.blamed)

    def _check_ranges(self, below_detection: Collection[str], zero_is_meant: bool) -> None:
        shares = self.figures.shares()
        low: dict[str, Any] = {}
        zero: dict[str, Any] = {}
        high: dict[str, Any] = {}
        for key, outside in self.bounds.strays(shares).items():
            if key in self._blamed:
                continue
            value, (least, _) = shares[key], self.bounds.of(key)
            if anywhere(above := outside & (value >= least)):
                high[key] = above
            if key in below_detection:
                continue
            if anywhere(below := (value < least) & (value > 0)):
                low[key] = below
            if not zero_is_meant and anywhere(nil := outside & (value == 0)):
                zero[key] = nil
        for strays, words in ((high, "too high"), (low, "too low"), (zero, "0")):
            if strays:
                self._warn_of(strays, shares, words)

    def _warn_of(self, strays: Mapping[str, Any], shares: Mapping[str, Value], words: str) -> None:
        """A whole column in the wrong unit is one slip, so its first element speaks for all."""
        self._blamed.update(strays)
        traces = [key for key in strays if key not in _BULK]
        others = traces[1:] if len(traces) > _MOST_IN_FULL else []
        for key, where in strays.items():
            if key not in others:
                warning = self._doubt(key, shares[key], where)
                if others and key == traces[0]:
                    warning += f". Also {words}: {shortened(', '.join(others), 300)}"
                self.warnings.append(warning)

    def _doubt(self, key: str, value: Value, where: Any) -> str:
        figures = self.figures
        value, ash, moisture = first_where(where, value, figures.ash, figures.moisture)
        return f"{doubt_about(key, value, figures.rank, ash, moisture)}{which_run(where)}"

    def _check_against_rock(self, below_detection: Collection[str]) -> None:
        """Contents of the ash that are given as the coal's may each be in range, but not all."""
        contents, rock = self.figures.contents, crust()
        symbols = (contents.keys() & _OF_ROCK).difference(below_detection)
        if len(symbols) < _FEWEST_OF_ROCK:
            return
        richer: Any = sum([contents[symbol] > rock[symbol] for symbol in symbols])
        if anywhere(most := richer > _MOST_RICHER * len(symbols)):
            self.warnings.append(
                f"the coal is richer than rock in most of {', '.join(sorted(symbols))}"
                f"{which_run(most)}: the likely cause is contents of the ash given as the fuel's"
            )

    def check_heat(self, key: str, heat: Value) -> None:
        """Set the heating value `key` against the ultimate analysis, or else against the rank."""
        rank, ash, moisture, contents, *_ = self.figures
        if "O" in contents and has_nan(moisture):
            moisture = positive(1 - sum((contents.get(s, 0.0) for s in ORGANIC), ash))
        is_sound = self._blamed.isdisjoint(("ash", "moisture", "C", "H", "O"))
        if is_sound and "C" in contents and "H" in contents and not has_nan(moisture):
            expected, tolerance = expected_heat(contents, ash, moisture, rank, net=key == NET)
            if anywhere(odd := (heat < expected - tolerance) | (heat > expected + tolerance)):
                figures = first_where(odd, heat, expected, tolerance, ash, moisture)
                self.warnings.append(_of_misfit_heat(key, which_run(odd), *figures))
        elif anywhere(odd := self.bounds.outside(key, heat)):
            self.warnings.append(self._doubt(key, heat, odd))


def _of_misfit_heat(
    key: str, run: str, heat: float, expected: float, tolerance: float, ash: float, moisture: float
) -> str:
    low, high = expected - tolerance, expected + tolerance
    causes = likely_causes(key, heat, low, high, ash, moisture) if min(heat, low) > 0 else []
    water = {"C": 0.0, "H": moisture / WATER_PER_HYDROGEN, "O": 0.0}
    if low < heat + expected_heat(water, 0.0, 0.0, None, net=key == NET).value < high:
        causes.append(MOIST_HYDROGEN)
    if abs(heat - expected * (1 - moisture)) < tolerance:
        causes.append("a dry ultimate analysis given as received")
    return (
        f"the ultimate analysis does not fit the heating value{run}: {name_of(key)} is "
        f"{shown(key, heat)} as received, and the elements give {shown(key, expected)}: "
        f"{in_words(causes, 'check both, and their basis')}"
    )
