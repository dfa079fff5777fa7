"""The findings of `check`, by plant."""

from collections.abc import Mapping, Sequence
from xml.etree import ElementTree

from tracegraph.errors import printable
from tracegraph.studies.finding import Finding
from tracegraph.tables.table import Table

Findings = Mapping[str, Sequence[Finding]]

_MOST_LINES = 40
_SUMMARIES = {
    "limits": "no limit is breached",
    "measured": "every measured balance closes",
    "baseline": "nothing has drifted from the baseline",
}


def verdict_lines(findings: Findings) -> str:
    lines = []
    for plant, found in findings.items():
        for check in dict.fromkeys(finding.check for finding in found):
            own = [finding for finding in found if finding.check == check]
            said = [(f.verdict, f.message) for f in own if f.verdict != "ok" or f.notable]
            if len(said) > _MOST_LINES:
                said[_MOST_LINES:] = [(said[-1][0], f"and {len(said) - _MOST_LINES:,} more")]
            if check in _SUMMARIES and all(finding.verdict == "ok" for finding in own):
                said.append(("ok", _SUMMARIES[check]))
            for verdict, message in said:
                label = verdict if verdict == "ok" else verdict.upper()
                lines.append(printable(f"{label:<8} {plant}: {message}"))
    return "\n".join(lines) + "\n"


def verdicts_table(findings: Findings) -> Table:
    names = ("plant", "check", "subject", "verdict", "message")
    rows = ((plant, *finding[:4]) for plant, found in findings.items() for finding in found)
    return Table.of_rows("verdicts", "Verdicts", names, rows, keys=names[:3])


def as_junit(findings: Findings, *, allow_incomplete: bool) -> str:
    """A test suite for each plant, and a test case for each finding."""
    tags = {"fail": "failure", "invalid": "error"}
    tags["incomplete"] = "skipped" if allow_incomplete else "failure"
    root = ElementTree.Element("testsuites", name="tracegraph")
    for plant, found in findings.items():
        outcomes = [tags.get(finding.verdict) for finding in found]
        counts = {"failures": "failure", "errors": "error", "skipped": "skipped"}
        totals = {key: str(outcomes.count(tag)) for key, tag in counts.items()}
        suite = ElementTree.SubElement(
            root, "testsuite", {"name": printable(plant), "tests": str(len(found)), **totals}
        )
        for finding, outcome in zip(found, outcomes, strict=True):
            names = {"classname": f"{plant}.{finding.check}", "name": finding.subject}
            case = ElementTree.SubElement(
                suite, "testcase", {k: printable(v) for k, v in names.items()}
            )
            if outcome:
                ElementTree.SubElement(case, outcome, message=printable(finding.message))
    ElementTree.indent(root)
    return ElementTree.tostring(root, encoding="unicode", xml_declaration=True) + "\n"
