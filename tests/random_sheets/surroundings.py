"""What stands round a table of fuels: letterheads, page breaks, notes and other tables."""

from tests.random_sheets.fuels import BIOMASS, TRACES, random_other_material
from tests.random_sheets.layouts import MERGED, column_per_basis, one_value_column


def page(lab, layout, samples, lines, grids):
    """The rows of a whole sheet that holds these grids."""
    rows = []
    for grid in grids:
        rows += [[]] if rows and lab.does("gap between tables", 0.8) else []
        rows += grid.header + _with_page_break(lab, grid)
    title = lab.word("biomass" if lab.habits["kind"] in BIOMASS else "coal")

    place = lab.habit("other table", ["none"] * 4 + ["below", "below", "above"])
    if place == "above" or lab.does("title on table", 0.2):
        rows.insert(0, [title])
    if place != "none":
        other = _other_table(lab, layout, samples, lines, place)
        gap = [[]] if lab.does("gap at other table", 0.7) else []
        rows = other + gap + rows if place == "above" else rows + gap + other

    single = samples[0] if layout in (one_value_column, column_per_basis) else None
    rows = _letterhead(lab, single) + rows + _notes(lab)
    margin = [""] * lab.habit("margin", [0, 0, 0, 0, 1, 2])
    return [margin + row for row in rows]


def _letterhead(lab, sample):
    rows = []
    if lab.does("letterhead", 0.3):
        rows += [[lab.word("laboratory"), MERGED], ["Tel. +31 10 555 0142"], []]
    if lab.does("title", 0.3):
        rows.append([lab.word("title"), MERGED])
    if lab.does("captions", 0.3):
        colon = lab.habit("colon", ["", ":"])
        pairs = {"client": "Delta Power", "order": "48213", "date": "14.03.2024"}
        if sample:
            pairs["sample"] = sample.id
        rows += [[lab.word(meaning) + colon, text] for meaning, text in pairs.items()]
    return [*rows, []] if rows and lab.does("gap under letterhead", 0.7) else rows


def _with_page_break(lab, grid):
    if len(grid.body) < 4 or not lab.does("page break", 0.12):
        return grid.body
    at = lab.rng.randrange(2, len(grid.body))
    gap = [[]] if lab.does("gap at page break", 0.5) else []
    header = grid.header if lab.does("header repeated", 0.8) else []
    return [*grid.body[:at], *gap, [lab.word("page")], *gap, *header, *grid.body[at:]]


def _other_table(lab, layout, samples, lines, place):
    """Another material, with traces that the fuels lack, so that any mixing shows."""
    reported = {line.name for line in lines}
    lacking = [symbol for symbol in TRACES if symbol not in reported]
    basis = next(line.basis for line in lines if line.section == "traces")
    other_lines = lab.traces(lab.rng.sample(lacking, lab.rng.randint(1, 4)), basis)
    if lab.does("other table has moisture and sulfur", 0.25):
        shared = [line for line in lines if line.name in ("moisture", "S") and line.basis != "daf"]
        other_lines = shared + other_lines
    same_ids = lab.does("other table has the same ids", 0.5)
    others = [
        random_other_material(lab.rng, sample.id if same_ids else f"X-{index + 71}")
        for index, sample in enumerate(samples)
    ]
    grid = layout(lab, others, other_lines)
    # A section on trace elements inside this table would make its title's reach unclear.
    body = [row for row in grid.body if len(row) > 1]
    needs_header = place == "above" or layout.__name__ == "row_per_fuel"
    header = grid.header if needs_header or lab.does("other table has a header", 0.6) else []
    return [[lab.word("other_material")], *header, *body]


def _notes(lab):
    rows = []
    if lab.habits.get("footnotes"):
        rows.append([f"{lab.footnote_mark().strip()} {lab.word('footnote')}"])
    if lab.does("disclaimer", 0.25):
        rows.append([lab.word("disclaimer")])
    return [[], *rows] if rows and lab.does("gap above notes", 0.7) else rows
