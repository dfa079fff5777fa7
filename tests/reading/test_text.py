import warnings

import pytest

from tracegraph import InputError
from tracegraph.reading.text import decode

pytestmark = pytest.mark.filterwarnings("error::UnicodeWarning")

WESTERN = ["Humidité", "Flüchtige Bestandteile", "Wärme", "Carbón", "Matières volatiles"]
WORDS = {
    "cp1252": [
        *WESTERN,
        *["µg/kg", "°C", "mg/Nm³", "Cendres³", "Hg¹", "200¹²", "[mg kg-¹]", "±0,1", "€/t", "£/t"],
        *["Humidité³", "Maßeinheit", "Größe", "Año", "N°", "Nº", "1ª", "België", "créée", "où"],
        *["m³n", "mg/Nm³dry", "mean±sd Hg¹", "³dry basis", "200³", "Hg‡", "Ø-Wert", "25 ‰"],
        *["Avedøre", "Asnæs", "Træ", "Västerås", "São João", "Pêgo", "Šoštanj", "Œuvre", "cœur"],
        *["„Kohle“", "“dry”", "l’eau", "« sec »", "ÉLÉMENT", "¹Dried", "2×600", "±µg", "£m", "—"],
    ],
    "cp1250": [
        *["Popiół", "Rtęć", "Wartość opałowa", "Wilgoć", "Węgiel", "Ołów", "Miedź", "Żelazo"],
        *["Bełchatów", "Łaziska", "Pątnów", "Poznań", "WILGOĆ", "Części lotne", "Rtęć µg/kg"],
    ],
    "gbk": [
        "灰分",
        "汞",
        "砷",
        "硫",
        "全水分",
        "收到基低位发热量",
        "μg/kg",
        "汞μg/g",
        "钡g/t 灰分",
    ],
    "cp950": ["灰分", "汞", "發熱量", "揮發分", "μg/kg", "汞(μg/g)"],
    "cp1251": ["Зола", "Влага", "Ртуть, мг/кг", "Зола µg/kg"],
    "cp850": ["Humidité", "Flüchtige Bestandteile", "µg/kg", "°C", "mg/Nm³"],
    "mac_roman": ["Humidité", "Flüchtige Bestandteile", "Wärme", "°C", "Humidité µg/kg"],
}


def sheet(word):
    return f"name;value\n{word};0,1\n"


@pytest.mark.parametrize(
    ("word", "encoding"), [(word, name) for name, words in WORDS.items() for word in words]
)
def test_one_word_shows_the_code_page(word, encoding):
    assert decode(sheet(word).encode(encoding), "t.csv") == sheet(word)


@pytest.mark.parametrize("encoding", WORDS)
def test_so_do_many(encoding):
    text = "".join(map(sheet, WORDS[encoding]))
    assert decode(text.encode(encoding), "t.csv") == text


@pytest.mark.parametrize(
    ("word", "encoding"),
    [
        ("AscheØ", "cp1252"),
        ("수은주밀리미터", "cp949"),
        ("Τέφρα", "cp1253"),
        ("灰分です", "shift_jis"),
        ("Кузбасс", "cp1251"),
    ],
)
def test_a_code_page_that_is_in_doubt_is_warned_of(word, encoding):
    with pytest.warns(UnicodeWarning, match="save it as UTF-8"):
        assert decode(sheet(word).encode(encoding), "t.csv").endswith(";0,1\n")


def test_micrograms_survive_in_a_file_of_two_encodings():
    with pytest.warns(UnicodeWarning, match="mixed"):
        text = decode("µg/kg\n".encode() + "Humidité".encode("cp1252"), "t.csv")
    assert text == "µg/kg\nHumidité"


@pytest.mark.parametrize(
    "other", ["灰分".encode("gbk"), "灰分".encode("cp950"), b"\xc7\xee\xeb\xe0"]
)
def test_micrograms_survive_whatever_else_is_in_the_file(other):
    with warnings.catch_warnings(action="ignore"):
        assert "\nµg/kg" in decode(other * 9 + b"\n\xb5g/kg", "t.csv")


@pytest.mark.parametrize("content", [b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", b"\xef\xbb\xbfa\xff"])
def test_what_is_not_text_is_refused(content):
    with pytest.raises(InputError, match="not text"):
        decode(content, "t.csv")
