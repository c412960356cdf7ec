"""Read a typed answer as one number with a unit."""

import re
from functools import lru_cache
from typing import NamedTuple

from heatgrade.notation.errors import NotationError
from heatgrade.notation.typography import plain_text
from heatgrade.notation.unit_matching import match_unit
from heatgrade.notation.units import Unit

_NUMBER = re.compile(r"(-?[0-9]+(?:\.[0-9]+)?)(?:[eE]([-+]?[0-9]{1,2}))?(?![0-9]) ?(.*)")
_match_unit = lru_cache(maxsize=4096)(match_unit)


class Reading(NamedTuple):
    si: float
    value: float
    unit: Unit
    figures: int
    last_place: float
    read_as: str


def read_quantity(text: str, expected: Unit, decimal_mark: str = ".") -> Reading:
    found = _NUMBER.fullmatch(plain_text(text[:200]))
    if found is None or len(text) > 200:
        raise NotationError("This is not a number.")
    digits, exponent, unit = found[1], int(found[2] or 0), _match_unit(found[3], expected)
    value = float(f"{digits}e{exponent}")
    whole, _, decimals = digits.lstrip("-").partition(".")
    significant = (whole + decimals if decimals else whole.rstrip("0")).lstrip("0")
    place = -len(decimals) if decimals else len(whole) - len(whole.rstrip("0"))
    shown = f"{digits}e{exponent}" if exponent else digits
    last_place = 10.0 ** (place + exponent) * unit.scale
    read_as = f"{shown} {unit.display}".rstrip()
    return Reading(unit.to_si(value), value, unit, len(significant) or 1, last_place, read_as)
