"""The fuels in one or more tables, by id."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from tracegraph.data.vocabulary import meanings, words_of
from tracegraph.errors import BadValueError, quoted, shortened, suggest
from tracegraph.fuel.sheets.account import Use, ignoring
from tracegraph.fuel.sheets.captions import TO_HEED, material_on_cover, notes_to_heed
from tracegraph.fuel.sheets.document import SheetDocument
from tracegraph.fuel.sheets.gathering import Gatherer
from tracegraph.fuel.sheets.guesses import mark_guesses
from tracegraph.fuel.sheets.identities import described_as_no_fuel, split_by_basis
from tracegraph.fuel.sheets.layouts import Layout
from tracegraph.fuel.sheets.notes import Note, is_section, names_another_material, read_note
from tracegraph.fuel.sheets.parameters import CORE, HEATS, ID
from tracegraph.fuel.sheets.parts import Part, SheetParts
from tracegraph.fuel.sheets.slots import Slots
from tracegraph.fuel.sheets.stated import stated_in_notes
from tracegraph.fuel.sheets.subjects import Subject, is_whole
from tracegraph.memory import without_collecting
from tracegraph.reading.sheets.blocks import summary_named
from tracegraph.reading.sheets.cell_warnings import quoted_note
from tracegraph.reading.sheets.files import read_sheets
from tracegraph.reading.sheets.sheet import Sheet
from tracegraph.reading.text import file_error

MAX_FUELS = 100_000
_A_SUMMARY = "a summary or a limit, not a fuel"
_NO_ID = "values without an id, which may be of this fuel: give them its id if they are"


class FuelTable:
    """Parts of several tables, worksheets or files that share an id are one fuel."""

    @without_collecting()
    def __init__(self, paths: Sequence[Path], layout: Layout | None, sheet: str | None) -> None:
        self.name = paths[0].stem
        self.sheets: list[Sheet] = []
        self.layouts: list[str] = []  # the names of those that were used
        self.uses: list[Use] = []  # of the cells that belong to no fuel
        self.parts: dict[str, list[Part]] = {}
        self._remarks: list[str] = []
        self._slots = Slots()
        for path in paths:
            self._add_file(path, layout, sheet)
        if "" in self.parts and len(self.parts) > 1:  # beside others, it needs an id too
            subject = self.parts[""][0].subject
            own = subject.name if subject.names_a_sample else ""
            own = "" if own in self.parts else own
            self.parts = {fuel_id or own: parts for fuel_id, parts in self.parts.items()}
        if len(self.parts) > MAX_FUELS:
            raise file_error(paths[0], f"the table is past the limit of {MAX_FUELS:,} fuels")
        self.others = self._no_fuels()  # why each is none, by id. They can still be chosen
        self._stated = list(stated_in_notes(self.uses))
        self._strays = {i: self.parts[i] for i in self.ids if _is_stray(self.parts[i])}
        self._splits = list(split_by_basis({i: self.parts[i] for i in self.ids}, self._slots))

    @property
    def ids(self) -> list[str]:
        return [fuel_id for fuel_id in self.parts if fuel_id not in self.others]

    @property
    def warnings(self) -> list[str]:
        return self._warnings(chosen=None)

    def _warnings(self, chosen: str | None) -> list[str]:
        labels: dict[str, dict[str, None]] = defaultdict(dict)
        # A note that was set aside for two reasons is named for the last.
        loud = {
            (use.sheet, use.label, *use.rows[:1], *(use.columns or [0])[:1]): use
            for use in self.uses
            if use.is_loud
        }
        for use in loud.values():
            labels[use.reason][use.label] = None
        for fuel_id, reason in self.others.items():
            if fuel_id != chosen:
                labels[reason][fuel_id] = None
        if chosen is not None and chosen not in self._strays:
            for fuel_id, (first, *_) in self._strays.items():
                row = first.table.sheet.numbers[first.lines[0].row]
                labels[_NO_ID][fuel_id or f"from row {row} on"] = None
        ignored = [ignoring(reason, names) for reason, names in labels.items()]
        return [*ignored, *self._remarks, *self._doubts(chosen)]

    def _doubts(self, chosen: str | None) -> Iterator[str]:
        """Whether the chosen fuel, or else each, is a fuel and a sample of its own."""
        ids = self.ids if chosen is None else [chosen]
        if said := [text for i in ids if (text := described_as_no_fuel(self.parts[i]))]:
            listed = shortened(", ".join(said), 400)
            yield f"a sample is counted as a fuel, though it is described as {listed}"
        if pair := next((pair for pair in self._splits if chosen in (None, *pair)), None):
            moist, dried = (quoted(fuel_id or self.name) for fuel_id in pair)
            yield (
                f"{moist} and {dried} are read as two fuels, but may be one sample on two bases, "
                "as only the first has a moisture: if so, label them 'as received' and 'dry'"
            )

    @property
    def digests(self) -> dict[str, str]:
        return {sheet.path: sheet.digest for sheet in self.sheets}

    def document(self, fuel_id: str) -> SheetDocument:
        document = Gatherer(self._slots).document(fuel_id or self.name, self.parts[fuel_id])
        if notes := dict.fromkeys(said.text for said in self._stated if not said.is_in(document)):
            return replace(document, warnings=(ignoring(TO_HEED, notes), *document.warnings))
        return document

    def id_of(self, name: str | None) -> str:
        """The id that was asked for, or else the only one."""
        ids = self.ids
        if name is None and len(ids) > 1:
            some = shortened(", ".join(ids[:8]))
            message = f"the table holds {len(ids):,} fuels, and none is chosen"
            hint = f"Write FILE#ID, or {{file: FILE, id: ID}}. The first are: {some}."
            raise BadValueError(message, hint)
        if name is None or name in self.parts:
            return ids[0] if name is None else name
        for part in self.parts.get("", ()):  # a fuel with no id goes by its sheet or its heading
            if name in (part.table.sheet.title, *(values.column.label for values in part.values)):
                return ""
        if (bare := re.sub(r" \([A-Z]+[0-9]+\)$", "", name)) in self.parts and self.parts[bare][1:]:
            return bare  # a row of a sample that has one for each basis
        if name.isdigit() and (bare := name.lstrip("0")) and bare in self.parts:
            return bare  # a workbook may show the number 7 as 007
        message = f"the table has no fuel {quoted(name)}"
        raise BadValueError(message, suggest(name, filter(None, ids[:5000])), ("id",))

    def chosen(self, name: str | None) -> SheetDocument:
        document = self.document(fuel_id := self.id_of(name))
        return replace(document, warnings=(*self._warnings(fuel_id), *document.warnings))

    def _add_file(self, path: Path, layout: Layout | None, name: str | None) -> None:
        found, worksheets, first_use = [], [], len(self.uses)
        cover: Note | None = None
        for sheet in read_sheets(path, name):
            top = [cell for row in sheet.rows[:20] for cell in row if isinstance(cell, str)]
            read = SheetParts(sheet, layout or Layout.marked_by(top), cover)
            self.sheets.append(read.sheet)
            worksheets.append(read)
            self._remarks += (f"a text box is not read: {quoted_note(t)}" for t in sheet.text_boxes)
            if _is_an_analysis(read.parts):
                self.uses += read.uses
                self.layouts += filter(None, [read.layout.name])
                self._remarks += read.warnings
                found.append((read, self._fuels_of(read)))
            else:
                rows, label = range(len(sheet.rows)), f"sheet {sheet.title}"
                self.uses.append(Use(read.sheet, rows, None, "no analysis", False, label))
                self.uses += notes_to_heed(read.sheet)
                if not found:
                    cover = cover or material_on_cover(read.sheet)
        mark_guesses(worksheets)
        if hidden := ", ".join(map(quoted, self.sheets[-1].unread)):
            self._remarks.append(f"hidden worksheets are not read: {hidden}")
        found = [(read, fuels) for read, fuels in found if fuels]
        if not found:
            reasons = [use.reason for use in self.uses[first_use:] if use.is_loud]
            why = next((f"The values are {r}. " for r in reasons if r.startswith("under")), "")
            hint = "Label rows or columns with names such as ash and Hg, or start a layout with"
            hint = f"{why}{hint} 'tracegraph fuel FILE --save-layout lab.yaml'."
            raise file_error(path, "no fuel analysis was found", hint)
        # `Coal` and `Trace elements` are worksheets of one fuel, and `K1` and `K2` of two.
        are_several = sum(not _only_adds(read) for read, _ in found) > 1
        for read, fuels in found:
            for fuel_id, parts in fuels:
                self._join(fuel_id or (read.sheet.title if are_several else ""), parts)

    def _join(self, fuel_id: str, parts: list[Part]) -> None:
        """Add to the fuel of that id, unless their captions name two different samples."""
        known, subject = self.parts.setdefault(fuel_id, []), parts[0].subject
        if not fuel_id and any(subject.is_another_sample_than(part.subject) for part in known):
            known = self.parts.setdefault(subject.name, [])
        sheet = parts[0].table.sheet
        if known and known[0].table.sheet.path == sheet.path and sheet.title:
            name = read_note(sheet.title.rstrip("0123456789 "))
            remark = f"the worksheet {quoted(sheet.title)} is taken to add to the fuels before it"
            if not (name.heading and "" not in name.topics) and remark not in self._remarks:
                self._remarks.append(remark)
        known.extend(parts)

    def _fuels_of(self, read: SheetParts) -> list[tuple[str, list[Part]]]:
        """The parts of one sheet that make each fuel, with an id that no other there has."""
        hosts = read.subjects.hosts()
        has_whole = any(host and host.is_whole for host in hosts.values())
        by_id: dict[str, list[tuple[Subject, list[Part]]]] = defaultdict(list)
        latest: dict[tuple[str, Subject | None], list[Part]] = {}
        for part in sorted(read.parts, key=lambda part: hosts[part.subject] is None):
            host, alike = hosts[part.subject], by_id[part.id]
            own = latest.get((part.id, host))
            # Rows with new ids may be completed by another file, unless this one has whole fuels.
            is_new = part.id and not (alike or has_whole or part.subject.is_foreign)
            if host is None and not is_new:
                self.uses += _set_aside(part)
            elif own and _continues(own, part):
                own.append(part)
            else:
                latest[part.id, host or part.subject] = own = [part]
                alike.append((host or part.subject, own))
        fuels = []
        for fuel_id, alike in by_id.items():
            names = [fuel_id or (s.name if len(alike) > 1 else "") for s, _ in alike]
            counts = Counter(names)
            for name, (_, parts) in zip(names, alike, strict=True):
                row, column = parts[0].named_at
                place = f"({read.sheet.cell_name(row, column or 0)})"
                is_clear = len(alike) == 1 or (name and not fuel_id and counts[name] == 1)
                fuels.append((name if is_clear else f"{name} {place}".strip(), parts))
        return sorted(fuels, key=lambda fuel: fuel[1][0].lines[0].row)

    def _no_fuels(self) -> dict[str, str]:
        """Rows and columns such as `Mean`, `Blank` or `Fly ash`, beside those of fuels."""
        never, summaries = self._fragments(), dict[str, str]()
        remoteness = {fuel_id: _remoteness(fuel_id) for fuel_id in self.parts}
        samples = (i for i in self.parts if not (summary_named(i) or names_another_material(i)))
        nearest = min((remoteness[i] for i in samples), default=min(remoteness.values()))
        for fuel_id, parts in self.parts.items():
            summary, material = summary_named(fuel_id), names_another_material(fuel_id)
            if summary and summary.is_plain:
                (never if summary.kind == "spread" else summaries)[fuel_id] = _A_SUMMARY
            elif material == "control" or (material and not _gives_heat(parts)):
                never[fuel_id] = "not a fuel"
            elif remoteness[fuel_id] > nearest or (
                summary and summary.kind not in ("extreme", "spread") and len(self.parts) > 2
            ):
                remark = f"{quoted(fuel_id)} may be a summary or a limit, and is counted"
                self._remarks.append(remark)
        # A sheet of only `Min`, `Mean` and `Max` describes three fuels.
        return next((ids for ids in (summaries | never, never) if len(ids) < len(self.parts)), {})

    def _fragments(self) -> dict[str, str]:
        """Worksheets or files that have no id and too few values, beside one that is whole."""
        unnamed = {fuel_id: parts for fuel_id, parts in self.parts.items() if not parts[0].id}
        whole = {
            fuel_id
            for fuel_id, parts in unnamed.items()
            if is_whole({key for part in parts for key in part.subject.keys})
        }
        return {i: "not a whole analysis" for i in unnamed if whole and i not in whole}


def _remoteness(fuel_id: str) -> int:
    """How far an id is from a sample's. In a table, the nearest kind is that of its samples.

    K7         0
    March      1, as it may be the mean of the samples
    Q1 2024    2, as it may be the mean of the months
    Budget     3, as it was never measured
    """
    words = [word for word in words_of(fuel_id) if not word.isdigit()]
    kinds = {meanings("no sample").get(word) or meanings("note").get(word) for word in words}
    if "assumed" in kinds:
        return 3
    if kinds <= {"long period", "period", "filler"} and "long period" in kinds:
        return 2
    return 1 if kinds == {"period"} else 0


def _is_stray(parts: Sequence[Part]) -> bool:
    """Whether values have no id, and are too few for a fuel: the last row here.

    Sample, Ash, NCV
    K1,     15,  24.6
    Hg,     As,  Cd
    0.1,    5,   0.2
    """
    first = parts[0]
    if first.table.labels is not None:
        return not (first.id or any(part.subject.is_whole for part in parts))
    has_id = first.table.sheet.text(first.lines[0].row, first.table.words.get(ID))
    return not (has_id or is_whole({key for part in parts for key in part.table.keys}))


def _only_adds(read: SheetParts) -> bool:
    """Whether a worksheet has the name of a section or a page, and holds no whole analysis."""
    title = read.sheet.title
    is_named_so = is_section(title) or read_note(title).topics == {"document"}
    return is_named_so and not any(subject.is_whole for subject in read.subjects.all)


def _is_an_analysis(parts: Sequence[Part]) -> bool:
    """A column of codes such as PA and CO may be one of states, and not of elements."""
    keys = {key for subject in {part.subject for part in parts} for key in subject.keys}
    if not parts or not keys.isdisjoint(CORE) or (table := parts[0].table).labels is None:
        return bool(parts)
    labels = table.sheet.texts_in(table.rows, table.labels)
    is_headed = table.reader.has_role(table.main, "parameter")
    return is_headed or (len(keys) > 1 and not all(len(t) == 2 and t.isupper() for t in labels))


def _continues(earlier: Sequence[Part], part: Part) -> bool:
    """Whether a row adds to the fuel of its id, and is not a second sample of that name."""
    if part.table.labels is not None:
        return True
    rows = [other.lines[0].row for other in earlier if other.table is part.table]
    if rows:
        return all(part.table.differ_in_basis(row, part.lines[0].row) for row in rows)
    keys = [{v.parameter.key for v in p.values if v.parameter} for p in (*earlier, part)]
    return not (is_whole(keys[-1]) and any(map(is_whole, keys[:-1])))


def _gives_heat(parts: Sequence[Part]) -> bool:
    return any(
        not part.table.sheet.is_blank(line.row, values.column.index)
        for part in parts
        for line in part.lines
        for values in part.values
        if (parameter := line.parameter or values.parameter) and parameter.key in HEATS
    )


def _set_aside(part: Part) -> Iterator[Use]:
    rows = [line.row for line in part.lines]
    keys = ", ".join(sorted(part.subject.keys))
    label = f"{part.id}: {keys}" if part.id else keys
    yield Use(part.table.sheet, rows, None, part.subject.why_not_read, False, label, True)
