"""Size tables, penetration curves and the fly ash's sizes, as a plant file gives them."""

from collections.abc import Sequence
from typing import Annotated, Self

import numpy as np
from pydantic import AfterValidator, Field, model_validator

from tracegraph.errors import BadValueError
from tracegraph.quantities.arrays import Value, anywhere, first_where, which_run
from tracegraph.quantities.kinds import Share
from tracegraph.quantities.physical import BURNING_OXYGEN, TEMPERATURE, Diameter
from tracegraph.reading.schema import Flag, Schema, sourced

_ROUNDING = 0.005  # of a printed table's sum


class SizeClass(Schema):
    up_to: Diameter = Field(description="The class's upper diameter. Classes rise.")
    share: Share = Field(description="Share of the mass in this class alone. They add to 100 %.")


class CurvePoint(Schema):
    diameter: Diameter = Field(description="Diameters rise from point to point.")
    penetration: Share = Field(description="Share of the dust of this size that passes.")


def _rising(diameters: Sequence[Value], key: str) -> None:
    for i in range(1, len(diameters)):
        if anywhere(falls := diameters[i] <= diameters[i - 1]):
            message = f"this diameter is not above the one before it{which_run(falls)}"
            raise BadValueError(message, "List each size once, from the finest up.", (i, key))


def _whole(classes: tuple[SizeClass, ...]) -> tuple[SizeClass, ...]:
    _rising([row.up_to for row in classes], "up_to")
    total: Value = sum((row.share for row in classes), 0.0)
    if classes and anywhere(off := np.abs(total - 1) > _ROUNDING):
        (found,) = first_where(off, total)
        raise BadValueError(
            f"the shares add up to {found * 100:.4g} %, not 100 %{which_run(off)}",
            "Give the share in each class, not the running total, and leave no class out.",
        )
    return classes


def _a_curve(points: tuple[CurvePoint, ...]) -> tuple[CurvePoint, ...]:
    if len(points) == 1:
        raise BadValueError("a curve needs two points or more", "Add one, or give dust_removal.")
    _rising([point.diameter for point in points], "diameter")
    return points


SizeTable = Annotated[tuple[SizeClass, ...], Field(max_length=200), AfterValidator(_whole)]
Curve = Annotated[tuple[CurvePoint, ...], Field(max_length=200), AfterValidator(_a_curve)]


class Combustion(Schema):
    particle_size: Diameter | None = Field(
        None, description="Of the milled coal. Without it, that of ToPEM's reference coal."
    )
    particle_sizes: SizeTable = Field((), description="A size table, in place of one size.")
    oxygen: Annotated[Value, BURNING_OXYGEN] = sourced(
        "topem.oxygen", "O2 in the gas round the burning char, by volume."
    )
    particle_temperature: Annotated[Value, TEMPERATURE] | None = Field(
        None, description="Of the burning char. Without it, it follows the oxygen."
    )

    @model_validator(mode="after")
    def _one_size(self) -> Self:
        if self.particle_sizes and self.particle_size is not None:
            message = "particle_size and particle_sizes both give the coal's size"
            raise BadValueError(message, "Keep one.", ("particle_size",))
        return self

    @property
    def mean_size(self) -> Value | None:
        """By mass, with each class at its middle."""
        if not self.particle_sizes:
            return self.particle_size
        rows = self.particle_sizes
        lower = [0.0, *(row.up_to for row in rows[:-1])]
        parts = (row.share * (low + row.up_to) / 2 for low, row in zip(lower, rows, strict=True))
        return sum(parts, 0.0) / sum((row.share for row in rows), 0.0)


class AshSizes(Schema):
    submicron_share: Share = sourced("ash.submicron_share", "Share of the fly ash below 1 µm.")
    table: SizeTable = Field((), description="The measured sizes of the ash that leaves a boiler.")
    topem: Flag = Field(False, description="Take the submicron ash and its make-up from ToPEM.")
    combustion: Combustion = Field({}, description="The conditions for ToPEM.")  # type: ignore[assignment]

    @model_validator(mode="after")
    def _one_submicron_share(self) -> Self:
        if self.states("submicron_share") and (self.table or self.topem):
            message = (
                f"submicron_share and {'topem' if self.topem else 'table'} both set this share"
            )
            raise BadValueError(message, "Keep one.", ("submicron_share",))
        if self.table and anywhere(self.table[0].up_to > 1):
            message = "the table does not say how much is below 1 µm, which decides what is emitted"
            raise BadValueError(message, "Start with a class up to 1 um.", ("table", 0, "up_to"))
        return self
