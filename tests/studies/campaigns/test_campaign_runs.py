"""How a campaign's cells and worksheets become runs, and the runs their mean."""

import math

import pytest
from pytest import approx

import tracegraph
from tests.plants import DUTCH, drawn
from tracegraph import InputError
from tracegraph.result.result import solution_of
from tracegraph.studies.campaigns.closure import measured_closure
from tracegraph.studies.campaigns.reading import read_campaign

HEADER = "stream,substance,value,unit,uncertainty\n"
RUNS = f"run,{HEADER}"
SOLIDS = "fuel,solids,70,t/h,2 %\nboiler.bottom_ash,solids,1,t/h,2 %\nesp.pfa,solids,7,t/h,2 %\n"
METALS = (
    "fuel,Hg,0.1,mg/kg,5 %\nboiler.bottom_ash,Hg,0.01,mg/kg,5 %\n"
    "esp.pfa,Hg,0.3,mg/kg,5 %\nstack,Hg,4.89,g/h,5 %\n"
)
SHARED = (
    f"{RUNS},fuel,Hg,10,g/h,20 %\n,boiler.bottom_ash,Hg,0.1,g/h,10 %\n,esp.pfa,Hg,3,g/h,10 %\n"
    + "".join(f"{run},stack,Hg,{hg},g/h,0.2\n" for run, hg in enumerate((3.9, 4, 4.1, 4)))
)


@pytest.fixture
def plant():
    units = {"boiler": "boiler", "esp": "esp", "stack": "stack"}
    return drawn(units, ["boiler -> esp -> stack"])


def closure(plant, path):
    solution = solution_of(tracegraph.run(plant))
    return measured_closure(read_campaign(path, solution), solution)


def percents(found):
    return {balance.run: balance.percent for balance in found.balances if balance.where == "plant"}


def mean(plant, path, stream, substance="Hg", **options):
    table = tracegraph.reconcile(plant, path, **options).table().set_index(["stream", "substance"])
    return tuple(table.loc[(stream, substance), ["measured", "uncertainty"]])


def in_run(name, rows):
    return "".join(f"{name},{row}\n" for row in rows.splitlines())


def test_a_worksheet_that_is_not_read_is_named(plant, book):
    found = closure(plant, book({"Data": HEADER + METALS, "Notes": "in May", "Spare": HEADER}))
    assert [warning.split("'")[1] for warning in found.campaign.warnings] == ["Notes", "Spare"]
    misheaded = HEADER.replace("substance", "Metal") + METALS
    with pytest.raises(InputError, match=r"\[Run 2\], row 1, cell B1: the column 'substance'"):
        closure(plant, book({"Run 1": HEADER + METALS, "Run 2": misheaded}))


@pytest.mark.parametrize("copied", ["", "fuel,solids,70,t/h,2 %\n"])
def test_worksheets_that_complement_each_other_are_one_run(plant, book, write, copied):
    path = book({"Solids": HEADER + SOLIDS, "Metals": HEADER + copied + METALS})
    found = closure(plant, path)
    assert percents(found) == approx({"": 100 * (1 * 0.01 + 7 * 0.3 + 4.89) / (70 * 0.1)})
    assert not found.notes
    one = write(HEADER + SOLIDS + METALS, "one.csv")
    assert (
        tracegraph.calibrate(plant, path).table().equals(tracegraph.calibrate(plant, one).table())
    )


@pytest.mark.parametrize(
    ("sheets", "names"),
    [
        ({"May": HEADER + METALS, "June": HEADER + METALS.replace("4.89", "5.59")}, "May June"),
        ({"Metals": RUNS + in_run(1, METALS) + in_run(2, METALS.replace("4.89", "5.59"))}, "1 2"),
    ],
)
def test_a_worksheet_that_no_other_repeats_holds_for_every_run(plant, book, sheets, names):
    found = closure(plant, book({"Solids": HEADER + SOLIDS, **sheets}))
    assert percents(found) == approx(
        dict(zip(["mean", *names.split()], [105, 100, 110], strict=True))
    )


def test_worksheets_that_cannot_be_paired_are_refused(plant, book):
    sheets = {"A": SOLIDS, "B": SOLIDS, "C": METALS, "D": METALS}
    with pytest.raises(InputError, match="not clear which belong to one run"):
        closure(plant, book({title: HEADER + rows for title, rows in sheets.items()}))


def test_worksheets_that_are_called_runs_stay_apart(plant, book):
    found = closure(plant, book({"Run 1": HEADER + SOLIDS, "Run 2": HEADER + METALS}))
    assert list(found.campaign.runs) == ["Run 1", "Run 2"]


def test_a_modelled_carrier_is_named_in_whichever_run(plant, write):
    path = write(RUNS + in_run(1, SOLIDS + METALS) + in_run(2, METALS), "c.csv")
    named = "boiler.bottom_ash solids (run 2), esp.pfa solids (run 2), fuel solids (run 2)"
    assert named in closure(plant, path).notes[0]
    assert any(named in warning for warning in tracegraph.calibrate(plant, path).warnings)


def test_a_shared_row_is_one_sample(plant, write):
    path = write(SHARED, "c.csv")
    assert mean(plant, path, "fuel") == approx((10, 2))
    assert mean(plant, path, "stack.flue_gas") == approx((4, 0.2 / math.sqrt(4)))
    spread = 71 * math.hypot(0.2, math.hypot(0.01, 0.3, 0.1) / 7.1)
    assert closure(plant, path).balances[0].uncertainty == approx(spread)
    figures = tracegraph.calibrate(plant, path).table().set_index("figure")
    assert figures["count"]["RE bottom ash"] == 1
    assert figures.default_weight_percent["RE bottom ash"] == approx(100 / (1 + 1), abs=0.5)


def test_runs_that_share_only_a_precise_row_count_in_full(plant, write):
    rows = "".join(f"{run},boiler.bottom_ash,As,{run},ppm,10 %\n" for run in (2, 3, 4))
    path = write(f"{RUNS},fuel,As,4,ppm,0.1 %\n{rows}", "c.csv")
    assert list(tracegraph.calibrate(plant, path).table()["count"]) == [3]


def test_a_shared_moisture_serves_every_run(plant, write):
    rows = ",fuel,moisture,20,%,1 %\n1,fuel,Hg,1,mg/kg dry,10 %\n2,fuel,Hg,1,mg/kg dry,10 %\n"
    runs = closure(plant, write(RUNS + rows, "c.csv")).campaign.runs
    assert [run["fuel", "Hg", ""].value for run in runs.values()] == approx([0.8e-6] * 2)


def test_a_blank_uncertainty_leaves_the_others(plant, write):
    path = write(f"{RUNS}1,fuel,Hg,10,g/h,5 %\n2,fuel,Hg,10,g/h,\n3,fuel,Hg,10.01,g/h,5 %", "c.csv")
    assert mean(plant, path, "fuel")[1] == approx(math.hypot(0.5, 0.5, 0.5005) / 3)
    given = mean(plant, path, "fuel", uncertainty="20 %")
    assert given[1] == approx(math.hypot(0.5, 2, 0.5005) / 3)


@pytest.mark.parametrize("dust", [False, True])
def test_the_mean_of_runs_is_the_mean_of_their_flows(plant, write, dust):
    text = RUNS
    for run, (rate, hg, gas, load) in enumerate([(140, 0.05, 1.4e6, 10), (60, 0.4, 6e5, 50)], 1):
        emitted = gas * load / 1e9 * 100  # m3/h × mg/m3 is t/h of dust, with 100 g/t
        rows = f"fuel,solids,{rate},t/h,2 %\nfuel,Hg,{hg},mg/kg,5 %\nstack,gas,{gas},m3/h,5 %\n"
        rows += f"boiler.bottom_ash,Hg,0.1,g/h,5 %\nesp.pfa,Hg,{rate * hg - 0.1 - emitted},g/h,1\n"
        if dust:
            rows += f"stack,solids,{load},mg/m3,5 %\nstack,Hg,100,mg/kg,5 %\n"
        else:
            rows += f"stack,Hg,{load / 10},ug/m3,5 %\n"
        text += in_run(run, rows)
    path = write(text, "c.csv")
    assert percents(closure(plant, path))["mean"] == approx(100)
    assert mean(plant, path, "fuel")[0] == approx((140 * 0.05 + 60 * 0.4) / (140 + 60))


def test_a_flow_of_one_run_is_brought_to_the_mean_fuel_rate(plant, write):
    rows = "1,fuel,solids,140,t/h,2 %\n1,esp.pfa,solids,14,t/h,5 %\n2,fuel,solids,60,t/h,2 %\n"
    path = write(RUNS + rows, "c.csv")
    assert mean(plant, path, "esp.pfa", "solids") == approx((14 * 100 / 140, 0.5))
    assert "not measured in every run" in tracegraph.reconcile(plant, path).warnings[0]


def test_a_cells_own_uncertainty_is_in_its_own_unit(plant, write):
    text = "stream,substance,value,unit,uncertainty [%]\nfuel,Hg,10,g/h,5\nesp.pfa,Hg,4 ± 1,g/h,"
    path = write(text, "c.csv")
    assert mean(plant, path, "fuel") == approx((10, 0.5))
    assert mean(plant, path, "esp.pfa") == approx((4, 1))
    assert mean(plant, write(text + "25", "c.csv"), "esp.pfa") == approx((4, 1))
    with pytest.raises(InputError, match="cell C3: the uncertainty in the cell differs"):
        closure(plant, write(text + "5", "c.csv"))


def test_the_units_of_a_row_and_a_column(plant, write):
    text = (
        "substance,unit,fuel [mg/kg dry],stack [mg/Nm3]\nmoisture,,20 %\nHg,mg/kg,1\nsolids,t/h,138"
    )
    (run,) = closure(plant, write(text, "c.csv")).campaign.runs.values()
    assert run["fuel", "solids", ""].value == approx(138_000)
    assert run["fuel", "Hg", ""].value == approx(1e-6 * (1 - 0.2))
    with pytest.raises(InputError, match="cell D4: its row says t/h, and its column says mg/Nm3"):
        closure(plant, write(text + ",30", "c.csv"))


@pytest.mark.parametrize("solid", [2, 3])
def test_the_phases_of_waste_water_add_up(write, solid):
    plant = tracegraph.load(write(DUTCH))
    text = RUNS.replace("\n", ",phase\n") + ",fuel,Hg,10,g/h,1\n"
    text += "".join(f"{run},fgd.wastewater,Hg,2,g/h,0.3,dissolved\n" for run in (1, 2))
    assert "lower bound" in closure(plant, write(text, "c.csv")).campaign.warnings[0]
    path = write(f"{text},fgd.wastewater,Hg,{solid},g/h,0.4,solid\n", "c.csv")
    assert percents(closure(plant, path))["mean"] == approx(100 * (2 + solid) / 10)
    expected = (2 + solid, math.hypot(0.3 / math.sqrt(2), 0.4))
    assert mean(plant, path, "fgd.wastewater") == approx(expected)
    for row, words in {
        "fgd.wastewater,Hg,5,g/h,1,": "as a total, and by phase",
        "fgd.wastewater,Hg,5,mg/l,1,solid": "another kind of quantity",
        "fgd.gypsum,Hg,5,g/h,1,dissolved": "only waste water",
    }.items():
        with pytest.raises(InputError, match=words):
            closure(plant, write(f"{text}1,{row}\n", "c.csv"))
