"""What the column layouts of fuels and of fleets share, and how one rewords a sheet."""

import re
from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import cache, lru_cache
from pathlib import Path
from typing import ClassVar, Self

from pydantic import Field, model_validator

from tracegraph.data.files import shipped
from tracegraph.reading.schema import FORMAT, FormatVersion, Schema, Text, validate_file
from tracegraph.reading.sheets.headings import squeezed
from tracegraph.reading.sheets.sheet import Cell, Sheet, plain_number
from tracegraph.reading.yaml_file import read_yaml

_MISSING = "n/a"
# What a column may be that is about another, with the heading that the reader knows it by.
COMPANION_ROLES = {role: role for role in ("unit", "basis", "qualifier", "uncertainty")}
COMPANION_ROLES["limit"] = "LOD"


class ColumnLayout(Schema):
    folder: ClassVar[str]  # of the shipped ones

    format: FormatVersion = Field(description="The file format's version: 1.")
    name: Text = Field("", description="A name for messages.")
    recognised_by: tuple[tuple[str, ...], ...] = Field(
        (), description="For shipped layouts: sets of headings, any of which marks such a file."
    )
    words: dict[str, Text] = Field(
        {}, description="The known word that each of the sheet's own stands for, in any cell."
    )
    missing: tuple[Text, ...] = Field(
        (), description="Marks such as `-999` that mean that there is no value."
    )

    @model_validator(mode="before")
    @classmethod
    def _without_empty_keys(cls, given: object) -> object:
        """A layout that is yet to be finished has keys with only comments under them."""
        if not isinstance(given, dict):
            return given
        return {k: v for k, v in given.items() if v is not None or k not in ("columns", "words")}

    @classmethod
    def read(cls, path: Path) -> Self:
        layout = validate_file(cls, read_yaml(path))
        return layout if layout.name else layout.model_copy(update={"name": path.stem})

    @classmethod
    @cache
    def _shipped(cls) -> list[Self]:
        return [cls.read(path) for path in shipped(cls.folder).values()]

    @classmethod
    def marked_by(cls, labels: Collection[str]) -> Self:
        """The shipped layout that these labels mark, or else an empty one."""
        present = set(map(squeezed, labels))
        for layout in cls._shipped():
            if any(present.issuperset(map(squeezed, marks)) for marks in layout.recognised_by):
                return layout
        return cls.model_validate({"format": FORMAT})

    def renamed_headings(self) -> Mapping[str, str]:
        """The known word that stands in for a heading, by the squeezed heading."""
        return {}

    def mapped_values(self) -> Mapping[str, Mapping[str, str]]:
        """What the texts under a heading stand for, by the squeezed heading."""
        return {}

    def reworded(self, sheet: Sheet) -> Sheet:
        """The sheet in words that the reader knows. Messages still show it as it was typed."""
        headings, values = self.renamed_headings(), self.mapped_values()
        if not (self.words or self.missing or headings or values):
            return sheet
        words = {word.casefold(): meant for word, meant in self.words.items()}
        longest_first = sorted(self.words, key=len, reverse=True)
        any_word = re.compile("|".join(map(_as_whole_word, longest_first)) or "$^", re.IGNORECASE)
        missing = {_comparable(mark) for mark in self.missing}

        @lru_cache(maxsize=4096)
        def reword(cell: Cell) -> Cell:
            if _comparable(cell) in missing:
                return _MISSING
            if not isinstance(cell, str) or not cell:
                return cell
            own = any_word.sub(lambda match: words.get(match[0].casefold(), match[0]), cell)
            return headings.get(squeezed(cell), own)

        rows, mapping_of = [], {}
        for row in sheet.rows:
            cells = list(map(reword, row))
            for column, cell in enumerate(row if values else ()):
                if mapping := isinstance(cell, str) and values.get(squeezed(cell)):
                    mapping_of[column] = {_comparable(k): meant for k, meant in mapping.items()}
                elif column in mapping_of:
                    cells[column] = mapping_of[column].get(_comparable(cell), cells[column])
            rows.append(cells)
        return replace(sheet, rows=rows, original=sheet)


def _as_whole_word(word: str) -> str:
    """Chinese has no spaces, so its words are found anywhere."""
    is_chinese = "\u4e00" <= word[:1] <= "\u9fff"
    return re.escape(word) if is_chinese else rf"(?<![^\W_]){re.escape(word)}(?![^\W_])"


def _comparable(cell: Cell) -> Cell:
    """`-999`, `-999.0` and a workbook's number are one mark."""
    number = plain_number(cell.removeprefix("-") if isinstance(cell, str) else abs(cell))
    if number is None:
        return str(cell).casefold()
    return -number if str(cell).startswith("-") else number
