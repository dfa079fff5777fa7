"""The findings of the model's own closure, and of limits."""

from collections.abc import Iterator, Mapping
from typing import Any

from tracegraph.result.result import Result
from tracegraph.studies.finding import Finding, Verdict
from tracegraph.studies.limits.judging import ABOVE, BREACH, INCOMPLETE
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
    averaging = f"({row['averaging']})" if row["averaging"] else ""
    return " ".join(filter(None, (row["substance"], where, averaging)))


def limit_findings(table: Table) -> Iterator[Finding]:
    for row in table.records():
        subject = limit_subject(row)
        bound = f"the {row['kind']} of {row['limit']:g} {row['unit']}"
        if row["status"] == INCOMPLETE:
            verdict: Verdict = "incomplete" if row["kind"] == "limit" else "ok"
            yield Finding("limits", subject, verdict, f"{subject} cannot be judged: {row[NOTE]}")
        else:
            side = "above" if row["status"] in (BREACH, ABOVE) else "within"
            message = f"{subject} is {row['value']:.4g}, {side} {bound}"
            verdict = "fail" if row["status"] == BREACH else "ok"
            yield Finding("limits", subject, verdict, message, notable=row["status"] == ABOVE)
