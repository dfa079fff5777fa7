"""The fuels in one or more tables, by id."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from tracegraph.errors import BadValueError, quoted, shortened, suggest
from tracegraph.fuel.sheets.cells import SheetDocument, document_of
from tracegraph.fuel.sheets.entries import FuelCells, SheetContents
from tracegraph.fuel.sheets.layouts import Layout
from tracegraph.fuel.sheets.shapes import shape_of
from tracegraph.reading.sheets.files import read_sheets
from tracegraph.reading.text import file_error

MAX_FUELS = 100_000


class FuelTable:
    """Parts of several files or worksheets that share an id are one fuel."""

    def __init__(self, paths: Sequence[Path], layout: Layout | None, sheet: str | None) -> None:
        self.name = paths[0].stem
        self.shapes: list[SheetContents] = []
        self.ignored: dict[str, bool] = {}  # label: whether it merits a warning
        self._parts: dict[str, list[tuple[SheetContents, FuelCells]]] = {}
        for path in paths:
            self._add_file(path, layout, sheet)
        if len(self._parts) > MAX_FUELS:
            raise file_error(paths[0], f"the table is past the limit of {MAX_FUELS:,} fuels")

    @property
    def ids(self) -> list[str]:
        return list(self._parts)

    @property
    def warnings(self) -> list[str]:
        labels = ", ".join(quoted(label) for label, loud in self.ignored.items() if loud)
        return [f"not understood, and ignored: {shortened(labels, 400)}"] if labels else []

    @property
    def digests(self) -> dict[str, str]:
        return {shape.sheet.path: shape.sheet.digest for shape in self.shapes}

    def document(self, fuel_id: str) -> SheetDocument:
        return document_of(fuel_id or self.name, self._parts[fuel_id])

    def chosen(self, fuel_id: str | None) -> SheetDocument:
        """The fuel of that id, or the only one."""
        if fuel_id is None and len(self._parts) > 1:
            some = shortened(", ".join(self.ids[:8]))
            message = f"the table holds {len(self._parts):,} fuels, and none is chosen"
            hint = f"Write FILE#ID, or {{file: FILE, id: ID}}. The first are: {some}."
            raise BadValueError(message, hint)
        if fuel_id is not None and fuel_id not in self._parts:
            message = f"the table has no fuel {quoted(fuel_id)}"
            raise BadValueError(message, suggest(fuel_id, filter(None, self.ids[:5000])), ("id",))
        document = self.document(self.ids[0] if fuel_id is None else fuel_id)
        return replace(document, warnings=(*self.warnings, *document.warnings))

    def _add_file(self, path: Path, layout: Layout | None, name: str | None) -> None:
        shapes = []
        for sheet in read_sheets(path, name):
            top = [cell for row in sheet.rows[:20] for cell in row if isinstance(cell, str)]
            if (shape := shape_of(sheet, layout or Layout.marked_by(top))) and shape.parts:
                shapes.append(shape)
                for label, loud in shape.ignored.items():
                    self.ignored[label] = loud or self.ignored.get(label, False)
            else:
                self.ignored[f"sheet {sheet.title}"] = False
        if not shapes:
            hint = "Label rows or columns with names such as ash and Hg, or give a layout."
            raise file_error(path, "no fuel analysis was found", hint)
        for shape in shapes:
            counts = Counter(part.id for part in shape.parts)
            for part in shape.parts:
                fuel_id = part.id or (shape.sheet.title if len(shapes) > 1 else "")
                if counts[part.id] > 1:
                    fuel_id += f" ({shape.sheet.cell_name(part.row, part.column or 0)})"
                self._parts.setdefault(fuel_id, []).append((shape, part))
        self.shapes += shapes
