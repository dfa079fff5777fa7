"""The shapes of a table. Each takes a laboratory, samples and lines, and gives a `Grid`."""

import statistics
from itertools import groupby
from typing import NamedTuple

MERGED = None  # A cell that the one on its left reaches over.
SUMMARIES = {
    "mean": statistics.mean,
    "sd": statistics.pstdev,
    "min": min,
    "max": max,
    "specification": lambda values: 1.1 * max(values),
}


class Grid(NamedTuple):
    header: list
    body: list


def one_value_column(lab, samples, lines):
    """Parameter, value, unit and basis, in any order."""
    (sample,) = samples
    values = [(lab.word("value"), lambda line: lab.result(sample, line))]
    if lab.does("uncertainty column", 0.1):
        values.append((lab.word("uncertainty"), lambda line: _share_of(lab, sample, line, 0.04)))
    if lab.does("specification column", 0.1):
        values.append((lab.word("specification"), lambda line: _share_of(lab, sample, line, 1.2)))
    return _down(lab, samples, lines, values)


def column_per_basis(lab, samples, lines):
    """Parameter, unit, as received, dry."""
    (sample,) = samples
    bases = [b for b in ("ar", "ad", "d", "daf", "in_ash") if any(x.basis == b for x in lines)]
    bases = lab.habit("bases", [bases])

    def cell(line, basis):
        converts = line.section == "ultimate" or line.name in ("gross", "volatiles")
        converts |= line.name in ("ash", "net") and basis != "daf"
        converts |= line.section == "traces" and basis == "ar" and lab.does("traces twice", 0.5)
        converts &= basis != "in_ash" and not lab.label_has_basis(line)
        if basis == (line.basis or "ar") or (converts and lab.does("every basis filled", 0.7)):
            return lab.result(sample, line._replace(basis=basis))
        return lab.habit("unused cell", ["", "", "-"])

    bases = bases + sorted({line.basis for line in lines if line.basis} - set(bases))
    values = [(lab.word(basis), lambda line, basis=basis: cell(line, basis)) for basis in bases]
    return _down(lab, samples, lines, values, basis_in_header=True)


def column_per_fuel(lab, samples, lines):
    """Parameter, unit, basis, K1, K2, Mean."""
    return _down(lab, samples, lines, _samples_and_summaries(lab, samples))


def stacked(lab, samples, lines):
    """Sample, parameter, value, unit, basis."""
    lab.does("sections", 0)
    body = []
    for sample in samples:
        grid = one_value_column(lab, [sample], lines)
        body += [[sample.id, *row] for row in grid.body]
    return Grid([[lab.word("sample"), *grid.header[0]]], body)


def row_per_fuel(lab, samples, lines):
    """Sample, Ash [% dry], Hg [mg/kg dry]; or with units and bases in rows of their own."""
    header = _header_across(lab, lines)
    body = [[name, *map(cell, lines)] for name, cell in _samples_and_summaries(lab, samples)]
    if len(body) > len(samples) and lab.does("gap before summaries", 0.3):
        body.insert(len(samples), [])
    if lab.does("date column", 0.2):
        for row in header:
            row.insert(1, lab.word("date") if row[0] == lab.word("sample") else "")
        for index, row in enumerate(body):
            row.insert(1, f"2024-03-{11 + index}" if index < len(samples) else "")
    return Grid(header, body)


def _header_across(lab, lines):
    styles = ["in label", "in label", "unit row", "both rows", "basis above", "section above"]
    style = lab.habit("header across", styles)
    unit_row = style != "in label"
    basis_in_label = style not in ("both rows", "basis above")
    labels = [lab.heading(line, unit=not unit_row, basis=basis_in_label) for line in lines]
    header = [[lab.word("sample"), *labels]]
    named = lab.does("header rows named", 0.5)
    if unit_row:
        header.append([lab.word("unit") if named else "", *map(lab.unit, lines)])
    if style == "both rows":
        header.append([lab.word("basis") if named else "", *map(lab.basis, lines)])
    if style.endswith("above"):
        groups = [x.section if style == "section above" else x.basis or "ar" for x in lines]
        above = [""]
        for group, members in groupby(groups):
            above += [lab.word(group)] + [MERGED] * (len(list(members)) - 1)
        header.insert(0, above)
    return header


def _samples_and_summaries(lab, samples):
    """A name, and the function that gives its cell for a line, for each sample and summary."""

    def summary(line, kind):
        values = [
            sample.value(line.name, line.basis)
            for sample in samples
            if line.name not in sample.not_analysed | sample.below_detection
        ]
        return lab.number(SUMMARIES[kind](values), line) if values else ""

    found = [(s.id, lambda line, s=s: lab.result(s, line)) for s in samples]
    if len(samples) > 1 and lab.does("summaries", 0.35):
        choices = [["mean"], ["mean", "sd"], ["min", "max", "mean"], ["specification"]]
        for kind in lab.habit("which summaries", choices):
            found.append((lab.word(kind), lambda line, kind=kind: summary(line, kind)))
    return found


def _share_of(lab, sample, line, share):
    if line.name in sample.not_analysed | sample.below_detection:
        return ""
    return lab.number(share * sample.value(line.name, line.basis), line)


def _detection_limit(lab, sample, line):
    if line.section != "traces":
        return ""
    value = sample.value(line.name, line.basis)
    below = line.name in sample.below_detection
    return lab.number(value if below else float(f"{value / 20:.0e}"), line)


def _down(lab, samples, lines, values, basis_in_header=False):
    """A row for each line. `values` are the columns of results, as (heading, cell of a line)."""
    unit_column = lab.does("unit column", 0.85)
    places = ["column"] * 4 + ["label", "unit" if unit_column else "label", "section"]
    place = "header" if basis_in_header else lab.habit("place of basis", places)
    sections = lab.does("sections", 1 if place == "section" else 0.3)
    if place == "section" and not sections:
        place = "label"

    def label(line):
        return lab.heading(line, unit=not unit_column, basis=place == "label")

    def unit(line):
        return f"{lab.unit(line)} {lab.basis(line)}".strip() if place == "unit" else lab.unit(line)

    groups = {"value": values}
    if unit_column:
        groups["unit"] = [(lab.word("unit"), unit)]
    if place == "column":
        groups["basis"] = [(lab.word("basis"), lab.basis)]
    columns = [(lab.word("parameter"), label), *_arranged(lab, samples, groups, place)]

    body = []
    for (section, basis), members in groupby(
        lines, lambda line: (line.section, (line.basis or "ar") if place == "section" else "")
    ):
        if sections:
            body += [[]] if body and lab.does("gap before sections", 0.3) else []
            body.append([lab.word(section) + (f" ({lab.word(basis)})" if basis else "")])
        body += [[cell(line) for _, cell in columns] for line in members]
    return Grid([[heading for heading, _ in columns]], body)


def _arranged(lab, samples, groups, place_of_basis):
    """The columns after the label, with those for a symbol, a method and a limit."""
    if lab.does("method column", 0.3):
        groups["method"] = [(lab.word("method"), lab.method)]
    if lab.habits["layout"] == "one_value_column" and lab.does("limit column", 0.25):
        groups["limit"] = [(lab.word("limit"), lambda x: _detection_limit(lab, samples[0], x))]
    order = lab.habit("order", [lab.rng.sample(["value", "unit", "basis", "method", "limit"], 5)])
    columns = [column for name in order for column in groups.get(name, [])]
    if lab.naming() == "words" and place_of_basis != "header" and lab.does("symbol column", 0.4):
        columns.insert(0, (lab.word("symbol"), lab.symbol))
    return columns
