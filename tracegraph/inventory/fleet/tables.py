"""Finding the tables of a fleet in a file, by their headings."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from pathlib import Path

from tracegraph.data.vocabulary import meaning_of
from tracegraph.errors import quoted, shortened
from tracegraph.inventory.fleet.countries import country_named
from tracegraph.inventory.fleet.figures import KINDS
from tracegraph.inventory.fleet.fuel_kinds import kind_named
from tracegraph.inventory.fleet.layouts import ANY_YEAR, IGNORE, FleetLayout, as_path, is_path
from tracegraph.inventory.fleet.plant_column import read_plants_as_names
from tracegraph.reading.sheets.cell_warnings import rows_set_aside
from tracegraph.reading.sheets.headings import split_unit, squeezed
from tracegraph.reading.sheets.record_columns import TableForm, bind_to_values, summary_of
from tracegraph.reading.sheets.record_notes import remarks_in
from tracegraph.reading.sheets.record_tables import RecordTable, find_tables
from tracegraph.reading.sheets.sheet import Sheet
from tracegraph.reading.text import file_error

NOT_UNDERSTOOD = "not understood, and ignored"
FIRED = ("fuel", "plant")
_OF_FUEL = ("ash", "sulfur", "heating_value", "fuel_burned")
_ACTIVITY = ("generation", "fuel_burned", "load_factor", "full_load_hours")
_JOINING = "joins "  # starts the key of a column that only joins tables


class FleetForm(TableForm):
    """The table that lists the units, or one that is `joined` to it."""

    def __init__(self, layout: FleetLayout, year: int | None, *, joined: bool) -> None:
        super().__init__({}, ())
        self.layout, self.joined, self.words = layout, joined, layout.meanings(year)
        self.taken = {column.is_ for column in layout.columns.values()}
        self.listed = {squeezed(label.replace(ANY_YEAR, str(year))) for label in layout.columns}
        self.joining = set(map(squeezed, layout.join))
        self.join_keys = [self.key_of(label) for label in layout.join] or ["id"]

    def key_of(self, name: str) -> str:
        word = squeezed(name)
        if word in self.words:
            return self.words[word][0] or (_JOINING + word if word in self.joining else "")
        return (
            as_path(name) if is_path(name) and "[" not in name and not split_unit(name)[1] else ""
        )

    def translated(self, name: str) -> str:
        key = "" if squeezed(name) in self.words else meaning_of("fleet column", name)
        return "" if key in self.taken else key

    def unit_of(self, name: str) -> str:
        return self.words.get(squeezed(name), ("", ""))[1]

    def supplies_unit(self, heading: str) -> bool:
        return squeezed(heading) in self.listed and not split_unit(heading)[1]

    def is_header(self, keys: Collection[str]) -> bool:
        if self.joined:
            return all(key in keys for key in self.join_keys)
        if "country" not in self.layout.constants:
            return "country" in keys
        # One word is not enough, as a title may be `Fuel`.
        is_fired = any(key in keys or key in self.layout.constants for key in FIRED)
        return is_fired and len(set(keys) - {""}) > 1

    def is_record(self, texts: Mapping[str, str]) -> bool:
        country, fuel = texts.get("country", ""), texts.get("fuel", "")
        if self.joined:  # an id alone is a unit of which nothing is known
            given = set(texts.values()) - {""}
            return len(given) == 1 and " " not in given.pop()
        if "country" not in texts:
            return bool(kind_named(fuel))
        return bool(country_named(country).code and (fuel or texts.get("plant")))


def tables_in(
    file: Path, book: Sequence[Sheet], layout: FleetLayout, year: int | None, warnings: list[str]
) -> tuple[list[RecordTable], FleetForm]:
    """The tables of the sheet that lists units, or else of the one that has columns to join by."""
    for joined in (False, True):
        form = FleetForm(layout, year, joined=joined)
        found = [each for sheet in book if (each := find_tables(sheet, form)).tables]
        if not joined:  # beside an English list, a sheet with the heading `Land` is something else
            names = [each.tables[0].columns.get("country") for each in found]
            pairs = zip(found, names, strict=True)
            found = [each for each, c in pairs if c and form.key_of(c.meaning.name)] or found
        if len(found) > 1:
            titles = ", ".join(each.tables[0].sheet.title for each in found)
            raise file_error(file, f"several sheets hold units: {titles}", "Name one with --sheet.")
        if found:
            warnings += found[0].warnings
            tables = _of_units(found[0].tables, warnings)
            if not joined and "plant" not in form.taken:
                has_fuels = "fuel" in layout.constants or all("fuel" in t.columns for t in tables)
                is_needed = not has_fuels or "plant" in form.join_keys
                read_plants_as_names(tables, may_need_plants=is_needed)
            if not joined:
                warnings += _take_gross_generation(tables, form)
            warnings += _bind(tables, layout)
            return tables, form
    hint = "A fleet has the columns country and fuel, and one such as 'generation [GWh]'."
    more = "Or give a layout, which may set 'constants: {country: India}'."
    raise file_error(file, "no row has the heading country", f"{hint} {more}")


def _of_units(tables: list[RecordTable], warnings: list[str]) -> list[RecordTable]:
    """Beside a list of units, a table that has no fuels or is titled `Totals` is another."""
    own = [table for table in tables if table.columns.keys() & FIRED] or tables
    own = [table for table in own if not summary_of(table.title)] or own
    for table in tables:
        if table not in own:
            what = f"another table, from cell {table.corner}"
            warnings.append(rows_set_aside(table.sheet, [table.header, *table.rows], what))
    return own


def _take_gross_generation(tables: list[RecordTable], form: FleetForm) -> Iterator[str]:
    """It stands in for the net generation, where nothing else says how much the units ran.

    country, fuel,    gross generation [GWh]
    PL,      lignite, 380
    """
    for table in tables:
        unlisted = (c for c in table.others if form.listed.isdisjoint(c.names))
        gross = [c for c in unlisted if meaning_of("gross", c.meaning.name)]
        if len(gross) == 1 and {*table.columns, *form.layout.constants}.isdisjoint(_ACTIVITY):
            table.columns["generation"] = gross[0]
            table.others.remove(gross[0])
            yield (
                f"{quoted(gross[0].label)} is taken as net generation. With a net efficiency, fuel "
                "and emissions are then too high by the plant's own use of power. Give the net "
                "generation, or an efficiency that is gross too"
            )


def _bind(tables: list[RecordTable], layout: FleetLayout) -> list[str]:
    """Bind the columns that are about others, and warn of those that are not understood."""
    listed = {squeezed(label) for label, c in layout.columns.items() if c.is_ == IGNORE}
    by_year = layout.heading_patterns()
    ignored = []
    for table in tables:
        columns = table.columns.items()
        paths = [column for key, column in columns if is_path(key)]
        of_fuel = [
            c for key, c in columns if key in _OF_FUEL or key.startswith(("fuel.", "fuels."))
        ]
        figures = [column for key, column in columns if key in (*KINDS, "fuel_burned")]
        others = [c for c in table.others if listed.isdisjoint({*c.names, squeezed(c.label)})]
        rest = bind_to_values(others, [*figures, *paths], of_fuel, paths)
        ignored += [c for c in rest if not any(p.fullmatch(n) for p in by_year for n in c.names)]
    if not ignored or layout.recognised_by:
        return []
    labels = shortened(", ".join(map(quoted, dict.fromkeys(c.label for c in ignored))), 400)
    return [f"{NOT_UNDERSTOOD}: {labels}", *remarks_in(ignored)]
