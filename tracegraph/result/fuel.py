"""What was understood of a fuel."""

from collections.abc import Collection, Iterator, Mapping

from tracegraph.data.chemistry import find_element, find_oxide
from tracegraph.errors import InputError, KeyPath
from tracegraph.fuel.fuel import Fuel
from tracegraph.fuel.loading import FUEL
from tracegraph.quantities.arrays import Value
from tracegraph.quantities.kinds import CONTENT, HEATING_VALUE, SHARE, Kind
from tracegraph.reading.document import Document
from tracegraph.result.marks import in_words
from tracegraph.tables.table import NOTE, Table

_PER_KG = Kind("a gas volume per mass", "m**3/kg", "Nm3/kg", "9 Nm3/kg")
_PROPERTIES = {
    "moisture": SHARE,
    "ash": SHARE,
    "lower_heating_value": HEATING_VALUE,
    "higher_heating_value": HEATING_VALUE,
    "flue_gas": _PER_KG,
}


def _given(document: Document, unused: Collection[str]) -> Iterator[tuple[str, KeyPath]]:
    """The parameter that each key of the analysis gives, and its path. The `unused` come last."""
    heating_values = ("lower_heating_value", "higher_heating_value")
    for key in ("moisture", "air_dried_moisture", "ash", *heating_values):
        yield key, (*FUEL, key)
    if not isinstance(elements := document.get((*FUEL, "elements")), dict):
        return
    for key in sorted(elements, key=lambda key: key in unused):
        oxide = find_oxide(key)
        yield oxide[0] if oxide else find_element(key) or key, (*FUEL, "elements", key)


def fuel_table(document: Document, fuel: Fuel | None) -> Table:
    """Each value as it was given, and as received if the analysis is whole enough for that."""
    given: dict[str, tuple[str, str]] = {}
    for name, path in _given(document, fuel.unused if fuel else ()):
        value, is_unused = document.get(path), fuel and path[-1] in fuel.unused
        if value is not None and not (is_unused and name in given):
            source, there = document.source_of(path)
            oxide = f"{path[-1]} " if find_oxide(str(path[-1])) else ""
            place = document.place(path)
            where = place.cell or f"line {place.line}" if place.line else place.file
            written = oxide + source.as_written(there, value)
            if name in given and oxide and not is_unused:  # two oxides of iron add up
                written, where = f"{given[name][0]} + {written}", f"{given[name][1]}, {where}"
            given[name] = (written, where)
    values: dict[str, tuple[Value, Kind]] = {}
    if fuel:
        values = {key: (getattr(fuel, key), kind) for key, kind in _PROPERTIES.items()}
        if (air_dried := document.get((*FUEL, "air_dried_moisture"))) is not None:
            values["air_dried_moisture"] = SHARE.read(air_dried), SHARE
        values |= {s: (c, SHARE if c >= 1e-3 else CONTENT) for s, c in fuel.contents.items()}
    rows = []
    for name in {**values, **given}:
        value, kind = values.get(name, (float("nan"), SHARE))
        shown = (float(value) / kind.scale(kind.shown), kind.shown if name in values else "")
        note = _note(fuel, name, name in given) if fuel else ""
        rows.append((name.replace("_", " "), *shown, *given.get(name, ("", "")), note))
    title = ", ".join(filter(None, (document.get((*FUEL, "name")), fuel.rank if fuel else None)))
    names = ("parameter", "as_received", "unit", "given", "where", NOTE)
    return Table.of_rows("fuel", title or (fuel.name if fuel else ""), names, rows, keys=names[:1])


def _note(fuel: Fuel, name: str, given: bool) -> str:
    """What a content is marked as, or the default behind a value that was worked out."""
    if name in fuel.contents:
        return str(in_words(int(fuel.marks.get(name, 0)), fuel.below_detection))
    if name == "flue_gas":
        word, label = "flue_gas", ""
    elif "heating" in name and not given:
        word, label = "hydrogen", " H"
    else:
        return ""
    basis = next((parameter for parameter in fuel.properties if word in parameter.name), None)
    if basis is None or basis.is_stated:
        return ""
    value = f"{float(basis.value) / basis.kind.scale(basis.kind.shown):.4g} {basis.kind.shown}"
    return f"rests on {value}{label} ({basis.origin.status}: {basis.origin.source})"


def listing_table(name: str, fuels: Mapping[str, Fuel | InputError]) -> Table:
    """A row for each fuel of a table: its main values as received, or why it cannot be used."""
    rows: list[tuple[object, ...]] = []
    for fuel_id, fuel in fuels.items():
        if isinstance(fuel, InputError):
            rows.append((fuel_id, "", None, None, None, None, fuel.summary))
        else:
            main = (fuel.moisture * 100, fuel.ash * 100, fuel.lower_heating_value)
            rows.append((fuel_id, fuel.rank or "", *main, len(fuel.contents), ""))
    headings = {
        "moisture_percent": "moisture\n%",
        "ash_percent": "ash\n%",
        "net_MJ_per_kg": "net\nMJ/kg",
    }
    names = ("fuel", "rank", *headings, "elements", "problem")
    title = f"The {len(rows):,} fuels of {name}, as received"
    return Table.of_rows("fuels", title, names, rows, keys=names[:1], headings=headings)
