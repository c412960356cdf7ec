"""Fully developed laminar flow, on the hydraulic diameter. After Shah and London (1978)."""

from collections.abc import Mapping

# By cross-section, then wall condition: the reference value, then others that textbooks print.
DEVELOPED_NUSSELT: Mapping[str, Mapping[str, tuple[float, ...]]] = {
    "circle": {"temperature": (3.66,), "flux": (4.36,)},
    "triangle": {"temperature": (2.49, 2.47), "flux": (3.11,)},
    "square": {"temperature": (2.98,), "flux": (3.61,)},
    "plates": {"temperature": (7.54,), "flux": (8.23, 8.24)},
}

# Darcy's f times Re.
FRICTION_PRODUCT: Mapping[str, float] = {"circle": 64.0, "triangle": 53.33, "square": 56.91, "plates": 96.0}


def thermal_entry_length(Re: float, Pr: float, D: float) -> float:
    """x = 0.05 Re Pr D, beyond which the temperature profile is developed.

    For Re <= 2,300. Kays and Crawford.
    """
    return 0.05 * Re * Pr * D


def rectangle_fixed_temperature(r: float) -> float:
    """Nu = 7.541 (1 - 2.610 r + 4.970 r^2 - 5.119 r^3 + 2.702 r^4 - 0.548 r^5).

    For 0 <= r <= 1, the short side over the long one. Shah and London (1978).
    """
    return 7.541 * (1 + r * (-2.610 + r * (4.970 + r * (-5.119 + r * (2.702 - 0.548 * r)))))


def rectangle_uniform_flux(r: float) -> float:
    """Nu = 8.235 (1 - 2.0421 r + 3.0853 r^2 - 2.4765 r^3 + 1.0578 r^4 - 0.1861 r^5).

    For 0 <= r <= 1, the short side over the long one. Shah and London (1978).
    """
    return 8.235 * (1 + r * (-2.0421 + r * (3.0853 + r * (-2.4765 + r * (1.0578 - 0.1861 * r)))))


def rectangle_friction(r: float) -> float:
    """f Re = 96 (1 - 1.3553 r + 1.9467 r^2 - 1.7012 r^3 + 0.9564 r^4 - 0.2537 r^5), with Darcy's f.

    For 0 <= r <= 1, the short side over the long one. Shah and London (1978).
    """
    return 96 * (1 + r * (-1.3553 + r * (1.9467 + r * (-1.7012 + r * (0.9564 - 0.2537 * r)))))
