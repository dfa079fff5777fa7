"""The findings of `check`, by plant."""

from collections.abc import Mapping, Sequence
from pathlib import Path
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
    for plant, results in findings.items():
        for check in dict.fromkeys(finding.check for finding in results):
            of_check = [finding for finding in results if finding.check == check]
            judged = [finding for finding in of_check if finding.verdict != "not judged"]
            shown = [(f.verdict, f.message) for f in judged if f.verdict != "ok" or f.notable]
            if len(shown) > _MOST_LINES:
                last_verdict, _ = shown[-1]
                shown[_MOST_LINES:] = [(last_verdict, f"and {len(shown) - _MOST_LINES:,} more")]
            if left_out := [f.subject for f in of_check if f.verdict == "not judged"]:
                shown.append(("not judged", "; ".join(dict.fromkeys(left_out))))
            if check in _SUMMARIES and judged and all(f.verdict == "ok" for f in judged):
                shown.append(("ok", _SUMMARIES[check] + caveats(of_check)))
            for verdict, message in shown:
                label = verdict if verdict == "ok" else verdict.upper()
                lines.append(printable(f"{label:<8} {plant}: {message}"))
    return "\n".join(lines) + "\n"


def caveats(findings: Sequence[Finding]) -> str:
    """What must follow the words that no limit is breached."""
    words = ""
    if any(finding.verdict == "not judged" for finding in findings):
        words += ", of those that are judged"
    if any(finding.is_steady for finding in findings):
        words += "; steady values stand in for means over less than a year"
    return words


def verdicts_table(findings: Findings) -> Table:
    names = ("plant", "check", "subject", "verdict", "message")
    rows = [
        (plant, f.check, f.subject, f.verdict, f.message)
        for plant in findings
        for f in findings[plant]
    ]
    return Table.of_rows("verdicts", "Verdicts", names, rows, keys=names[:3])


def is_junit(path: Path) -> bool:
    """Whether the file starts as a JUnit report does. It may have been cut short."""
    with path.open("rb") as file:
        try:
            _, root = next(ElementTree.iterparse(file, events=["start"]))
        except (ElementTree.ParseError, LookupError, ValueError):  # or an unknown encoding
            return False
    return root.tag in ("testsuites", "testsuite")


def as_junit(findings: Findings, *, allow_incomplete: bool) -> str:
    """A test suite for each plant, and a test case for each finding."""
    tags = {"fail": "failure", "invalid": "error", "not judged": "skipped"}
    tags["incomplete"] = "skipped" if allow_incomplete else "failure"
    root = ElementTree.Element("testsuites", name="tracegraph")
    for plant, results in findings.items():
        outcomes = [tags.get(finding.verdict) for finding in results]
        counts = {"failures": "failure", "errors": "error", "skipped": "skipped"}
        totals = {key: str(outcomes.count(tag)) for key, tag in counts.items()}
        attributes = {"name": printable(plant), "tests": str(len(results)), **totals}
        suite = ElementTree.SubElement(root, "testsuite", attributes)
        for finding, outcome in zip(results, outcomes, strict=True):
            case = ElementTree.SubElement(suite, "testcase")
            case.set("classname", printable(f"{plant}.{finding.check}"))
            case.set("name", printable(finding.subject))
            if outcome:
                ElementTree.SubElement(case, outcome, message=printable(finding.message))
            elif finding.check == "limits":  # a pass says what it rests on
                ElementTree.SubElement(case, "system-out").text = printable(finding.message)
    ElementTree.indent(root)
    return ElementTree.tostring(root, encoding="unicode", xml_declaration=True) + "\n"
