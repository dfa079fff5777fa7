"""The findings of the model's own closure, and of limits."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from tracegraph.model.unit import FLUE_GAS
from tracegraph.result.result import Result
from tracegraph.studies.finding import Finding, Verdict
from tracegraph.studies.limits.compliance import CHECK_UNIT
from tracegraph.studies.limits.scope import NO_RANK, NOT_FOR
from tracegraph.studies.limits.standing import (
    ABOVE,
    BELOW,
    BREACH,
    INCOMPLETE,
    NOT_APPLICABLE,
    NOT_JUDGED,
    NOT_NEEDED,
    NOT_OPEN,
    OK,
    STEADY,
)
from tracegraph.tables.table import NOTE, Table


def model_findings(result: Result) -> Iterator[Finding]:
    for failure in result.closure.failures:
        yield Finding("closure", f"{failure.substance} in {failure.where}", "fail", str(failure))
    if result.closure.ok:
        message = f"every element closes in the model, within {result.closure.worst:.0e}"
        yield Finding("closure", "every element", "ok", message, notable=True)


def limit_subject(row: Mapping[str, Any]) -> str:
    """A row of a table of limits in words, such as `Hg in gypsum (year)`."""
    where = "" if row["where"] == "stack" else f"in {row['where']}"
    details = [row["averaging"], "minimum" if row["bound"] == "minimum" else ""]
    aside = f"({', '.join(filter(None, details))})" if any(details) else ""
    return " ".join(filter(None, (row["substance"], where, aside)))


def limit_findings(table: Table) -> Iterator[Finding]:
    """One for each row, but only one for all the rows of a set that is not for the plant."""
    rows = list(table.records())
    outside = [row for row in rows if row["status"] == NOT_APPLICABLE]
    for reason in dict.fromkeys(words for row in outside for words in _remarks(row, NOT_FOR)):
        yield Finding("limits", rows[0]["rules"], "fail", f"{rows[0]['rules']}: {reason}")
    if any(NO_RANK in row[NOTE] for row in rows):
        message = f"{rows[0]['rules']}: {NO_RANK}"
        yield Finding("limits", rows[0]["rules"], "ok", message, notable=True)
    yield from (row_finding(row, rows) for row in rows if row["status"] != NOT_APPLICABLE)


def row_finding(row: Mapping[str, Any], rows: Sequence[Mapping[str, Any]]) -> Finding:
    """The finding of one of the `rows` of a table of limits."""
    subject, status, note = limit_subject(row), row["status"], row[NOTE]
    is_steady = STEADY in note
    if status in (NOT_JUDGED, NOT_OPEN):
        verdict: Verdict = "not judged" if status == NOT_JUDGED else "ok"
        return Finding(
            "limits", subject, verdict, f"{subject} is not judged: {note}{_gas_named(row)}"
        )
    if status == INCOMPLETE:
        verdict = "incomplete" if row["kind"] == "limit" else "ok"
        message = f"{subject} cannot be judged: {note}{_gas_named(row)}"
        if row["requirement"] and _is_beyond(row):
            message = f"{_comparison(row)}, and no alternative for {row['requirement']} is shown"
            message = "; ".join(filter(None, [f"{message} to be met", note]))
        return Finding("limits", subject, verdict, message, is_steady=is_steady)
    if status == NOT_NEEDED:
        met = " and by ".join(_alternatives_met(row["requirement"], rows)) or "an alternative"
        own = _comparison(row) if _is_beyond(row) else f"{subject} is not known in full"
        message = f"{own}, but the limit on {row['requirement']} is met by {met}"
    else:
        message = _comparison(row)
    message = "; ".join([message, *_remarks(row, STEADY), *_remarks(row, CHECK_UNIT)])
    notable = status == ABOVE or CHECK_UNIT in note or (status == NOT_NEEDED and _is_beyond(row))
    return Finding(
        "limits", subject, "fail" if status == BREACH else "ok", message, notable, is_steady
    )


def _remarks(row: Mapping[str, Any], start: str) -> list[str]:
    return [words for words in row[NOTE].split("; ") if words.startswith(start)]


def _alternatives_met(requirement: str, rows: Sequence[Mapping[str, Any]]) -> list[str]:
    statuses: dict[str, set[str]] = {}
    for row in rows:
        if row["requirement"] == requirement:
            statuses.setdefault(row["alternative"], set()).add(row["status"])
    return [name for name, found in statuses.items() if found == {OK}]


def _is_beyond(row: Mapping[str, Any]) -> bool:
    if row["bound"] == "minimum":
        return bool(row["value"] < row["limit"])
    return bool(row["value"] > row["limit"])


def _comparison(row: Mapping[str, Any]) -> str:
    """Such as `As in pfa (esp.pfa) is 23.1, above the limit of 20 mg/kg`."""
    is_crossed = row["status"] not in (OK, BELOW) and _is_beyond(row)
    if row["bound"] == "minimum":
        side = "below the minimum" if is_crossed else "not below the minimum"
    else:
        side = f"{'above' if is_crossed else 'within'} the {row['kind']}"
    where = row["where"]
    if row["streams"] not in ("", where.replace(" ", "")) and not _gas_named(row):
        where = f"{where} ({row['streams']})"
    subject = limit_subject({**row, "where": where, "bound": ""})
    words = f"{subject} is {row['value']:.4g}, {side} of {row['limit']:g} {row['unit']}".strip()
    return words + _gas_named(row)


def _gas_named(row: Mapping[str, Any]) -> str:
    """The streams behind a row on the stacks, in brackets."""
    is_at_stack = row["streams"].endswith(f".{FLUE_GAS}") and row["streams"] != row["where"]
    return f" ({row['streams']})" if is_at_stack else ""
