import csv
import io

import numpy as np
import pytest
from pytest import approx

from tests.pages.tools import published
from tests.pages.validation.pacyna import EXAMPLES, denmark
from tracegraph.inventory import run_fleet

DENMARK = """\
name,country,fuel,boiler,generation [TJ],ash [%],sulphur [%]
Coal,Denmark,bituminous,pulverised,52300,13.25,
Oil,Denmark,oil,,28000,,2.8
"""


def test_denmark_gives_table_b3_in_four_columns(cli, write):
    ran = cli("inventory", write(DENMARK, "dk.csv"), "--method", "pacyna1982", "--format", "csv")
    header, *rows = csv.reader(io.StringIO(ran.out))
    assert (ran.status, header) == (0, ["country", "substance", "value", "unit"])
    printed = {row["element"]: float(row["total"]) for row in published("pacyna1982_denmark")}
    assert {(row[0], row[3]) for row in rows} == {("Denmark", "kg/yr")}
    # Its worst cell is Mn, where the report misprints oil's 2.71 t as 2.79.
    model = {s: float(value) / (1 if s == "Hg" else 1000) for _, s, value, _ in rows}
    assert model == approx(printed, rel=0.02)
    assert "incomplete, so a lower bound, in Denmark: Be, Hg, Sb, Zr" in ran.err
    assert "Hg and Se are the part on dust only" in ran.err


def test_appendix_a_splits_generation_by_heat():
    units = run_fleet(EXAMPLES / "denmark-1979-fuels.csv", "pacyna1982").table("units")
    assert list(units["generation_GWh"] / 22300) == approx([0.651, 0.349], abs=0.0005)
    assert all(ratio == approx(1, abs=0.02) for ratio in denmark().values())


SPLIT = "country,fuel,national generation [TJ],fuel burned [TJ],generation [TJ]\n"


def test_a_fuel_without_factors_still_takes_its_part(inventory):
    units = inventory(SPLIT + "DK,lignite,100,100,\nDK,gas,,300,", "pacyna1982").table("units")
    assert list(units["generation_GWh"] * 3.6) == approx([25, 75])
    assert np.isnan(units["As_kg_per_yr"][1])


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("DK,lignite,100,300,\nDK,oil,90,300,", "differs from that in row 2"),
        ("DK,lignite,100,300,\nDK,oil,,,20", "to be split by the heat"),
        ("DK,lignite,,30,\nDK,oil,100,30,", "more than the heat"),
    ],
)
def test_a_split_that_cannot_be_made(refused, rows, message):
    (problem,) = refused(SPLIT + rows, "pacyna1982")
    assert problem.place.line == 3
    assert message in problem.message


def test_per_person_gives_table_7():
    people = EXAMPLES / "europe-1979-population.csv"
    table = run_fleet(EXAMPLES / "europe-1979.csv", "pacyna1982", population=people)
    values = table.table("per-person").set_index(["country", "substance"])["value"]
    printed = {("Denmark", "As"): 535, ("Poland", "Co"): 1458, ("Netherlands", "V"): 57920}
    assert {key: values[key] for key in printed} == approx(printed, rel=0.01)


def test_a_country_without_people_is_unknown(inventory, write):
    people = write("country,population\nDNK,2000000", "people.csv")
    done = inventory("country,fuel,fuel burned [PJ]\nDK,lignite,1\nSE,lignite,1", population=people)
    mercury = done.table("per-person").query("substance == 'Hg'")["value"]
    assert list(mercury) == approx([2.9 / 2, np.nan], nan_ok=True)
    assert "no population is given for SE" in done.warnings


def test_corrected_adds_the_vapour_and_the_load_factor(totals):
    fleet = "country,fuel,generation [PJ]\nPL,bituminous,1"
    corrected = totals(fleet, "pacyna1982-corrected")["PL"]
    assert corrected["Pb"] == approx(473.2 / 8.64 / 0.7, rel=1e-3)  # from Table 11
    assert corrected["Se"] == approx(63.5 / 8.64 / 0.7 * 2.5, rel=1e-3)


def test_collectors_scale_by_table_13_and_equation_3(totals):
    header = "country,fuel,boiler,collector,dust removal [%],generation [PJ]\n"
    found = totals(header + "PL,lignite,stoker,scrubber,,1\nCZ,lignite,stoker,,90,1", "pacyna1982")
    assert found["PL", "Pb"] == approx(75.8)
    assert np.isnan(found["PL", "Hg"])
    assert found["CZ", "Pb"] == approx(216.6 * (1 - 0.86 * 90 / 99) / 0.14)


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("fuel burned [PJ]", "9"),
        ("fuel burned [GWh/yr]", "2500"),
        ("fuel burned,heating value [MJ/kg]", "360 kt,25"),
        ("generation [GWh],efficiency [%]", "1000,40"),
        ("generation_twh,efficiency [fraction]", "1,0.4"),
        ("generation [GWh]", "950"),  # at the default of 38 %
        ("capacity [MW],full load hours [h],efficiency [-]", "200,5000,0.4"),
        ("Capacity (MW),capacity factor,efficiency", f"{1e6 / 8760 / 0.8},80 %,40 %"),
        ("generation [GWh],fuel burned [PJ],efficiency [%]", "500,9,40"),
    ],
)
def test_every_way_to_say_nine_petajoules(totals, headings, cells):
    found = totals(f"country,fuel,{headings}\nPL,hard coal,{cells}")
    assert found["PL", "Hg"] == approx(9e6 * 1.4e-6)


def test_a_named_fuel_gives_its_heating_value_and_its_ash(totals):
    fleet = "country,fuel,fuel burned [kt],efficiency [%]\nNL,dutch-2004,100,40"
    assert totals(fleet)["NL", "Hg"] == approx(2.5 * 1.4)
    assert totals(fleet, "pacyna1982")["NL", "Pb"] == approx(1.0 * 54.8 * 1.3)


def test_emep_bounds_do_not_shrink_with_more_units(inventory):
    rows = "".join(f"u{i},PL,lignite,0.01\n" for i in range(100)) + "h,CZ,hard coal,2\n"
    table = inventory("id,country,fuel,fuel burned [PJ]\n" + rows).table("intervals")
    mercury = table.query("substance == 'Hg'").set_index("country")[["low", "value", "high"]]
    assert list(mercury.loc["PL"]) == approx([2.09, 2.9, 4.88])
    assert list(mercury.loc["all"]) == approx([2.09 + 2.04, 2.9 + 2.8, 4.88 + 4.76])


def test_emep_units_and_gaps(inventory):
    table = inventory("country,fuel,fuel burned [PJ]\nDK,hard coal,1\nDK,gas,1").table()
    found = table.set_index("substance")
    assert found["value"]["SO2"] == approx(820e3 + 244)
    assert found["value"]["dioxins"] == approx(10e-12 * 1e6)
    assert (found["note"]["dioxins"], found["note"]["SO2"]) == ("incomplete", "")


def test_the_emep_table_is_the_guidebooks(samples, inventory):
    names = {"Hard Coal": "hard coal", "Heavy Fuel Oil": "oil", "Biomass": "biomass"}
    rows = "".join(f"{fuel},{fuel},1\n" for fuel in names.values())
    ours = inventory("country,fuel,fuel burned [PJ]\n" + rows).table("intervals")
    ours, checked = ours.set_index(["country", "substance"]), 0
    with (samples / "emep_eea_ef_1A1a.csv").open(encoding="utf-8-sig") as file:
        for row in csv.DictReader(file):
            metal = row["Unit"] == "mg/GJ" and len(row["Pollutant"]) < 3
            if metal and "Tier 1" in row["Type"] and row["Fuel"] in names:
                found = ours.loc[names[row["Fuel"]], row["Pollutant"]][["value", "low", "high"]]
                assert list(found) == approx(
                    [float(row[k]) for k in ("Value", "CI_lower", "CI_upper")]
                )
                checked += 1
    assert checked == 27
