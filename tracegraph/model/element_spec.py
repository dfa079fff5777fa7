"""What a plant file may say about one element."""

from collections.abc import Iterator, Mapping
from operator import attrgetter
from typing import Annotated, Literal

from pydantic import Field

from tracegraph.data.parameters import Parameter, stated
from tracegraph.quantities.kinds import Kind, Ratio, Share
from tracegraph.reading.schema import Schema, choice

ElementClass = Literal["I", "IIc", "IIb", "IIa", "III"]
Mechanism = Literal[
    "coalescence", "surface_reaction", "free_molecular_condensation", "continuum_condensation"
]


class Enrichments(Schema):
    bottom_ash: Ratio | None = Field(None, description="RE of the bottom ash.")
    economiser_ash: Ratio | None = Field(
        None, description="RE of the economiser ash, behind 12 % bottom ash."
    )
    fly_ash: Ratio | None = Field(
        None,
        description="RE of the dust that leaves an ESP of 99.8 %, behind 12 % bottom ash. "
        "It is rescaled to each ESP's own removal.",
    )


class ElementSpec(Schema):
    """An element's own figures. Those left out are the defaults of the element or its class."""

    class_: Annotated[ElementClass, choice(ElementClass)] | None = Field(
        None, alias="class", description="Volatility class. Giving one adds a new element."
    )
    relative_enrichment: Enrichments = Field({}, description="RE factors.")  # type: ignore[assignment]
    vaporisation: Share | None = Field(
        None, description="Share of the fuel's element that is still vapour after a cold ESP."
    )
    submicron_share: Share | None = Field(
        None, description="In a sized plant: share below 1 µm of what is on the fly ash."
    )
    submicron_mechanism: Annotated[Mechanism, choice(Mechanism)] | None = Field(
        None, description="In a sized plant: how it is spread below 1 µm."
    )
    supermicron_mechanism: Annotated[Mechanism, choice(Mechanism)] | None = Field(
        None, description="In a sized plant: how it is spread above 1 µm."
    )


def stated_for_elements(
    specs: Mapping[str, ElementSpec], name: str, kind: Kind
) -> Iterator[Parameter]:
    """What a plant's `elements` give for `name`, such as `relative_enrichment.fly_ash`."""
    for symbol, spec in specs.items():
        if (value := attrgetter(name)(spec)) is not None:
            yield Parameter(name, value, kind, stated(f"elements.{symbol}.{name}"), symbol)
