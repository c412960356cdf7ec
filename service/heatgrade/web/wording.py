"""Turns the grader's plain text and numbers into what a page shows."""

import re

from markupsafe import Markup, escape

from heatgrade.notation.printing import format_number
from heatgrade.notation.typesetting import symbol_mathml

_SUBSCRIPTED_NAME = re.compile(r"\b([A-Za-z]+(?:_[A-Za-z0-9]+)+)\b")
_EXPONENT = re.compile(r"(?<=\d)e([-+]?\d+)\b")
_BEFORE_DEGREES = re.compile(r"(?<=\d) (?=[°%])")


def with_symbols(text: str) -> Markup:
    """Typesets names such as T_out, as the statement does. All else stays text."""
    pieces = _SUBSCRIPTED_NAME.split(_BEFORE_DEGREES.sub("\N{NO-BREAK SPACE}", text))
    return Markup().join(
        Markup(symbol_mathml(piece)) if index % 2 else escape(piece) for index, piece in enumerate(pieces)
    )


def with_powers(text: str) -> Markup:
    """Shows the e-5 of a printed number as a power of ten."""

    def raised(found: re.Match[str]) -> str:
        return f" × 10<sup>{int(found[1])}</sup>".replace("-", "−")

    return Markup(_EXPONENT.sub(raised, escape(text)))


def points(value: float | None) -> str:
    return "–" if value is None else f"{value:.2f}".rstrip("0").removesuffix(".")


def percent(share: float | None) -> str:
    return "–" if share is None else f"{share * 100:.1f}".removesuffix(".0") + "\N{NO-BREAK SPACE}%"


def tabulated(value: float) -> Markup:
    """Four figures, with a power of ten in place of many leading zeros."""
    return with_powers(f"{value:.3e}" if value < 0.01 else format_number(value))
