"""What a cell's fonts say: which parts of its text are raised, and which are struck out."""

from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

_RAISED = dict(
    zip(
        "0123456789+-−–=()abcdefghijklmnoprstuvwxyzABDEGHIJKLMNOPRTUVW",
        "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴬᴮᴰᴱᴳᴴᴵᴶᴷᴸᴹᴺᴼᴾᴿᵀᵁⱽᵂ",
        strict=True,
    )
)
_RAISED |= {same: same for same in (*_RAISED.values(), *" °º®™")}


class Font(NamedTuple):
    struck: bool = False
    raised: bool = False
    lowered: bool = False

    @property
    def mark(self) -> str:
        """The mark of a cell that is all in this font."""
        if self.struck:
            return "is struck out"
        return "is raised, as the sign of a footnote is" if self.raised else ""


Run = tuple[str, Font]  # a stretch of text in one font


def rich_text(runs: Iterable[Run]) -> tuple[str, str]:
    """The text of a cell with several fonts, and its mark. Parts never join into one number.

    200 and a raised 1 is `200¹`. A struck 0.9 and a plain 0.09 is `0.09`, with a mark.
    """
    by_font = groupby((run for run in runs if run[0]), key=lambda run: run[1])
    merged = [("".join(text for text, _ in same), font) for font, same in by_font]
    fonts = [font for text, font in merged if text.strip()]
    if len(set(fonts)) <= 1:
        return "".join(text for text, _ in merged), fonts[0].mark if fonts else ""
    struck = [font for font in fonts if font.struck]
    if struck and all(font.struck or font.raised for font in fonts):
        return _joined(merged), struck[0].mark
    kept = [(" ", Font()) if font.struck else (text, font) for text, font in merged]
    return _joined(kept), "is partly struck out, and is read without that part" if struck else ""


def _joined(runs: list[Run]) -> str:
    whole = ""
    for text, font in runs:
        if font.raised and all(letter in _RAISED for letter in text):
            whole += "".join(_RAISED[letter] for letter in text)
        elif font.raised or (font.lowered and whole[-1:].isdigit() and text[0].isdigit()):
            whole += f" ({text.strip().strip('()')}) " if text.strip() else " "
        else:
            whole += text
    return whole
