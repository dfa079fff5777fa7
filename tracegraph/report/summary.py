"""What a reader needs to be told first: gaps in the analysis, and checks at risk."""

from collections.abc import Iterator

from tracegraph.fuel.fuel import Mark
from tracegraph.plant.solution import Solution
from tracegraph.report.charts.contents import CLOSE
from tracegraph.report.dossier import Dossier
from tracegraph.report.verdicts import caveats
from tracegraph.result.marks import elements_by_note
from tracegraph.studies.campaigns.closure import MeasuredClosure, closure_findings
from tracegraph.studies.checks.findings import limit_findings, row_finding
from tracegraph.studies.limits.standing import (
    ABOVE,
    INCOMPLETE,
    NOT_APPLICABLE,
    NOT_JUDGED,
    NOT_NEEDED,
    OK,
)
from tracegraph.tables.table import Table

Alert = tuple[str, str]  # a word, such as Breached, and a sentence
_MOST_BALANCES = 10


def analysis_gaps(solution: Solution) -> list[str]:
    notes = elements_by_note(solution)
    gaps = [f"{note.capitalize()}: {', '.join(names)}." for note, names in notes.items()]
    if any(m.words in note for note in notes for m in (Mark.NOT_ANALYSED, Mark.LOWER_BOUND)):
        return gaps
    which = "each" if len(solution.plant.fuels) > 1 else "the"
    return [f"Every element has a content in {which} fuel.", *gaps]


def alerts(dossier: Dossier) -> list[Alert]:
    """The verdicts on closure, limits and campaigns, with breaches and failures first."""
    verdicts = [("Fails", str(failure)) for failure in dossier.result.closure.failures]
    for table in dossier.limits:
        verdicts += limit_alerts(table)
    for closure in dossier.campaigns:
        verdicts += [(word, f"Measured: {text}") for word, text in _campaign_alerts(closure)]
    return sorted(verdicts, key=lambda alert: alert[0] not in ("Breached", "Fails"))


def _campaign_alerts(closure: MeasuredClosure) -> Iterator[Alert]:
    wrong = [finding for finding in closure_findings(closure) if finding.verdict != "ok"]
    for finding in wrong[:_MOST_BALANCES]:
        yield "Fails" if finding.verdict == "fail" else "Incomplete", finding.message
    if len(wrong) > _MOST_BALANCES:
        yield "Fails", f"{len(wrong) - _MOST_BALANCES} more balances fail or cannot be judged"
    if not wrong:
        yield "Met", "every balance closes"


def limit_alerts(table: Table) -> list[Alert]:
    """The verdict on one set of limits, as `check` gives it."""
    findings, rules = list(limit_findings(table)), table.columns["rules"][0]
    at_risk = list(_row_alerts(table))
    if all(finding.verdict in ("ok", "not judged") for finding in findings) and not any(
        word in ("Reportable", "Incomplete") for word, _ in at_risk
    ):
        is_excused = NOT_NEEDED in table.column("status")
        met = "every requirement is met" if is_excused else "nothing is exceeded"
        at_risk.append(("Met", met + caveats(findings)))
    of_set = [
        ("Fails" if finding.verdict == "fail" else "Note", finding.message)
        for finding in findings
        if finding.subject == rules
    ]
    return [*of_set, *((word, f"{rules}: {text}") for word, text in at_risk)]


def _row_alerts(table: Table) -> Iterator[Alert]:
    rows = [row for row in table.records() if row["status"] != NOT_APPLICABLE]
    unsure, left_out = [], []
    for row in rows:
        finding = row_finding(row, rows)
        if finding.verdict == "fail":
            yield "Breached", finding.message
        elif row["status"] == INCOMPLETE:
            unsure.append(finding.subject)
        elif row["status"] == NOT_JUDGED:
            left_out.append(finding.subject)
        elif row["status"] == ABOVE:
            yield "Reportable", finding.message
        elif finding.notable:
            yield "Note", finding.message
        elif row["status"] == OK and row["margin_percent"] < CLOSE:
            yield "Close", f"{finding.message}; the margin is {row['margin_percent']:.2g} %"
    if unsure:
        yield "Incomplete", f"{', '.join(unsure)} cannot be judged"
    if left_out:
        yield "Not judged", "; ".join(left_out)
