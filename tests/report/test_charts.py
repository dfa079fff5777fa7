"""Saved charts, diagrams as text, and notebooks."""

import re
import sys
from xml.etree import ElementTree

import numpy as np
import pytest

import tracegraph as tg
from tests.report.test_page import ROOT
from tracegraph.report.charts import contents
from tracegraph.result.result import solution_of

STARTS = {"png": b"\x89PNG", "pdf": b"%PDF", "svg": b"<"}
FIGURES = [
    ("--figure", "splits"),
    ("--figure", "enrichment"),
    ("--figure", "flowsheet"),
    ("--element", "arsenic"),
    ("--limits", "us-mats"),
    ("--scenarios", ROOT / "examples/scenarios.yaml"),
    ("--samples", 64),
    ("--measured", ROOT / "examples/ci/campaign.csv"),
]


@pytest.mark.parametrize("ending", STARTS)
@pytest.mark.parametrize("figure", FIGURES, ids=lambda figure: figure[0])
def test_each_figure_is_saved_in_each_format(cli, tmp_path, figure, ending):
    ran = cli("plot", "dutch-600mw", *figure, "-o", f"figure.{ending}")
    saved = (tmp_path / f"figure.{ending}").read_bytes()
    assert (ran.status, saved.startswith(STARTS[ending]), len(saved) > 3000) == (0, True, True)


@pytest.mark.parametrize("figure", ["splits", "flowsheet"])
def test_a_name_is_neither_markup_nor_mathematics(cli, tmp_path, figure):
    name = r"$\frac{$ <b> & co"
    cli("plot", "dutch-600mw", "--figure", figure, "--set", f"name={name}", "-o", "f.svg")
    assert name in "".join(ElementTree.parse(tmp_path / "f.svg").getroot().itertext())


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("-o", "f.jpg"), "PNG, SVG or PDF"),
        (("--figure", "limits", "-o", "f.png"), "needs --limits"),
        (("--figure", "splits", "--element", "Hg", "-o", "f.png"), "is for the figure sankey"),
    ],
)
def test_plot_refuses_what_it_would_ignore(cli, arguments, message):
    ran = cli("plot", "dutch-600mw", *arguments)
    assert (ran.status, message in ran.err) == (2, True)


@pytest.mark.parametrize(
    ("module", "arguments"),
    [("jinja2", ("report", "-o", "r.html")), ("matplotlib", ("plot", "-o", "f.png"))],
)
def test_a_missing_extra_is_named(cli, monkeypatch, module, arguments):
    for name in [module, *(name for name in sys.modules if name.startswith(f"{module}."))]:
        monkeypatch.setitem(sys.modules, name, None)
    ran = cli(*arguments, "dutch-600mw")
    assert (ran.status, 'pip install ".[report]"' in ran.err) == (2, True)


def test_the_bars_add_up_and_go_by_class(dutch):
    chart = contents.splits_chart(solution_of(tg.run(dutch)))
    np.testing.assert_allclose(np.sum([series.values for series in chart.series], axis=0), 100)
    classes = dict.fromkeys(label.split()[1] for label in chart.categories)
    assert list(classes) == ["(I)", "(IIc)", "(IIb)", "(IIa)", "(III)"]


def test_the_enrichment_chart_has_the_values_of_the_ash_table(dutch):
    result = tg.run(dutch)
    chart = contents.enrichment_chart(solution_of(result))
    arsenic = next(series for series in chart.series if series.name.startswith("As"))
    expected = float(result.relative_enrichment("boiler.bottom_ash", "As"))
    assert arsenic.values[chart.categories.index("bottom ash")] == pytest.approx(expected)


def test_both_diagrams_hold_the_loop(cli):
    mermaid = cli("diagram", "dutch-600mw-refiring").out
    ids = {name: node for node, name in re.findall(r'(n\d+)\["(\w+)', mermaid)}
    assert f'{ids["silo"]} -->|"branch"| {ids["boiler"]}' in mermaid
    dot = cli("diagram", "dutch-600mw-refiring", "--format", "dot", "--set", 'name=a "b"').out
    assert '"silo" -> "boiler" [label="branch"];' in dot
    assert r'label="a \"b\"";' in dot


def test_notebooks_show_a_plant_a_result_and_a_batch(dutch):
    plant = dutch.replace({"name": "<i>A & B</i>"})
    shown = plant._repr_html_()
    assert "<i>A & B</i>" in "".join(ElementTree.fromstring(shown).itertext())
    assert "<svg" in shown
    assert "<td" in tg.run(plant)._repr_html_()
    assert "2 runs" in tg.run(plant, vary={"output": ["1 MW", "2 MW"]})._repr_html_()
