import math

import numpy as np
import pytest

from heatgrade.physics.fluids import FLUIDS, OutOfTable


@pytest.mark.parametrize("name", ["water", "air"])
def test_the_table_agrees_with_coolprop_between_its_rows(name):
    from CoolProp.CoolProp import PropsSI  # takes seconds, which other workers need not pay

    fluid = FLUIDS[name]
    for T in np.linspace(fluid.rows[0].T, fluid.rows[-1].T, 151).tolist():
        state = ("Q", 0) if name == "water" and T > 373.12 else ("P", 101_325)
        rho, c_p, mu, k, Pr = (PropsSI(output, "T", T, *state, name) for output in (*"DCVL", "Prandtl"))
        assert fluid.at(T) == pytest.approx((T, rho, c_p, mu, mu / rho, k, Pr), rel=0.003), T


def test_oil_at_300_kelvin_has_the_textbooks_values():
    expected = (300, 884.1, 1909, 0.486, 550e-6, 0.145, 6400)
    assert FLUIDS["engine-oil"].at(300) == pytest.approx(expected, rel=1e-3)


def test_viscosity_is_interpolated_in_its_logarithm_and_the_rest_linearly():
    midway = FLUIDS["engine-oil"].at(295)
    assert midway.mu == pytest.approx(math.sqrt(0.999 * 0.486))
    assert midway.c_p == pytest.approx((1868 + 1909) / 2)


@pytest.mark.parametrize("fluid", FLUIDS.values(), ids=FLUIDS)
def test_every_row_is_returned_as_printed_the_first_and_last_included(fluid):
    assert tuple(fluid.at(row.T) for row in fluid.rows) == fluid.rows


@pytest.mark.parametrize(
    ("name", "T"),
    [("water", 273.15), ("water", 470.01), ("air", 219), ("engine-oil", 431), ("air", math.nan)],
)
def test_a_temperature_outside_the_table_is_an_error_that_names_the_range(name, T):
    with pytest.raises(OutOfTable, match=r"runs from [\d.]+ K to \d+ K"):
        FLUIDS[name].at(T)
