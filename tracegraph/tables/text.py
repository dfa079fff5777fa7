"""Tables for a terminal. One that is too wide is cut into panels, and no value is ever cut."""

import textwrap

from tracegraph.errors import printable
from tracegraph.tables.arranging import ShownColumn, arranged
from tracegraph.tables.table import Table


def as_text(table: Table, width: int = 80) -> str:
    title, blocks, footer = arranged(table)
    parts = [[wrapped(title, width)]]
    for block in blocks:
        grid = _panels(block.keys, block.values, width)
        parts.append([block.caption, grid, wrapped(block.unknown, width)])
    parts.append([wrapped(note, width) for note in footer])
    return "\n\n".join(filter(None, ("\n".join(filter(None, part)) for part in parts))) + "\n"


def wrapped(text: str, width: int, indent: str = "") -> str:
    return textwrap.fill(printable(text), width, initial_indent=indent, subsequent_indent=indent)


def _panels(keys: list[ShownColumn], columns: list[ShownColumn], width: int) -> str:
    widths = [column.width for column in (*keys, *columns)]
    if not columns or not columns[0].cells:
        return ""
    for gap in (2, 1):
        if sum(widths) + gap * (len(widths) - 1) <= width:
            return _grid([*keys, *columns], gap)
    if not columns[-1].numeric:  # prose reads best along its own row
        return _grid([*keys, *columns], 2)
    panels: list[list[ShownColumn]] = []
    for column in columns:
        if not panels or sum(c.width + 2 for c in panels[-1]) + column.width > width:
            panels.append(list(keys))
        panels[-1].append(column)
    return "\n\n".join(_grid(panel, 2, len(keys)) for panel in panels)


def _grid(columns: list[ShownColumn], gap: int, keys: int = 0) -> str:
    """Aligned lines. Rows that hold nothing beyond the first `keys` columns are left out."""
    height = max(len(column.heading) for column in columns)
    padded = []
    for column in columns:
        width = column.width
        pad = str.rjust if column.numeric else str.ljust
        heading = [""] * (height - len(column.heading)) + column.heading
        rule = "-" * min(width, 60)
        padded.append([pad(cell, width) for cell in (*heading, rule, *column.cells)])
    rows = [row for row in zip(*padded, strict=True) if "".join(row[keys:]).strip()]
    return "\n".join((" " * gap).join(row).rstrip() for row in rows)
