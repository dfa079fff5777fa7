"""Column layouts: what the headings of one laboratory's or one database's files mean."""

from functools import cached_property
from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from tracegraph.data.chemistry import find_oxide
from tracegraph.errors import BadValueError, quoted
from tracegraph.fuel.sheets.parameters import Measurand, key_of, parameter_of
from tracegraph.fuel.spec import RANK, BasisField, Rank
from tracegraph.reading.schema import Schema, Text, choice
from tracegraph.reading.sheets.headings import squeezed
from tracegraph.reading.sheets.layouts import ColumnLayout

IGNORE = "ignore"
Meaning = Literal["below_detection", "not_determined", "remark"]


def _read_key(name: str) -> str:
    if key := IGNORE if name == IGNORE else key_of(name):
        return key
    hint = "Write a key of a fuel file, an element, an oxide, 'id' or 'ignore'."
    raise BadValueError(f"{quoted(name)} is not a parameter of a fuel", hint)


class Convention(Schema):
    unit: Text = Field("", description="Their unit.")
    basis: BasisField | None = Field(None, description="Their basis.")


class LayoutColumn(Convention):
    is_: Annotated[str, AfterValidator(_read_key)] = Field(
        alias="is", description="A key of a fuel file, an element, an oxide, `id` or `ignore`."
    )


class Layout(ColumnLayout):
    """What the labels in one laboratory's sheets mean. Labels that it omits are read as usual."""

    folder = "fuel_layouts"

    columns: dict[str, LayoutColumn] = Field(
        {}, description="By label. Case, spaces and punctuation do not matter."
    )
    elements: Convention = Field({}, description="For elements whose labels give none.")  # type: ignore[assignment]
    oxides: Convention = Field({}, description="For oxides whose labels give none.")  # type: ignore[assignment]
    qualifiers: dict[str, Annotated[Meaning, choice(Meaning)]] = Field(
        {}, description="What each code in a qualifier column means."
    )
    ranks: dict[str, Annotated[Rank, RANK]] = Field(
        {}, description="The rank that each word in the rank column stands for."
    )

    @cached_property
    def _by_label(self) -> dict[str, LayoutColumn]:
        return {squeezed(label): column for label, column in self.columns.items()}

    def names(self, label: str) -> bool:
        return squeezed(label) in self._by_label

    def parameter(self, label: str) -> Measurand | None:
        if column := self._by_label.get(squeezed(label)):
            ignored = column.is_ == IGNORE
            return None if ignored else Measurand(column.is_, column.unit, column.basis)
        named = parameter_of(label)
        if named is None or not named.is_content:
            return named
        usual = self.oxides if find_oxide(named.key) else self.elements
        return Measurand(named.key, named.unit or usual.unit, named.basis or usual.basis)
