"""What the scrubbers share: the removal of each vapour."""

from pydantic import Field

from tracegraph.data.parameters import Parameter, stated
from tracegraph.errors import BadValueError, dotted
from tracegraph.model.behaviour import scatter
from tracegraph.model.behaviour.vaporisation import warn_if_never_vapour
from tracegraph.model.element_values import ElementValues
from tracegraph.model.forms import CONDENSABLE, ELEMENTAL, VAPOUR
from tracegraph.model.site import Site
from tracegraph.model.unit import Unit
from tracegraph.quantities.arrays import Array, anywhere
from tracegraph.quantities.kinds import SHARE, Share
from tracegraph.reading.schema import ByElement, sourced

_MERCURY_KEYS = ("oxidised_mercury_removal", "elemental_mercury_removal")


class Absorber(Unit):
    """A unit in which water or a slurry takes up vapour."""

    vapour_removal: ByElement[Share] = Field(
        {}, description="By element: share of the vapour removed. Hg here covers both its forms."
    )
    oxidised_mercury_removal: Share
    elemental_mercury_removal: Share = sourced(
        "wet_fgd.elemental_mercury_removal", "Share of the elemental mercury removed."
    )

    def idle_keys(self) -> tuple[str, ...]:
        return _MERCURY_KEYS if "Hg" in self.vapour_removal else ()

    def in_the_field(self, site: Site, removal: ElementValues) -> ElementValues:
        """The removals under `behaviour: field`."""
        return removal

    def absorbed(self, site: Site) -> dict[str, Array]:
        """For each form of vapour, the share of each row that is removed."""
        warn_if_never_vapour(site, "vapour_removal", self.vapour_removal)
        removal = site.by_element(f"{self.type}.vapour_removal", self.vapour_removal)
        if site.plant.behaviour == "field":
            removal = self.in_the_field(site, removal)
        if clash := next(filter(self.states, self.idle_keys()), None):
            message = f"{clash} and vapour_removal.Hg set the same removal"
            raise BadValueError(message, "Keep one.", site.path("vapour_removal", "Hg"))
        if removal.states("Hg"):
            soluble = elemental = site.use(removal).filled(0.0)
        else:
            others = site.use(removal.without("Hg")).filled(0.0)
            soluble = site.elements.where({"Hg": self.oxidised_mercury_removal}, others)
            elemental = site.elements.where({"Hg": self.elemental_mercury_removal}, 0.0)
        by_form = {VAPOUR: soluble, CONDENSABLE: soluble, ELEMENTAL: elemental}
        return scatter.of_scrubber(site, by_form, self._with_stated_mercury(site, removal))

    def _with_stated_mercury(self, site: Site, removal: ElementValues) -> ElementValues:
        """Its removal of Hg is stated too, if that of the oxidised is, and so is all oxidation."""
        key = "oxidised_mercury_removal"
        if not self.states(key) or anywhere(site.gas_that_passed("estimated Hg oxidation") > 0):
            return removal
        origin = stated(dotted(site.path(key)))
        return removal.replacing_defaults([Parameter(key, getattr(self, key), SHARE, origin, "Hg")])
