"""Mean Nusselt numbers of external flow. Inside a duct each is a mistake, which the grader can name."""

import math


def flat_plate_laminar(Re: float, Pr: float) -> float:
    """Nu = 0.664 Re^(1/2) Pr^(1/3), on the plate's length.

    For Re <= 5e5 and Pr >= 0.6. Pohlhausen (1921).
    """
    return 0.664 * math.sqrt(Re) * math.pow(Pr, 1 / 3)


def flat_plate_turbulent(Re: float, Pr: float) -> float:
    """Nu = 0.037 Re^0.8 Pr^(1/3), turbulent from the leading edge.

    For 5e5 <= Re <= 1e8 and 0.6 <= Pr <= 60. The Colburn analogy with the one-fifth-power friction law.
    """
    return 0.037 * math.pow(Re, 0.8) * math.pow(Pr, 1 / 3)


def churchill_bernstein(Re: float, Pr: float) -> float:
    """Nu = 0.3 + 0.62 Re^(1/2) Pr^(1/3) (1 + (Re/282000)^(5/8))^(4/5) / (1 + (0.4/Pr)^(2/3))^(1/4).

    For a cylinder in cross flow with Re Pr >= 0.2. Churchill and Bernstein (1977).
    """
    laminar = 0.62 * math.sqrt(Re) * math.pow(Pr, 1 / 3)
    low_prandtl = math.pow(1 + math.pow(Pr / 0.4, -2 / 3), 1 / 4)
    return 0.3 + laminar / low_prandtl * math.pow(1 + math.pow(Re / 282_000, 5 / 8), 4 / 5)
