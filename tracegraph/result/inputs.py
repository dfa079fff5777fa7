"""What a run was given, for audit."""

from collections.abc import Iterator, Mapping
from importlib import metadata
from pathlib import Path

from tracegraph.errors import KeyPath, dotted
from tracegraph.reading.document import Document
from tracegraph.tables.table import Table


def inputs_table(document: Document, more: Mapping[str, str] | None = None) -> Table:
    """The version, each file's checksum, and each value with the place where it was written."""
    rows = [("tracegraph version", metadata.version("tracegraph"), "")]
    rows += [
        (f"SHA-256 of {Path(file).name}", digest, "")
        for file, digest in {**document.files(), **(more or {})}.items()
    ]
    for path, value in _leaves(document.data, ()):
        place = document.place(path)
        source, there = document.source_of(path)
        where = str(place).replace(place.file, Path(place.file).name, 1)
        rows.append((dotted(path), source.as_written(there, value), where))
    return Table.of_rows("inputs", "Inputs", ("key", "value", "given_in"), rows, keys=("key",))


def _leaves(node: object, path: KeyPath) -> Iterator[tuple[KeyPath, object]]:
    if isinstance(node, dict | list):
        for key, value in node.items() if isinstance(node, dict) else enumerate(node):
            yield from _leaves(value, (*path, key))
    elif node is not None:
        yield path, node
