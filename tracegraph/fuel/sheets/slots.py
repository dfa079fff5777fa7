"""Reading one cell of an analysis, with all that its row, its column and the notes say of it."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from tracegraph.data.chemistry import element_symbol, find_oxide
from tracegraph.data.vocabulary import meanings, terms_in
from tracegraph.errors import BadValueError, InputError, quoted
from tracegraph.fuel.readings import Reading
from tracegraph.fuel.sheets.account import NOT_UNDERSTOOD
from tracegraph.fuel.sheets.columns import FuelColumns, ValueColumn
from tracegraph.fuel.sheets.notes import UNIT, Note, chief_of, read_note
from tracegraph.fuel.sheets.parameters import (
    AMBIGUOUS,
    ID,
    KINDS,
    Measurand,
    names_total_moisture,
    rivals,
)
from tracegraph.fuel.sheets.parts import Line, Part
from tracegraph.fuel.sheets.settings import Setting, unclear_basis
from tracegraph.quantities.kinds import SHARE, is_percent
from tracegraph.quantities.units import is_unit
from tracegraph.reading.sheets.headings import meaning_of_heading
from tracegraph.reading.sheets.sheet import Cell, plain_number
from tracegraph.reading.values import (
    BASES_HINT,
    BELOW,
    Basis,
    Written,
    one_basis,
    one_unit,
    plain_unit,
    read_basis,
    unit_and_basis,
)


class SetAsideError(Exception):
    """A cell turns out not to hold what its label seemed to say."""

    def __init__(self, reason: str, *, is_loud: bool) -> None:
        self.reason, self.is_loud = reason, is_loud


class UnusableError(BadValueError):
    """A value cannot be used. That is a fault only if the fuel has no other for its parameter."""


class Shortcut(NamedTuple):
    """What a bare number comes to, once one like it has been read in full."""

    scale: float
    basis: Basis | None
    below: bool
    low: float
    high: float


@dataclass(eq=False)
class Slot:
    """The cells of one parameter in one column, that stand under the same notes."""

    table: FuelColumns
    values: ValueColumn
    parameter: Measurand
    unit: str
    setting: Setting
    notes: list[Note]  # on a basis, that may be about it though they do not settle it
    about: tuple[int, ...]  # the columns of the label and the companions
    beside: tuple[int, ...]  # those that say more of a value: all but the id and the row's basis
    line: Line  # the first of its lines, all of which stand under the same rows
    shortcuts: dict[tuple[Cell, ...], Shortcut] = field(default_factory=dict)  # by their cells

    @property
    def may_be_of_ash(self) -> bool:
        """Whether it is an oxide under a heading such as `Mineral analysis`."""
        section = self.setting.section
        return bool(section and "minerals" in section.topics and find_oxide(self.parameter.key))

    def states_basis(self, row: int) -> bool:
        return bool(self.parameter.basis or self.values.column.unit_and_basis(row)[1])

    def label_at(self, row: int) -> tuple[int, int]:
        labels = self.table.labels
        return (self.table.main, self.values.column.index) if labels is None else (row, labels)

    def read_quickly(self, row: int) -> Reading | None:
        """The reading of a plain cell, if one with the same cells beside it was read before."""
        number, around = self._number_and_surroundings(row)
        if number and (known := self.shortcuts.get(around)):
            scale, basis, below, low, high = known
            if low <= number * scale <= high:
                return Reading(number * scale, basis, below)
        return None

    def _number_and_surroundings(self, row: int) -> tuple[float | None, tuple[Cell, ...]]:
        sheet = self.table.sheet
        cell = sheet.cell(row, self.values.column.index)
        around = tuple([sheet.cell(row, index) for index in self.beside]) if self.beside else ()
        if (number := plain_number(cell)) is not None:
            return number, around
        if str(cell)[:1] == BELOW:
            return sheet.number(str(cell)[1:].lstrip()), (*around, BELOW)
        return sheet.number(cell), around

    def read(
        self,
        row: int,
        warn: Callable[[str], None],
        doubts_about: Callable[[Reading], Iterable[str]],
    ) -> tuple[str, Reading] | None:
        """The key and the reading of a row's cell. `warn` takes words that follow its name.

        A cell like it is read quickly from then on, unless there are `doubts_about` the reading.
        """
        doubts: list[str] = []
        if (written := self._written(row, doubts.append)) is None:
            return None
        parameter = self._meant(written)
        if parameter.key == "heating_value":
            parameter = parameter._replace(key=self._gross_or_net(row, doubts.append))
        if is_unit(written.unit):
            try:
                parameter.kind.scale(written.unit)
            except BadValueError as error:  # as for Hg in lb/TBtu
                raise UnusableError(error.message, error.hint) from None
        if parameter.key == "dry_matter":
            return "moisture", self._moisture_of(written)
        written = written._replace(basis=self._basis_of(row, parameter, written, doubts.append))
        if written.below:
            written = self.values.column.limit(row, written)
        if not (written.unit or math.isnan(written.amount.number)):
            example = f"[{parameter.kind.shown}]"
            hint = f"Put it in the cell, a unit column or the heading, as in '{example}'."
            raise BadValueError("the unit is missing", hint)
        reading = Reading(written.value(parameter.kind), written.basis, written.below)
        for doubt in (doubts := [*doubts, *doubts_about(reading)]):
            warn(doubt)
        if not (doubts or written.amount.joint) and parameter == self.parameter:
            self._remember(row, written)
        return parameter.key, reading

    def _gross_or_net(self, row: int, warn: Callable[[str], None]) -> str:
        """What the cells round a heating value say, where its name does not.

        Calorific value, 6000,  kcal/kg NAR
        Btu/lb,          12000, ASTM D5865
        """
        sheet, column = self.table.sheet, self.values.column
        own = [sheet.text(row, index) for index in (column.index, *self.about)]
        texts = [*column.heads, *(own if self.table.labels is None else sheet.texts(row))]
        said = {term.meaning for text in texts for term in terms_in(text, "heat") if term.kind}
        if len(said) == 1:
            return said.pop()
        if not said and sheet.text(*self.label_at(row)).startswith("ADB"):
            warn("is labelled only ADB, and is taken as gross, as it is in the coal trade")
            return "higher_heating_value"
        hint = (
            "Label it GCV if it is gross, or NCV if net. A US laboratory's Btu/lb is usually gross."
        )
        raise UnusableError("this heating value may be gross or net", hint)

    def _basis_of(
        self, row: int, parameter: Measurand, written: Written, warn: Callable[[str], None]
    ) -> Basis | None:
        """A row's one value may have a basis of its own, in a column that is headed by another."""
        is_of_dry_ash = (parameter.basis, written.basis) == ("ash", "dry")  # `P in ash, %, db`
        own = "ash" if is_of_dry_ash else one_basis(written.basis, parameter.basis)
        setting = self.setting
        if own == "dry" and self._is_oxide_of_ash(row):
            own = "ash"
        if parameter.key == "moisture" and self._is_only_moisture(row, own, written):
            own, setting = own or "as_received", setting._replace(firm=False)
        if own == "ash" and setting.shared == "dry" and self.is_alone(row):  # an ash is dry
            setting = setting._replace(firm=False)
        if setting.firm and self._overrules_column(row):
            setting = setting._replace(firm=False)
            warn("takes the basis in its unit, though its column has another")
        if not own and (heading := self._heading_over_column(row, parameter)):
            warn(f"takes the basis of {heading.where}, though its column has another")
            return heading.basis
        return setting.basis_of(parameter, own, written.amount.number)

    def _is_oxide_of_ash(self, row: int) -> bool:
        """Whether a dry basis is that of the dry ash. It is for the first of these oxides.

        Ash analysis
        SiO2,        %, db, 55
        CaO in coal, %, db, 0.4
        """
        setting, section = self.setting, self.setting.section
        if not (section and section.sure and section.basis == "ash") or "ash" in setting.offered:
            return False
        texts = (self.table.sheet.text(row, c) for c in (self.values.column.index, *self.beside))
        names_fuel = any("fuel" in read_note(t).topics for t in (*texts, *self.values.column.heads))
        return bool(find_oxide(self.parameter.key)) and not names_fuel

    def _heading_over_column(self, row: int, parameter: Measurand) -> Note | None:
        """One that is nearer to a row's one value than the header is, and gives another basis.

        Parameter,            As received, Dry
        Trace elements (dry)
        Hg,                   0.1,
        """
        setting, section = self.setting, self.setting.section
        if not (section and section.sure and setting.shared) or "moisture" in parameter.key:
            return None
        differs = section.basis not in (None, "ash", setting.shared) and setting.shared != "ash"
        if not (
            differs
            and self._is_nearer(section)
            and section.covers(parameter.key)
            and self.is_alone(row)
        ):
            return None
        # The first column is merely the one at hand, but another was chosen for what it says.
        if next(v for v in self.table.values if v.fuel == self.values.fuel) is not self.values:
            raise unclear_basis(section, setting.shared)
        return section

    def _is_nearer(self, heading: Note) -> bool:
        """Whether it stands between a list of parameters and the row that heads their columns."""
        is_below = heading.at[0] > (self.line.overlay or self.table.main)
        return is_below and self.table.labels is not None

    def _unit_of_column(self, warn: Callable[[str], None]) -> str:
        """That for a row with none. A heading that is nearer than the header gives it instead.

        Element,      Result (mg/kg)
        Halogens (%)
        Cl,           0.02
        """
        section, kind = self.setting.section, self.parameter.kind
        if not (section and self.parameter.is_content and kind.fits(self.unit)):
            return self.unit
        said = [unit for unit in map(plain_unit, UNIT.findall(section.text)) if kind.fits(unit)]
        if not said or any(math.isclose(kind.scale(u), kind.scale(self.unit)) for u in said):
            return self.unit
        if section.unit and self._is_nearer(section) and section.covers(self.parameter.key):
            warn(f"takes the unit of {section.where}, though its column has another")
            return said[0]
        warn(f"is read in {self.unit}, though the sheet says {quoted(section.text)}")
        return self.unit

    def _moisture_of(self, dry_matter: Written) -> Reading:
        """A dry matter is of the fuel as received, unless its own cell or column says otherwise."""
        of_column = self.setting.shared if self.setting.firm else None
        basis = one_basis(dry_matter.basis, self.parameter.basis, of_column)
        return Reading(1 - dry_matter._replace(basis=None).exact(SHARE), basis)

    def _remember(self, row: int, written: Written) -> None:
        """Keep a shortcut, unless another number there could need more than to be scaled."""
        parameter, kind = self.parameter, self.parameter.kind
        number, around = self._number_and_surroundings(row)
        depends_on_size = parameter.rival and is_percent(written.unit)
        is_renamed = parameter.key == "moisture" and (
            written.basis not in (None, "as_received") or self.setting.shared is not None
        )
        is_indirect = parameter.is_symbol or parameter.has_method or self.may_be_of_ash
        is_refused = written.below and not parameter.is_content
        if number and not (depends_on_size or is_renamed or is_indirect or is_refused):
            scale = kind.scale(written.unit)
            self.shortcuts[around] = Shortcut(
                scale, written.basis, written.below, kind.low, kind.high
            )

    def _is_only_moisture(self, row: int, basis: Basis | None, written: Written) -> bool:
        """Whether a row's one value is the moisture that its label says, in whichever column.

        Parameter,              Air-dried
        Total moisture,         26
        Moisture (as received), 26
        """
        is_total = names_total_moisture(self.table.sheet.text(*self.label_at(row)))
        return bool(written.amount.number and (basis or is_total)) and self.is_alone(row)

    def is_alone(self, row: int) -> bool:
        """Whether the fuel has one value of this parameter in the row."""
        values = [v for v in self.table.values if v.fuel == self.values.fuel]
        alike = (v.column.index for v in values if v.parameter == self.values.parameter)
        return sum(not self.table.sheet.is_blank(row, index) for index in alike) == 1

    def _overrules_column(self, row: int) -> bool:
        """Whether a row's one value has a basis in its unit that its column does not have.

        Property, Unit,        ar,   dry
        Calcium,  mg/kg (dry), 1500,
        """
        in_unit = (unit_and_basis(text)[1] for text in self.values.column.beside(row, "unit"))
        differs = any(basis not in (None, self.setting.shared) for basis in in_unit)
        return differs and self.is_alone(row)

    def _written(self, row: int, warn: Callable[[str], None]) -> Written | None:
        """A unit in the sheet comes before that of a layout, or of a heading over a section."""
        column, parameter, section = self.values.column, self.parameter, self.setting.section
        if column.sheet.is_blank(row, column.index) and not column.codes(row):
            self._check_not_shifted(row)
            return None
        if self.values.unknown:
            message = f"{quoted(self.values.unknown)} is neither a unit nor a basis"
            raise BadValueError(message, BASES_HINT)
        unit, basis = column.unit_and_basis(row)
        has_own = parameter.unit or unit or UNIT.search(column.sheet.text(row, column.index))
        unit = one_unit(
            [parameter.unit, unit, self.unit if has_own else self._unit_of_column(warn)]
        )
        written = column.read(row, unit, warn, self.table.layout.qualifiers)
        if written is None:
            return None
        if not unit and not written.amount.unit:
            is_covered = section and (parameter.is_content or parameter.kind.fits(section.unit))
            notes = [*self.values.notes, *([section] if section and is_covered else [])]
            usual = next((note.unit for note in notes if note.unit), parameter.usual_unit)
            written = written.under(usual) if not written.unit or usual == "%" else written
        return written.under("", basis)

    def _check_not_shifted(self, row: int) -> None:
        """A row's only number may stand where its unit or basis belongs."""
        sheet, column = self.table.sheet, self.values.column
        texts = (*column.beside(row, "unit"), *column.beside(row, "basis"))
        numbers = [text for text in texts if sheet.number(text) is not None]
        if numbers and all(sheet.is_blank(row, other.column.index) for other in self.table.values):
            message = f"there is no value, but {quoted(numbers[0])} stands as its unit or basis"
            raise BadValueError(message, "Move it, or give these rows a header of their own.")

    def _meant(self, written: Written) -> Measurand:
        """What a symbol stands for, by its unit and its size: `V` at 32 % is volatile matter."""
        parameter, unit = self.parameter, written.unit
        if parameter.key in AMBIGUOUS:
            element_symbol(parameter.key)  # which refuses it, and says why
        is_weak = parameter.is_symbol or parameter.key == "dry_matter"
        if is_weak and not parameter.kind.fits(unit):
            raise SetAsideError(NOT_UNDERSTOOD, is_loud=True)
        if unit.startswith(("°", "℃")):  # as for the H and F of an ash fusion test
            raise SetAsideError("a temperature", is_loud=False)
        if not parameter.rival:
            return parameter
        key, basis, least = rivals()[parameter.rival]
        of_ash = "ash" in (written.basis, parameter.basis, self.setting.shared) or (
            self.setting.section and self.setting.section.basis == "ash"
        )
        if "heating" in key:
            is_rival = KINDS[key].fits(unit)
        else:
            is_large = is_percent(unit) and written.amount.number / 100 >= least
            is_rival = is_large and not (of_ash or written.below)
        if is_rival and key in meanings("unused").values():
            raise SetAsideError(f"{key}, not the element, and not needed", is_loud=False)
        if not is_rival:
            return parameter
        return parameter._replace(
            key=key, basis=one_basis(parameter.basis, basis), usual_basis=None
        )


class Slots:
    """The slots of each line of a table of fuels. Most lines share theirs with many others."""

    def __init__(self) -> None:
        self._known: dict[tuple[object, ...], list[Slot]] = {}

    def of(self, part: Part, line: Line) -> list[Slot]:
        table = part.table
        basis = table.sheet.cell(line.row, table.words.get("basis"))
        key = (part.values[0], id(part.captions), part.subject, line[1:], basis)
        if key not in self._known:
            shared = _basis_of_row(table, line.row)
            self._known[key] = [_slot(part, values, line, shared) for values in part.values]
        return self._known[key]


def _basis_of_row(table: FuelColumns, row: int) -> Basis | None:
    column = table.words.get("basis")
    if table.sheet.is_blank(row, column):
        return None
    try:
        return read_basis(table.sheet.text(row, column))
    except BadValueError as error:
        raise InputError(table.sheet.problem(row, column, error, "basis")) from None


def _slot(part: Part, values: ValueColumn, line: Line, of_row: Basis | None) -> Slot:
    table, column = part.table, values.column
    parameter = line.parameter or values.parameter
    assert parameter is not None
    if parameter.rival == "As" and "ash" in part.subject.keys:  # it has another word for its ash
        parameter = parameter._replace(rival="")
    unit, basis = values.unit, values.basis
    if line.overlay is not None and (text := table.sheet.text(line.overlay, column.index)):
        later = meaning_of_heading(text)
        unit, basis = later.unit or unit, later.basis or basis
    companions = [c for group in column.companions.values() for c in group]
    of_ash = next((n.doubted for n in part.captions if n.sure and n.says_in_ash), None)
    if table.labels is None:
        if basis and parameter.basis not in (None, basis):
            hint = "Keep one."
            raise table.sheet.error(table.main, column.index, "two bases are given", hint)
        parameter, basis = parameter._replace(basis=parameter.basis or basis), of_row
        notes = [chief_of(values.notes), *values.notes, line.section, of_ash]
    else:
        headed = (c.meaning.basis for c in companions if c.meaning.role in ("unit", "basis"))
        basis = basis or next(filter(None, headed), None)
        notes = [line.section, chief_of(values.notes), of_ash]
    given = [note for note in notes if note]
    setting = Setting(
        shared=basis,
        firm=values.is_firm,
        offered=frozenset(other.basis for other in part.values if table.labels is not None),
        section=next((note for note in given if note.speaks), next(iter(given), None)),
        title=chief_of(part.captions, of_all=True),
        has_air_dried_moisture="air_dried_moisture" in part.subject.keys,
    )
    doubtful = [*part.captions, *(note for note in given if not note.sure)]
    naming = () if table.labels is None else (table.labels, *table.twins)
    beside = (*naming, *(companion.index for companion in companions))
    words = (table.words.get(ID), table.words.get("basis"))
    about = (*beside, *(index for index in words if index is not None))
    return Slot(table, values, parameter, unit, setting, doubtful, about, beside, line)
