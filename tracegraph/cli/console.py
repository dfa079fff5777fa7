"""Results to standard output or a file, and everything else to standard error."""

import shutil
import sys
from collections.abc import Iterable, Sequence
from dataclasses import replace
from enum import StrEnum
from pathlib import Path

import typer

from tracegraph.errors import InputError, Problem, printable
from tracegraph.reading.text import file_error
from tracegraph.reading.writing import write_whole
from tracegraph.tables.formats import as_csv, as_json
from tracegraph.tables.table import Table
from tracegraph.tables.text import as_text

FAILED = 1


class Format(StrEnum):
    TEXT = "text"
    CSV = "csv"
    JSON = "json"
    XLSX = "xlsx"


def width() -> int:
    return max(shutil.get_terminal_size().columns, 60)


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        print(f"warning: {printable(warning)}", file=sys.stderr)


def tell(notes: Iterable[str]) -> None:
    for note in notes:
        print(f"note: {printable(note)}", file=sys.stderr)


def report_error(error: InputError) -> None:
    count = len(error.problems)
    print(f"error: {error}" if count == 1 else f"{count} errors:\n\n{error}", file=sys.stderr)


def fail_unless(passed: bool) -> None:
    if not passed:
        raise typer.Exit(FAILED)


def emit(text: str, output: Path | None = None) -> None:
    if output is not None:
        write_whole(output, text)
        return
    try:
        sys.stdout.write(text)
        sys.stdout.flush()
    except BrokenPipeError:
        raise  # the reader has had enough, and typer ends quietly
    except OSError as error:
        sys.stdout = sys.stderr  # or Python would try the write again on its way out
        raise file_error("standard output", f"it cannot be written: {error.strerror}") from None


def titled(table: Table, name: str) -> Table:
    return replace(table, title=f"{name}. {table.title}" if name else table.title)


def ending_of(file: Path | None) -> str:
    return file.suffix.lower().lstrip(".") if file else ""


def format_for(format: Format | None, output: Path | None) -> Format:
    """The format that was asked for, or else the one that the output's ending names."""
    ending = ending_of(output)
    format = format or (Format(ending) if ending in list(Format) else Format.TEXT)
    if (format == Format.XLSX) != (ending == Format.XLSX):
        raise InputError(Problem("a workbook needs -o FILE.xlsx, and no other --format"))
    return format


def emit_tables(
    tables: Sequence[Table],
    format: Format | None,
    output: Path | None,
    warnings: Sequence[str] = (),
    *,
    noted: bool = False,
) -> None:
    """Write tables in `format_for(format, output)`. CSV holds only the first.

    CSV has no room for notes. If the values would mislead without them, `noted` sends the notes
    to standard error.
    """
    format = format_for(format, output)
    warn(warnings)
    if format == Format.XLSX:
        from tracegraph.tables.workbook import as_workbook

        write_whole(str(output), as_workbook(tables, warnings))
    elif format == Format.CSV:
        emit(as_csv(tables[0]), output)
        if noted or tables[0].name == "streams":
            tell(tables[0].notes)
    elif format == Format.JSON:
        emit(as_json(tables, warnings), output)
    else:
        emit("\n".join(as_text(table, width()) for table in tables), output)
