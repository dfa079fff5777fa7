"""What the scrubbers share: the removal of each vapour."""

from collections.abc import Iterator

from pydantic import Field

from tracegraph.data.parameters import Figure
from tracegraph.errors import BadValueError
from tracegraph.model.elements import Column
from tracegraph.model.forms import CONDENSABLE, ELEMENTAL, PHASES, VAPOUR
from tracegraph.model.unit import Site, Unit
from tracegraph.quantities.arrays import Array
from tracegraph.quantities.kinds import Share
from tracegraph.reading.schema import ByElement, sourced


class Absorber(Unit):
    """A unit in which water or a slurry takes up vapour."""

    vapour_removal: ByElement[Share] = Field(
        {}, description="By element: share of the vapour removed. Hg here covers both its forms."
    )
    oxidised_mercury_removal: Share
    elemental_mercury_removal: Share = sourced(
        "wet_fgd.elemental_mercury_removal", "Share of the elemental mercury removed."
    )

    def figures(self, path: str) -> Iterator[Figure]:
        replaced = "Hg" in self.vapour_removal
        yield from (f for f in super().figures(path) if not (replaced and "mercury" in f.name))

    def in_the_field(self, site: Site, removal: Column) -> Column:
        """The removals under `behaviour: field`."""
        return removal

    def absorbed(self, site: Site) -> dict[str, Array]:
        """The share of each form of vapour that is removed."""
        site.expect_vapour("vapour_removal", self.vapour_removal)
        column = site.aside().by_element(f"{self.type}.vapour_removal", self.vapour_removal)
        if site.behaviour == "field":
            column = self.in_the_field(site, column)
        shares = site.use(column).filled(0.0)
        if "Hg" in self.vapour_removal:
            for key in self.model_fields_set:
                if "mercury" in key:
                    message = f"{key} and vapour_removal.Hg set the same removal"
                    raise BadValueError(message, "Keep one.", site.path("vapour_removal", "Hg"))
            return dict.fromkeys(PHASES["vapour"], shares)
        site.used[-1] = {s: figure for s, figure in site.used[-1].items() if s != "Hg"}
        soluble = site.elements.where({"Hg": self.oxidised_mercury_removal}, shares)
        elemental = site.elements.where({"Hg": self.elemental_mercury_removal}, 0.0)
        return {VAPOUR: soluble, CONDENSABLE: soluble, ELEMENTAL: elemental}
