"""Other tables, second headers and summary rows are never merged into a fuel."""

import pytest
from pytest import approx

from tests.fuel.sheets.test_sheet_headers import ppm
from tests.fuel.test_analysis import fuel
from tracegraph import InputError

HEAD = "parameter,value,unit,basis\n"
COAL = HEAD + "NCV,25,MJ/kg,ar\nmoisture,10,%,ar\nash,12,%,ar\nHg,0.1,mg/kg,ar\n"
ARSENIC = "As,35,mg/kg,ar\n"
WIDE = "sample,moisture [%],ash [% ar],NCV [MJ/kg ar],Hg [mg/kg ar]\n"
THREE = WIDE + "K1,10,14,25,0.09\nK2,12,10,26,0.05\nK3,8,12,24,0.16\n"
TRACES = "sample,As [mg/kg ar],Se [mg/kg ar]\nK1,3.5,2\nK2,4.5,1\n"
OTHERS = [
    "Fly ash",
    "Trace elements in fly ash",
    "Coal fly ash (ESP hopper 2)",
    "Limestone analysis",
    "Quality control",
    "CRM NIST 1632e",
    "Flugasche",
    "Vliegas",
    "Cendres volantes",
    "Popiół lotny",
    "飞灰",
    "Silo 3",
    "Table 2. Silo sweepings",
    "Sewage sludge analysis",
    "Water analysis",
    "Previous results",
    "Typical values",
    "Conveyor sweepings",
    "Trace elements in coal B",
    "Sample,K8",
    "Material,gypsum",
    "Description,Fly ash",
]


@pytest.mark.parametrize("title", OTHERS)
@pytest.mark.parametrize("form", ["\n{}\n" + HEAD, "{}\n", "\n{}\n", "{}\n\n" + HEAD])
def test_another_table_below_is_set_aside(read, title, form):
    coal = read("Sample,K7\n" + COAL + form.format(title) + ARSENIC)
    assert ppm(coal) == approx({"Hg": 0.1})
    assert title.split(",")[-1] in coal.warnings[0]


@pytest.mark.parametrize("title", ["Fly ash", "Reference material", "Silo 3"])
@pytest.mark.parametrize("own", ["Coal\n", "Hard coal from Colombia\n"])
def test_another_table_above_is_set_aside(read, title, own):
    coal = read(f"{title}\n{HEAD}{ARSENIC}\n{own}{COAL}")
    assert (ppm(coal), len(coal.warnings)) == (approx({"Hg": 0.1}), 1)


def test_a_whole_analysis_of_a_reference_coal_is_no_fuel(table_of):
    assert table_of(COAL + "\nReference material\n" + COAL).ids == [""]


@pytest.mark.parametrize(
    "text",
    [
        COAL + "\nFly ash,value,unit,basis\n" + ARSENIC,
        COAL + "\nparameter,Fly ash,unit,basis\n" + ARSENIC,
        "parameter,unit,basis,Coal,Fly ash\nNCV,MJ/kg,ar,25,\nash,%,ar,12,96\n"
        "Hg,ppm,ar,0.1,0.2\nAs,ppm,ar,,35",
        "parameter,unit,basis,Result,Result\n,,,,Fly ash\nNCV,MJ/kg,ar,25,\nash,%,ar,12,\n"
        "Hg,ppm,ar,0.1,\nAs,ppm,ar,,35",
        ",Coal,,,Fly ash\nid,NCV [MJ/kg ar],ash [% ar],Hg [ppm ar],As [ppm ar]\nK,25,12,0.1,35",
        "material,parameter,value,unit,basis\nCoal,NCV,25,MJ/kg,ar\n,ash,12,%,ar\n"
        ",Hg,0.1,ppm,ar\nFly ash,As,35,ppm,ar",
        "parameter,value,unit,basis,matrix\nNCV,25,MJ/kg,ar,coal\nash,12,%,ar,coal\n"
        "Hg,0.1,ppm,ar,coal\nAs,35,ppm,ar,fly ash",
        "id,type,NCV [MJ/kg ar],ash [% ar],Hg [ppm ar],As [ppm ar]\nK,coal,25,12,0.1,\n"
        "F,fly ash,,96,,35",
        WIDE + "K1,10,12,25,0.1\n\nFly ash\n" + TRACES,
        WIDE + "K1,10,12,25,0.1\n\nSilo 3\nsample,As [ppm ar]\nK1,35",
        WIDE + "K1,10,12,25,0.1\nFly ash\nF1,0.2,96,,0.3",
        WIDE + "K1,10,12,25,0.1\nCRM 1632,2,7,31,0.09\nBlank,,,,<0.01",
    ],
)
def test_another_material_is_set_aside_wherever_it_is_named(read, text):
    coal = read(text)
    assert (ppm(coal), len(coal.warnings)) == (approx({"Hg": 0.1}), 1)


def test_a_worksheet_of_fly_ash_is_not_joined(book):
    path = book({"Coal": THREE, "Fly ash": TRACES})
    assert ppm(fuel(f"{path}#K1")) == approx({"Hg": 0.09})


@pytest.mark.parametrize(
    "between",
    [
        "Trace elements\n",
        "\nSpurenelemente\n" + HEAD,
        "\nOther determinations\n",
        "Trace elements by ICP-MS (EN ISO 16968)\n",
        "Page 1 of 2\n\nAcme Laboratories\nPage 2 of 2\n" + HEAD,
        "\nElement,Result,Unit,Basis\n",
        "Loss on ignition\n",
        "\nTable 2. Mercury and other toxic metals (mg/kg)\n" + HEAD,
    ],
)
def test_a_section_or_a_page_continues_the_fuel(read, between):
    coal = read("Acme Laboratories\nReport 17\n" + COAL + between + "As,3,mg/kg,ar")
    assert (ppm(coal), coal.warnings) == (approx({"Hg": 0.1, "As": 3}), ())


def test_a_section_with_unknown_words_is_read_and_warned_of(read):
    coal = read(COAL + "Trace elements (subcontracted)\nAs,3,mg/kg,ar")
    assert (ppm(coal)["As"], "taken to be of the same fuel" in coal.warnings[0]) == (3, True)


def test_the_fuel_can_come_back_after_another_table(read):
    text = f"Coal\n{COAL}\nFly ash\n{HEAD}{ARSENIC}\nTrace elements in coal\n{HEAD}Se,2,ppm,ar"
    assert ppm(read(text)) == approx({"Hg": 0.1, "Se": 2})


@pytest.mark.parametrize(
    ("first", "second", "ids"),
    [("Coal A", "Coal B", ["Coal A", "Coal B"]), ("Sample,K7", "Sample,K8", ["K7", "K8"])],
)
def test_whole_analyses_under_titles_are_fuels(table_of, read, first, second, ids):
    text = f"{first}\n{COAL}\n{second}\n{COAL.replace('0.1', '0.3')}\n{first}\n{HEAD}Se,2,ppm,ar"
    assert table_of(text).ids == ids
    assert ppm(read(text, ids[0])) == approx({"Hg": 0.1, "Se": 2})
    assert ppm(read(text, ids[1])) == approx({"Hg": 0.3})


@pytest.mark.parametrize("between", ["\n", "", "\nTrace elements\n"])
def test_a_second_table_is_joined_by_id(table_of, read, between):
    text = THREE + between + TRACES
    assert table_of(text).ids == ["K1", "K2", "K3"]
    assert ppm(read(text, "K2")) == approx({"Hg": 0.05, "As": 4.5, "Se": 1})


@pytest.mark.parametrize(
    "text",
    [
        THREE + "\n" + WIDE.replace("mg/kg", "ug/kg") + "K4,10,14,25,90",
        THREE + "sample,Hg [ug/kg ar],NCV [MJ/kg ar],ash [% ar]\nK4,90,25,14",
        "id,NCV,ash,Hg\n,MJ/kg ar,% ar,mg/kg ar\nK1,25,14,0.1\n,MJ/kg,%,ug/kg\nK4,25,14,90",
        "id,NCV,ash,Hg\n,MJ/kg ar,% ar,mg/kg ar\nK1,25,14,0.1\nid,NCV,ash,Hg\n"
        ",MJ/kg ar,% ar,ug/kg ar\nK4,25,14,90",
        "test,K1\nNCV [MJ/kg ar],25\nash [% ar],14\n\ntest,K4\nNCV [MJ/kg ar],25\nash [% ar],14\n"
        "Hg [ppb ar],90",
        "test,7\nNCV [MJ/kg ar],25\nash [% ar],14\ntest,K4\nFoo [%],1\nNCV [MJ/kg ar],25\n"
        "ash [% ar],14\nHg [ppb ar],90",
    ],
)
def test_a_second_header_holds_for_the_rows_under_it(read, text):
    assert ppm(read(text, "K4")) == approx({"Hg": 0.09})


@pytest.mark.parametrize(
    "name",
    [
        *("Mean", "Weighted average 2024", "Std. dev. (n = 3)", "SD", "Min", "MAX", "n", "Total"),
        *("Mittelwert", "Gemiddelde", "Moyenne", "Promedio", "Średnia", "平均值"),
        *("Specification", "Detection limit", "Average March"),
    ],
)
def test_a_summary_is_no_fuel(table_of, name):
    across = table_of(f"{THREE}{name},10,12,25,0.1")
    down = table_of(f"test,K1,K2,{name}\nash [% ar],14,10,12\nNCV [MJ/kg ar],25,26,25.5")
    assert (across.ids, down.ids) == (["K1", "K2", "K3"], ["K1", "K2"])
    assert name in across.warnings[0]


def test_a_summary_may_be_named_in_another_column(table_of):
    text = "id,date,ash [% ar],NCV [MJ/kg ar]\nK1,May,14,25\nK2,June,10,26\n,Mean,12,25.5"
    assert table_of(text).ids == ["K1", "K2"]


def test_a_summary_can_still_be_chosen(read):
    coal = read(THREE + "Mean,10,12,25,0.1", "Mean")
    assert (ppm(coal), coal.warnings) == (approx({"Hg": 0.1}), ())


def test_summaries_alone_describe_fuels(table_of):
    rows = "Min,8,10,24,0.05\nMean,10,12,25,0.1\nSD,2,2,1,0.05"
    assert table_of(WIDE + rows).ids == ["Min", "Mean"]


@pytest.mark.parametrize("name", ["SD-1", "Max Mine", "Limestone", "Total 7", "Blank Creek"])
def test_a_name_that_only_looks_like_one_is_a_fuel(table_of, name):
    assert name in table_of(f"{THREE}{name},30,9,15,0.2").ids


def test_a_name_that_may_be_a_mean_is_counted_and_warned_of(table_of):
    table = table_of(f"{THREE}Average Colombian,10,12,25,0.1")
    assert (len(table.ids), "may be a summary" in table.warnings[0]) == (4, True)


@pytest.mark.parametrize("gap", ["", "\n"])
def test_a_header_that_is_not_understood_ends_the_table(table_of, gap):
    table = table_of(f"{THREE}K4,lost,lost\n{gap}Boiler,Load,Hours,Starts\nB1,60,30,25")
    assert (table.ids, "Boiler Load" in table.warnings[0]) == (["K1", "K2", "K3", "K4"], True)


def test_a_second_table_beside_the_first_is_refused(table_of):
    with pytest.raises(InputError, match="cell E1: 'id' starts a second table"):
        table_of("id,ash [% ar],NCV [MJ/kg ar],,id,As [ppm ar]\nK1,14,25,,K2,4\nK2,12,26,,K1,3")


@pytest.mark.parametrize("corner", ["Test", "\nDetermination"])
def test_a_second_header_may_number_its_samples_or_change_the_bases(read, corner):
    first = "Test,Unit,1\nMoisture,%,10\nNCV (ar),MJ/kg,25\nAsh (ar),%,12\n"
    assert ppm(read(f"{first}{corner},Unit,2,1\nHg (ar),ppm,0.3,0.1", "1")) == approx({"Hg": 0.1})
    first = "Test,ar,daf\nMoisture [%],10\nNCV [MJ/kg],25\nAsh [%],12\n"
    assert ppm(read(f"{first}{corner},ar,dry\nHg [ppm],,0.1")) == approx({"Hg": 0.09})


def test_a_heading_at_the_foot_of_a_page_holds_on_the_next(read):
    head = "Parameter,Unit,Result\n"
    page = "Proximate analysis (ar)\nMoisture,%,10\nAsh,%,12\nNCV,MJ/kg,25\nTrace elements (dry)\n"
    assert ppm(read(f"{head}{page}\nPage 1 of 2\n\n{head}Hg,ppm,0.1")) == approx({"Hg": 0.09})


@pytest.mark.parametrize(
    "title",
    [
        "Sample ID,A-100{}",
        "Lab No.,24-00{}",
        "Sample No. {}",
        "Silo {}",
        "Probe: {}",
        "Lot,{}",
        "Sampling date,2024-0{}-05",
    ],
)
def test_samples_whose_ids_differ_in_a_digit_are_kept_apart(table_of, read, title):
    first = f"{title.format(1)}\n{COAL}\n{title.format(2)}\n"
    assert ppm(read(first + HEAD + ARSENIC)) == approx({"Hg": 0.1})
    assert len(table_of(first + COAL).ids) == 2


def test_an_id_among_the_rows_does_not_part_them(read):
    assert ppm(read(COAL.replace("ash", "sample,K7\nash"))) == approx({"Hg": 0.1})


def test_a_section_may_follow_rows_that_are_all_unknown(read):
    coal = read(COAL + "Lump counts\nOver 50 mm,2,%\nTrace elements\nAs,3,ppm,ar")
    assert (ppm(coal)["As"], "same fuel" in coal.warnings[-1]) == (3, True)


def test_a_subtotal_is_no_fuel(table_of):
    text = (
        "date,vessel,ash [% ar],NCV [MJ/kg ar]\nd1,Anna,12,25\nd2,Bo,10,24\n,Subtotal Acme,11,24.5"
    )
    assert table_of(text).ids == ["d1", "d2"]


def test_worksheets_of_sections_are_one_fuel(book):
    path = book({"Coal": COAL, "Trace elements": HEAD + ARSENIC})
    assert ppm(fuel(path)) == approx({"Hg": 0.1, "As": 35})


def test_a_worksheets_name_gives_its_basis(book):
    path = book({"Coal": COAL, "Trace elements in ash": HEAD + "As,35,ppm"})
    assert ppm(fuel(path))["As"] == approx(35 * 0.12)
    with pytest.raises(InputError, match="see the worksheet's name 'Ash analysis'"):
        fuel(book({"Coal": COAL, "Ash analysis": HEAD + "As,35,ppm,dry"}))


def test_worksheets_of_two_samples_are_not_joined(book):
    path = book({"Coal": "Sample,C-1\n" + COAL, "Trace elements": f"Sample,C-2\n{HEAD}{ARSENIC}"})
    assert ppm(fuel(f"{path}#C-1")) == approx({"Hg": 0.1})


def test_a_worksheet_of_notes_is_heeded(book):
    path = book({"Results": COAL, "Notes": "Thank you\nTrace elements are reported on the ash."})
    (warning,) = fuel(path).warnings
    assert "reported on the ash" in warning


@pytest.mark.parametrize("again", ["K1", ""])
def test_a_sample_may_have_a_row_for_each_basis(read, again):
    rows = f"K1,ar,20,8,22,\n{again},dry,,10,27.5,0.09"
    coal = read(f"id,basis,moisture %,ash %,GCV MJ/kg,Hg ppm\n{rows}")
    assert (ppm(coal), coal.warnings) == (approx({"Hg": 0.072}), ())


@pytest.mark.parametrize(
    ("cells", "words"),
    [
        ("Method\nPb,6,ppm,ar,ICP-MS on ash", "cell E2 says 'ICP-MS on ash'"),
        ("Remark\nPb,6,ppm,ar,kleiner BG", "cell E2 says 'kleiner BG'"),
        ("Remark\nPb,6,ppm,ar,Flugasche", "cell E2 says 'Flugasche'"),
        ("Uwagi\nPb,6,ppm,ar,poniżej granicy oznaczalności", "cell E2 says 'poniżej"),
        ("Remark\nPb,6,ppm,ar,contract maximum", "cell E2 says 'contract maximum'"),
        ("Remark\nPb,6,ppm,ar,result in µg/kg", "cell E2 says 'result in µg/kg'"),
        ("Detected\nPb,6,ppm,ar,N\nCd,1,ppm,ar,Y", "though cell E2 says 'N'"),
        ("Status\nPb,6,ppm,ar,Rejected", "cell E2 says 'Rejected'"),
        ("Date sampled\nPb,6,ppm,ar,5 May", "it may tell samples apart"),
    ],
)
def test_an_unread_column_that_may_matter_is_quoted(read, cells, words):
    assert words in read(COAL.replace("basis", f"basis,{cells}")).warnings[0]


def test_materials_may_head_columns_after_an_empty_corner(table_of):
    assert table_of(",Coal,Straw\nAsh [% ar],12,5\nNCV [MJ/kg ar],25,15").ids == ["Coal", "Straw"]


@pytest.mark.parametrize(
    "note",
    [
        "Trace elements are reported on ash.",
        "Spurenelemente bezogen auf die Asche",
        "Trace elements are reported on a dry basis",
        "Mercury is reported on a dry basis",
        "Hg is reported in µg/kg.",
        "Erratum: mercury is 0.15",
        "Phosphorus is reported as P2O5",
        "The results above refer to the fly ash sample.",
        "n.d. = not determined",
        "The result for mercury is that of the last cargo.",
        "Trace elements in ppb.",
        "Results must be divided by 10",
        "All results x 100",
        "Values in italics are below the detection limit",
        "n.b. = nicht bestimmbar",
        "Mercury was not detected; the reporting limit is shown.",
        "The result for mercury is withdrawn.",
    ],
)
def test_a_footnote_that_may_change_a_value_is_quoted(read, note):
    assert note in read(COAL + note).warnings[0]


@pytest.mark.parametrize(
    "note", ["n.d. = not detected", "Mercury by ISO 15237", "Ash at 815 °C", "Page 1 of 1"]
)
def test_other_footnotes_are_quiet(read, note):
    assert read(COAL + note).warnings == ()


def test_a_group_of_columns_may_be_of_the_ash_or_of_something_unknown(read):
    rest = "\nid,ash [% ar],NCV [MJ/kg ar],Hg [ppm ar],As [ppm ar]\nK,12,25,0.1,35"
    with pytest.raises(InputError, match="As: the basis is unclear"):
        read(",Coal,,,Ash" + rest)
    assert ppm(read(",Coal,,,Char" + rest)) == approx({"Hg": 0.1})


def test_a_worksheet_of_an_unknown_name_is_joined_with_a_warning(book):
    coal = fuel(book({"Coal": THREE, "Washed": TRACES}) + "#K1")
    assert (ppm(coal)["As"], "'Washed' is taken to add" in coal.warnings[0]) == (3.5, True)
    assert fuel(book({"Sheet1": THREE, "Sheet2": TRACES}) + "#K1").warnings == ()
    assert "As" not in fuel(book({"Coal": THREE, "Limits": TRACES}) + "#K1").contents


def test_rows_that_are_joined_by_a_running_number_are_checked(read):
    first = "No.,Mine,ash [% ar],NCV [MJ/kg ar]\n1,North,12,25\n2,South,8,22\n\n"
    coal = read(first + "No.,Mine,Hg [ppm ar],As [ppm ar]\n1,South,0.1,1\n2,North,0.2,3", "1")
    assert "cell B2 says 'North' and cell B6 says 'South'" in coal.warnings[-1]


def test_a_row_of_traces_with_no_id_belongs_to_the_one_fuel(read):
    coal = read(COAL + "\nTrace elements (mg/kg dry)\nAs,Cd,Se\n4,0.1,1")
    assert ppm(coal) == approx({"Hg": 0.1, "As": 3.6, "Cd": 0.09, "Se": 0.9})


@pytest.mark.parametrize(
    ("first", "second"),
    [("parameter", "Contract limits"), ("Coal A", "Coal B"), ("Coal", "Petcoke")],
)
def test_the_corner_of_a_header_is_its_title(read, first, second):
    text = COAL.replace("parameter", first) + HEAD.replace("parameter", second) + ARSENIC
    coal = read(text)
    assert (ppm(coal), second in coal.warnings[0]) == (approx({"Hg": 0.1}), True)
    assert "As" in read(text.replace(second, first)).contents


def test_worksheets_of_two_coals_are_not_joined_but_pages_are(book):
    path = book({"Proximate": "Coal A\n" + COAL, "Trace elements": f"Coal B\n{HEAD}{ARSENIC}"})
    assert ppm(fuel(f"{path}#Coal A")) == approx({"Hg": 0.1})
    assert "As" in fuel(book({"Page 1": COAL, "Page 2": HEAD + ARSENIC})).contents


def test_a_table_of_one_element_is_joined(book):
    path = book({"Coal": THREE, "Trace elements": "Vessel,As ppm ar\nK1,3\nK2,4"})
    assert ppm(fuel(f"{path}#K2"))["As"] == approx(4)


@pytest.mark.parametrize(
    "rows",
    [
        "Parameter,Unit,ADB\nMoisture,%,4\nTM,%,20",
        "Parameter,Unit,Air dried\nMoisture (as received),%,20\nMoisture,%,4",
        "Air dried basis\nParameter,Unit,Result\nTotal moisture,%,20\nMoisture,%,4",
        "Parameter,Unit,Air dried,As received\nTotal moisture,%,4,20",
    ],
)
def test_the_total_moisture_is_as_received_in_any_column(read, rows):
    coal = read(rows + "\nAsh,%,12\nGCV,MJ/kg,27")
    assert (coal.moisture, coal.ash) == approx((0.2, 0.12 * 0.8 / 0.96))


def test_a_stacked_sample_may_be_called_coal(read):
    rows = "".join(f"Coal,17,{line}\n" for line in COAL.splitlines()[1:])
    assert ppm(read(f"Sample,Lab no,{HEAD}{rows}")) == approx({"Hg": 0.1})


def test_a_worksheet_with_one_other_result_is_no_second_fuel(book):
    coal = fuel(book({"Sheet1": COAL, "Sheet2": HEAD + ARSENIC}))
    assert ppm(coal) == approx({"Hg": 0.1})
    assert coal.warnings == ("ignored: 'Sheet2' (not a whole analysis)",)


def test_samples_of_one_day_go_by_their_ids(table_of):
    text = "".join(f"Date sampled,5 May\nSample,K{number}\n{COAL}\n" for number in (1, 2, 3))
    assert table_of(text).ids == ["K1", "K2", "K3"]


@pytest.mark.parametrize(
    "title",
    [
        *("Rapport d'essai", "Certificat d’analyse", "Sample D", "Seam,D", "Appendix D"),
        *("Analysis report (D 3172)", "Test report TS 17", "Test report AR-24-001234-01"),
    ],
)
def test_a_letter_or_a_code_in_a_title_is_no_basis(read, title):
    text = f"{title}\nParameter,Unit,Result\nMoisture,%,10\nAsh,%,12\nNCV,MJ/kg,25"
    assert read(text, basis="ar").ash == approx(0.12)
    assert read(text, basis="dry").ash == approx(0.108)


def test_a_later_column_of_coal_goes_on_with_the_fuel(read):
    coal = read(COAL + "\nElement,Coal (ppm ar),Fly ash (ppm)\nAs,3,35\nSe,1,9")
    assert ppm(coal) == approx({"Hg": 0.1, "As": 3, "Se": 1})


@pytest.mark.parametrize(
    ("cells", "warned"), [("<0.05,0.30", True), ("<0.05,0.04", False), ("0.30,<0.05", True)]
)
def test_a_limit_is_checked_against_a_value_on_another_basis(read, cells, warned):
    coal = read(f"Parameter,Unit,ar,dry\nMoisture,%,10\nAsh,%,12\nNCV,MJ/kg,25\nHg,ppm,{cells}")
    assert bool(coal.warnings) == warned


def test_each_stacked_sample_is_read_by_its_own_labels(table_of):
    rows = ["Total moisture,20,%", "Moisture,4,%", "Ash,12,%", "GCV,27,MJ/kg"]
    lines = [f"K1,{row}" for row in rows] + [f"K2,{row}" for row in rows[::-1]]
    table = table_of("Air-dried basis\nSample,Parameter,Value,Unit\n" + "\n".join(lines))
    first, second = (table.document(name).data for name in table.ids)
    assert (first["moisture"].value, second["moisture"].value) == approx((0.2, 0.2))


TWO_BASES = "Parameter,Unit,As received,Dry\nMoisture,%,30\nAsh,%,7,10\nNCV,MJ/kg,18\n"


@pytest.mark.parametrize(
    ("cells", "warned"), [("0.1,", True), (",0.1", False), ("0.07,0.1", False)]
)
def test_a_lone_value_in_the_column_of_another_basis_is_warned_of(read, cells, warned):
    warnings = read(f"{TWO_BASES}Hg,ppm,{cells}\nMetals are dry").warnings
    assert ["though the sheet says" in warning for warning in warnings] == [True] * warned


def test_a_share_of_the_ash_may_stand_in_the_dry_column(read):
    assert ppm(read(TWO_BASES + "Lead in ash,ppm,,60")) == approx({"Pb": 4.2})


def test_each_remark_that_may_matter_is_quoted(read):
    rows = "Remark\nPb,60,ppm,ar,in ash\nCd,0.2,ppm,ar,<LOQ"
    (warning,) = read(COAL.replace("basis", f"basis,{rows}")).warnings
    assert "cell E2 says 'in ash', cell E3 says '<LOQ'" in warning


def test_a_column_of_a_few_names_may_tell_samples_apart(read):
    rows = "".join(f"{line},Raw\n" for line in COAL.splitlines()[1:]) + "As,3,ppm,ar,Washed"
    (warning,) = read(f"{HEAD.strip()},Product\n{rows}").warnings
    said = "cell E2 says 'Raw', cell E6 says 'Washed'"
    assert warning == f"ignored: 'Product' (it may tell samples apart: {said})"


def test_a_note_may_name_arsenic(read):
    coal = read(COAL + "As,3,ppm,ar\nPb,9,ppm,ar\nAs and Pb were determined on the ash")
    assert any(w.startswith("As in cell B6") and "Pb in cell B7" in w for w in coal.warnings)


@pytest.mark.parametrize(
    ("note", "about"),
    [
        ("Calorific value is reported as received", ["lower_heating_value"]),
        ("Note: NCV as received", ["lower_heating_value"]),
        ("Der Heizwert bezieht sich auf die Originalsubstanz", ["lower_heating_value"]),
        ("Ash is reported as received", ["ash"]),
        ("Moisture is reported as received", []),
    ],
)
def test_a_note_against_the_basis_of_heat_or_ash_is_warned_of(read, note, about):
    coal = read(f"Parameter,Unit,Dry\nMoisture (ar),%,10\nAsh,%,14\nNCV,MJ/kg,25\n{note}")
    assert [w.split()[0] for w in coal.warnings if "though the sheet says" in w] == about


def test_a_group_that_runs_on_over_another_unit_is_warned_of(read):
    top = "Sample,Proximate (% ar),,Ultimate (% daf),,\n,Moisture,Ash,N,S,HHV (MJ/kg)\n"
    (warning,) = read(top + "A,8,2,1,0.5,30").warnings
    assert warning.startswith("higher_heating_value in cell F3 takes the basis of 'Ultimate")


@pytest.mark.parametrize(("heading", "warned"), [("Major oxides", True), ("Oxides in coal", False)])
def test_an_oxide_that_only_its_column_gives_to_the_fuel_is_doubted(read, heading, warned):
    warnings = read(f"{TWO_BASES}{heading}\nCaO,%,,0.3").warnings
    assert ["often given as one of the ash" in warning for warning in warnings] == [True] * warned


@pytest.mark.parametrize("second", ["Unit", "Method"])
@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ("Trace elements,mg/kg dry\nHg,0.1\nAs,5", {"Hg": 0.09, "As": 4.5}),
        ("Ash composition,% of ash\nSiO2,52", {"Si": 108_000 * 0.52 * 28.085 / 60.083}),
    ],
)
def test_a_narrower_table_may_have_its_values_under_the_units_above(read, second, table, expected):
    first = f"Parameter,{second},As received,Dry\nMoisture [%],,10,\nAsh [%],,10.8,12\n"
    coal = read(f"{first}Net calorific value [MJ/kg],,25.5,\n\n{table}")
    assert ppm(coal) == approx(expected, rel=1e-4)


def test_units_beside_a_heading_end_with_its_section(read):
    coal = read(
        ",As received,Dry\nMoisture [%],10,\nAsh [%],10.8,12\nNCV [MJ/kg],25,\n\n"
        "Analysis of ash,% ignited basis\nSiO2,35\n\nTrace elements (mg/kg)\nAs,1.2"
    )
    assert ppm(coal)["As"] == approx(1.2)


def test_a_value_in_the_column_of_units_is_refused(read):
    with pytest.raises(InputError, match="stands as its unit or basis"):
        read(f"{TWO_BASES}Hg,0.1")


def test_worksheets_of_two_cargoes_are_not_joined(book):
    texts = {
        "Proximate": f"Vessel,Anna\n{COAL}",
        "Trace elements": f"Vessel,Berta\n{HEAD}{ARSENIC}",
    }
    assert ppm(fuel(book(texts))) == approx({"Hg": 0.1})


def test_a_table_of_checks_needs_no_title(read):
    coal = read(COAL + "\nAnalyte,Result,Unit,True value,% Rec\nAs,24,ppm ar,25,96")
    assert ppm(coal) == approx({"Hg": 0.1})


def test_a_blank_unit_is_not_taken_from_the_column_before(read):
    with pytest.raises(InputError, match="Pb: the unit is missing"):
        read("id,NCV,ash,Hg,Pb\n,MJ/kg,%,ppb,\n,ar,ar,ar,ar\nK,25,12,90,9")


@pytest.mark.parametrize("row", ["Hg,8,lb/TBtu,ar", "Cd + Tl,0.3,ppm,ar", "MAF Btu,14000,Btu/lb"])
def test_a_row_of_no_use_does_not_stop_the_sheet(read, row):
    coal = read(COAL + row)
    assert (ppm(coal), row.split(",")[0] in coal.warnings[0]) == (approx({"Hg": 0.1}), True)


def test_codes_of_states_are_no_analysis(read):
    with pytest.raises(InputError, match="no fuel analysis was found"):
        read("Plant,State,Concentration,Units\nAlpha,PA,0.1,mg/kg\nBeta,GA,0.2,mg/kg\nC,AL,1,ppm")


def test_a_sheet_of_fly_ash_alone_says_why_it_is_no_fuel(read):
    with pytest.raises(InputError, match=r"(?s)no fuel analysis.*under 'Fly ash' in cell A1"):
        read(f"Fly ash\n{HEAD}{ARSENIC}Se,9,ppm,ar")


def test_a_letterhead_does_not_hide_the_fuel(read):
    assert ppm(read("Quality Control Laboratory\n" + COAL)) == approx({"Hg": 0.1})
