"""What the units that take out dust share: the share of each size that passes them."""

from collections.abc import Callable, Collection
from functools import cache, partial
from typing import NamedTuple

import numpy as np
from pydantic import Field

from tracegraph.data.parameters import derived
from tracegraph.methods.aerosol import inertial, interpolated, penetration_in_a_row
from tracegraph.methods.helble2000 import scaled_penetration
from tracegraph.model.carriers import MINERAL_ASH, REAGENT_SOLIDS
from tracegraph.model.forms import CONDENSABLE, DISSOLVED, SIZES, SOLID, UNSIZED
from tracegraph.model.ledger import Ledger
from tracegraph.model.site import Site
from tracegraph.model.size_spec import Curve
from tracegraph.model.sizes.shares import (
    DIAMETERS,
    SizeShares,
    sizes_of_added_solids,
    sizes_of_condensate,
)
from tracegraph.model.unit import Unit
from tracegraph.quantities.arrays import Array, Value, anywhere, first_where, ratio, which_run
from tracegraph.quantities.kinds import SHARE
from tracegraph.quantities.physical import DIAMETER
from tracegraph.router.transfer import Flow, Mask, Term, Transfer, dense

_DUST = (MINERAL_ASH, REAGENT_SOLIDS)  # what a removal of dust is a share of


def onto_dust(transfer: Transfer, form: str, share: Value, spread: SizeShares) -> None:
    """Move `share` of a form onto the dust, and send it on as `transfer` already sends dust."""
    for size, part in spread.items():
        for port, becomes, passed in transfer.terms.get(size) or [Term(transfer.main, size, 1.0)]:
            transfer.send(form, port, dense(passed) * part * share, becomes)


class DustRemover(Unit):
    """A unit that lets fine dust pass more easily than coarse."""

    penetration: Curve = Field(
        (),
        description="A measured curve, for a sized plant. It is scaled only to a stated removal.",
    )

    def curve(self, site: Site) -> Array:
        """The reconstructed penetration of each size, before it is scaled."""
        return inertial(DIAMETERS, site.default(f"{self.type}.cut_size", DIAMETER))

    def passing_by_size(self, site: Site, key: str, passing: Value) -> "SizedPassing":
        """The penetration curve, scaled so that the share `passing` of the dust passes.

        A measured curve is scaled only if the user states the removal, which is the unit's `key`.
        """
        if self.penetration:
            diameters = [point.diameter for point in self.penetration]
            curve = interpolated(DIAMETERS, diameters, [p.penetration for p in self.penetration])
        else:
            curve = self.curve(site)
        of_added = np.array(list(sizes_of_added_solids(site).values()))
        reader = _SizeReader(site.inlet.ledger, (*UNSIZED, DISSOLVED), of_added)
        dust: Value
        if self.penetration and not self.states(key):
            by_size, dust = curve, reader.passing(site.inlet.flow, curve)
            why = f"units.{site.name}.penetration, on the dust here"
            site.use(derived(key, 1 - dust, SHARE, why), supersede=True)
        else:
            dust = passing
            by_size = scaled_penetration(curve, reader.sizes(site.inlet.flow, _DUST), dust)
        site.loop_checks.append(partial(_missed, site.name, reader, by_size, dust))
        return SizedPassing(site, reader, curve, by_size, dust)

    def passing_in_a_row(
        self, site: Site, alone: Value, raw_dust: Array
    ) -> tuple[SizeShares, "SizedPassing"]:
        """Behind other collectors: the share of each size that would pass `alone`, and that does.

        `raw_dust` is each row's share that left the boilers as dust.
        """
        curve, sizes = self.curve(site), np.array(list(sizes_of_added_solids(site).values()))
        on_raw_dust = scaled_penetration(curve, sizes, alone)
        left = np.broadcast_arrays(*(site.inlet.left_in_gas(MINERAL_ASH, [s]) for s in SIZES))
        raw = sizes * raw_dust[site.elements.row[MINERAL_ASH]]
        by_size = penetration_in_a_row(
            on_raw_dust, ratio(np.reshape(left, (len(SIZES), -1)), raw, 1.0)
        )
        reader = _SizeReader(site.inlet.ledger, (SOLID,), sizes)
        sized = SizedPassing(site, reader, curve, by_size, reader.passing(site.inlet.flow, by_size))
        return dict(zip(SIZES, on_raw_dust, strict=True)), sized


class _SizeReader(NamedTuple):
    """Finds how a substance in a flow is spread over the sizes."""

    ledger: Ledger
    added: tuple[str, ...]  # the forms that have no size yet
    of_added: Array  # and the sizes that they take on

    def sizes(self, flow: Flow, substances: tuple[str, ...], of_condensate: Value = 0.0) -> Array:
        """Sizes by runs, not scaled to one. Its condensable vapour is spread as `of_condensate`.

        Where the amount is unknown or nil, the share of the fuel's own part stands in.
        """

        def spread(measure: Callable[[Collection[str]], Array]) -> Array:
            sizes: Array = np.array(np.broadcast_arrays(*(measure([size]) for size in SIZES)))
            sizes = sizes + measure(self.added) * self.of_added
            if np.any(of_condensate):
                sizes = sizes + measure([CONDENSABLE]) * of_condensate
            return sizes

        amounts = sum(
            (spread(partial(self.ledger.amount, flow, s)) for s in substances), np.zeros(1)
        )
        shares = spread(partial(self.ledger.share, flow, substances[0]))
        stand_in = np.where(shares.sum(axis=0) > 0, shares, self.of_added)
        return np.where(amounts.sum(axis=0) > 0, amounts, stand_in)

    def passing(self, flow: Flow, curve: Array) -> Array:
        """The share of the dust in a flow that a curve lets pass."""
        sizes = self.sizes(flow, _DUST)
        share: Array = np.minimum((sizes * curve).sum(axis=0) / sizes.sum(axis=0), 1.0)
        return share


class SizedPassing(NamedTuple):
    site: Site
    reader: _SizeReader
    curve: Array  # before it was scaled
    by_size: Array
    dust: Value  # the share of all the entering dust that passes

    def by_form(self, own: Array, stated: Mask, condensing: Value = 0.0) -> dict[str, Value]:
        """For each size, the share of each row that passes.

        In the `stated` rows the curve is scaled afresh, so that the element's `own` share passes.
        That share also counts the part of its condensable vapour that is `condensing` here.
        """
        site, elements = self.site, self.site.elements
        condensing, curves = elements.where({}, condensing), {}
        of_condensate = cache(lambda: np.array(list(sizes_of_condensate(site).values())))
        for row in np.flatnonzero(stated):
            onto: Value = 0.0
            if anywhere(condensing[row] > 0):
                onto = condensing[row] * of_condensate()[:, row]
            sizes = self.reader.sizes(site.inlet.flow, (elements.rows[row],), onto)
            curves[elements.rows[row]] = scaled_penetration(self.curve, sizes, own[row])
        if not curves:
            return dict(zip(SIZES, self.by_size, strict=True))
        return {
            size: elements.where({s: curve[i] for s, curve in curves.items()}, self.by_size[i])
            for i, size in enumerate(SIZES)
        }


def _missed(name: str, reader: _SizeReader, by_size: Array, wanted: Value, flow: Flow) -> str:
    """In a loop, the sizes that arrive can depend on the very curve that is scaled to them."""
    found = reader.passing(flow, by_size)
    if not anywhere(off := np.abs(found - wanted) > 1e-3 * np.minimum(wanted, 1 - wanted) + 1e-12):
        return ""
    got, asked = (100 * (1 - share) for share in first_where(off, found, wanted))
    return (
        f"{name} removes {got:.6g} % of its dust, not {asked:.6g} %{which_run(off)}: "
        "a loop changes the sizes that reach it"
    )
