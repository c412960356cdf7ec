"""Turn what Word, phones and calculators produce into plain text that means the same."""

import re
import unicodedata

from heatgrade.notation.errors import NotationError

_SUPERSCRIPTS, _ON_THE_LINE = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "0123456789+-"
_LOWER = str.maketrans(_SUPERSCRIPTS + "¯", _ON_THE_LINE + "-")
_RAISE = str.maketrans(_ON_THE_LINE, _SUPERSCRIPTS)

_LOOKALIKES = {
    "-": "−‐‑‒–—―﹣➖",
    "°": "º˚∘◦ᵒ\u030a",
    "·": "⋅∙•・･",
    "×": "✕✖⨯",
    "*": "∗⁎",
    "/": "⁄∕÷",
    "'": "’‘′´ʼ`",
    '"': "”“″",
    "E": "ᴇ⏨",
    "^": "ˆ",
    "Δ": "∆",
    "~": "∼",
    "≈": "≅≃≒",
    ".": "。٫",
    "(": "〖",
    ")": "〗",
    " ": "\u2062",
    # Cyrillic keyboards, and the Greek capital kappa.
    "C": "С",
    "K": "КΚ",
    "x": "х",
    "": "\u200b\u200c\u200d\u200e\u200f\u202a\u202c\u2060\u2061\u2066\u2069\ufe0e\ufe0f\ufeff",
}
_PLAIN = {ord(fancy): plain for plain, fancies in _LOOKALIKES.items() for fancy in fancies}

_RAISED_ZERO_AS_DEGREE = re.compile(r"(?<![⁰¹²³⁴-⁹⁻])(?:⁰|\^[0o])(?= ?[CFcf]\b)")
# Phones have raised digits but no raised minus, so 10-⁴ and 10⁻4 are both met.
_RAISED = re.compile(r"\^?([-⁻¯⁺]?[⁰¹²³⁴-⁹]+|[⁻¯][0-9]+)")
_CALCULATOR_MINUS = re.compile(r"(?:^|(?<=[0-9]E))[⁻¯](?=[0-9.])")
_FRACTION = re.compile(r"([0-9] ?)?([¼-¾⅐-⅞]|[⁰¹²³⁴-⁹]+/[₀-₉]+)")


def superscript(number: int) -> str:
    return str(number).translate(_RAISE)


def plain_text(text: str) -> str:
    """One spelling for each sign, single spaces, and raised digits as ^(n)."""
    if not text.isascii():
        text = "".join(map(_plain_character, text.translate(_PLAIN))).translate(_PLAIN)
        text = _FRACTION.sub(_plain_fraction, text)
    text = " ".join(text.split())
    if not text.isprintable():
        hidden = next(character for character in text if not character.isprintable())
        raise NotationError(f"There is a hidden character (U+{ord(hidden):04X}) here. Type it afresh.")
    if "^" in text or not text.isascii():
        text = _CALCULATOR_MINUS.sub("-", text)
        text = _RAISED_ZERO_AS_DEGREE.sub("°", text)
        text = _RAISED.sub(lambda found: f"^({found[1].translate(_LOWER)})", text)
    return text


def _plain_fraction(found: re.Match[str]) -> str:
    # The spaces and brackets keep ½7 from becoming 1/27, and 2^½ from becoming 2^1/2.
    fraction = unicodedata.normalize("NFKC", found[2]).translate(_PLAIN)
    return f"{found[1]} {fraction} " if found[1] else f"({fraction})"


def _plain_character(character: str) -> str:
    # NFKC on the whole text would turn 10³ into 103 and 1½ into 11/2.
    if character.isascii():
        return character
    if character.isdecimal():
        return str(int(character))
    kind = unicodedata.decomposition(character)
    if kind.startswith(("<super>", "<sub>")) or character.isnumeric() or character == "¯":
        return character
    return unicodedata.normalize("NFKC", character)
