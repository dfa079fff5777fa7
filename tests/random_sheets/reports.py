"""A whole laboratory report from a seed, with the truth that it was written from."""

import random
from pathlib import Path
from typing import NamedTuple

from tests.random_sheets import layouts
from tests.random_sheets.fuels import KINDS, random_fuel
from tests.random_sheets.laboratory import Laboratory
from tests.random_sheets.saving import as_text, save_text, save_workbook
from tests.random_sheets.surroundings import page

FOR_ONE_FUEL = ["one_value_column", "column_per_basis"]
FOR_SEVERAL = ["column_per_fuel", "stacked", "row_per_fuel", "row_per_fuel"]
IDS = ["K{}", "24-031{}", "1040{}", "Lot {}", "B-0{}", "S{}"]


class Report(NamedTuple):
    seed: int
    path: Path
    lab: Laboratory
    fuels: list
    lines: list
    pages: dict

    def __str__(self):
        saved = f"{self.path.name} {self.lab.habits.get('encoding', '')}"
        pages = [f"[{name}]\n{as_text(rows, '|')}" for name, rows in self.pages.items()]
        return f"seed {self.seed}, {saved}\n" + "".join(pages).replace("\r", "")


def random_report(seed, folder):
    rng = random.Random(seed)
    lab = Laboratory(rng)
    name = lab.habit("layout", FOR_ONE_FUEL * 2 + FOR_SEVERAL + ["row_per_fuel"])
    layout = getattr(layouts, name)
    workbook = lab.does("workbook", 0.25)
    worksheets = workbook and name in FOR_ONE_FUEL and lab.does("a fuel on each worksheet", 0.3)
    count = rng.randint(2, 3) if worksheets or name in FOR_SEVERAL else 1
    kind, ids = lab.habit("kind", ["bituminous", *KINDS]), rng.choice(IDS)
    fuels = [random_fuel(rng, kind, ids.format(index + 1)) for index in range(count)]
    lines = lab.lines()

    groups = {fuel.id: [fuel] for fuel in fuels} if worksheets else {"Sheet1": fuels}
    pages = {
        title: page(lab, layout, group, lines, _grids(lab, layout, group, lines))
        for title, group in groups.items()
    }
    path = (
        save_workbook(lab, pages, folder) if workbook else save_text(lab, pages["Sheet1"], folder)
    )
    return Report(seed, path, lab, fuels, lines, pages)


def _grids(lab, layout, fuels, lines):
    second = lab.habit("second table", ["none"] * 5 + ["traces", "other units"])
    if second == "traces":
        at = next(index for index, line in enumerate(lines) if line.section == "traces")
        return [layout(lab, fuels, lines[:at]), layout(lab, fuels, lines[at:])]
    if second == "other units" and len(fuels) > 1:
        other = {"mg/kg": "µg/kg", "ppm": "ppb", "µg/kg": "mg/kg", "MJ/kg": "kJ/kg"}
        changed = [line._replace(unit=other.get(line.unit, line.unit)) for line in lines]
        return [layout(lab, fuels[:-1], lines), layout(lab, fuels[-1:], changed)]
    return [layout(lab, fuels, lines)]
