"""Tables as HTML. Every text is escaped here."""

from collections.abc import Iterable
from html import escape

from tracegraph.tables.arranging import Block, ShownColumn, arranged
from tracegraph.tables.table import Table

_MOST_COLUMNS = 10  # more would not fit a printed page


def as_html(table: Table) -> str:
    title, blocks, footer = arranged(table)
    parts = []
    for index, block in enumerate(blocks):
        caption = ", ".join(filter(None, (title if index == 0 else "", block.caption)))
        for first in range(0, len(block.values), _MOST_COLUMNS):
            parts.append(_table(block, block.values[first : first + _MOST_COLUMNS], caption))
        footer = [block.unknown, *footer]
    notes = "<br>".join(escape(note) for note in dict.fromkeys(footer) if note)
    return "".join(parts) + (f'<p class="notes">{notes}</p>' if notes else "")


def _table(block: Block, values: list[ShownColumn], caption: str) -> str:
    columns = [*block.keys, *values]
    sides = [' class="number"' if column.numeric else "" for column in columns]

    def row(tag: str, cells: Iterable[str]) -> str:
        tagged = (f"<{tag}{side}>{cell}</{tag}>" for side, cell in zip(sides, cells, strict=True))
        return f"<tr>{''.join(tagged)}</tr>"

    head = row("th", ["<br>".join(map(escape, column.heading)) for column in columns])
    rows = zip(*(column.cells for column in columns), strict=True)
    body = "".join(row("td", map(escape, cells)) for cells in rows)
    titled = f"<caption>{escape(caption)}</caption>" if caption else ""
    return f"<table>{titled}<thead>{head}</thead><tbody>{body}</tbody></table>"
