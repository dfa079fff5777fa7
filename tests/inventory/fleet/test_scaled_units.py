"""The units of statistical yearbooks."""

import pytest

SHORT_TON = 0.90718474  # t, by definition


@pytest.mark.parametrize(
    ("heading", "cells", "gwh"),
    [
        ("发电量(亿千瓦时)", "62", 6200),
        ("发电量/万kWh", "620000", 6200),
        ("generation [100 million kWh]", "62", 6200),
        ("Erzeugung in Mrd. kWh", "6.2", 6200),
        ("generation (10^8 kWh/a)", "62", 6200),
        ("装机容量(万千瓦),利用小时", "120,5000", 6000),
        ("capacity [10³ kW],full load hours", "1200,5000", 6000),
    ],
)
def test_generation(inventory, heading, cells, gwh):
    units = inventory(f"country,fuel,{heading}\nCN,hard coal,{cells}").table("units")
    assert units["generation_GWh"][0] == pytest.approx(gwh)


@pytest.mark.parametrize(
    ("unit", "tonnes"),
    [("万吨", 1e4), ("1000 t", 1e3), ("'000 t", 1e3), ("tys. Mg", 1e3), ("short tons", SHORT_TON)],
)
@pytest.mark.parametrize(
    "form",
    [
        "fuel burned ({})\nUS,oil,40,2",
        "fuel burned,unit\nUS,oil,40,2,{}",
        "fuel burned\n,,,{}\nUS,oil,40,2",
    ],
)
def test_fuel_burned(inventory, form, unit, tonnes):
    units = inventory("country,fuel,LHV [MJ/kg]," + form.format(unit)).table("units")
    assert units["heat_TJ"][0] == pytest.approx(2 * tonnes * 40 / 1000)


@pytest.mark.parametrize("unit", ["103 t", "1000 tons", "万吨标准煤", "1.000 t", "1000"])
def test_a_scale_that_is_not_sure_is_refused(refused, unit):
    assert "unit" in refused(f"country,fuel,fuel burned [{unit}]\nUS,oil,2")[0].message
