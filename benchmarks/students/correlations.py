"""Correlations as textbooks print them."""

from collections.abc import Callable
from math import log, log10, sqrt, tanh


def petukhov(reynolds: float, ln: Callable[[float], float] = log) -> float:
    return (0.790 * ln(reynolds) - 1.64) ** -2


def colebrook(reynolds: float) -> float:
    f = 0.02
    for _ in range(8):
        f = (-2 * log10(2.51 / (reynolds * sqrt(f)))) ** -2
    return f


FRICTION: dict[str, Callable[[float], float]] = {
    "Petukhov": petukhov,
    "Colebrook": colebrook,
    "Haaland": lambda reynolds: (-1.8 * log10(6.9 / reynolds)) ** -2,
    # Past its range, a student who knows Blasius turns to Petukhov.
    "Blasius": lambda reynolds: 0.316 * reynolds**-0.25 if reynolds <= 1e5 else petukhov(reynolds),
}
TURBULENT = ("Dittus-Boelter", "Colburn", *(f"Gnielinski with {name}" for name in FRICTION))


def power_law(reynolds: float, prandtl: float, n: float) -> float:
    return float(0.023 * reynolds**0.8 * prandtl**n)


def gnielinski(reynolds: float, prandtl: float, f: float) -> float:
    return float((f / 8) * (reynolds - 1000) * prandtl / (1 + 12.7 * sqrt(f / 8) * (prandtl ** (2 / 3) - 1)))


def baehr_stephan(graetz: float, prandtl: float) -> float:
    thermal = 3.657 / tanh(2.264 * graetz ** (-1 / 3) + 1.7 * graetz ** (-2 / 3))
    thermal += 0.0499 * graetz * tanh(1 / graetz)
    return thermal / tanh(2.432 * (prandtl / graetz) ** (1 / 6))


ENTRY_REGION: dict[str, Callable[[float, float], float]] = {
    "Hausen": lambda graetz, _: 3.66 + 0.0668 * graetz / (1 + 0.04 * graetz ** (2 / 3)),
    "Edwards": lambda graetz, _: 3.66 + 0.065 * graetz / (1 + 0.04 * graetz ** (2 / 3)),
    "Baehr-Stephan": baehr_stephan,
    "Sieder-Tate": lambda graetz, _: 1.86 * graetz ** (1 / 3),
}
