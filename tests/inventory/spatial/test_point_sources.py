"""What a large point source is called, and what its note says."""

import pytest

HEADER = "name,country,lat,lon,fuel,fuel burned [PJ]"


@pytest.mark.parametrize(
    ("name", "listed"),
    [
        ("Марица Изток-2", "Марица Изток 2"),
        ("Запорізька й", "Запорізька й"),
        ("Άγιος Δημήτριος", "Άγιος Δημήτριος"),
        ("托克托 1", "托克托 1"),
        ("Be\u0142chato\u0301w", "Belchatow"),
    ],
)
def test_a_site_keeps_its_name_in_any_script(cli, write, name, listed):
    fleet = write(f"{HEADER}\n{name},BG,42.25,26.13,lignite,1", "fleet.csv")
    ran = cli("inventory", fleet, "--method", "emep", "--table", "point-sources", "--format", "csv")
    assert ran.out.splitlines()[1].startswith(f"{listed},")
    assert (f"A to Z, so rewrite: {listed}." in ran.err) == (listed != "Belchatow")


def test_a_note_names_the_defaults_of_its_own_row(inventory):
    fleet = f"""{HEADER},plant,stated_emissions.NOx [mg/Nm3]
Stated,NL,52,4,,1,dutch-600mw,80
Unstated,NL,52,5,,1,dutch-600mw,
No plant,NL,52,6,lignite,1,,80
Mixed,NL,52,7,,1,dutch-600mw,80
Mixed,NL,52,7,,1,dutch-600mw,
"""
    notes = inventory(fleet, "graph").table("point-sources").set_index("LPS")["note"]
    assert list(notes.index[notes.str.contains("default factor: NOx")]) == ["Unstated", "Mixed"]
    assert notes["Stated"].startswith("default factor: PCDD/ PCDF (dioxins/ furans)")
    assert list(notes.index[notes.str.contains("no plant, so us-lignite")]) == ["No plant"]
    assert "no analysis, so the default lignite" in notes["No plant"]


@pytest.mark.parametrize(
    ("method", "start"), [("emep", "NOx (as NO2), NMVOC"), ("pacyna1982", "Pb, Cd, Hg")]
)
def test_a_methods_factors_and_a_load_factor_are_defaults(inventory, method, start):
    fleet = "country,lat,lon,fuel,capacity [MW]\nBG,42.25,26.13,lignite,600"
    (note,) = inventory(fleet, method).table("point-sources")["note"]
    assert note.startswith(f"default factor: {start}")
    assert "no generation, fuel burned or load factor, so 50 %" in note
