"""Steady thermal resistances in K/W, from SI quantities."""

import math


def film_resistance(h: float, A: float) -> float:
    """R = 1/(h A), by Newton's law of cooling."""
    return 1 / (h * A)


def cylinder_resistance(D_i: float, D_o: float, k: float, L: float) -> float:
    """R = ln(D_o/D_i)/(2 pi k L), for radial conduction through a tube wall, by Fourier's law."""
    return math.log(D_o / D_i) / (2 * math.pi * k * L)


def bore_in_square_shape_factor(D: float, w: float, L: float) -> float:
    """S = 2 pi L/ln(1.08 w/D), for a round bore in the middle of a square bar of side w.

    For isothermal surfaces, w > D and L much longer than w. The leading term of the series solution.
    """
    if w <= D:
        raise ValueError("the bore must be narrower than the square around it")
    return 2 * math.pi * L / math.log(1.08 * w / D)


def shape_factor_resistance(S: float, k: float) -> float:
    """R = 1/(S k), for conduction between two isothermal surfaces with the shape factor S."""
    return 1 / (S * k)
