"""Reading YAML into a Document.

Every scalar stays text until its field reads it, so `NO`, `off`, `010` and `1e-3` are never
reinterpreted on the way.
"""

import hashlib
import os
import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import yaml

from tracegraph.errors import InputError, KeyPath, Place, Problem, dotted, quoted
from tracegraph.reading.document import Document, Position
from tracegraph.reading.text import PathLike, decode, read_bytes

MAX_BYTES = 5_000_000
MAX_DEPTH = 50
MAX_VALUES = 200_000  # counted with every alias expanded

_TOO_DEEP = f"values are nested more than {MAX_DEPTH} deep"
_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_NULLS = {"", "~", "null", "Null", "NULL"}
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]")
_INVISIBLE = str.maketrans(dict.fromkeys("\xa0\u202f\u2028\u2029", " ") | {"\u200b": None})
# An option may name a file whose name is not UTF-8. Python holds each stray byte as a surrogate,
# which YAML refuses, so it is parsed as a character of a private plane.
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_TO_PRIVATE = {0xDC00 + byte: 0x10DC00 + byte for byte in range(0x80, 0x100)}
_FROM_PRIVATE = {private: stray for stray, private in _TO_PRIVATE.items()}


def read_yaml(path: PathLike) -> Document:
    file, content = os.fspath(path), read_bytes(path, MAX_BYTES)
    document = parse_yaml(decode(content, file), file, Path(path).absolute().parent)
    return replace(document, digests={file: hashlib.sha256(content).hexdigest()})


def parse_yaml(text: str, file: str, folder: Path) -> Document:
    reader = _YamlReader(text.translate(_INVISIBLE), file)
    data = reader.read()
    return Document(data, file, folder, reader.lines, reader.marks, tuple(reader.problems))


class _YamlReader:
    def __init__(self, text: str, file: str) -> None:
        self.text = text
        self.file = file
        self.lines = tuple(text.split("\n"))
        self.marks: dict[KeyPath, Position] = {}
        self.problems: list[Problem] = []
        self.anchors: dict[str, tuple[Any, int, int]] = {}  # value, size, height
        self.count = 0
        self.deepest = 0
        self.events: Iterator[Any] = yaml.parse(text, Loader=_LOADER)
        if _STRAY_BYTE.search(text):
            self.events = _events_with_stray_bytes(text)

    def read(self) -> Any:
        if control := _CONTROL.search(self.text):
            before = self.text[: control.start()]
            mark = yaml.Mark("", 0, before.count("\n"), len(before.rsplit("\n")[-1]), None, 0)
            raise self.fatal(mark, "the file holds a control character", "Save it as UTF-8.")
        try:
            return self.documents()
        except yaml.MarkedYAMLError as error:
            raise self.syntax_error(error) from None

    def documents(self) -> Any:
        data = None
        for event in self.events:
            if isinstance(event, yaml.DocumentStartEvent):
                value = self.value(next(self.events), ())
                if value is not None and data is not None:
                    raise self.fatal(event.start_mark, "a second document starts here")
                data = data if value is None else value
        return data

    def value(self, event: Any, path: KeyPath) -> Any:
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise self.fatal(event.start_mark, f"*{event.anchor} refers to nothing before it")
            value, size, height = self.anchors[event.anchor]
            self.count_in(event, size, len(path) + height)
            return value
        if event.tag and not event.tag.endswith((":str", ":int", ":float", ":map", ":seq")):
            raise self.fatal(event.start_mark, f"the tag {quoted(event.tag)} is not supported")
        count, deepest = self.count, self.deepest
        self.deepest = 0  # so as to measure the height of this value alone
        self.count_in(event, 1, len(path))
        if isinstance(event, yaml.ScalarEvent):
            value = None if not event.style and event.value in _NULLS else event.value
        elif isinstance(event, yaml.SequenceStartEvent):
            value = self.sequence(path)
        else:
            value = self.mapping(path, flow=bool(event.flow_style))
        if event.anchor:
            self.anchors[event.anchor] = (value, self.count - count, self.deepest - len(path))
        self.deepest = max(self.deepest, deepest)
        return value

    def count_in(self, event: Any, size: int, depth: int) -> None:
        self.count += size
        self.deepest = max(self.deepest, depth)
        if self.count > MAX_VALUES:
            message = f"the file holds more than {MAX_VALUES:,} values, with aliases expanded"
            raise self.fatal(event.start_mark, message)
        if depth > MAX_DEPTH:
            raise self.fatal(event.start_mark, _TOO_DEEP)

    def sequence(self, path: KeyPath) -> list[Any]:
        items: list[Any] = []
        while not isinstance(event := next(self.events), yaml.SequenceEndEvent):
            self.marks[*path, len(items)] = (_position(event), _position(event))
            items.append(self.value(event, (*path, len(items))))
        return items

    def mapping(self, path: KeyPath, *, flow: bool) -> dict[str, Any]:
        items: dict[str, Any] = {}
        merged: dict[str, Any] = {}
        while not isinstance(key_event := next(self.events), yaml.MappingEndEvent):
            if not isinstance(key_event, yaml.ScalarEvent):
                raise self.fatal(key_event.start_mark, "a key must be a plain name")
            key, event = key_event.value.strip(), next(self.events)
            value = self.value(event, (*path, key))
            if key == "<<":
                merged = self.merge(value, key_event) | merged
            elif flow and items and value is None and key[:1].isdigit():
                self.mend_comma(items, key_event, path)
            elif key in items:
                (first_line, _), _ = self.marks[*path, key]
                message = f"{quoted(key)} is given twice, first on line {first_line}"
                self.note(key_event, (*path, key), message, "Keep one of them.")
            else:
                items[key] = value
                self.marks[*path, key] = (_position(key_event), _position(event))
        return merged | items

    def merge(self, value: Any, event: Any) -> dict[str, Any]:
        parts = value if isinstance(value, list) else [value]
        if not all(isinstance(part, dict) for part in parts):
            raise self.fatal(event.start_mark, "<< can only merge mappings")
        return {key: item for part in reversed(parts) for key, item in part.items()}

    def mend_comma(self, items: dict[str, Any], event: Any, path: KeyPath) -> None:
        """`{Hg: 0,5 mg/kg}` is two keys to YAML. Say so once, not as two puzzling errors."""
        key = next(reversed(items))
        message = "inside { } a comma ends the value, so it cannot be part of a number"
        self.note(event, (*path, key), message, "Use a decimal point, and no thousands mark.")
        items[key] = f"{items[key]}.{event.value}"

    def place(self, mark: Any) -> Place:
        line = min(mark.line, len(self.lines) - 1)
        return Place(self.file, line + 1, mark.column + 1, self.lines[line])

    def note(self, event: Any, path: KeyPath, message: str, hint: str) -> None:
        self.problems.append(Problem(message, hint, dotted(path), self.place(event.start_mark)))

    def fatal(self, mark: Any, message: str, hint: str = "") -> InputError:
        return InputError(*self.problems, Problem(message, hint, place=self.place(mark)))

    def syntax_error(self, error: yaml.MarkedYAMLError) -> InputError:
        mark, context = error.problem_mark, error.context or ""
        if "nesting" in str(error.problem):  # the parser looks ahead, and met its own limit
            return self.fatal(mark, _TOO_DEEP)
        if error.context_mark and re.search("flow|quoted|simple key", context):
            mark = error.context_mark  # where the bracket or the quote was opened
        if "\t" in self.place(mark).text:
            hint = "Indent with spaces: YAML allows no tabs."
        elif "flow" in context:
            hint = "Close each { and [, and put commas between their entries."
        elif "any token" in context:
            hint = "Put quotes round a value that starts with this character."
        else:
            hint = "Check the indentation, and that each key ends in a colon and a space."
        return self.fatal(mark, f"this is not valid YAML: {error.problem}", hint)


def _events_with_stray_bytes(text: str) -> Iterator[Any]:
    for event in yaml.parse(text.translate(_TO_PRIVATE), Loader=_LOADER):
        if isinstance(event, yaml.ScalarEvent):
            event.value = event.value.translate(_FROM_PRIVATE)
        yield event


def _position(event: Any) -> tuple[int, int]:
    return event.start_mark.line + 1, event.start_mark.column + 1
