"""Campaigns as people lay them out."""

from dataclasses import replace

import openpyxl
import pytest
from pytest import approx

import tracegraph
from tracegraph import InputError
from tracegraph.reading.sheets.files import read_sheets
from tracegraph.result.result import solution_of
from tracegraph.studies.campaigns import cells
from tracegraph.studies.campaigns.reading import read_campaign

HEADER = "run,stream,substance,value,unit\n"
RUNS = HEADER + "1,esp.pfa,As,20,mg/kg\n2,esp.pfa,As,30,mg/kg\n"


@pytest.fixture
def campaign(write, dutch):
    solution = solution_of(tracegraph.run(dutch))
    return lambda given: read_campaign(
        write(given, "c.csv") if isinstance(given, str) else given, solution
    )


def arsenic(found):
    """In mg/kg, by run."""
    return {name: run["esp.pfa", "As", ""].value * 1e6 for name, run in found.runs.items()}


@pytest.mark.parametrize(
    "name",
    [
        "Mean",
        "SD",
        "Mean of runs 1-2",
        "RSD",
        "Mittelwert",
        "Gemiddelde",
        "Moyenne",
        "Średnia",
        "平均值",
    ],
)
def test_a_summary_is_no_run(campaign, name):
    found = campaign(f"{RUNS}{name},esp.pfa,As,25,mg/kg")
    assert arsenic(found) == approx({"1": 20, "2": 30})
    assert found.warnings == (f"'{name}' is set aside as a summary, and no measurement",)


def test_a_mean_alone_is_the_measurement(campaign):
    rows = "Mean,esp.pfa,As,25,mg/kg\nSD,esp.pfa,As,5,mg/kg\nMax,esp.pfa,As,30,mg/kg"
    assert arsenic(campaign(HEADER + rows)) == approx({"Mean": 25})


def test_a_mean_of_what_no_run_gives_holds_for_all(campaign):
    found = campaign(RUNS + "Mean,esp.pfa,As,25,mg/kg\nMean,fuel,As,3,mg/kg")
    assert arsenic(found) == approx({"1": 20, "2": 30})
    assert [run["fuel", "As", ""].value for run in found.runs.values()] == approx([3e-6] * 2)


def test_max_is_a_run_unless_it_repeats_another(campaign):
    assert list(campaign(RUNS + "Max,esp.pfa,As,30,mg/kg").runs) == ["1", "2"]
    assert list(campaign(RUNS + "Max,esp.pfa,As,33,mg/kg").runs) == ["1", "2", "Max"]


def test_a_column_for_each_run(campaign):
    found = campaign("stream,substance,unit,Run 1,Run 2,Mean,SD\nesp.pfa,As,mg/kg,20,30,25,7")
    assert arsenic(found) == approx({"Run 1": 20, "Run 2": 30})
    (run,) = campaign("stream,substance,unit,Mean,SD\nesp.pfa,As,mg/kg,25,7").runs.values()
    assert [(m.value, m.sigma) for m in run.values()] == [approx((25e-6, 7e-6))]


def test_sums_of_streams_and_of_substances(campaign):
    found = campaign("substance,unit,esp.pfa,Total\nAs,mg/kg,20,20\nSum,mg/kg,20,20")
    assert [list(run) for run in found.runs.values()] == [[("esp.pfa", "As", "")]]
    assert len(found.warnings) == 2


def test_a_worksheet_of_means_and_merged_runs(campaign, tmp_path):
    book = openpyxl.Workbook()
    rows = [
        HEADER.strip().split(","),
        [1, "esp.pfa", "As", 20, "ppm"],
        [None, None, "Se", 9, "ppm"],
    ]
    for row in [*rows, [2, "esp.pfa", "As", 30, "ppm"]]:
        book.active.append(row)
    book.active.merge_cells("A2:A3")
    book.active.merge_cells("B2:B3")
    book.create_sheet("Average").append(["stream", "substance", "value"])
    book["Average"].append(["esp.pfa", "As", "25 ppm"])
    book.save(tmp_path / "c.xlsx")
    found = campaign(tmp_path / "c.xlsx")
    assert arsenic(found) == approx({"1": 20, "2": 30})
    assert [len(run) for run in found.runs.values()] == [2, 1]


@pytest.mark.parametrize(
    "text",
    [
        "substance,fuel [mg/kg],esp.pfa [mg/kg]\nSe,2,9\nsubstance,esp.pfa [%],fuel [%]\nAs,0.002,",
        "substance,esp.pfa\n,mg/kg\nSe,9\n,ug/kg\nAs,20000",
        "stream,substance,value [ppm]\nfuel,As,3\nAsh\nvalue [ppb],element,stream\n2e4,As,esp.pfa",
        "Parameter,Value\nLoad,600\n\nsubstance,esp.pfa [ppm]\nAs,20\n\nElement,Limit\nAs,50",
        "substance,esp.pfa [ppm],,Day,Load\nAs,20*,,1,600\n,,,2,580\n\n* sampled twice",
        "Stoffstrom;Stoff;Messwert;Einheit\nesp.pfa;Arsen;20,0;mg/kg",
        "Stroom,Stof,Waarde,Eenheid\nesp.pfa,arseen,20,mg/kg",
        "Flux,Paramètre,Valeur,Unité\nesp.pfa,arsenic,20,mg/kg",
        "Corriente,Sustancia,Valor,Unidad\nesp.pfa,arsénico,20,mg/kg",
        "Strumień,Pierwiastek,Wynik,Jednostka\nesp.pfa,arsen,20,mg/kg",
        "采样点,元素,结果,单位\nesp.pfa,砷,20,毫克/千克",
    ],
)
def test_however_it_is_laid_out(campaign, text):
    assert arsenic(campaign(text)) == approx({"": 20})


def test_a_title_names_the_run_below_it(campaign):
    text = "".join(f"Run {n}\nsubstance,esp.pfa [ppm]\nAs,{n}0\n\n" for n in (2, 3))
    found = campaign(text + "Mean\nsubstance,esp.pfa [ppm]\nAs,25")
    assert arsenic(found) == approx({"Run 2": 20, "Run 3": 30})


@pytest.mark.parametrize(
    ("heading", "cell", "value", "sigma"),
    [
        ("fuel", "13 ± 5 %,%", 0.13, 0.0065),
        ("fuel", "13 % ± 5 %", 0.13, 0.0065),
        ("fuel", "13 ± 0.5,%", 0.13, 0.005),
        ("fuel [%]", "13 ± 5 %", 0.13, 0.0065),
        ("fuel", "10 to 16 %", 0.13, 0.06 / 12**0.5),
    ],
)
def test_a_percentage_is_of_the_value(campaign, heading, cell, value, sigma):
    (run,) = campaign(f"substance,{heading},unit\nash,{cell}").runs.values()
    assert [(m.value, m.sigma) for m in run.values()] == [approx((value, sigma))]


@pytest.mark.parametrize("word", ["sigma", "std", "unc", "error", "±", "Unsicherheit"])
def test_the_words_for_a_streams_uncertainty(campaign, word):
    text = f"substance,fuel [ppm],fuel {word},esp.pfa [ppm]\nAs,3,0.5,20"
    (run,) = campaign(text).runs.values()
    assert run["fuel", "As", ""].sigma == approx(0.5e-6)


def test_a_range_must_rise(campaign):
    with pytest.raises(InputError, match="must rise"):
        campaign(HEADER + "1,esp.pfa,As,30 to 20,mg/kg")


def test_marked_cells_are_said_once(campaign, monkeypatch):
    marks = {(1, 3): "is struck out", (2, 3): "is struck out"}
    monkeypatch.setattr(cells, "read_sheets", lambda p: [replace(read_sheets(p)[0], marks=marks)])
    (warning,) = campaign(RUNS).warnings
    assert warning.endswith("cell D2 is struck out. The like holds for D3")


@pytest.mark.parametrize(
    "name",
    [
        *("Field blank", "Blindwert", "Spike", "Permit limit", "ELV", "95% CI", "U (k=2)"),
        *("3 (void)", "Run 3 - aborted", "95th percentile", "现场空白"),
    ],
)
def test_what_is_known_to_be_no_run_is_set_aside(campaign, name):
    found = campaign(f"{RUNS}{name},esp.pfa,As,25,mg/kg")
    assert arsenic(found) == approx({"1": 20, "2": 30})
    assert [f"'{name}' is set aside" in warning for warning in found.warnings] == [True]


def test_a_worksheet_of_blanks_is_set_aside(campaign, tmp_path):
    book = openpyxl.Workbook()
    for title, value in (("Run 1", 20), ("Run 2", 30), ("Blanks", 1)):
        sheet = book.create_sheet(title)
        sheet.append(["stream", "substance", "value", "unit"])
        sheet.append(["esp.pfa", "As", value, "mg/kg"])
    book.save(tmp_path / "c.xlsx")
    assert arsenic(campaign(tmp_path / "c.xlsx")) == approx({"Run 1": 20, "Run 2": 30})


@pytest.mark.parametrize(
    ("name", "is_odd"), [("Audit", True), ("3 blank corrected", True), ("Run 3", False)]
)
def test_a_run_that_is_named_unlike_the_others(campaign, name, is_odd):
    found = campaign(f"{RUNS}{name},esp.pfa,As,25,mg/kg")
    assert arsenic(found)[name] == approx(25)
    assert ["unlike the others" in warning for warning in found.warnings] == [True] * is_odd


def test_a_row_that_holds_for_no_run_is_named(campaign):
    table = "{}\nstream,substance,value,unit\nesp.pfa,As,{},mg/kg\n"
    titled = table.format("Run 1", 20) + table.format("Run 2", 30) + table.format("Retest", 50)
    for text, cell in ((f"{RUNS},esp.pfa,As,50,mg/kg", "D4"), (titled, "C9")):
        found = campaign(text)
        assert list(arsenic(found).values()) == approx([20, 30])
        assert [cell in w for w in found.warnings if "is not used" in w] == [True]


@pytest.mark.parametrize(("third", "is_odd"), [(0.025, True), (250, True), (60, False)])
def test_a_run_that_is_far_from_the_others(campaign, third, is_odd):
    found = campaign(f"{RUNS}3,esp.pfa,As,{third},mg/kg")
    assert ["D4" in w for w in found.warnings if "of other runs" in w] == [True] * is_odd


def test_dates_are_runs_and_a_percentile_is_not(campaign):
    header = "stream,substance,unit,2023-05-01,2023-05-02,95th percentile\n"
    found = campaign(f"{header}esp.pfa,As,mg/kg,20,30,29.5")
    assert arsenic(found) == approx({"2023-05-01": 20, "2023-05-02": 30})


def test_a_maximum_that_stands_alone_is_named(campaign):
    found = campaign("stream,substance,unit,Mon,Tue,Max\nesp.pfa,As,mg/kg,20,30,30")
    assert "'Max' is taken as the measurement, as no run is given" in found.warnings


@pytest.mark.parametrize("species", ["Hg2+", "Hg0", "Hg(p)", "HgCl2", "methylmercury"])
def test_a_species_is_not_offered_as_the_total(campaign, species):
    with pytest.raises(InputError) as caught:
        campaign(f"{HEADER}1,stack,{species},2,g/h")
    assert caught.value.problems[0].hint.startswith("Only the total of Hg is read.")


def said(found, words):
    return [warning for warning in found.warnings if words in warning]


@pytest.mark.parametrize(
    ("headings", "cells"),
    [("", ""), ("Mean,", "25,"), ("Mean,SD,", "25,7,"), ("Mean,Max,", "25,30,")],
)
@pytest.mark.parametrize("word", ["uncertainty", "unc", "Messunsicherheit"])
def test_an_uncertainty_holds_for_the_runs_beside_a_mean(campaign, headings, cells, word):
    found = campaign(
        f"stream,substance,unit,Run 1,Run 2,{headings}{word}\nesp.pfa,As,mg/kg,20,30,{cells}20 %"
    )
    assert [run["esp.pfa", "As", ""].sigma for run in found.runs.values()] == approx([4e-6, 6e-6])
    assert len(said(found, "'SD'")) == headings.count("SD")


def test_the_spread_of_a_mean_is_named_as_it_is_set_aside(campaign):
    found = campaign("stream,substance,unit,Run 1,Run 2,Mean,SD\nesp.pfa,As,mg/kg,20,30,25,7")
    assert said(found, "the column 'SD' is set aside")


@pytest.mark.parametrize(
    ("titles", "is_said"),
    [(("Results", "Design"), True), (("Unit 1", "Unit 2"), True), (("Run 1", "Run 2"), False)],
)
def test_worksheets_that_are_averaged_are_named(campaign, tmp_path, titles, is_said):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, value in zip(titles, (20, 30), strict=True):
        sheet = book.create_sheet(title)
        sheet.append(["stream", "substance", "value", "unit"])
        sheet.append(["esp.pfa", "As", value, "mg/kg"])
    book.save(tmp_path / "c.xlsx")
    found = campaign(tmp_path / "c.xlsx")
    assert bool(said(found, "averaged as runs: '{}', '{}'".format(*titles))) == is_said


def test_a_year_among_numbered_runs(campaign):
    found = campaign("stream,substance,unit,1,2,2019\nesp.pfa,As,mg/kg,20,30,40")
    assert said(found, "'2019' is averaged in")


def test_a_table_of_detection_limits_is_no_measurement(campaign):
    table = "stream,substance,value,unit\nesp.pfa,{},mg/kg\n"
    limits = "Detection limits\n" + table.format("Hg,0.1")
    found = campaign(f"Results\n{table.format('As,20')}\n{limits}")
    assert [list(run) for run in found.runs.values()] == [[("esp.pfa", "As", "")]]
    assert said(campaign(limits), "'Detection limits' is read as measurements")


@pytest.mark.parametrize(
    ("note", "topic"),
    [
        ("Fuel contents are on a dry basis", "a basis"),
        ("Uncertainties in %", "a unit"),
        ("(in thousands)", "a scale"),
        ("Run 1 was at part load", "a run"),
        ("* The probe leaked", "a run"),
        ("Stack test at 600 MW on 3/5/2023", ""),
    ],
)
def test_a_note_that_would_change_values_is_said_not_to_be_applied(campaign, note, topic):
    found = campaign(f"stream,substance,unit,Run 1,Run 2*\nesp.pfa,As,mg/kg,20,30\n{note}")
    warnings = said(found, "is not applied")
    assert [f"speaks of {topic}," in warning for warning in warnings] == ([True] if topic else [])


@pytest.mark.parametrize(
    ("cells", "count"), [("8,9,2.0,9", 1), ("8,9,2.0,6", 0), ("8,9,<2,9", 0), ("8,9,2.0,6.33", 0)]
)
def test_a_mean_is_held_against_its_runs(campaign, cells, count):
    found = campaign(f"stream,substance,unit,1,2,3,Mean\nesp.pfa,As,mg/kg,{cells}")
    assert len(said(found, "but the runs, which are used, average 6.33")) == count


def test_a_conflict_within_a_run_does_not_ask_for_a_run_column(campaign):
    with pytest.raises(InputError, match="give each its own run"):
        campaign(RUNS + "2,esp.pfa,As,31,mg/kg")


def test_gaseous_and_particulate_are_phases(campaign):
    rows = "stack,Hg,8,g/h,gaseous\nstack,Hg,0.5,g/h,particulate"
    (run,) = campaign(f"stream,substance,value,unit,phase\n{rows}").runs.values()
    assert {key.phase: m.value for key, m in run.items()} == approx({"vapour": 8e-3, "solid": 5e-4})


@pytest.mark.parametrize(
    ("flow", "content", "count"),
    [("m3/h", "µg/Nm3", 1), ("Nm3/h", "µg/Nm3", 0), ("m3/h", "µg/m3", 0)],
)
def test_plain_cubic_metres_beside_normal_ones(campaign, flow, content, count):
    found = campaign(f"{HEADER}1,stack,gas,1700000,{flow}\n1,stack,Hg,3,{content}")
    assert len(said(found, "both are taken as normal")) == count


def test_a_value_of_no_substance_says_so(campaign):
    with pytest.raises(InputError, match="the substance is missing"):
        campaign(HEADER + "1,esp.pfa,,20,mg/kg")


@pytest.mark.parametrize(
    ("heading", "factor"),
    [
        ("uncertainty", 1),
        ("uncertainty (k=2)", 2),
        ("Expanded uncertainty (k=2)", 2),
        ("erweiterte Messunsicherheit k = 3", 3),
        ("U (95 %)", 2),
        ("uncertainty (95 %)", 2),
        ("U (k=2; 95 % confidence)", 2),
    ],
)
def test_an_expanded_uncertainty_is_divided_by_its_coverage_factor(campaign, heading, factor):
    found = campaign(f"stream,substance,value,unit,{heading}\nesp.pfa,As,20,mg/kg,30 %\n")
    assert found.runs[""]["esp.pfa", "As", ""].sigma == approx(6e-6 / factor)
    assert not found.warnings


@pytest.mark.parametrize(
    "text",
    [
        "stream,substance,value,unit,U (%; k=2)\nesp.pfa,As,20,mg/kg,30",
        "substance,unit,esp.pfa,esp.pfa U (k=2)\nAs,mg/kg,20,6",
        "stream,substance,value,unit,SD,uncertainty (k=2)\nesp.pfa,As,20,mg/kg,3,8",
    ],
)
def test_an_expanded_uncertainty_keeps_its_unit_and_owner_and_yields_to_a_plain_one(campaign, text):
    assert campaign(text).runs[""]["esp.pfa", "As", ""].sigma == approx(3e-6)


def test_a_run_that_is_named_only_in_its_first_row_is_warned_of(campaign):
    first, second = RUNS.splitlines(keepends=True)[1:]
    loose, words = ",esp.pfa,Se,9,mg/kg\n", "a row with no run"
    assert f"{words} (A3) holds for every" in campaign(HEADER + first + loose + second).warnings[0]
    assert words not in " ".join(campaign(RUNS + loose).warnings)


@pytest.mark.parametrize("heading", ["Bemerkung", "Gaszustand"])
def test_an_ignored_cell_that_changes_the_meaning_is_quoted(campaign, heading):
    found = campaign(f"stream,substance,value,unit,{heading}\nstack,gas,2e6,Nm3/h,feucht\n")
    assert any(text.endswith("though cell E2 says 'feucht'") for text in found.warnings)


@pytest.mark.parametrize(
    "text",
    [
        "stream,substance,value,unit,basis\nstack,Hg,2,ug/Nm3,ar",
        "stream,substance,value,unit,basis\nstack,Hg,2,ug/Nm3,ad",
        "stream,substance,value,unit\nstack,Hg,2,ug/Nm3 @ 6% O2 ar",
        "stream,substance,value,unit\nstack,Hg,2 ug/Nm3,ug/Nm3 ar",
        "substance,stack [ug/Nm3 ar]\nHg,2",
    ],
)
def test_a_fuels_basis_on_a_gas_is_warned_of(campaign, text):
    assert any("is taken as dry" in warning for warning in campaign(text).warnings)


def test_a_text_box_is_quoted(campaign, write, monkeypatch):
    (sheet,) = read_sheets(write(RUNS, "c.csv"))
    monkeypatch.setattr(cells, "read_sheets", lambda _: [replace(sheet, text_boxes=["All wet"])])
    assert campaign(RUNS).warnings[0].endswith("a text box is not read: 'All wet'")
