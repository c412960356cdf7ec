"""What a simulated student hands in."""

import random
import re

from heatgrade.engine import Variant, mistakes_of, sample_answers

_COMMON = 3  # a real class gathers on a few mistakes
_UNEXPLAINED = (0.62, 0.62, 0.62, 1.45, 1.45, 2.7)  # factors that stand for slips the grader does not know
_LEADING_NUMBER = re.compile(r"-?\d[\d.]*(?:e[-+]?\d+)?(?= )")


def simulated_attempts(variant: Variant, skill: float, chance: random.Random) -> list[dict[str, str]]:
    """One or two submissions. `skill`, from 0 to 1, is how likely each is to be right."""
    right = dict(sample_answers(variant))
    if chance.random() < skill:
        return [right]
    first = _unexplained(variant, right, chance) if chance.random() < 0.3 else _mistaken(variant, chance)
    return [first, right] if chance.random() < skill else [first]


def _mistaken(variant: Variant, chance: random.Random) -> dict[str, str]:
    known = list(mistakes_of(variant))
    if not known:
        return dict(sample_answers(variant))
    return dict(sample_answers(variant, chance.choice(known[:_COMMON] if chance.random() < 0.75 else known)))


def _unexplained(variant: Variant, right: dict[str, str], chance: random.Random) -> dict[str, str]:
    """A heat transfer coefficient is off, and the later answers are right all the same."""
    for part, text in right.items():
        if "W/(m" in text and (number := _LEADING_NUMBER.match(text)):
            scaled = float(number[0]) * chance.choice(_UNEXPLAINED)
            return right | {part: f"{scaled:.4g}{text[number.end() :]}"}
    return _mistaken(variant, chance)
