"""Reading a campaign against the plant that it was measured on."""

import math
import re
from dataclasses import replace

from tracegraph.data.chemistry import element_symbol, molar_mass
from tracegraph.errors import BadValueError, InputError, Place, quoted, suggest
from tracegraph.fuel.readings import SHARE_OF_LIMIT
from tracegraph.model.carriers import SOLIDS
from tracegraph.model.unit import FLUE_GAS, WASTEWATER
from tracegraph.plant.solution import Solution
from tracegraph.quantities.amounts import PLUS_MINUS
from tracegraph.quantities.kinds import FRACTION
from tracegraph.quantities.units import conversion
from tracegraph.reading.schema import Faults
from tracegraph.reading.sheets.headings import squeezed
from tracegraph.reading.text import PathLike, file_error
from tracegraph.reading.values import is_not_detected, split_basis
from tracegraph.result.emissions import COMPOUNDS
from tracegraph.result.materials import kinds_of
from tracegraph.result.streams import stream_names
from tracegraph.studies.campaigns.averaging import uneven
from tracegraph.studies.campaigns.cells import (
    ValueCell,
    campaign_tables,
    ignored_columns,
    value_cells,
)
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
from tracegraph.studies.campaigns.runs import Gathering

_WORDS = {word: word for word in (*CARRIERS, ASH, MOISTURE)}
_WORDS |= dict.fromkeys(("loi", "lossonignition"), LOSS_ON_IGNITION)
_WORDS |= {"pm": SOLIDS, "dust": SOLIDS, "fluegas": GAS}
_EXAMPLE_UNITS = {"kg/h": "kg/h", "m**3/h": "m3/h", FRACTION: "mg/kg", "kg/m**3": "mg/m3"}
_PHASES = {"": "", "total": "", DISSOLVED: DISSOLVED, "solid": "solid", "dust": "solid"}
_PHASES |= dict.fromkeys(("vapour", "vapor", "gas"), "vapour")


class _CampaignReader:
    def __init__(self, solution: Solution) -> None:
        self.solution, self.plant = solution, solution.plant
        self.streams = stream_names(solution)
        self.rows = Gathering()
        self.dry: set[Place] = set()

    def add(self, entry: ValueCell) -> None:
        record = entry.record
        record.check_width()
        at = entry.stream_at  # the cell that an error will point to
        try:
            stream = self.stream(entry.stream)
            at = (record.row, record.column("substance"))
            substance, factor = self.substance(record.text("substance"), stream)
            at = (record.row, entry.heading.column)
            self.keep(entry, Key(stream, substance), factor)
        except BadValueError as error:
            raise InputError(record.table.sheet.problem(*at, error)) from None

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
        materials = self.materials(stream)
        if word := _WORDS.get(squeezed(name)):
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
        symbol = element_symbol(name)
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
            if scale := conversion(unit, base_unit):
                return per, scale
        message = f"{quoted(unit)} is not a unit of {key.substance} in {key.stream}"
        examples = " or ".join(_EXAMPLE_UNITS[base_unit] for base_unit in allowed)
        raise BadValueError(message, f"Use one such as {examples}.")

    def keep(self, entry: ValueCell, key: Key, factor: float) -> None:
        """Read a cell such as `3.1`, `<0.5 mg/kg` or `3 ± 1`. `factor` is for a compound."""
        record, sheet = entry.record, entry.record.table.sheet
        cell = sheet.cell(record.row, entry.heading.column)
        below = _is_flagged_below(record.text("qualifier"))
        inline = None  # the uncertainty that follows a ± in the cell
        if isinstance(cell, str):
            if is_not_detected(cell):
                warning = f"{key} was not detected and has no limit, so it is not sampled"
                self.rows.warnings.append(warning)
                return
            cell, *rest = (part.strip() for part in PLUS_MINUS.split(cell, maxsplit=1))
            inline = rest[0] if rest else None
            below = below or cell.startswith(("<", "≤"))
            cell = cell.lstrip("<≤ ")
        number, written = sheet.split(cell)
        unit, dry = self.unit(key, [written] if written else _units_around(entry, inline))
        per, scale = self.measure(key, unit)
        if factor != 1 and per == SOLIDS:
            message = f"{quoted(unit)} is a share of the dust here, and this compound is a gas"
            hint = (
                "A share by volume is not read. Give a flow, or a mass in the gas such as mg/Nm3."
            )
            raise BadValueError(message, hint)
        value, scale = number * scale * factor, scale * factor
        if number < 0 or (per == SOLIDS and value > 1) or value > 1e12:
            raise BadValueError(f"{number:g} {unit} is out of range")
        sigma = _sigma(entry, inline, number, unit) * scale
        if inline is not None and entry.uncertainty != "" and not entry.uncertainty_is_shared:
            in_column = _sigma(entry, None, number, unit) * scale
            if not math.isclose(sigma, in_column, rel_tol=1e-6):
                message = "the uncertainty in the cell differs from that in its column"
                raise BadValueError(message, "Keep one.")
        if below:  # any value up to the limit is as likely as another
            sigma = max(value / math.sqrt(12), sigma)
            value *= self.share_of_limit(key.stream)
        key = self.with_phase(key, record.text("phase"), per, compound=factor != 1)
        place = sheet.place(record.row, entry.heading.column)
        in_water = bool(key.phase) and FLUE_GAS not in self.materials(key.stream)
        measured = Measurement(key, value, sigma, per, unit, scale / factor, place, below, in_water)
        self.rows.add(sheet.title, record.text("run"), measured)
        if dry:
            self.dry.add(place)

    def unit(self, key: Key, options: list[str]) -> tuple[str, bool]:
        """The unit on which a row and a column agree, and whether it is of the dry fuel."""
        if len(options) > 1 and key.substance in CARRIERS and not self.fits(key, options[1]):
            options = options[:1]  # the column's unit is that of its contents only
        units, bases = zip(*map(split_basis, options), strict=True)
        stated = set(filter(None, bases))
        if len(options) > 1 and (conversion(*units) != 1 or len(stated) > 1):
            message = f"its row says {options[0]}, and its column says {options[1]}"
            raise BadValueError(message, "Put the unit in the cell.")
        unit, basis = units[0], next(iter(stated), None)
        is_fuel = is_unfired(self.solution, key.stream)
        if is_fuel and basis not in (None, "as_received", "dry"):
            raise BadValueError("the fuel's figures are needed as received or dry")
        return unit, is_fuel and basis == "dry"

    def fits(self, key: Key, unit: str) -> bool:
        try:
            self.measure(key, split_basis(unit)[0])
        except BadValueError:
            return False
        return True

    def with_phase(self, key: Key, written: str, per: str | None, *, compound: bool) -> Key:
        if written.lower() not in _PHASES:
            hint = "Use solid, vapour or dissolved."
            raise BadValueError(f"{quoted(written)} is not a phase", hint)
        phase = _PHASES[written.lower()]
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


def _is_flagged_below(qualifier: str) -> bool:
    below = qualifier in ("<", "L", "U") or is_not_detected(qualifier)
    if qualifier.strip("=-") and not below:
        raise BadValueError(f"the qualifier {quoted(qualifier)} is unknown", "Use < or nothing.")
    return below


def _units_around(entry: ValueCell, inline: str | None) -> list[str]:
    """The units of a bare number's row and column, or else the one that ends `3 ± 1 mg/kg`."""
    if units := [unit for unit in (entry.record.text("unit"), entry.heading.unit) if unit]:
        return units
    spread = entry.uncertainty if inline is None else inline
    unit = re.sub(r"^[\d.,eE+ -]+", "", spread) if isinstance(spread, str) else ""
    return [unit if unit.strip("%") else ""]


def _sigma(entry: ValueCell, inline: str | None, value: float, unit: str) -> float:
    """The `inline` uncertainty, or else the column's, in `unit`. A percentage is of the value."""
    cell = entry.uncertainty if inline is None else inline
    heading = entry.uncertainty_heading if inline is None else entry.heading._replace(unit="")
    if cell == "" or heading is None:
        return math.nan
    sheet = entry.record.table.sheet
    try:
        number, written = sheet.split(PLUS_MINUS.sub("", cell) if isinstance(cell, str) else cell)
        written, _ = split_basis(written or heading.unit)
        if written == "%":
            scale: float | None = abs(value) / 100
        else:
            scale = conversion(written, unit) if written else 1.0
        if scale is None or number < 0:
            raise BadValueError("the uncertainty does not fit its value", "Write 10 %, say.")
    except BadValueError as error:
        raise InputError(sheet.problem(entry.record.row, heading.column, error)) from None
    return number * scale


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
    tables, warnings = campaign_tables(path)
    for table in tables:
        entries = value_cells(table)
        for entry in entries:
            faults.attempt(reader.add, entry)
        if not entries:
            warnings.append(f"the worksheet {quoted(table.sheet.title)} holds no values")
        warnings += [f"the column {quoted(name)} is ignored" for name in ignored_columns(table)]
    faults.raise_any()
    if not (runs := reader.rows.runs()):
        raise file_error(path, "the campaign holds no measurements")
    for run in runs.values():
        for dry in [m for m in run.values() if m.place in reader.dry]:
            faults.attempt(_bring_to_as_fired, run, dry)
    faults.raise_any()
    runs = {name: with_totals(run) for name, run in runs.items()}
    warnings += [*reader.rows.warnings, *_one_phase(runs)]
    warnings += uneven(list(runs.values()))
    sheet = tables[0].sheet
    return Campaign(sheet.path, sheet.digest, runs, tuple(dict.fromkeys(warnings)))
