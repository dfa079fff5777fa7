"""The columns in which countries report large point sources (CLRTAP, Annex VI)."""

import re
import unicodedata
from collections import Counter, defaultdict
from typing import Any

import numpy as np

from tracegraph.errors import shortened
from tracegraph.inventory.estimate import GUESSED, MARK_WORDS, Amounts, Estimate
from tracegraph.inventory.fleet.columns import distinct, with_rows
from tracegraph.inventory.fleet.fleet import Fleet
from tracegraph.inventory.fleet.remarks import Action, counted_rows
from tracegraph.inventory.totals import notes_of
from tracegraph.tables.table import NOTE, Table

SECTOR = "A_PublicPower"
_HEIGHTS = (45, 100, 150, 200)  # metres at which the classes 2 to 5 start
_PER_KG = {"kt": 1e-6, "t": 1e-3, "kg": 1.0, "g I-Teq": 1e3}
# Each of the template's columns, its unit, and the substances that it is the sum of. Its PAHs are
# these four, and not the 16 of the EPA.
POLLUTANTS = {
    "NOx (as NO2)": ("kt", "NOx"),
    "NMVOC": ("kt", "NMVOC"),
    "SOx (as SO2)": ("kt", "SO2"),
    **{name: ("kt", name) for name in ("NH3", "PM2.5", "PM10", "CO")},
    **{name: ("t", name) for name in ("Pb", "Cd", "Hg")},
    "PCDD/ PCDF (dioxins/ furans)": ("g I-Teq", "dioxins"),
    "PAHs": ("t", "BaP BbF BkF IcdP"),
    "HCB": ("kg", "HCB"),
    "PCBs": ("kg", "PCB"),
}
# The letters that Unicode does not split into a plain letter and an accent.
_NOT_DECOMPOSED = dict(zip(map(ord, "łŁøØđĐıßæÆ"), [*"lLoOdDi", "ss", "ae", "Ae"], strict=True))


def point_sources_table(fleet: Fleet, estimate: Estimate) -> Table:
    """The template allows one name at a position, so the units there are added up."""
    running = ~fleet.remarks.idle
    rows = np.flatnonzero(running & ~np.isnan(fleet.latitude))
    height = fleet["stack_height"][rows]
    classes = np.where(np.isnan(height), 0, np.digitize(height, _HEIGHTS) + 1).tolist()
    places = [(f"{fleet.longitude[row]:.3f}", f"{fleet.latitude[row]:.3f}") for row in rows]
    sources, source = distinct(zip(places, fleet.country[rows].tolist(), classes, strict=True))
    members = {key: rows[part] for key, part in with_rows(sources, source)}
    sums = estimate.emissions.summed(source, len(sources), rows)
    names = _names(fleet, {place: units[0] for (place, _, _), units in members.items()})
    facility = fleet.source.texts("facility_id")
    pollutants = {name: _pollutant(estimate, sums, *column) for name, column in POLLUTANTS.items()}
    columns = {
        "LPS": [names[place] for place, _, _ in sources],
        "GNFR": [SECTOR] * len(sources),
        "E-PRTR/ PRTR Facility ID": [
            " ".join(dict.fromkeys(filter(None, (facility[row] for row in units))))
            for units in members.values()
        ],
        "Height class (1-5)": [height_class or None for _, _, height_class in sources],
        "Longitude [deg]": [Degrees(longitude) for (longitude, _), _, _ in sources],
        "Latitude [deg]": [Degrees(latitude) for (_, latitude), _, _ in sources],
        **{f"{name} [{POLLUTANTS[name][0]}]": each.values for name, each in pollutants.items()},
        "country": [fleet.countries[c].code or fleet.countries[c].name for _, c, _ in sources],
        NOTE: _notes(fleet, estimate, pollutants, list(members.values())),
    }
    notes = [
        "Every site is listed, whatever its size. What the method does not give is left empty.",
        *notes_of(fleet, estimate),
    ]
    if left_out := int(running.sum()) - len(rows):
        notes.append(f"Left out for want of a position: {counted_rows(left_out)}.")
    if foreign := [name for name in names.values() if not name.isascii()]:
        listed = shortened(", ".join(foreign), 200)
        notes.append(f"The template takes only the letters A to Z, so rewrite: {listed}.")
    if 0 in classes:
        notes.append("A height class needs the column stack_height.")
    title = f"{estimate.title}: large point sources"
    decimals = {"Longitude [deg]": 3, "Latitude [deg]": 3}
    return Table("point-sources", title, columns, ("LPS",), tuple(notes), decimals=decimals)


class Degrees(float):
    """The template asks for exactly three decimals, and CSV writes a number as it shows itself."""

    def __str__(self) -> str:
        return f"{self:.3f}"

    __repr__ = __str__


def _pollutant(estimate: Estimate, sums: Amounts, unit: str, substances: str) -> Amounts:
    """The sum of `substances` at each source, in `unit`, with its marks."""
    count = len(sums.values)
    if not set(substances.split()) <= set(estimate.substances):
        return Amounts(np.full(count, np.nan), np.zeros(count, dtype=np.uint8))
    columns = [estimate.substances.index(name) for name in substances.split()]
    amount = sums.values[:, columns].sum(axis=1) * _PER_KG[unit]
    return Amounts(amount, np.bitwise_or.reduce(sums.marks[:, columns], axis=1))


def _notes(
    fleet: Fleet, estimate: Estimate, pollutants: dict[str, Amounts], members: list[Any]
) -> list[str]:
    """For each source, whose units are in `members`: what is incomplete, and what is a default."""
    source_of = np.full(len(fleet), -1)
    for source, units in enumerate(members):
        source_of[units] = source
    every_source = np.arange(len(members))
    headings: list[dict[str, list[str]]] = [defaultdict(list) for _ in members]
    for heading, (values, marks) in pollutants.items():
        flags = {words: (marks & bit) > 0 for bit, words in MARK_WORDS.items() if bit != GUESSED}
        substance = POLLUTANTS[heading][1].split()[0]
        if substance in estimate.by_default:
            flags["default factor"] = np.isin(
                every_source, source_of[estimate.by_default[substance]]
            )
        for words, flagged in flags.items():
            for source in np.flatnonzero(flagged & ~np.isnan(values)).tolist():
                headings[source][words].append(heading)
    notes = [[f"{words}: {', '.join(names)}" for words, names in of.items()] for of in headings]
    for action, reason, rows in fleet.remarks.groups():
        if action == Action.FILLED:
            for source in set(source_of[rows].tolist()) - {-1}:
                notes[source].append(reason)
    return ["; ".join(parts) for parts in notes]


def _plain(name: str) -> str:
    """A name without accents or signs, for the template. Other scripts keep their letters."""
    letters = []
    for letter in unicodedata.normalize("NFC", name.translate(_NOT_DECOMPOSED)):
        latin = unicodedata.normalize("NFKD", letter).encode("ascii", "ignore").decode()
        is_accent = "\u0300" <= letter <= "\u036f"
        if latin or is_accent:
            letters.append(re.sub(r"[^A-Za-z0-9,.]", " ", latin))
        elif unicodedata.category(letter)[0] in "LMN":  # letters, their marks, and numbers
            letters.append(letter)
    return " ".join("".join(letters).split())


def _names(fleet: Fleet, first_rows: dict[Any, int]) -> dict[Any, str]:
    """A name for each place that no other has."""
    plain = {place: _plain(fleet.names[row] or fleet.ids[row]) for place, row in first_rows.items()}
    counts = Counter(plain.values())
    for place, name in plain.items():
        if not name or counts[name] > 1:
            plain[place] = f"{name} row {fleet.numbers[first_rows[place]]}".strip()
    return plain
