"""Mean Nusselt numbers of laminar flow in a round tube whose temperature profile still develops.

Gz is the Graetz number, Re Pr D/L. All hold for Re <= 2,300.
"""

import math


def hausen(Gz: float) -> float:
    """Nu = 3.66 + 0.0668 Gz/(1 + 0.04 Gz^(2/3)).

    For a fixed wall temperature and a developed velocity profile, at any Gz. Hausen (1943).
    """
    return 3.66 + 0.0668 * Gz / (1 + 0.04 * math.pow(Gz, 2 / 3))


def edwards(Gz: float) -> float:
    """Nu = 3.66 + 0.065 Gz/(1 + 0.04 Gz^(2/3)).

    For the same conditions as `hausen`. Edwards, Denny and Mills (1979).
    """
    return 3.66 + 0.065 * Gz / (1 + 0.04 * math.pow(Gz, 2 / 3))


def baehr_stephan(Gz: float, Pr: float) -> float:
    """Nu = (3.657/tanh(2.264 Gz^(-1/3) + 1.7 Gz^(-2/3)) + 0.0499 Gz tanh(1/Gz))/tanh(2.432 (Pr/Gz)^(1/6)).

    For a fixed wall temperature while both profiles develop, Pr >= 0.1. Baehr and Stephan (2006).
    """
    if Gz <= 0 or Pr <= 0:
        raise ValueError("the Baehr-Stephan correlation needs a positive Gz and Pr")
    root = math.pow(Gz, -1 / 3)
    thermal = 3.657 / math.tanh(2.264 * root + 1.7 * root * root) + 0.0499 * Gz * math.tanh(1 / Gz)
    return thermal / math.tanh(2.432 * math.pow(Pr / Gz, 1 / 6))


def sieder_tate(Gz: float, mu_ratio: float) -> float:
    """Nu = 1.86 Gz^(1/3) mu_ratio^0.14, where mu_ratio is the bulk viscosity over that at the wall.

    For a fixed wall temperature, Gz >= 8 and 0.48 <= Pr <= 16,700. Sieder and Tate (1936).
    """
    return 1.86 * math.pow(Gz, 1 / 3) * math.pow(mu_ratio, 0.14)


def flux_entry(Gz: float) -> float:
    """Nu = (4.364^3 + 0.6^3 + (1.953 Gz^(1/3) - 0.6)^3)^(1/3).

    For a uniform wall flux and a developed velocity profile, at any Gz. Gnielinski, VDI Heat Atlas, G1.
    """
    return math.pow(4.364**3 + 0.6**3 + math.pow(1.953 * math.pow(Gz, 1 / 3) - 0.6, 3), 1 / 3)
