"""Shares by element and phase, as the splitter and the separator take them."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, Any, ClassVar

import numpy as np
from pydantic import Field, WrapValidator

from tracegraph.data.parameters import Figure
from tracegraph.errors import KeyPath
from tracegraph.model.forms import PHASES, SIZES
from tracegraph.model.unit import Site, Unit
from tracegraph.quantities.arrays import Value
from tracegraph.quantities.kinds import SHARE, Share
from tracegraph.reading.schema import ByElement, Schema
from tracegraph.router.transfer import Rows

_LARGE_BATCH = 2000


class PhaseShares(Schema):
    solid: Share | None = Field(None, description="Share of the solids and what is on them.")
    vapour: Share | None = Field(None, description="Share of the vapour.")
    dissolved: Share | None = Field(None, description="Share of what is dissolved.")


def _one_or_by_phase(given: object, validate: Any) -> object:
    return (
        validate(given)
        if isinstance(given, dict) and "distribution" not in given
        else SHARE.read(given)
    )


class Divider(Unit):
    """A unit that takes a stated share of whatever flows in."""

    needs: ClassVar[None] = None
    main: ClassVar[str] = "rest"

    phases: PhaseShares = Field({}, description="Shares by phase, in place of `share`.")  # type: ignore[assignment]
    elements: ByElement[
        Annotated[
            PhaseShares, WrapValidator(_one_or_by_phase, json_schema_input_type=Share | PhaseShares)
        ]
    ] = Field(
        {},
        description="By element, in place of both: one share, or one for each phase, "
        "as in `Hg: {vapour: 40 %}`.",
    )

    @property
    def selective(self) -> bool:
        return bool(self.elements or (self.phases and self.phases.model_fields_set))

    def figures(self, path: str) -> Iterator[Figure]:
        yield from super().figures(path)
        for figure in self.phases.figures(f"{path}.phases"):
            yield replace(figure, name=f"share of {figure.name}")

    def shares(
        self, site: Site, general: Value
    ) -> Iterator[tuple[str, Value | Rows, Value | Rows]]:
        """Each form, with the shares taken and left. The most specific figure holds."""
        whole: dict[str, Any] = {
            symbol: share
            for symbol, share in self.elements.items()
            if not isinstance(share, PhaseShares)
        }
        paths: dict[KeyPath, tuple[str, Value]] = {
            site.path("elements", s): (s, v) for s, v in whole.items()
        }
        site.used.append(site.elements.stated_figures("share", SHARE, paths))
        made: dict[
            object, tuple[Value | Rows, Value | Rows]
        ] = {}  # phases with the same figures share one array
        for phase, forms in PHASES.items():
            stated = getattr(self.phases, phase)
            given: dict[KeyPath, tuple[str, Value]] = {
                site.path("elements", symbol, phase): (symbol, getattr(by_phase, phase))
                for symbol, by_phase in self.elements.items()
                if symbol not in whole and getattr(by_phase, phase) is not None
            }
            site.used.append(site.elements.stated_figures(f"share of {phase}", SHARE, given))
            key = phase if given or stated is not None else None
            if key not in made:
                own, share = whole | dict(given.values()), general if stated is None else stated
                made[key] = _taken_and_left(site, own, share)
            for form in forms:
                if site.sizes is not None or form not in SIZES:
                    yield form, *made[key]


def _taken_and_left(
    site: Site, own: dict[str, Value], share: Value
) -> tuple[Value | Rows, Value | Rows]:
    if own and max(map(np.size, own.values())) >= _LARGE_BATCH:
        rows = [own.get(substance, share) for substance in site.elements.rows]
        return Rows(rows), Rows(rows, rest=True)
    taken = site.elements.where(own, share) if own else share
    return taken, 1 - taken
