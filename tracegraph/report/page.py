"""The report: one HTML file that opens offline."""

from collections.abc import Sequence
from dataclasses import replace
from importlib import metadata
from pathlib import Path
from typing import Any

from tracegraph.drawing.drawing import as_svg
from tracegraph.extras import import_extra
from tracegraph.plant.diagram import MOST_UNITS
from tracegraph.plant.picture import flowsheet
from tracegraph.plant.plant import Plant, definition_of
from tracegraph.plant.supply import efficiency_of, has_stated_rates
from tracegraph.reading.naming import NamedFiles
from tracegraph.reading.text import PathLike, each_path
from tracegraph.reading.writing import check_target, write_whole
from tracegraph.report import audit
from tracegraph.report.charts import contents
from tracegraph.report.charts.sankey import Sankeys
from tracegraph.report.charts.with_plotly import as_plotly, plotly_script
from tracegraph.report.dossier import Dossier
from tracegraph.report.fuels import brought_in, fuels_table
from tracegraph.report.intervals import interval_tables
from tracegraph.report.products import solid_products, water_side
from tracegraph.report.side_by_side import side_by_side
from tracegraph.report.summary import alerts, analysis_gaps
from tracegraph.result.emissions import Emissions
from tracegraph.result.summary import main_emissions
from tracegraph.studies.campaigns.closure import BAND, MeasuredClosure, closure_table
from tracegraph.tables.arranging import number
from tracegraph.tables.html import as_html
from tracegraph.tables.table import Table, table_of


def write_report(
    plant: Plant,
    path: PathLike,
    *,
    limits: PathLike | Sequence[PathLike] = (),
    scenarios: PathLike | None = None,
    measured: PathLike | Sequence[PathLike] = (),
    band: tuple[float, float] = BAND,
    samples: int | None = None,
    seed: int = 0,
) -> None:
    """Write the report of `plant` to the HTML file `path`. Each option adds its section.

    `limits` are shipped names or files, `scenarios` is a file of changes to this plant, and
    `measured` are campaign files, whose closure passes within `band`, in percent. `samples` adds
    intervals from that many runs, which the same `seed` repeats.

    It raises `InputError` rather than replace one of those inputs, or a read-only file.
    """
    limits, measured = each_path(limits), each_path(measured)
    inputs = NamedFiles()
    inputs.add_document(definition_of(plant).document)
    inputs.add({"limits": limits, "scenarios": scenarios, "measured": measured})
    check_target(path, inputs.files)
    write_whole(path, as_page(Dossier(plant, limits, scenarios, measured, band, samples, seed)))


def as_page(dossier: Dossier) -> str:
    jinja2 = import_extra("jinja2", "report", "a report")
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).with_name("templates")),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
    )
    safe = import_extra("markupsafe", "report", "a report").Markup
    environment.filters |= {
        "table": lambda table: safe(as_html(table)),
        "svg": lambda drawing: safe(as_svg(drawing)),
        "plotly": as_plotly,
    }
    template = environment.get_template("report.html")
    return str(template.render(plotly=safe(plotly_script()), **_content(dossier)))


def _measured(closure: MeasuredClosure) -> Table:
    """A report is handed on, so it names a file without its folder."""
    table, file = closure_table(closure), closure.campaign.file
    return replace(table, title=table.title.replace(file, Path(file).name))


def _content(dossier: Dossier) -> dict[str, Any]:
    solution, plant = dossier.solution, dossier.solution.plant
    drawable = len(plant.flowsheet.units) <= MOST_UNITS
    sankeys = Sankeys(solution) if drawable else None
    content = {
        "plant": plant,
        "efficiency": float(efficiency_of(plant)) * 100,
        "rates_are_stated": has_stated_rates(plant),
        "fuels": fuels_table(solution) if plant.spec.fuels else None,
        "brought_in": brought_in(solution),
        "fuel_name": solution.fuel.name,
        "fuel_rate": float(solution.fuel_rate) / 1e3,
        "version": metadata.version("tracegraph"),
        "alerts": alerts(dossier),
        "main": main_emissions(solution),
        "gaps": analysis_gaps(solution),
        "warnings": dossier.warnings,
        "flowsheet": flowsheet(solution) if drawable else None,
        "sankeys": {s: as_svg(sankeys.of(s)) for s in plant.elements.symbols} if sankeys else {},
        "splits_chart": contents.splits_chart(solution),
        "enrichment_chart": contents.enrichment_chart(solution),
        "tables": {name: table_of(dossier.result, name) for name in ("splits", "emissions")},
        "limits": [(contents.limits_chart(table), table) for table in dossier.limits],
        "flue_gas": number(float(Emissions(solution).volume[0])),
        "products": solid_products(solution),
        "water": water_side(solution),
        "closure": audit.closure_table(solution),
        "campaigns": [
            (contents.campaign_chart(c), _measured(c), c.comparison) for c in dossier.campaigns
        ],
        "scenarios": None,
        "uncertainty": None,
        "audit": [
            audit.files_table(dossier.files),
            audit.values_table(solution),
            audit.defaults_table(solution),
        ],
    }
    if dossier.changes is not None:
        changes = dossier.changes
        content["scenarios"] = contents.scenarios_chart(changes), side_by_side(changes)
    if dossier.sampled:
        intervals, chances, inputs = dossier.sampled
        tables = interval_tables(intervals.matching("result", "emission"))
        tables += [chances, inputs] if len(chances) else [inputs]
        content["uncertainty"] = contents.intervals_chart(intervals), tables
    return content
