"""The parts of a sheet: its tables with their headers, titles, footnotes and summary rows."""

import re
from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

from tracegraph.data.vocabulary import meaning_of, meanings, terms_in, words_of
from tracegraph.errors import quoted
from tracegraph.quantities.numbers import YEAR
from tracegraph.quantities.units import is_unit
from tracegraph.reading.sheets.cell_warnings import quoted_note
from tracegraph.reading.sheets.files import too_large
from tracegraph.reading.sheets.headings import is_plainly_a_unit, meaning_of_heading
from tracegraph.reading.sheets.sheet import MAX_CELLS, Sheet
from tracegraph.reading.values import is_value, unit_and_basis

_MARK = re.compile(r"[*†‡§#]+\)?|⁽?[⁰¹²³⁴-⁹ᵃᵇᶜᵈᵉᶠ]+[⁾)]?|[(\[]?(?:[0-9]{1,2}|[a-f])[)\]]")
_LOWERED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹ᵃᵇᶜᵈᵉᶠ", "0123456789abcdef", "⁽⁾()[]")
# What may stand beside the word of a summary: `(n = 3)`, a year, or the 95 of a percentile.
_BESIDE_A_SUMMARY = re.compile(rf"\(.*\)|\bn ?= ?[0-9]+|\b{YEAR}\b|\b[0-9]+th\b")


class Header(NamedTuple):
    rows: tuple[int, ...]
    main: int  # the row that names the columns


@dataclass(eq=False)
class Block:
    """The rows under one header. A header that only repeats an earlier one is that one."""

    header: Header
    own_header: Header
    titles: list[int]
    rows: list[int]
    footnotes: list[int]


def find_blocks(
    sheet: Sheet, headers: Sequence[Header], is_note: Callable[[Sheet, int], bool]
) -> list[Block]:
    """Every row of a sheet, as part of the table under one of `headers`.

        Ash,       14
        * provisional
        Trace elements
        Parameter, Value
        Hg,        0.1

    The notes between two tables are footnotes of the first, up to the last that has a mark or is
    followed by an empty row. The rest are titles of the second.
    """
    blocks: list[Block] = []
    seen: dict[tuple[object, ...], Header] = {}
    in_headers = {row for header in headers for row in header.rows}
    titles = list(range(headers[0].rows[0])) if headers else []
    ends = [*(header.rows[0] for header in headers[1:]), len(sheet.rows)]
    for header, end in zip(headers, ends, strict=False):
        rows = [row for row in range(header.main + 1, end) if row not in in_headers]
        last = len(rows)
        while last and is_note(sheet, rows[last - 1]):
            last -= 1
        notes = rows[last:]
        split = len(notes) if end == len(sheet.rows) else _count_footnotes(sheet, notes)
        cells = tuple(tuple(sheet.rows[row]) for row in header.rows)
        first = seen.setdefault(cells, header)
        seen[tuple(sheet.rows[header.main]),] = first  # a page may repeat the main row alone
        blocks.append(Block(first, header, titles, rows[:last], notes[:split]))
        titles = notes[split:]
    return blocks


def _count_footnotes(sheet: Sheet, notes: list[int]) -> int:
    count = 0
    if notes and not sheet.follows_gap(notes[0]):
        gaps = (index for index, row in enumerate(notes, 1) if sheet.follows_gap(row + 1))
        count = next(gaps, 0)
    marked = [index for index, row in enumerate(notes, 1) if _MARK.match(text_of(sheet, row))]
    return max([count, *marked])


def text_of(sheet: Sheet, row: int) -> str:
    """All that a row says. A merged cell says it once."""
    return " ".join(dict.fromkeys(filter(None, sheet.texts(row))))


def is_remark(sheet: Sheet, row: int) -> bool:
    """Whether a row is one text, or a footnote in two cells such as `Source:, Eurostat`."""
    cells = list(dict.fromkeys(cell for cell in sheet.rows[row] if cell != ""))
    if len(cells) > 2 or not cells or not isinstance(first := cells[0], str):
        return not cells
    return len(cells) == 1 or bool(_MARK.fullmatch(first)) or is_about_the_report(first)


def is_about_the_report(text: str) -> bool:
    """Whether a text starts as a footnote or a page's footer does."""
    terms = terms_in(text[:40], "note")
    starts_so = bool(terms) and (terms[0].meaning == "document" or terms[0].words[:4] == "note")
    return starts_so or bool(_MARK.match(text))


def doubt_of_mark(sheet: Sheet, mark: str, row: int) -> str:
    """What to say of a mark in `row`. Its footnote is the first below it, or else one above."""
    wanted = mark.translate(_LOWERED)
    notes = _footnotes(sheet)
    if found := [(at < row, at, text) for at, own, text in notes if own == wanted and at != row]:
        return f"has the footnote {quoted_note(min(found)[2])}, and is used as it stands"
    return f"has the mark {quoted(mark)}, which no footnote explains, and is read without it"


@lru_cache(maxsize=1)
def _footnotes(sheet: Sheet) -> list[tuple[int, str, str]]:
    texts = ((row, text_of(sheet, row)) for row in range(len(sheet.rows)) if is_remark(sheet, row))
    starts = (
        (row, _MARK.match(text) or re.match(r"(?:[0-9]|[a-f])(?=[ .:])", text), text)
        for row, text in texts
    )
    return [(row, match[0].translate(_LOWERED), text) for row, match, text in starts if match]


class Summary(NamedTuple):
    kind: str  # mean, extreme, spread, total or specification
    is_plain: bool  # whether the name says nothing else, as `Average Colombian coal` does


def summary_named(name: str) -> Summary | None:
    """What a row or a column with a name such as `Mean` or `Std. dev. (n = 3)` sums up."""
    if name in ("n", "N"):
        return Summary("spread", True)
    if _summary_starts().isdisjoint(words_of(name)):  # as nearly every name is
        return None
    terms = terms_in(_BESIDE_A_SUMMARY.sub(" ", name) or name, "summary", "limit", "note")
    kinds = [term.meaning for term in terms if term.kind == "summary"]
    kinds += ["specification" for term in terms if term.kind == "limit"]
    plain = all(t.kind != "" and t.meaning not in ("material", "control") for t in terms)
    plain = plain or any(meaning_of("only a summary", term.words) for term in terms)
    kinds.sort(key=lambda kind: kind == "total")  # the mean of all is a mean
    return Summary(kinds[0], plain) if kinds else None


@lru_cache(maxsize=1)
def _summary_starts() -> frozenset[str]:
    return frozenset(key.split(" ")[0] for key in (*meanings("summary"), *meanings("limit")))


def is_unit_row(sheet: Sheet, row: int) -> bool:
    """Whether a row holds no numbers, and mostly units."""
    cells = [text for text in sheet.texts(row) if text.strip("[]()-")]
    if any(map(is_value, cells)):
        return False
    units = [c for c in cells if is_unit(unit_and_basis(c)[0]) or c.startswith(("°", "deg"))]
    return any(map(is_plainly_a_unit, units)) and 2 * len(units) >= len(cells)


def check_width(sheet: Sheet, row: int, header: int) -> None:
    """In CSV, a row that is longer than its header has had its cells shifted by a stray comma."""
    width = len(sheet.rows[header])
    if sheet.delimiter == "," and len(sheet.rows[row]) > width:
        message = "the row has more cells than the header"
        raise sheet.error(row, width, message, "Put quotes round a cell that holds a comma.")


def spanned(sheet: Sheet, rows: Sequence[int], skip: int | None = None) -> list[list[str]]:
    """The rows of a header, with each heading carried on over the headings below it.

        Parameter, Coal A,    , Coal B,
        ,          ar,     dry, ar,     dry
        Ash,       9,      10,  12,     14

    That is how merged cells are saved as CSV. A heading that is repeated is carried no further, and
    none is carried under a new heading above it.
    """
    width = max(len(sheet.rows[row]) for row in rows)
    grid = [[sheet.text(row, column) for column in range(width)] for row in rows]
    for index, cells in enumerate(grid):
        carried, written = "", list(cells)
        for column, text in enumerate(written):
            if column == skip:
                carried = ""
            elif text:
                repeated = column > 0 and written[column - 1] == text
                has_role = meaning_of_heading(text).role not in ("", "value")
                carried = "" if repeated or has_role else text
            elif any(lower[column] for lower in grid[index + 1 :]) and not any(
                upper[column] != upper[column - 1] for upper in grid[:index]
            ):
                cells[column] = carried
            else:
                carried = ""
    return grid


def unmerged(sheet: Sheet) -> Sheet:
    """Give a merged cell's text to each cell that it covers. Values and titles only go down."""
    if not sheet.merges:
        return sheet
    rows, count = [list(row) for row in sheet.rows], 0
    width = max(map(len, rows))
    margin = min(next(c for c, cell in enumerate(row) if cell != "") for row in rows)
    for numbers, columns in sheet.merges:
        top, end = (bisect_left(sheet.numbers, n) for n in (numbers.start, numbers.stop))
        left = columns.start
        if top >= end or sheet.numbers[top] != numbers.start or sheet.cell(top, left) == "":
            continue
        title = left == margin and len(sheet.rows[top]) == left + 1
        narrow = title or is_value(sheet.text(top, left))
        right = left + 1 if narrow else max(left + 1, min(columns.stop, width))
        count += (end - top) * right
        if count > MAX_CELLS:
            raise too_large(sheet.path)
        for row in rows[top:end]:
            row += [""] * (right - len(row))
            row[left:right] = [sheet.cell(top, left)] * (right - left)
    return replace(sheet, rows=rows)
