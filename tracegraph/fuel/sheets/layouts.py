"""Column layouts: what the headings of one laboratory's or one database's files mean."""

import re
from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from tracegraph.data.chemistry import find_oxide
from tracegraph.data.vocabulary import phrases
from tracegraph.errors import BadValueError, quoted
from tracegraph.fuel.sheets.parameters import Measurand, measurand_named, parameter_of
from tracegraph.fuel.spec import RANK, BasisField, Rank
from tracegraph.reading.schema import Schema, Text, choice
from tracegraph.reading.sheets.headings import meaning_of_heading, squeezed
from tracegraph.reading.sheets.layouts import COMPANION_ROLES, ColumnLayout
from tracegraph.reading.sheets.sheet import Cell, Sheet

IGNORE = "ignore"
# What a column may be besides a parameter, with the heading that the reader knows it by.
ROLES = {"parameter": "parameter", "value": "value", **COMPANION_ROLES}
Code = Literal["below_detection", "not_determined", "remark"]


def _read_parameter(name: str) -> str:
    if (found := measurand_named(name)) and not found.is_symbol:
        return found.key
    hint = "Write a key of a fuel file, an element or an oxide."
    raise BadValueError(f"{quoted(name)} is not a parameter of a fuel", hint)


def _read_key(name: str) -> str:
    try:
        return name if name in (IGNORE, *ROLES) else _read_parameter(name)
    except BadValueError as error:
        hint = f"{error.hint} Or write id, {', '.join(ROLES)} or {IGNORE}."
        raise BadValueError(error.message, hint) from None


class Convention(Schema):
    unit: Text = Field("", description="Their unit, where the sheet gives none.")
    basis: BasisField | None = Field(None, description="Their basis, where the sheet gives none.")


_NO_CONVENTION = Convention.model_validate({})


class LayoutColumn(Convention):
    is_: Annotated[str, AfterValidator(_read_key)] = Field(
        alias="is",
        description="A key of a fuel file, an element, an oxide, `id` or `ignore`; or a column's "
        "role: `parameter`, `value`, `unit`, `basis`, `qualifier`, `limit` or `uncertainty`.",
    )
    values: dict[str, Text] = Field({}, description="What each text in this column stands for.")


class Layout(ColumnLayout):
    """What the labels in one laboratory's sheets mean. Labels that it omits are read as usual."""

    folder = "fuel_layouts"

    columns: dict[str, LayoutColumn] = Field(
        {}, description="By label. Case, spaces and punctuation do not matter."
    )
    elements: Convention = Field({}, description="For elements whose labels give none.")  # type: ignore[assignment]
    oxides: Convention = Field({}, description="For oxides whose labels give none.")  # type: ignore[assignment]
    constants: dict[Annotated[str, AfterValidator(_read_parameter)], Text] = Field(
        {}, description="Values for every fuel that gives none, such as `rank: lignite`."
    )
    qualifiers: dict[str, Annotated[Code, choice(Code)]] = Field(
        {}, description="What each code in a qualifier column means."
    )
    ranks: dict[str, Annotated[Rank, RANK]] = Field(
        {}, description="The rank that each word in the rank column stands for."
    )

    @cached_property
    def _by_label(self) -> dict[str, LayoutColumn]:
        return {squeezed(label): column for label, column in self.columns.items()}

    def renamed_headings(self) -> Mapping[str, str]:
        return {key: ROLES[c.is_] for key, c in self._by_label.items() if c.is_ in ROLES}

    def mapped_values(self) -> Mapping[str, Mapping[str, str]]:
        return {key: column.values for key, column in self._by_label.items() if column.values}

    def reworded(self, sheet: Sheet) -> Sheet:
        """In a sheet of fuels, `wet basis` is also put as `as received`."""
        sheet, words = super().reworded(sheet), "|".join(phrase for phrase, _ in phrases("wet"))
        wet = re.compile(rf"(?:\b(?:on a|on|en|sur|op) )?\b(?:{words})\b", re.IGNORECASE)
        texts = (c for c in set().union(*sheet.rows) if isinstance(c, str) and " " in c)
        meant: dict[Cell, Cell] = {
            t: wet.sub("as received", t) for t in texts if wet.search(t) and not self.names(t)
        }
        if not meant:
            return sheet
        rows = [[meant.get(cell, cell) for cell in row] for row in sheet.rows]
        return replace(sheet, rows=rows, original=sheet.original or sheet)

    def names(self, label: str) -> bool:
        column = self._by_label.get(squeezed(label))
        return column is not None and column.is_ not in ROLES

    def ignores(self, label: str) -> bool:
        return self.names(label) and self._by_label[squeezed(label)].is_ == IGNORE

    def parameter(self, label: str) -> Measurand | None:
        if not self.names(label):
            named, column = parameter_of(label), _NO_CONVENTION
        elif (column := self._by_label[squeezed(label)]).is_ == IGNORE:
            return None
        else:  # a layout may correct the label's own unit or basis
            own = meaning_of_heading(label)
            basis = own.basis if own.name and not column.basis else None
            named = Measurand(column.is_, "" if column.unit else own.unit, basis)
        if named is None or not (self.columns or self.model_fields_set & {"elements", "oxides"}):
            return named
        usual = self.oxides if find_oxide(named.key) else self.elements
        usual = usual if named.is_content else column
        unit, basis = column.unit or usual.unit, column.basis or usual.basis
        return named._replace(usual_unit=unit, usual_basis=basis)
