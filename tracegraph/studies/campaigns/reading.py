"""Reading a campaign against the plant that it was measured on."""

import math
from dataclasses import replace
from functools import partial

from tracegraph.data.chemistry import element_symbol, molar_mass
from tracegraph.data.vocabulary import meaning_of
from tracegraph.errors import BadValueError, InputError, Place, quoted, suggest
from tracegraph.fuel.readings import SHARE_OF_LIMIT
from tracegraph.model.carriers import SOLIDS
from tracegraph.model.unit import FLUE_GAS, WASTEWATER
from tracegraph.plant.solution import Solution
from tracegraph.quantities.kinds import FRACTION
from tracegraph.reading.schema import Faults
from tracegraph.reading.sheets.blocks import check_width
from tracegraph.reading.sheets.cell_warnings import CellWarnings
from tracegraph.reading.sheets.headings import squeezed
from tracegraph.reading.sheets.record_units import scaled_conversion, split_oxygen
from tracegraph.reading.text import PathLike, file_error
from tracegraph.reading.values import (
    ABOVE,
    Basis,
    Written,
    one_basis,
    split_footnote,
    unit_and_basis,
)
from tracegraph.result.emissions import COMPOUNDS
from tracegraph.result.materials import kinds_of
from tracegraph.result.streams import stream_names
from tracegraph.studies.campaigns.averaging import uneven
from tracegraph.studies.campaigns.cells import (
    ValueCell,
    value_cells,
)
from tracegraph.studies.campaigns.doubts import check_campaign
from tracegraph.studies.campaigns.measurements import (
    ASH,
    BULK_CONTENTS,
    CARRIERS,
    DISSOLVED,
    GAS,
    LOSS_ON_IGNITION,
    MOISTURE,
    WATER,
    Campaign,
    Key,
    Measurement,
    Run,
    with_totals,
)
from tracegraph.studies.campaigns.network import is_ash, is_unfired
from tracegraph.studies.campaigns.oxygen import bring_to_reference
from tracegraph.studies.campaigns.runs import Gathering
from tracegraph.studies.campaigns.summaries import without_summaries
from tracegraph.studies.campaigns.values import UNIFORM, number_and_sigma

_EXAMPLE_UNITS = {"kg/h": "kg/h", "m**3/h": "m3/h", FRACTION: "mg/kg", "kg/m**3": "mg/m3"}


class _CampaignReader:
    def __init__(self, solution: Solution) -> None:
        self.solution, self.plant = solution, solution.plant
        self.streams = stream_names(solution)
        self.rows = Gathering()
        self.dry: set[Place] = set()
        self.cells = CellWarnings()

    def add(self, entry: ValueCell) -> None:
        table, row = entry.table, entry.row
        check_width(table.sheet, row, table.header)
        at = entry.stream_at  # the cell that an error will point to
        try:
            stream = self.stream(entry.stream)
            at = (row, table.index("substance"))
            substance, factor = self.substance(split_footnote(entry.text("substance"))[0], stream)
            at = (row, entry.column.index)
            self.keep(entry, Key(stream, substance), factor)
        except BadValueError as error:
            raise InputError(table.sheet.problem(*at, error)) from None
        for column in (*table.columns.values(), entry.column):
            if mark := table.sheet.marks.get((row, column.index)):
                self.cells.add(table.sheet, row, column.index, mark)

    def stream(self, name: str) -> str:
        unit = self.plant.flowsheet.units.get(name)
        name = f"{name}.{unit.main}" if name in self.plant.flowsheet.stacks and unit else name
        alike = [stream for stream in self.streams if squeezed(stream) == squeezed(name)]
        if name not in self.streams and len(alike) != 1:
            hint = suggest(name, self.streams)
            raise BadValueError(f"the plant has no stream {quoted(name)}", hint)
        stream = name if name in self.streams else alike[0]
        if stream in self.plant.fuels and not self.solution.ledger.accounts[stream].rate:
            raise BadValueError(f"the plant fires no {stream}", "Give it a rate in the plant.")
        return stream

    def share_of_limit(self, stream: str) -> float:
        """By a fuel's own rule for values below detection, or else by one that any fuel sets."""
        fuels = self.plant.fuels
        feeds = [fuels[stream]] if stream in fuels else fuels.values()
        rules = {part.below_detection for feed in feeds for _, part in feed.fuel.components}
        if len(stated := sorted(rules - {"half"})) > 1:
            message = f"the fuels count values below detection as {' and as '.join(stated)}"
            raise BadValueError(message, "Give them one 'below_detection'.")
        return SHARE_OF_LIMIT[stated[0] if stated else "half"]  # type: ignore[index]

    def materials(self, stream: str) -> frozenset[str]:
        return kinds_of(self.solution, stream)

    def substance(self, name: str, stream: str) -> tuple[str, float]:
        """The substance of a name, and the share of its mass that counts: for SO2, the sulfur's."""
        if not name:
            raise BadValueError("the substance is missing", "Name it in each row that has a value.")
        materials = self.materials(stream)
        of_fuel = meaning_of("parameter", name)
        word = meaning_of("campaign substance", name)
        if word := word or (of_fuel if of_fuel in (ASH, MOISTURE) else ""):
            possible = {
                GAS: FLUE_GAS in materials,
                WATER: WASTEWATER in materials,
                **dict.fromkeys((ASH, MOISTURE), is_unfired(self.solution, stream)),
                LOSS_ON_IGNITION: is_ash(self.solution, stream),
            }
            if not possible.get(word, True):
                hint = "The mass of a stream of ash is 'solids'."
                if word == LOSS_ON_IGNITION:
                    hint = "It stands for the unburnt carbon of an ash."
                raise BadValueError(f"{word} cannot be measured in {stream}", hint)
            return word, 1.0
        if name in COMPOUNDS and FLUE_GAS in materials:
            return COMPOUNDS[name], molar_mass(COMPOUNDS[name]) / molar_mass(name)
        symbol = meaning_of("element", name) or element_symbol(name)
        if symbol not in self.plant.elements.classes:
            hint = "Give it a class under the plant's 'elements'."
            raise BadValueError(f"{symbol} is not one of the plant's elements", hint)
        return symbol, 1.0

    def measure(self, key: Key, unit: str) -> tuple[str | None, float]:
        """The carrier that a unit is per, if any, and the factor to kg, m3 and hours."""
        materials = self.materials(key.stream)
        flow_unit = "m**3/h" if key.substance in (GAS, WATER) else "kg/h"
        allowed: dict[str, str | None] = {flow_unit: None}
        if key.substance in BULK_CONTENTS:
            allowed = {FRACTION: SOLIDS}
        elif key.substance not in CARRIERS and materials != {WASTEWATER}:
            allowed[FRACTION] = SOLIDS
        if key.substance not in (GAS, WATER) and materials & {FLUE_GAS, WASTEWATER}:
            allowed["kg/m**3"] = GAS if FLUE_GAS in materials else WATER
        if not unit:
            raise BadValueError("the unit is missing", "Put it in the cell or a unit column.")
        for base_unit, per in allowed.items():
            if scale := scaled_conversion(unit, base_unit):
                return per, scale
        message = f"{quoted(unit)} is not a unit of {key.substance} in {key.stream}"
        examples = " or ".join(_EXAMPLE_UNITS[base_unit] for base_unit in allowed)
        raise BadValueError(message, f"Use one such as {examples}.")

    def keep(self, entry: ValueCell, key: Key, factor: float) -> None:
        """Read a cell such as `3.1`, `<0.5 mg/kg` or `3 ± 1`. `factor` is for a compound."""
        sheet, row, column = entry.table.sheet, entry.row, entry.column
        written = column.read(row, "", partial(self.cells.add, sheet, row, column.index))
        if written is None:
            return
        if written.bound == ABOVE:
            message = f"{quoted(written)} is a bound, and a measured value is needed here"
            raise BadValueError(message, "Write the value that you want to be used.")
        written = column.limit(row, written) if written.below else written
        if math.isnan(written.amount.number):
            self.rows.warnings.append(
                f"{key} was not detected and has no limit, so it is not sampled"
            )
            return
        unit, dry = self.unit(key, entry, written)
        per, scale = self.measure(key, unit)
        unit = _with_oxygen(unit, entry)
        if factor != 1 and per == SOLIDS:
            message = f"{quoted(unit)} is a share of the dust here, and this compound is a gas"
            hint = (
                "A share by volume is not read. Give a flow, or a mass in the gas such as mg/Nm3."
            )
            raise BadValueError(message, hint)
        (number, sigma), below = number_and_sigma(entry, written.amount, unit), written.below
        scale *= factor
        value, sigma = number * scale, sigma * scale
        if written.amount.number < 0 or (per == SOLIDS and value > 1) or value > 1e12:
            raise BadValueError(f"{number:g} {unit} is out of range")
        if below:  # any value up to the limit is as likely as another
            sigma = max(value / UNIFORM, sigma)
            value *= self.share_of_limit(key.stream)
        key = self.with_phase(key, entry.text("phase"), per, compound=factor != 1)
        if key.phase and per == SOLIDS and "pp" in unit.lower() and not entry.text("phase"):
            doubt = "is taken as a content of the dust. For one of the gas, write mg/Nm3"
            self.cells.add(sheet, row, column.index, doubt)
        place = sheet.place(row, column.index)
        in_water = bool(key.phase) and FLUE_GAS not in self.materials(key.stream)
        measured = Measurement(key, value, sigma, per, unit, scale / factor, place, below, in_water)
        self.rows.add(sheet.title, entry.run, measured)
        if dry:
            self.dry.add(place)

    def unit(self, key: Key, entry: ValueCell, written: Written) -> tuple[str, bool]:
        """The cell's own unit or else that round it, and whether it is of the dry fuel."""
        amount = written.amount
        unit = written.unit if amount.joint == "to" else amount.unit
        if unit:  # a basis still holds for the whole row
            basis = written.basis or _basis_beside(entry)
        else:
            unit, basis = self.unit_around(key, entry)
            basis = one_basis(written.basis, basis)
        if not unit and amount.second_unit != "%":  # as in `3 ± 1 mg/kg`
            unit = amount.second_unit
        is_fuel = is_unfired(self.solution, key.stream)
        # The basis of a like unit round the cell holds for it too, but a moisture is never dry.
        if not basis and key.substance != MOISTURE:
            heading = entry.column.meaning
            around = (entry.column.unit_and_basis(entry.row), (heading.unit, heading.basis))
            basis = next((b for other, b in around if b and scaled_conversion(other, unit)), None)
        if is_fuel and basis not in (None, "as_received", "dry"):
            raise BadValueError("the fuel's figures are needed as received or dry")
        is_weighed = key.substance != WATER and WASTEWATER not in self.materials(key.stream)
        if not is_fuel and is_weighed and basis in ("as_received", "air_dried", "dry_ash_free"):
            doubt = f"is given {basis.replace('_', ' ')}, and is taken as dry, as it is no fuel"
            self.cells.add(entry.table.sheet, entry.row, entry.column.index, doubt)
        return unit, is_fuel and basis == "dry"

    def unit_around(self, key: Key, entry: ValueCell) -> tuple[str, Basis | None]:
        """The unit and the basis on which a cell's row and its column agree.

            substance, unit, fuel [mg/kg dry]
            solids,    t/h,  138
            Hg,        ,     0.1

        The unit of the column is not one of a flow of solids, so it holds only for the contents.
        """
        unit, basis = entry.column.unit_and_basis(entry.row)
        heading = entry.column.meaning
        if unit and heading.unit and key.substance in CARRIERS and not self.fits(key, heading.unit):
            return unit, basis
        bases = {basis, heading.basis} - {None}
        if (unit and heading.unit and scaled_conversion(unit, heading.unit) != 1) or len(bases) > 1:
            of_row = " ".join([*entry.column.beside(entry.row, "unit"), *_bases(entry)])
            of_column = f"{heading.unit} {heading.basis or ''}".strip().replace("_", " ")
            message = f"its row says {of_row}, and its column says {of_column}"
            raise BadValueError(message, "Put the unit in the cell.")
        return unit or heading.unit, basis or heading.basis

    def fits(self, key: Key, unit: str) -> bool:
        try:
            self.measure(key, unit)
        except BadValueError:
            return False
        return True

    def with_phase(self, key: Key, written: str, per: str | None, *, compound: bool) -> Key:
        if not (phase := meaning_of("phase", written or "total")):
            hint = "Use solid, vapour or dissolved."
            raise BadValueError(f"{quoted(written)} is not a phase", hint)
        phase = "" if phase == "total" else phase
        is_gas = FLUE_GAS in self.materials(key.stream)
        if phase == "vapour" and key.substance not in CARRIERS and (not is_gas or per == SOLIDS):
            raise BadValueError("a vapour is a flow or a concentration in a gas stream")
        is_water = not is_gas and WASTEWATER in self.materials(key.stream)
        if phase == DISSOLVED and not is_water:
            raise BadValueError("only waste water has a dissolved phase")
        if phase == DISSOLVED and key.substance == SOLIDS:
            hint = "Give the suspended solids only."
            raise BadValueError("dissolved salts are not part of the balance of solids", hint)
        if key.substance in (*CARRIERS, *BULK_CONTENTS) or not (is_gas or is_water):
            return key
        if is_gas and per == SOLIDS:  # a content of the dust
            return key._replace(phase="solid")
        return key._replace(phase="vapour" if is_gas and compound else phase)


def _with_oxygen(unit: str, entry: ValueCell) -> str:
    """A unit that names no O2 takes that of a like unit in its row or its heading.

    substance, unit,   stack [ug/Nm3 @ 11% O2]
    Hg,        ug/Nm3, 5
    """
    for other in (unit, entry.column.unit_and_basis(entry.row)[0], entry.column.meaning.unit):
        oxygen = split_oxygen(other)[1]
        if oxygen is not None and scaled_conversion(other, unit):
            return unit if other == unit else f"{unit} @ {oxygen * 100:g}% O2"
    return unit


def _bases(entry: ValueCell) -> list[str]:
    return entry.column.beside(entry.row, "basis")


def _basis_beside(entry: ValueCell) -> Basis | None:
    """That of a basis column, or of a heading such as `fuel (dry)` that has no unit."""
    heading = entry.column.meaning
    stated = (unit_and_basis(text)[1] for text in _bases(entry))
    return one_basis(*stated, None if heading.unit else heading.basis)


def _bring_to_as_fired(run: Run, dry: Measurement) -> None:
    """Replace a measurement of the dry fuel by that of the fuel as fired."""
    moisture = run.get(Key(dry.key.stream, MOISTURE))
    if moisture is None or dry.key.substance == MOISTURE or moisture.value >= 1:
        hint = f"Add a row for the moisture of {dry.key.stream}, as received."
        raise dry.error("a dry figure needs the campaign's own moisture", hint)
    dry_share = 1 - moisture.value
    if dry.per:  # a content of the dry fuel, which the moisture dilutes
        factor = dry_share
    elif dry.key.substance == SOLIDS:  # a flow of dry fuel, to which the moisture adds
        factor = dry_share**-1
    else:  # a flow of an element, which is the same on any basis
        factor = 1.0
    run[dry.key] = replace(dry.times(factor), scale=dry.scale * factor, unit=f"{dry.unit} dry")


def _one_phase(runs: dict[str, Run]) -> list[str]:
    lone = (m.parts[0].key for run in runs.values() for m in run.values() if len(m.parts) == 1)
    return [f"{key} is counted without the other phase, so it is a lower bound" for key in lone]


def read_campaign(path: PathLike, solution: Solution) -> Campaign:
    """The campaign in a CSV, TSV or xlsx file. An error holds each row that is at fault."""
    reader, faults = _CampaignReader(solution), Faults()
    cells, warnings = value_cells(path, [*reader.streams, *solution.plant.flowsheet.stacks])
    for cell in without_summaries(cells, warnings):
        faults.attempt(reader.add, cell)
    faults.raise_any()
    if not (runs := reader.rows.runs()):
        raise file_error(path, "the campaign holds no measurements")
    oxygen = float(solution.plant.spec.reference_oxygen)
    for run in runs.values():
        for dry in [m for m in run.values() if m.place in reader.dry]:
            faults.attempt(_bring_to_as_fired, run, dry)
        warnings += faults.attempt(bring_to_reference, run, oxygen) or []
    faults.raise_any()
    runs = {name: with_totals(run) for name, run in runs.items()}
    warnings += [*reader.cells.lines(), *reader.rows.warnings, *_one_phase(runs)]
    warnings += check_campaign(runs, solution)
    warnings += uneven(list(runs.values()))
    sheet = cells[0].table.sheet
    return Campaign(sheet.path, sheet.digest, runs, tuple(dict.fromkeys(warnings)))
