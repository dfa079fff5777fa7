"""What the column layouts of fuels and of fleets share: reading one, and recognising a file."""

from collections.abc import Collection
from functools import cache
from pathlib import Path
from typing import ClassVar, Self

from pydantic import Field

from tracegraph.data.files import shipped
from tracegraph.reading.schema import FORMAT, FormatVersion, Schema, Text, validate_file
from tracegraph.reading.sheets.headings import squeezed
from tracegraph.reading.yaml_file import read_yaml


class ColumnLayout(Schema):
    folder: ClassVar[str]  # of the shipped ones

    format: FormatVersion = Field(description="The file format's version: 1.")
    name: Text = Field("", description="A name for messages.")
    recognised_by: tuple[tuple[str, ...], ...] = Field(
        (), description="For shipped layouts: sets of headings, any of which marks such a file."
    )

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
