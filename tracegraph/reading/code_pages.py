"""Telling which code page a file that is not Unicode was saved in.

A sheet may have one word that is not ASCII, which is too little for the statistics of chardet.
So we read it in each code page, and count what no writer of its languages would have typed:
`Popiół` in cp1250 is `Popió³` in cp1252.
"""

import re
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import NamedTuple

_MIXED = "UTF-8 mixed with cp1252"  # as when lines are pasted from one file into another
_SAMPLE = 100_000  # characters
_CELL_ENDS = bytes.maketrans(b"\t\r,;", b"\n\n\n\n")
_THREE_IN_A_ROW = re.compile(rb"[^\x00-\x7f\xa0]{3}")
_STRAY_BYTES = {0xDC00 + b: bytes([b]).decode("cp1252", "replace") for b in range(0x80, 0x100)}

# After another letter with an accent, µ would be the second byte of a Chinese character.
_MICROGRAMS = re.compile(r"(?<![\xa1-\u2fff])[µμ]g ?[/·.* ] ?(?:k?g|N?m|[lLt])")

_SIGNS = "\xa0\xadµμ°±²³¹×·–—‰€§…“”„‘’«»•®©™"
_LOWER, _UPPER = "a-zß-öø-ÿœšž", "A-ZÀ-ÖØ-ÞŒŠŽ"
_LETTER, _ACCENTED = f"[{_LOWER}{_UPPER}]", "[À-ÖØ-öø-ÿŒœŠšŽž]"
_ODD_IN_WESTERN = "|".join(
    [
        f"[^\\x00-\\x7f{_LOWER}{_UPPER}{_SIGNS}ªº¡¿£¥¢¼½¾÷†‡‚‹›´]",  # a rare sign, such as ¯
        f"(?<=[{_LOWER}])[À-ÖØ-ÞŒŠŽ]|(?<={_LETTER})[À-ÖØ-ÞŒŠŽ](?=[a-z])",  # HumiditŽ
        f"(?<={_LETTER})[¹£“”†‡‹›](?=[{_LOWER}])|(?<={_LETTER})[‚„¿¡¥¢]",  # P¹tnów
        f"(?<={_LETTER})(?<!m)(?<!ft)³(?=[{_LOWER}])|(?<=m)³(?=y)",  # opa³owa, but not m³n
        "(?<=[A-Z])[£¹³](?=[A-Z]{2})|(?<=Ó)£|(?<=ó)³|[£¿](?=[a-zó]{3})",  # £aziska
        f"(?<!{_LETTER}){_ACCENTED}{{2,}}(?!{_LETTER})|{_ACCENTED}{{4,}}",  # Çîëà
        f"(?<![a-zA-Z])(?:{_ACCENTED}[¡-¿×÷]|[¡¢¥§¼½¾¿÷·¹²³´]{_ACCENTED}(?![a-z]))",  # Ãº
        "[¡-ÿ]{5,}",
        "(?i:[oœêiy]æ|œ[cćlmnrw](?![a-z]?u)|ñ(?![aeiouáéíóú])|wê[gk]|zê[sdœ]|wiê)",  # Wilgoæ
        r"[ø¡]C\b|\bN?mü(?![a-zß-ÿ])",  # °C and m³, from cp850 or Mac Roman
    ]
)
_POLISH = "ąćęłńóśźż"
_ODD_IN_POLISH = "|".join(
    [
        f"[^\\x00-\\x7f{_POLISH}{_POLISH.upper()}äöüßÄÖÜ{_SIGNS}]",
        f"(?<=[a-z{_POLISH}])[{_POLISH.upper()}]",
        r"\b[ąęńĄĘŃ]|(?<=[0-9])[ął]|\bN?[cdk]?mł(?![yo])|[śćźń](?=[aeouyh])|[źŹ](?=[rs][a-z]?[^aeoó])",
    ]
)
_ODD_IN_RUSSIAN = "|".join(
    [
        f"[^\\x00-\\x7fА-яЁёІіЇїЄє№{_SIGNS}]",
        "(?<=[а-я])[А-Я]|[А-я](?=[A-Za-z·±µ«№])|(?<=[A-Za-z±µ»°])[А-Яа-я](?<!°С)",
        r"\b[А-яЁёІіЇїЄє](?:\b(?<![авиксуягтмС])|[ЁёІіЇїЄє]\b)",
    ]
)
_CHINESE = "煤灰分水汞硫砷硒氯氟溴碳氧氮硼锌鋅铅鉛镉鎘铬鉻镍鎳铜銅锰錳钒釩钴鈷锑銻钼鉬铊鉈铍鈹钡鋇"
_CHINESE += "氢氫挥揮发發热熱量值样樣品号號项項目单單位基含干乾燥电電厂廠机機组組℃μ"


class Reading(NamedTuple):
    name: str  # of the code page
    text: str
    in_doubt: bool


class _CodePage(NamedTuple):
    name: str
    oddities: Callable[[str], int]  # counts what its languages would not write
    familiar: str  # a pattern for what their laboratories and plant lists do write


def _count(pattern: str, text: str) -> int:
    """The characters that match."""
    return sum(map(len, re.findall(pattern, text, re.MULTILINE)))


def _odd_in_chinese(encoding: str, common: tuple[bytes, bytes], text: str) -> int:
    """Any two bytes may be a character, so we count rare ones, and any that stand alone."""
    odd = 0
    for word in re.findall(r"[^\x00-\x7f]+", text):
        for character in word:
            is_common = common[0] <= character.encode(encoding, "replace") <= common[1]
            is_sign = re.match(f"[{_SIGNS}≤≥\u3000-\u3011\uff01-\uff5e]", character)
            if not (character in _CHINESE or is_sign or (is_common and len(word) > 1)):
                odd += 1
    return odd


_western = partial(_count, _ODD_IN_WESTERN)
_WESTERN_WORDS = r"µg|°C|m³|[tn]é|ière|ión|[aeiou]ñ[aeiou]|ü[chrs]|[äö][hlnrs]"
_CODE_PAGES = [  # the likelier first
    _CodePage("cp1252", _western, _WESTERN_WORDS),
    _CodePage("cp1250", partial(_count, _ODD_IN_POLISH), "(?i)[ąęłż]|ś[ćclnw]|[aeoy][ćń]|dź\\b"),
    _CodePage(
        "gb18030", partial(_odd_in_chinese, "gb2312", (b"\xb0\xa1", b"\xd7\xf9")), f"[{_CHINESE}]"
    ),
    _CodePage(
        "cp950", partial(_odd_in_chinese, "cp950", (b"\xa4\x40", b"\xc6\x7e")), f"[{_CHINESE}]"
    ),
    _CodePage("cp1251", partial(_count, _ODD_IN_RUSSIAN), "(?i)зол[аь]|вла[гж]|угол|/кг|ГРЭС|ТЭЦ"),
    _CodePage("cp850", _western, _WESTERN_WORDS),
    _CodePage("mac_roman", _western, _WESTERN_WORDS),
    _CodePage(_MIXED, _western, "(?!)"),
]


class _Score(NamedTuple):
    micrograms_lost: int  # that another code page finds
    oddities: int
    familiar: int
    not_ascii: int

    @property
    def rank(self) -> tuple[int, int, int]:
        """The lowest is the best. Above all, a microgram must not lose its µ."""
        return self.micrograms_lost, self.oddities, -self.familiar


def read_code_page(content: bytes) -> Reading | None:
    """The text in its likeliest code page, or None if it fits none.

    A file is cp1252 unless that reading has oddities, and another has fewer than half as many.
    One or two oddities are not enough, unless the other reading has a familiar word.
    """
    cells = dict.fromkeys(content.translate(_CELL_ENDS).split(b"\n"))
    sample = b"\n".join(cell for cell in cells if not cell.isascii())
    scores = _scores(sample)
    best, *others = sorted(scores, key=lambda name: scores[name].rank)
    score, western = scores[best], scores["cp1252"]
    is_better = 2 * score.oddities < western.oddities and (score.familiar or western.oddities > 2)
    if is_better or western.micrograms_lost:
        tied = any(scores[other].rank == score.rank for other in others)
        # Korean or Japanese, read as Chinese, has a familiar character now and then.
        is_familiar = score.familiar > max(score.oddities, score.not_ascii / 6)
        return Reading(best, _decoded(content, best), tied or not is_familiar)
    try:
        in_doubt = western.oddities > 0 or bool(_THREE_IN_A_ROW.search(sample))
        return Reading("cp1252", content.decode("cp1252"), in_doubt)
    except UnicodeDecodeError:
        return None


def _scores(sample: bytes) -> dict[str, _Score]:
    """The score of each code page that gives a text of its own, and always that of cp1252."""
    pages = {sample.decode("cp1252", "replace"): _CODE_PAGES[0]}
    for page in _CODE_PAGES[1:]:
        with suppress(UnicodeDecodeError):
            pages.setdefault(_decoded(sample, page.name), page)
    micrograms = {text: len(_MICROGRAMS.findall(text)) for text in pages}
    return {
        page.name: _Score(
            max(micrograms.values()) - micrograms[text],
            page.oddities(text[:_SAMPLE]),
            _count(page.familiar, text[:_SAMPLE]),
            _count(r"[^\x00-\x7f]", text[:_SAMPLE]),
        )
        for text, page in pages.items()
    }


def _decoded(content: bytes, name: str) -> str:
    if name == _MIXED:
        return content.decode("utf-8", "surrogateescape").translate(_STRAY_BYTES)
    return content.decode(name)
