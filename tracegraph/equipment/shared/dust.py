"""What the units that take out dust share: the share of each size that passes them."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np
from pydantic import Field

from tracegraph.methods.aerosol import inertial, interpolated
from tracegraph.methods.helble2000 import scaled_penetration
from tracegraph.model.behaviour.enrichment import reference
from tracegraph.model.elements import FROM_FUEL, SOLIDS
from tracegraph.model.forms import CONDENSABLE, DISSOLVED, SIZES, SOLID
from tracegraph.model.sizes.spec import Curve
from tracegraph.model.sizes.spread import DIAMETERS, ash_sizes, element_sizes
from tracegraph.model.unit import Site, Unit
from tracegraph.quantities.arrays import Array, Value, anywhere, first_where, which_run
from tracegraph.quantities.kinds import SHARE
from tracegraph.quantities.physical import DIAMETER
from tracegraph.router.transfer import Flow, Mask, Term, Transfer, dense

# What is on the dust by each form of it: a share for all rows, or rows by runs.
Spread = Mapping[str, Value]


def unsized_spread(site: Site) -> Spread:
    """The sizes that solids take on entering the gas, if they have none: those of the fly ash."""
    return _spread(site, ash_sizes)


def condensed_spread(site: Site) -> Spread:
    """The sizes onto which each element's vapour goes."""
    return _spread(site, element_sizes)


def _spread(site: Site, sizes: Callable[[Site, Array], Array]) -> Spread:
    if site.sizes is None:
        return {SOLID: 1.0}
    leaving = site.elements.where({}, 1 - reference("bottom_ash"))
    return dict(zip(SIZES, sizes(site.aside(), leaving), strict=True))


def onto_dust(transfer: Transfer, form: str, share: Value, spread: Spread) -> None:
    """Move `share` of a form onto the dust, and send it on as `transfer` sends that dust."""
    for size, part in spread.items():
        for port, becomes, passed in transfer.terms.get(size) or [Term(transfer.main, size, 1.0)]:
            moved = dense(passed) * part * share
            transfer.send(form, port, moved, becomes)


class Passing(NamedTuple):
    dust: Value  # the share of all the entering dust that passes
    by_form: dict[str, Value]


class DustRemover(Unit):
    """A unit that lets fine dust pass more easily than coarse."""

    penetration: Curve = Field(
        (),
        description="A measured curve, for a sized plant. It is scaled only to a stated removal.",
    )

    def curve(self, site: Site) -> Array:
        """The reconstructed penetration of each size, before it is scaled."""
        return inertial(DIAMETERS, site.default(f"{self.type}.cut_size", DIAMETER))

    def by_size(
        self,
        site: Site,
        key: str,
        own: Callable[[Value], tuple[Array, Mask]],
        condensing: Value = 0.0,
    ) -> Passing:
        """The curve, scaled to the removal in the parameter `key`.

        `own` gives, for the dust's penetration, each row's and the rows where the user set it.
        Those get the curve scaled to their own figure, which counts their `condensing` vapour.
        """
        if self.penetration:
            diameters = [point.diameter for point in self.penetration]
            curve = interpolated(DIAMETERS, diameters, [p.penetration for p in self.penetration])
        else:
            curve = self.curve(site)
        arriving = _Arriving(site, site.arriving())
        dust: Value = 1 - getattr(self, key)
        if self.penetration and key not in self.model_fields_set:
            passing, dust = curve, arriving.passing(curve)
            site.replace(key, 1 - dust, SHARE, f"units.{site.name}.penetration, on the dust here")
        else:
            passing = scaled_penetration(curve, arriving.sizes(SOLIDS), dust)
        site.checks.append(lambda flow: _missed(_Arriving(site, flow), passing, dust))
        wanted, stated = own(dust)
        condensed = site.elements.where({}, condensing)
        rows = {}
        for row in np.flatnonzero(stated):
            symbol = site.elements.rows[row]
            sizes = arriving.sizes(symbol, condensed[row])
            rows[symbol] = scaled_penetration(curve, sizes, wanted[row])
        return Passing(
            dust,
            {
                size: site.elements.where({s: p[i] for s, p in rows.items()}, passing[i])
                if rows
                else passing[i]
                for i, size in enumerate(SIZES)
            },
        )


class _Arriving:
    def __init__(self, site: Site, flow: Flow) -> None:
        self.site, self.flow = site, flow
        self.unsized = np.array(list(unsized_spread(site).values()))

    def sizes(self, substance: str, condensing: Value = 0.0) -> Array:
        """Sizes by runs. Where the amount is unknown or nil, the fuel's own part stands in."""
        of_fuel = {key: values for key, values in self.flow.items() if key[0].origin == FROM_FUEL}
        sizes: Array = self.unsized
        for flow, real in ((of_fuel, False), (self.flow, True)):
            found = self._sizes(flow, substance, condensing, real=real)
            sizes = np.where(found.sum(axis=0) > 0, found, sizes)
        return sizes

    def passing(self, curve: Array) -> Array:
        sizes = self.sizes(SOLIDS)
        share: Array = np.minimum((sizes * curve).sum(axis=0) / sizes.sum(axis=0), 1.0)
        return share

    def _sizes(self, flow: Flow, substance: str, condensing: Value, *, real: bool) -> Array:
        def amount(*forms: str) -> Array:
            return self.site.ledger.amount(flow, substance, forms, real=real)

        sized = np.array(np.broadcast_arrays(*map(amount, SIZES)))
        sizes: Array = sized + amount(SOLID, DISSOLVED) * self.unsized
        if anywhere(condensing > 0):
            row = self.site.elements.row[substance]
            onto = np.array(list(condensed_spread(self.site).values()))[:, row]
            sizes = sizes + amount(CONDENSABLE) * condensing * onto
        return sizes


def _missed(arriving: _Arriving, passing: Array, wanted: Value) -> str:
    """In a loop, the sizes that arrive can depend on the very curve that is scaled to them."""
    found = arriving.passing(passing)
    if not anywhere(off := np.abs(found - wanted) > 1e-3 * np.minimum(wanted, 1 - wanted) + 1e-12):
        return ""
    got, asked = (100 * (1 - share) for share in first_where(off, found, wanted))
    return (
        f"{arriving.site.name} removes {got:.6g} % of its dust, not {asked:.6g} %{which_run(off)}: "
        "a loop changes the sizes that reach it"
    )
