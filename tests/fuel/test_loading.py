from pytest import approx

from tests.fuel.test_analysis import fuel


def test_the_settings_beside_a_file_replace_its_own(write):
    text = "rank: lignite\nbasis: ar\nbelow_detection: zero\nmoisture: 20 %\nash: 10 %\n"
    text += "lower_heating_value: 21 MJ/kg ar\nelements: {Cd: <0.2 ppm}"
    settings = {"rank": "bituminous", "basis": "dry", "below_detection": "limit"}
    found = fuel({"file": write(text, "coal.yaml"), **settings})
    assert (found.rank, found.contents["Cd"]) == ("bituminous", approx(0.2e-6 * 0.8))
