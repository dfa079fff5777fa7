"""How the fly ash, and each element on it, is spread over the size classes."""

from collections.abc import Mapping
from itertools import accumulate

import numpy as np

from tracegraph.errors import BadValueError, KeyPath
from tracegraph.methods.aerosol import interpolated, lognormal_below
from tracegraph.methods.helble2000 import MECHANISMS, size_shares
from tracegraph.methods.senior1998 import element_of
from tracegraph.model.elements import SOLIDS, Column
from tracegraph.model.forms import SIZE_EDGES
from tracegraph.model.sizes.spec import AshSizes, SizeTable
from tracegraph.model.sizes.topem import submicron_oxides
from tracegraph.model.unit import Site
from tracegraph.quantities.arrays import Array, Value, anywhere, ratio, which_run
from tracegraph.quantities.kinds import RATIO, SHARE
from tracegraph.quantities.physical import DIAMETER

# Arrays here are sizes by runs, or sizes by rows by runs.
_EDGES = np.array(SIZE_EDGES)[:, None]
DIAMETERS: Array = np.sqrt(_EDGES[:-1] * _EDGES[1:])
_FINE = DIAMETERS < 1
_EXPONENT = RATIO.within(-2, 0)


def ash_sizes(site: Site, leaving: Array) -> Array:
    """The share of the fly ash in each size. `leaving` is each row's share that is on that ash."""
    return _ash_sizes(site, leaving)[0]


def element_sizes(site: Site, leaving: Array) -> Array:
    """The share of each row in each size. One without a submicron share follows the ash."""
    ash, vaporised = _ash_sizes(site, leaving)
    column = site.elements.figure("submicron_share")
    column = site.use(site.derived(column, vaporised, "submicron_share", SHARE, "ToPEM"))
    below, above = (mechanism(site, side).filled(0.0) for side in ("submicron", "supermicron"))
    submicron = column.filled(ash[_FINE[:, 0]].sum(axis=0))
    return size_shares(DIAMETERS[:, None], ash[:, None], np.minimum(submicron, 1.0), below, above)


def mechanism(site: Site, side: str) -> Column:
    """The power of diameter that each element's concentration follows on one side of 1 µm."""
    name = f"{side}_exponent"
    given: dict[KeyPath, tuple[str, Value]] = {
        ("elements", symbol, f"{side}_mechanism"): (symbol, float(MECHANISMS[chosen]))
        for symbol, spec in site.elements.specs.items()
        if (chosen := getattr(spec, f"{side}_mechanism"))
    }
    defaults = site.elements.defaults(name, _EXPONENT)
    return site.use(site.elements.overridden(defaults, name, _EXPONENT, given))


def _ash_sizes(site: Site, leaving: Array) -> tuple[Array, Mapping[str, Value]]:
    spec = site.sizes
    assert spec is not None
    shape, submicron = _usual_shape(site.aside() if spec.table else site), spec.submicron_share
    if spec.table:
        measured = _measured(spec.table)
        submicron = measured[_FINE[:, 0]].sum(axis=0)
        # A side that the table leaves empty keeps the usual shape, in case ToPEM fills it.
        on_side = np.where(_FINE, submicron, measured[~_FINE[:, 0]].sum(axis=0))
        shape = np.where(on_side > 0, measured, shape)
    vaporised: Mapping[str, Value] = {}
    if spec.topem:
        submicron, vaporised = _from_topem(site, spec, leaving)
    if spec.topem or spec.table:
        why = "ToPEM" if spec.topem else "ash_sizes.table"
        site.derive("submicron share of the ash", submicron, SHARE, why)
    else:
        (figure,) = spec.figures("ash_sizes")
        site.record(figure, "submicron share of the ash")
    return size_shares(DIAMETERS, shape, np.minimum(submicron, 1.0), 0.0, 0.0), vaporised


def _usual_shape(site: Site) -> Array:
    """One lognormal mode on each side of 1 µm. The outer classes take in the tails."""

    def mode(name: str) -> Array:
        median = site.default(f"ash.{name}_median", DIAMETER)
        spread = site.default(f"ash.{name}_spread", RATIO)
        return _in_classes(lognormal_below(_EDGES[1:-1], median, spread))

    return np.where(_FINE, mode("submicron"), mode("supermicron"))


def _measured(table: SizeTable) -> Array:
    running = list(accumulate((row.share for row in table), lambda a, b: a + b))
    start = np.minimum(SIZE_EDGES[0], table[0].up_to / 2)
    diameters = [start, *(row.up_to for row in table)]
    below = interpolated(_EDGES[1:-1], diameters, [0.0, *(part / running[-1] for part in running)])
    return _in_classes(below)


def _in_classes(below: Array) -> Array:
    shares: Array = np.maximum(np.diff(below, axis=0, prepend=0.0, append=1.0), 0.0)
    return shares


def _from_topem(site: Site, spec: AshSizes, leaving: Array) -> tuple[Array, dict[str, Value]]:
    """The submicron share of the fly ash, and of each major element whose content is known."""
    oxides, row = submicron_oxides(site, spec.combustion), site.elements.row
    fly_ash = site.fuel.ash * leaving[row[SOLIDS]]
    submicron = ratio(sum(oxides.values(), np.zeros(1)), fly_ash, 0.0)
    if anywhere(over := submicron > 1):
        message = f"ToPEM gives more submicron ash than there is fly ash{which_run(over)}"
        hint = "Check the conditions and the boiler's bottom_ash."
        raise BadValueError(message, hint, ("ash_sizes", "topem"))
    shares: dict[str, Value] = {}
    for oxide, mass in oxides.items():
        symbol, share = element_of(oxide)
        if symbol in site.fuel.contents:
            on_dust = site.fuel.contents[symbol] * leaving[row[symbol]]
            shares[symbol] = np.minimum(ratio(mass * share, on_dust), 1.0)
    return submicron, shares
