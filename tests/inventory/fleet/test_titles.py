import pytest
from pytest import approx

HEADER = "name,country,fuel,generation [GWh]\n"
BY_CAPACITY = "name,country,fuel,capacity [MW]\nAlpha,PL,lignite,100\n"


def generated(done):
    return done.table("units")["generation_GWh"].sum()


def doubted(done):
    return list(done.table("rows").query("action == 'doubtful'")["name"])


def two_years(title, header=HEADER):
    first = f"{title.format(2021)}\n{HEADER}Alpha,PL,lignite,400\n"
    return f"{first}\n{title.format(2022)}\n{header}Alpha,PL,lignite,500\n"


@pytest.mark.parametrize("header", [HEADER, ""])
@pytest.mark.parametrize("title", ["Year {}", "Jahr {}", "Generation in {}", "{}年"])
def test_only_one_titled_year_counts(inventory, title, header):
    assert generated(inventory(two_years(title, header))) == approx(500)
    assert generated(inventory(two_years(title, header), year=2021)) == approx(400)


def test_titles_that_say_more_than_a_year_leave_doubt(inventory):
    done = inventory(two_years("Built in {}"))
    # Both are doubted for their titles, and the second also as it repeats the first.
    assert (generated(done), doubted(done)) == (approx(900), ["Alpha", "Alpha", "Alpha"])


def test_one_title_is_doubted_only_in_another_year(inventory):
    text = f"Year 2021\n{HEADER}Alpha,PL,lignite,400"
    found = [doubted(inventory(text, year=year)) for year in (None, 2021, 2022)]
    assert found == [[], [], ["Alpha"]]


@pytest.mark.parametrize("title", ["Retired", "Planned units", "Stillgelegt"])
def test_a_titled_status_holds_for_its_rows(inventory, title):
    done = inventory(f"{BY_CAPACITY}\n{title}\nBeta,PL,lignite,300")
    assert generated(done) == approx(438)  # 100 MW for half of 8,760 hours


@pytest.mark.parametrize(
    "above", ["Retired or sold\n", "Retired\nGamma,PL,lignite,70\nSilesia\n", "Closed in 2019\n"]
)
def test_a_status_that_may_not_hold_leaves_doubt(inventory, above):
    done = inventory(f"{BY_CAPACITY}{above}Beta,PL,lignite,300")
    assert (generated(done), doubted(done)) == (approx(1752), ["Beta"])
