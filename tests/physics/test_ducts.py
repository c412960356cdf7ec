import math

import fluids
import ht
import pytest

from heatgrade.physics import flow, laminar, resistances


def test_a_triangular_duct_has_the_published_hydraulic_diameter_and_reynolds_number():
    area = math.sqrt(3) / 4 * 0.02**2
    D_h = flow.hydraulic_diameter(area, 0.06)
    assert D_h == pytest.approx(0.01155, rel=1e-3)
    assert flow.reynolds(4e-4, D_h, area, 2.03e-5) == pytest.approx(1314, rel=1e-3)


@pytest.mark.parametrize(
    ("Re", "regime"),
    [(170, "laminar"), (2300, "laminar"), (2301, "transitional"), (9999, "transitional"), (1e4, "turbulent")],
)
def test_the_regime_follows_the_reynolds_number(Re, regime):
    assert flow.regime(Re) == regime


def test_the_oil_tube_has_the_published_entry_length():
    assert laminar.thermal_entry_length(397.9, 490, 0.05) == pytest.approx(487, rel=1e-3)


def test_the_round_tube_constants_agree_with_ht_and_fluids():
    circle = laminar.DEVELOPED_NUSSELT["circle"]
    assert circle["temperature"][0] == pytest.approx(ht.laminar_T_const(), abs=0.005)
    assert circle["flux"][0] == pytest.approx(ht.laminar_Q_const(), abs=0.005)
    assert laminar.FRICTION_PRODUCT["circle"] == pytest.approx(1000 * fluids.friction_laminar(1000))


def test_the_triangle_constants_agree_with_the_exact_solutions():
    assert laminar.DEVELOPED_NUSSELT["triangle"]["flux"][0] == pytest.approx(28 / 9, abs=0.005)
    assert laminar.FRICTION_PRODUCT["triangle"] == pytest.approx(160 / 3, abs=0.005)


@pytest.mark.parametrize(("section", "r"), [("square", 1), ("plates", 0)])
def test_squares_and_plates_are_the_limits_of_the_rectangle(section, r):
    nusselt = laminar.DEVELOPED_NUSSELT[section]
    assert nusselt["temperature"][0] == pytest.approx(laminar.rectangle_fixed_temperature(r), rel=1e-3)
    assert nusselt["flux"][0] == pytest.approx(laminar.rectangle_uniform_flux(r), rel=1e-3)
    assert laminar.FRICTION_PRODUCT[section] == pytest.approx(laminar.rectangle_friction(r), rel=1e-3)


def test_the_submerged_pipes_resistances_add_up_to_the_published_total():
    wall = resistances.cylinder_resistance(0.15, 0.17, 0.15, 1)
    inside = resistances.film_resistance(7.3, math.pi * 0.15)
    outside = resistances.film_resistance(1500, math.pi * 0.17)
    assert wall == pytest.approx(ht.R_cylinder(0.15, 0.17, 0.15, 1))
    assert inside + wall + outside == pytest.approx(0.4247, rel=1e-3)


def test_the_concrete_duct_has_the_published_resistance():
    S = resistances.bore_in_square_shape_factor(0.15, 0.3, 100)
    assert resistances.shape_factor_resistance(S, 1.4) == pytest.approx(8.755e-4, rel=1e-3)


def test_a_bore_wider_than_its_square_is_refused():
    with pytest.raises(ValueError, match="narrower"):
        resistances.bore_in_square_shape_factor(0.31, 0.3, 100)
