"""Properties of water, air and engine oil by temperature, interpolated in the tables that students see."""

import csv
import math
from bisect import bisect_right
from collections.abc import Mapping
from dataclasses import dataclass, field
from importlib.resources import files
from typing import NamedTuple


class OutOfTable(ValueError):
    """A temperature that the fluid's table does not cover."""


class Properties(NamedTuple):
    T: float  # K
    rho: float  # kg/m³
    c_p: float  # J/(kg·K)
    mu: float  # Pa·s
    nu: float  # m²/s
    k: float  # W/(m·K)
    Pr: float


def _properties(T: float, rho: float, c_p: float, mu: float, k: float) -> Properties:
    # Derived, not tabulated, so that every route through the properties gives the same answer.
    return Properties(T, rho, c_p, mu, mu / rho, k, mu * c_p / k)


@dataclass(frozen=True, slots=True)
class Fluid:
    title: str
    source: str  # the state and the origin of the table, to print beneath it
    rows: tuple[Properties, ...] = field(repr=False)
    temperatures: tuple[float, ...] = field(repr=False)

    def at(self, T: float) -> Properties:
        """The properties at T in kelvin: linear between rows, but for viscosity, whose logarithm is."""
        temperatures = self.temperatures
        if not temperatures[0] <= T <= temperatures[-1]:
            raise OutOfTable(
                f"the table of {self.title.lower()} runs from {temperatures[0]:g} K to "
                f"{temperatures[-1]:g} K and does not cover {T:g} K"
            )
        index = bisect_right(temperatures, T)
        below = self.rows[index - 1]
        if T == below.T:
            return below
        above = self.rows[index]
        share = (T - below.T) / (above.T - below.T)
        return _properties(
            T,
            below.rho + share * (above.rho - below.rho),
            below.c_p + share * (above.c_p - below.c_p),
            below.mu * math.pow(above.mu / below.mu, share),
            below.k + share * (above.k - below.k),
        )


def _load(name: str, title: str) -> Fluid:
    """A table file has a comment that credits its source, a header, and rows of T, rho, c_p, mu and k."""
    table = files("heatgrade.physics") / "tables" / f"{name}.csv"
    credit, _header, *lines = table.read_text(encoding="utf-8").splitlines()
    rows = tuple(_properties(*map(float, cells)) for cells in csv.reader(lines))
    return Fluid(title, credit.removeprefix("# "), rows, tuple(row.T for row in rows))


FLUIDS: Mapping[str, Fluid] = {
    name: _load(name, title)
    for name, title in (("water", "Water"), ("air", "Air"), ("engine-oil", "Engine oil"))
}
