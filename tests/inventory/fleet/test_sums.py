"""Rows that hold other rows, and are not called totals."""

import random

import pytest

HEADER = "name,country,fuel,capacity [MW],generation [GWh]\n"
MAY_BE_A_SUM = "it may be a row of totals, and is counted"


@pytest.fixture
def read(inventory):
    """The GWh, and the names that are doubted and set aside, of `name,MW,GWh` rows in Poland."""

    def run(rows):
        lines = (row.replace(",", ",Poland,hard coal,", 1) for row in rows.split(";"))
        done = inventory(HEADER + "\n".join(lines))
        listed = done.table("rows")
        doubted, aside = (
            list(listed["name"][listed["action"] == action]) for action in ("doubtful", "set aside")
        )
        return round(done.table("units")["generation_GWh"].sum()), doubted, aside

    return run


@pytest.mark.parametrize("name", ["Alles", "PGE", "Deutschland", "Everything so far"])
def test_a_sum_is_doubtful_whatever_its_name(read, name):
    assert read(f"Opole,,400;Rybnik,,500;{name},,900;Turow,,70") == (1870, [name], [])
    assert read(f"Turow,,70;{name},,901;Opole,,400;Rybnik,,500") == (1871, [name], [])


def test_subtotals_and_their_total_are_doubtful(read):
    rows = "Opole,,410;Rybnik,,500;PGE,,910;Turow,,70;Konin,,50;PAK,,120;Both,,1030"
    assert read(rows)[1] == ["PGE", "PAK", "Both"]


def test_the_sum_of_a_country_need_not_be_next_to_its_rows(inventory):
    rows = "Opole,PL,oil,,400\nMost,CZ,oil,,77\nRybnik,PL,oil,,500\nLom,CZ,oil,,31\nPGE,PL,oil,,900"
    assert f"1 row doubtful (row 6): {MAY_BE_A_SUM}" in inventory(HEADER + rows).warnings


@pytest.mark.parametrize("name", ["Poland", "PL", "Polska", "National", "全国"])
def test_a_sum_that_is_named_as_its_country_is_set_aside(read, name):
    assert read(f"Opole,,400;Rybnik,,500;{name},,900") == (900, [], [name])
    assert read(f"Opole,,400;{name},,400") == (400, [], [name])


def test_a_country_beside_some_of_its_units_is_doubtful(read):
    assert read("Opole,,400;Rybnik,,500;Poland,,2000") == (2900, ["Poland"], [])


def test_rows_may_be_whole_countries(inventory):
    rows = "Poland,PL,lignite,,900\nPoland,PL,oil,,900\nGermany,DE,lignite,,150000"
    assert set(inventory(HEADER + rows).table("rows")["action"]) == {"filled"}


def test_a_long_list_has_few_false_alarms_and_its_subtotal_is_found(read):
    pick = random.Random(1)
    sizes = [round(pick.lognormvariate(7, 1), 1) for _ in range(2000)]
    rows = [f"{''.join(pick.choices('abcdefgh', k=9))},,{size}" for size in sizes]
    rows.insert(1000, f"PGE,,{sum(sizes[997:1000]):.1f}")
    doubted = read(";".join(rows))[1]
    assert "PGE" in doubted
    assert len(doubted) < 5


@pytest.mark.parametrize(
    ("rows", "doubted"),
    [
        ("Beta,600,3020;Beta 1,300,1000;Beta 2,300,2000", ["Beta"]),
        ("Beta 1-2,600,3020;Beta 1,300,1000;Beta 2,300,2000", ["Beta 1-2"]),
        ("Beta 1,300,1000;Beta 2,300,2000;Beta 1+2,600,3000", ["Beta 1+2"]),
        ("Beta,300,1000;Beta 1,300,1000", ["Beta"]),
        ("Beta,,3000;Beta 1,300,;Beta 2,300,", ["Beta"]),
        ("Beta,,3100;Unit A,,1000;Unit B,,2000", ["Beta"]),
        ("Beta,100,400;Beta 2,300,2000", []),
        ("Beta 1-2,600,3020;Beta 3,300,1000", []),
        ("Beta,,3100;K1,,1000;K2,,2000", ["Beta"]),
        ("Beta,,3400;K1,,1000;K2,,2000", []),
    ],
)
def test_a_station_beside_its_units_is_doubtful(read, rows, doubted):
    assert read(rows)[1:] == (doubted, [])


@pytest.mark.parametrize("first", ["", "2000"])
def test_the_row_that_says_more_is_kept(read, first):
    rows = f"Beta,600,4800;Beta 1,300,{first};Beta 2,300,"
    assert read(rows) == (4800, [], ["Beta 1", "Beta 2"])


@pytest.mark.parametrize("part", ["of which Block F", "- davon Block F", "w tym B1", "其中1号机组"])
def test_a_part_is_not_added_to_its_whole(read, part):
    assert read(f"Beta,,3000;{part},,700;Dontown,,50") == (3050, [], [part])


def test_a_part_is_found_among_names_that_are_headed_plant(inventory):
    rows = "Beta,PL,hard coal,,3000\nof which unit 1,PL,hard coal,,700"
    done = inventory(HEADER.replace("name", "Plant") + rows)
    assert done.table("units")["generation_GWh"].sum() == pytest.approx(3000)


def test_the_parts_of_a_row_that_is_set_aside_count(read):
    parts = ["of which Opole", "of which Rybnik"]
    assert read(f"Turow,,70;Sum,,900;{parts[0]},,400;{parts[1]},,500") == (970, parts, ["Sum"])


@pytest.mark.parametrize(
    ("rows", "doubted"),
    [
        ("Whole country,,17500", ["Whole country"]),
        ("Public power,,14900", ["Public power"]),
        ("Public power,,17100;Whole country,,18800", ["Public power", "Whole country"]),
        ("Whole country,,30000", ["Whole country"]),
        ("Belchatow,,11000", []),
        ("Belchatow,,24000", []),
    ],
)
def test_a_row_near_the_sum_of_the_others_or_far_above_is_doubtful(read, rows, doubted):
    plants = "Opole,,4100;Rybnik,,3350;Turow,,5200;Konin,,620;Polaniec,,2900"  # 16,170 in all
    assert read(f"{plants};{rows}")[1:] == (doubted, [])


def test_twins_beside_a_small_plant_are_no_total(read):
    assert read("Opole,,1000;Konin,,20;Rybnik,,1002") == (2022, [], [])


@pytest.mark.parametrize(
    ("rows", "is_doubted"),
    [
        ("Amer 9,NL,hard coal,600,\nAmer 9,NL,biomass,600,", True),
        ("Amer 9,NL,hard coal,600,3000\nAmer 9,NL,biomass,600,3000", True),
        ("Amer 9,NL,hard coal,600,2000\nAmer 9,NL,biomass,600,1000", False),
        ("Opole,PL,oil,900,4100\nTurow,PL,oil,,5200\nOpole,PL,oil,,4100", True),
        ("Opole,PL,oil,900,4100\nOpole,PL,oil,,4100\nTurow,PL,oil,,5200", False),
    ],
)
def test_a_figure_that_is_repeated_under_one_name_is_doubtful(inventory, rows, is_doubted):
    assert ("same name and figure" in str(inventory(HEADER + rows).warnings)) == is_doubted
