"""The generic separator."""

from typing import ClassVar, Self

from pydantic import Field, model_validator

from tracegraph.equipment.shared.shares import Divider, Division
from tracegraph.errors import BadValueError
from tracegraph.model.forms import SIZES, SOLID
from tracegraph.model.site import Site
from tracegraph.quantities.kinds import Share
from tracegraph.router.transfer import Transfer


class Separator(Divider):
    """Any other device: it takes stated shares out as a solid, and lets all gas pass."""

    collects_dust: ClassVar[bool] = True

    share: Share | None = Field(
        None, description="Share of everything that is captured. Without it, only what is named."
    )

    @model_validator(mode="after")
    def _captures_something(self) -> Self:
        if self.share is None and not self.selective:
            hint = "Give 'share', 'phases' or 'elements', as in 'phases: {solid: 90 %}'."
            raise BadValueError("the separator does not say what it captures", hint)
        return self

    def ports(self) -> dict[str, str | None]:
        return {"captured": "residue", "rest": None}

    def resolve(self, site: Site) -> Division:
        return self.division(site, 0.0 if self.share is None else self.share)

    def transfer(self, division: Division) -> Transfer:
        transfer = Transfer("rest")
        for form, (taken, left) in division.items():
            transfer.send(form, "captured", taken, form if form in SIZES else SOLID)
            transfer.send(form, "rest", left)
        return transfer
