"""Colours from Okabe and Ito's palette, which readers with colour blindness can tell apart."""

ORANGE, SKY, GREEN, YELLOW = "#E69F00", "#56B4E9", "#009E73", "#F0E442"
BLUE, RED, PINK = "#0072B2", "#D55E00", "#CC79A7"
INK, GREY, PALE = "#222222", "#888888", "#F2F2F2"

SERIES = (BLUE, ORANGE, GREEN, PINK, SKY, RED, INK, GREY)
_OF_MATERIAL = {
    "fuel": INK,
    "bottom_ash": GREY,
    "economiser_ash": YELLOW,
    "pfa": ORANGE,
    "gypsum": GREEN,
    "wastewater": BLUE,
    "fly_dust": RED,
    "flue_gas": SKY,
    "gas": SKY,
}


def colour_of(material: str) -> str:
    return _OF_MATERIAL.get(material, PINK)


def line_colour(material: str) -> str:
    """A thin yellow line cannot be seen on white, so it is darkened."""
    return "#A89F1C" if colour_of(material) == YELLOW else colour_of(material)
