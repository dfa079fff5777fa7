"""What a reader needs to be told first: gaps in the analysis, and limits at risk."""

from collections.abc import Iterator

from tracegraph.plant.solving import Solution
from tracegraph.report.charts.contents import CLOSE
from tracegraph.result.marks import elements_by_note
from tracegraph.studies.checks.findings import limit_findings
from tracegraph.tables.table import Table


def analysis_gaps(solution: Solution) -> list[str]:
    notes = elements_by_note(solution)
    whole = [] if "not analysed" in notes else ["Every element has a content in the fuel."]
    return [*whole, *(f"{note.capitalize()}: {', '.join(found)}." for note, found in notes.items())]


def limit_alerts(table: Table) -> Iterator[tuple[str, str]]:
    """A word and a sentence for what is breached, close, crossed, or cannot be judged."""
    unsure = []
    for row, finding in zip(table.records(), limit_findings(table), strict=True):
        if finding.verdict == "fail":
            yield "Breached", finding.message
        elif row["status"] == "incomplete":
            unsure.append(finding.subject)
        elif row["status"] == "above":
            yield "Reportable", finding.message
        elif row["kind"] == "limit" and row["margin_percent"] < CLOSE:
            yield "Close", f"{finding.message} by {row['margin_percent']:.2g} %"
    if unsure:
        yield "Incomplete", f"{', '.join(unsure)} cannot be judged"
