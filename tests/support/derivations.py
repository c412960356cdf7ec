"""Short ways to grade the derivation problems."""

from functools import cache

from heatgrade.engine import bundled_problems, draw_variant, example_variant, grade

RAMP, CHANNEL, TRANSIENT = "ramped-heating-tube", "rectangular-channel", "transient-pipe"
LAGGED, MODES, GRID = "insulated-pipe", "two-heating-modes", "heated-grid"
ALL = (RAMP, CHANNEL, TRANSIENT, LAGGED, MODES, GRID)


@cache
def variant(problem, seed=None):
    loaded = bundled_problems()[problem]
    return example_variant(loaded) if seed is None else draw_variant(loaded, seed)


def graded(problem, seed=None, **answers):
    return grade(variant(problem, seed), answers).parts


def verdict(problem, part, text, seed=None):
    return graded(problem, seed, **{part: text})[part]
