"""Writes the water and air tables from CoolProp: `python scripts/make_fluid_tables.py`."""

from collections.abc import Iterable
from pathlib import Path

from CoolProp import __version__ as coolprop_version
from CoolProp.CoolProp import PropsSI

TABLES = Path(__file__).resolve().parent.parent / "service" / "heatgrade" / "physics" / "tables"
ATMOSPHERE = 101_325.0
WATER_TEMPERATURES = (273.16, *range(275, 380, 5), *range(380, 480, 10))
AIR_TEMPERATURES = (*range(220, 400, 10), *range(400, 720, 20))


def row(fluid: str, T: float) -> str:
    boils = fluid == "Water" and PropsSI("P", "T", T, "Q", 0, fluid) > ATMOSPHERE
    state = ("Q", 0) if boils else ("P", ATMOSPHERE)
    values = (PropsSI(output, "T", T, *state, fluid) for output in ("D", "C", "V", "L"))
    return ",".join([f"{T:g}", *(f"{value:.4g}" for value in values)])


def write_table(fluid: str, state: str, temperatures: Iterable[float]) -> None:
    lines = [
        f"# {state}, computed with CoolProp {coolprop_version}.",
        "T,rho,c_p,mu,k",
        *(row(fluid, T) for T in temperatures),
    ]
    (TABLES / f"{fluid.lower()}.csv").write_text("\n".join(lines) + "\n", encoding="utf-8")


if __name__ == "__main__":
    write_table("Water", "Liquid water at 1 atm, saturated above its boiling point", WATER_TEMPERATURES)
    write_table("Air", "Dry air at 1 atm", AIR_TEMPERATURES)
