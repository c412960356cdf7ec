"""Every correlation that a problem file may call, with its equation and its range."""

import inspect
from collections.abc import Callable, Mapping
from math import inf

from heatgrade.physics import entry, external, friction, laminar, turbulent
from heatgrade.physics.correlation import Correlation
from heatgrade.physics.flow import LAMINAR_LIMIT, TURBULENT_LIMIT

_LAMINAR = (0.0, LAMINAR_LIMIT)
_TURBULENT = (TURBULENT_LIMIT, inf)


def _describe(
    function: Callable[..., float], title: str, equation: str, **ranges: tuple[float, float]
) -> Correlation:
    arguments = tuple(inspect.signature(function).parameters)
    return Correlation(function.__name__, title, function, arguments, equation, ranges)


_ALL = (
    _describe(turbulent.dittus_boelter, "Dittus-Boelter", "0.023*Re^0.8*Pr^n", Re=_TURBULENT, Pr=(0.6, 160)),
    _describe(turbulent.colburn, "Colburn", "0.023*Re^0.8*Pr^(1/3)", Re=_TURBULENT, Pr=(0.6, 160)),
    _describe(
        turbulent.gnielinski,
        "Gnielinski",
        "(f/8)*(Re - 1000)*Pr/(1 + 12.7*sqrt(f/8)*(Pr^(2/3) - 1))",
        Re=(3000, 5e6),
        Pr=(0.5, 2000),
    ),
    _describe(entry.hausen, "Hausen", "3.66 + 0.0668*Gz/(1 + 0.04*Gz^(2/3))", Re=_LAMINAR),
    _describe(entry.edwards, "Edwards", "3.66 + 0.065*Gz/(1 + 0.04*Gz^(2/3))", Re=_LAMINAR),
    _describe(
        entry.baehr_stephan,
        "Baehr-Stephan",
        "(3.657/tanh(2.264*Gz^(-1/3) + 1.7*Gz^(-2/3)) + 0.0499*Gz*tanh(1/Gz))/tanh(2.432*(Pr/Gz)^(1/6))",
        Re=_LAMINAR,
        Pr=(0.1, inf),
    ),
    # The fit's data end at a viscosity ratio of 9.75, but courses apply it to hot-walled oil tubes
    # far beyond that, so the ratio has no range.
    _describe(
        entry.sieder_tate,
        "Sieder-Tate",
        "1.86*Gz^(1/3)*mu_ratio^0.14",
        Re=_LAMINAR,
        Pr=(0.48, 16_700),
        Gz=(8, inf),
    ),
    _describe(
        entry.flux_entry,
        "Uniform-flux entry",
        "(4.364^3 + 0.6^3 + (1.953*Gz^(1/3) - 0.6)^3)^(1/3)",
        Re=_LAMINAR,
    ),
    _describe(
        laminar.rectangle_fixed_temperature,
        "Shah-London (fixed wall temperature)",
        "7.541*(1 - 2.610*r + 4.970*r^2 - 5.119*r^3 + 2.702*r^4 - 0.548*r^5)",
        Re=_LAMINAR,
        r=(0, 1),
    ),
    _describe(
        laminar.rectangle_uniform_flux,
        "Shah-London (uniform flux)",
        "8.235*(1 - 2.0421*r + 3.0853*r^2 - 2.4765*r^3 + 1.0578*r^4 - 0.1861*r^5)",
        Re=_LAMINAR,
        r=(0, 1),
    ),
    _describe(
        laminar.rectangle_friction,
        "Shah-London (friction)",
        "96*(1 - 1.3553*r + 1.9467*r^2 - 1.7012*r^3 + 0.9564*r^4 - 0.2537*r^5)",
        Re=_LAMINAR,
        r=(0, 1),
    ),
    _describe(
        external.flat_plate_laminar,
        "Laminar flat plate",
        "0.664*Re^(1/2)*Pr^(1/3)",
        Re=(0, 5e5),
        Pr=(0.6, inf),
    ),
    _describe(
        external.flat_plate_turbulent,
        "Turbulent flat plate",
        "0.037*Re^0.8*Pr^(1/3)",
        Re=(5e5, 1e8),
        Pr=(0.6, 60),
    ),
    _describe(
        external.churchill_bernstein,
        "Churchill-Bernstein",
        "0.3 + 0.62*Re^(1/2)*Pr^(1/3)*(1 + (Re/282000)^(5/8))^(4/5)/(1 + (0.4/Pr)^(2/3))^(1/4)",
        Pe=(0.2, inf),
    ),
    _describe(friction.petukhov, "Petukhov", "(0.790*ln(Re) - 1.64)^(-2)", Re=(3000, 5e6)),
    _describe(friction.colebrook, "Colebrook", "", Re=(4000, 1e8)),
    _describe(friction.haaland, "Haaland", "(1.8*log10(Re/6.9))^(-2)", Re=(4000, 1e8)),
    _describe(friction.blasius, "Blasius", "0.3164*Re^(-1/4)", Re=(3000, 1e5)),
)

CORRELATIONS: Mapping[str, Correlation] = {correlation.name: correlation for correlation in _ALL}
