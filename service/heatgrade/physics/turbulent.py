"""Nusselt numbers of fully developed turbulent flow in smooth tubes."""

import math


def dittus_boelter(Re: float, Pr: float, n: float) -> float:
    """Nu = 0.023 Re^0.8 Pr^n, with n = 0.4 for a heated fluid and 0.3 for a cooled one.

    For Re >= 10,000 and 0.6 <= Pr <= 160. Dittus and Boelter (1930), in McAdams's form.
    """
    return 0.023 * math.pow(Re, 0.8) * math.pow(Pr, n)


def colburn(Re: float, Pr: float) -> float:
    """Nu = 0.023 Re^0.8 Pr^(1/3).

    For Re >= 10,000 and 0.6 <= Pr <= 160. Colburn (1933).
    """
    return dittus_boelter(Re, Pr, 1 / 3)


def gnielinski(Re: float, Pr: float, f: float) -> float:
    """Nu = (f/8)(Re - 1000) Pr / (1 + 12.7 (f/8)^(1/2) (Pr^(2/3) - 1)), with Darcy's f.

    For 3,000 <= Re <= 5e6 and 0.5 <= Pr <= 2,000. Gnielinski (1976).
    """
    denominator = 1 + 12.7 * math.sqrt(f / 8) * (math.pow(Pr, 2 / 3) - 1)
    if denominator == 0:
        raise ValueError("the Gnielinski correlation has no value at this f and Pr")
    return f / 8 * (Re - 1000) * Pr / denominator
