"""Reading a campaign against the plant that it was measured on."""

import math
import re
from dataclasses import replace

from tracegraph.data.chemistry import element_symbol, molar_mass
from tracegraph.errors import BadValueError, InputError, Place, quoted, suggest
from tracegraph.fuel.readings import SHARE_OF_LIMIT, is_not_detected, split_basis
from tracegraph.model.carriers import SOLIDS
from tracegraph.model.unit import FLUE_GAS, RAW_FUEL, WASTEWATER
from tracegraph.plant.solving import Solution
from tracegraph.quantities.kinds import FRACTION
from tracegraph.quantities.uncertain import PLUS_MINUS
from tracegraph.quantities.units import conversion
from tracegraph.reading.schema import Faults
from tracegraph.reading.sheets.headings import squeezed
from tracegraph.reading.sheets.sheet import Cell
from tracegraph.reading.text import PathLike, file_error
from tracegraph.result.emissions import COMPOUNDS
from tracegraph.result.streams import stream_names
from tracegraph.studies.campaigns.averaging import uneven
from tracegraph.studies.campaigns.cells import ValueCell, campaign_tables, entries, ignored
from tracegraph.studies.campaigns.measurements import (
    ASH,
    CARRIERS,
    DISSOLVED,
    GAS,
    MOISTURE,
    WATER,
    Campaign,
    Key,
    Measurement,
    Run,
    with_totals,
)
from tracegraph.studies.campaigns.runs import Gathering

_WORDS = {
    **dict.fromkeys((SOLIDS, "pm", "dust"), SOLIDS),
    **dict.fromkeys((GAS, "fluegas"), GAS),
    **{word: word for word in (WATER, ASH, MOISTURE)},
}
_PHASES = {"": "", "total": "", DISSOLVED: DISSOLVED, "solid": "solid", "dust": "solid"}
_PHASES |= dict.fromkeys(("vapour", "vapor", "gas"), "vapour")


class _CampaignReader:
    def __init__(self, solution: Solution) -> None:
        self.solution, self.sheet = solution, solution.plant.flowsheet
        self.streams = stream_names(solution)
        self.share_of_limit = SHARE_OF_LIMIT[solution.fuel.below_detection]  # type: ignore[index]
        self.rows = Gathering()
        self.dry: set[Place] = set()
        self.warnings: list[str] = []

    def add(self, entry: ValueCell) -> None:
        entry.record.check_width()
        sheet = entry.record.table.sheet
        at = entry.stream_at
        try:
            stream = self.stream(entry.stream)
            at = (entry.record.row, entry.record.column("substance"))
            substance, factor = self.substance(entry.record.text("substance"), stream)
            at = (entry.record.row, entry.column)
            self.keep(entry, Key(stream, substance), factor)
        except BadValueError as error:
            raise InputError(sheet.problem(*at, error)) from None

    def stream(self, name: str) -> str:
        unit = self.sheet.units.get(name)
        name = f"{name}.{unit.main}" if name in self.sheet.stacks and unit else name
        alike = [stream for stream in self.streams if squeezed(stream) == squeezed(name)]
        if name not in self.streams and len(alike) != 1:
            hint = suggest(name, self.streams)
            raise BadValueError(f"the plant has no stream {quoted(name)}", hint)
        stream = name if name in self.streams else alike[0]
        if stream != RAW_FUEL and RAW_FUEL in self.materials(stream):
            raise BadValueError("the fuel can only be measured as a whole", "Use 'fuel'.")
        return stream

    def materials(self, stream: str) -> frozenset[str]:
        return self.sheet.carried_by(stream) if stream in self.sheet.streams else frozenset([""])

    def substance(self, name: str, stream: str) -> tuple[str, float]:
        """What a name stands for, and the share of its mass that is that."""
        materials = self.materials(stream)
        if word := _WORDS.get(squeezed(name)):
            needs = {GAS: FLUE_GAS, WATER: WASTEWATER, ASH: RAW_FUEL, MOISTURE: RAW_FUEL}
            if word in needs and needs[word] not in materials:
                hint = "The mass of a stream of ash is 'solids'."
                raise BadValueError(f"{word} cannot be measured in {stream}", hint)
            return word, 1.0
        if name in COMPOUNDS and FLUE_GAS in materials:
            return COMPOUNDS[name], molar_mass(COMPOUNDS[name]) / molar_mass(name)
        symbol = element_symbol(name)
        if symbol not in self.solution.plant.elements.classes:
            hint = "Give it a class under the plant's 'elements'."
            raise BadValueError(f"{symbol} is not one of the plant's elements", hint)
        return symbol, 1.0

    def measure(self, key: Key, unit: str) -> tuple[str | None, float]:
        """The carrier that a unit is per, if any, and the factor to kg, m3 and hours."""
        materials = self.materials(key.stream)
        allowed: dict[str, str | None] = {
            "m**3/h" if key.substance in (GAS, WATER) else "kg/h": None
        }
        if key.substance in (ASH, MOISTURE):
            allowed = {FRACTION: SOLIDS}
        elif key.substance not in CARRIERS and materials != {WASTEWATER}:
            allowed[FRACTION] = SOLIDS
        if key.substance not in (GAS, WATER) and materials & {FLUE_GAS, WASTEWATER}:
            allowed["kg/m**3"] = GAS if FLUE_GAS in materials else WATER
        if not unit:
            raise BadValueError("the unit is missing", "Put it in the cell or a unit column.")
        for own, per in allowed.items():
            if scale := conversion(unit, own):
                return per, scale
        examples = {"kg/h": "kg/h", "m**3/h": "m3/h", FRACTION: "mg/kg", "kg/m**3": "mg/m3"}
        hint = f"Use one such as {' or '.join(examples[own] for own in allowed)}."
        raise BadValueError(
            f"{quoted(unit)} is not a unit of {key.substance} in {key.stream}", hint
        )

    def keep(self, entry: ValueCell, key: Key, factor: float) -> None:
        record, sheet = entry.record, entry.record.table.sheet
        cell, spread = sheet.cell(record.row, entry.column), entry.uncertainty
        code, inline = record.text("qualifier"), False
        below = code in ("<", "L", "U") or is_not_detected(code)
        if code.strip("=-") and not below:
            raise BadValueError(f"the qualifier {quoted(code)} is unknown", "Use < or nothing.")
        if isinstance(cell, str):
            if is_not_detected(cell):
                self.warnings.append(
                    f"{key} was not detected and has no limit, so it is not sampled"
                )
                return
            cell, *own = (part.strip() for part in PLUS_MINUS.split(cell, maxsplit=1))
            spread = own[0] if own else spread
            inline = bool(own)
            below, cell = below or cell.startswith(("<", "≤")), cell.lstrip("<≤ ")
        number, written = sheet.split(cell)
        unit, dry = self.unit(key, written, entry.units, spread if written == "" else "")
        per, scale = self.measure(key, unit)
        value, scale = number * scale * factor, scale * factor
        if number < 0 or (per == SOLIDS and value > 1) or value > 1e12:
            raise BadValueError(f"{number:g} {unit} is out of range")
        sigma = self.sigma(entry, spread, number, unit, inline=inline) * scale
        if inline and entry.uncertainty != "" and not entry.uncertainty_is_shared:
            other = self.sigma(entry, entry.uncertainty, number, unit, inline=False) * scale
            if not math.isclose(sigma, other, rel_tol=1e-6):
                message = "the uncertainty in the cell differs from that in its column"
                raise BadValueError(message, "Keep one.")
        if below:  # any value up to the limit is as likely as another
            value, sigma = value * self.share_of_limit, max(value / math.sqrt(12), sigma)
        key = self.with_phase(key, record.text("phase"), per, compound=factor != 1)
        place = sheet.place(record.row, entry.column)
        in_water = bool(key.phase) and FLUE_GAS not in self.materials(key.stream)
        found = Measurement(key, value, sigma, per, unit, scale / factor, place, below, in_water)
        self.rows.add(sheet.title, entry.run, found)
        if dry:
            self.dry.add(place)

    def unit(self, key: Key, own: str, shared: tuple[str, ...], spread: Cell) -> tuple[str, bool]:
        """A cell's unit, and whether it is per dry fuel. In `3 ± 1 mg/kg` it follows the spread."""
        after = re.sub(r"^[\d.,eE+ -]+", "", spread) if isinstance(spread, str) else ""
        options = [own] if own else list(shared) or [after.strip("%") and after]
        if len(options) > 1 and key.substance in CARRIERS and not self.fits(key, options[1]):
            options = options[:1]  # the column's unit is that of its contents only
        units, bases = zip(*map(split_basis, options), strict=True)
        stated = set(filter(None, bases))
        if len(options) > 1 and (conversion(*units) != 1 or len(stated) > 1):
            message = f"its row says {options[0]}, and its column says {options[1]}"
            raise BadValueError(message, "Put the unit in the cell.")
        unit, basis = units[0], next(iter(stated), None)
        if key.stream == RAW_FUEL and basis not in (None, "as_received", "dry"):
            raise BadValueError("the fuel's figures are needed as received or dry")
        return unit, key.stream == RAW_FUEL and basis == "dry"

    def fits(self, key: Key, unit: str) -> bool:
        try:
            self.measure(key, split_basis(unit)[0])
        except BadValueError:
            return False
        return True

    def sigma(
        self, entry: ValueCell, cell: Cell, value: float, unit: str, *, inline: bool
    ) -> float:
        """An uncertainty in the unit of its value. A percentage is always of that value."""
        if cell == "":
            return math.nan
        sheet = entry.record.table.sheet
        try:
            number, own = sheet.split(PLUS_MINUS.sub("", cell) if isinstance(cell, str) else cell)
            own = split_basis(own or ("" if inline else entry.uncertainty_unit))[0]
            scale = abs(value) / 100 if own == "%" else conversion(own, unit) if own else 1.0
            if scale is None or number < 0:
                raise BadValueError("the uncertainty does not fit its value", "Write 10 %, say.")
        except BadValueError as error:
            column = entry.column if inline else entry.uncertainty_column
            raise InputError(sheet.problem(entry.record.row, column, error)) from None
        return number * scale

    def with_phase(self, key: Key, written: str, per: str | None, *, compound: bool) -> Key:
        if written.lower() not in _PHASES:
            raise BadValueError(
                f"{quoted(written)} is not a phase", "Use solid, vapour or dissolved."
            )
        phase, is_gas = _PHASES[written.lower()], FLUE_GAS in self.materials(key.stream)
        if phase == "vapour" and key.substance not in CARRIERS and (not is_gas or per == SOLIDS):
            raise BadValueError("a vapour is a flow or a concentration in a gas stream")
        is_water = not is_gas and WASTEWATER in self.materials(key.stream)
        if phase == DISSOLVED and not is_water:
            raise BadValueError("only waste water has a dissolved phase")
        if phase == DISSOLVED and key.substance == SOLIDS:
            hint = "Give the suspended solids only."
            raise BadValueError("dissolved salts are not part of the balance of solids", hint)
        if key.substance in CARRIERS or not (is_gas or is_water):
            return key
        if is_water:
            return key._replace(phase=phase)
        return key._replace(phase="solid" if per == SOLIDS else "vapour" if compound else phase)


def _undry(run: Run, key: Key) -> None:
    """Bring a figure of the dry fuel to the fuel as fired."""
    moisture, found = run.get(Key(RAW_FUEL, MOISTURE)), run[key]
    if moisture is None or key.substance == MOISTURE or moisture.value >= 1:
        hint = "Add a row for the fuel's moisture, as received."
        raise found.error("a dry figure needs the campaign's own moisture", hint)
    factor = (1 - moisture.value) ** (1 if found.per else -1 if key.substance == SOLIDS else 0)
    run[key] = replace(found.times(factor), scale=found.scale * factor, unit=f"{found.unit} dry")


def _one_phase(runs: dict[str, Run]) -> list[str]:
    lone = (m.parts[0].key for run in runs.values() for m in run.values() if len(m.parts) == 1)
    return [f"{key} is counted without the other phase, so it is a lower bound" for key in lone]


def read_campaign(path: PathLike, solution: Solution) -> Campaign:
    """The campaign in a CSV, TSV or xlsx file. An error holds each row that is at fault."""
    reader, faults, (tables, warnings) = _CampaignReader(solution), Faults(), campaign_tables(path)
    for table in tables:
        found = list(entries(table))
        for entry in found:
            faults.attempt(reader.add, entry)
        if not found:
            warnings.append(f"the worksheet {quoted(table.sheet.title)} holds no values")
        warnings += [f"the column {quoted(name)} is ignored" for name in ignored(table)]
    faults.raise_any()
    if not (runs := reader.rows.runs()):
        raise file_error(path, "the campaign holds no measurements")
    for run in runs.values():
        for key in [key for key, m in run.items() if m.place in reader.dry]:
            faults.attempt(_undry, run, key)
    faults.raise_any()
    runs = {name: with_totals(run) for name, run in runs.items()}
    warnings += [*reader.warnings, *reader.rows.warnings, *_one_phase(runs)]
    warnings += uneven(list(runs.values()))
    sheet = tables[0].sheet
    return Campaign(sheet.path, sheet.digest, runs, tuple(dict.fromkeys(warnings)))
