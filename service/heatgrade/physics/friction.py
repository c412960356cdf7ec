"""Darcy friction factors of turbulent flow in smooth tubes."""

import math

_TWO_OVER_LN_10 = 2 / math.log(10)


def petukhov(Re: float) -> float:
    """f = (0.790 ln Re - 1.64)^-2.

    For 3,000 <= Re <= 5e6. Petukhov (1970).
    """
    return math.pow(0.790 * math.log(Re) - 1.64, -2)


def colebrook(Re: float) -> float:
    """1/sqrt(f) = -2 log10(2.51/(Re sqrt(f))), the smooth curve of the Moody chart.

    For 4,000 <= Re <= 1e8. Colebrook (1939).
    """
    target = math.log(Re / 2.51)
    # In y = ln(1/sqrt(f)) the residual is convex and rising, so Newton's method cannot overshoot
    # from this start, which lies above the root.
    y = math.log(max(1.0, _TWO_OVER_LN_10 * target))
    step = 1.0
    while step > 1e-8:
        x = math.exp(y)
        step = (x + _TWO_OVER_LN_10 * (y - target)) / (x + _TWO_OVER_LN_10)
        y -= step
    return math.exp(-2 * y)


def haaland(Re: float) -> float:
    """f = (1.8 log10(Re/6.9))^-2.

    For 4,000 <= Re <= 1e8. Haaland (1983), with no roughness.
    """
    return math.pow(1.8 * math.log10(Re / 6.9), -2)


def blasius(Re: float) -> float:
    """f = 0.3164 Re^(-1/4).

    For 3,000 <= Re <= 1e5. Blasius (1913).
    """
    return 0.3164 * math.pow(Re, -0.25)
