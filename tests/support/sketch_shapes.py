"""Right and wrong shapes for every bundled sketch, described without the problem files' formulas.

Each takes a random generator and the heights of the two marks on the temperature axis.
"""

import math


def _parabola(r, low, high):
    power = r.uniform(1.8, 3)
    return lambda x: low + (high - low) * x**power


def _line(r, low, high):
    return lambda x: low + (high - low) * x


def _approach(r, low, high):
    rate = r.uniform(1.8, 4)
    return lambda x: low + (high - low) * math.expm1(-rate * x) / math.expm1(-rate)


def _falling(r, low, high):
    return _line(r, high, low)


def _lifted(r, low, high):
    return _line(r, (low + high) / 2, high)


def _pair(fluid, gap, id="mean"):
    def curves(r, low, high):
        mean, size, width = fluid(r, low, high), r.uniform(0.12, min(0.35, 0.98 - high)), r.uniform(0.2, 0.35)
        return {id: mean, "wall": lambda x: mean(x) + size * gap(x, width)}

    return curves


def _growing(x, width):
    return x


def _late(x, width):
    return x**1.4


def _constant(x, width):
    return 1


def _settling(x, width):
    return 1 - (1 - min(x / width, 1)) ** 2


def _below(x, width):
    return -x


def _shrinking(x, width):
    return 1 - x


def _level_wall(fluid, id="fluid"):
    def curves(r, low, high):
        wall = high + r.uniform(0.04, 0.15)
        return {id: fluid(r, low, high), "wall": lambda x: wall}

    return curves


def _grid(ahead, levels):
    def curves(r, low, high):
        share, rate = r.uniform(0.15, 0.4) * ahead, r.uniform(5, 9)
        power, corner = r.uniform(1.6, 2.5) if levels else 1, 0.5 + r.uniform(-0.02, 0.02)

        def height(x):
            if x < corner:
                return low + (high - low) * share * math.exp(rate * (x - corner))
            return high - (high - low) * (1 - share) * ((1 - x) / (1 - corner)) ** power

        return {"water": height}

    return curves


RAMP, MODES, GRID = "ramped-heating-tube", "two-heating-modes", "heated-grid"
RIGHT = {
    (RAMP, "ramp_developed"): _pair(_parabola, _growing),
    (RAMP, "ramp_developing"): _pair(_parabola, _late),
    (RAMP, "uniform_developed"): _pair(_line, _constant),
    (RAMP, "uniform_developing"): _pair(_line, _settling),
    (MODES, "sketch_1"): _level_wall(_approach),
    (MODES, "sketch_2"): _pair(_line, _constant, "fluid"),
    (GRID, "with_conduction"): _grid(ahead=True, levels=True),
    (GRID, "without_conduction"): _grid(ahead=False, levels=False),
}
# Each with the id that should be named.
WRONG = {
    (RAMP, "ramp_developed", "sketch-curvature"): _pair(_line, _growing),
    (RAMP, "ramp_developed", "sketch-order"): _pair(_parabola, _below),
    (RAMP, "ramp_developed", "sketch-start"): _pair(_parabola, _constant),
    (RAMP, "ramp_developed", "wrong-boundary-condition"): _pair(_line, _constant),
    (RAMP, "ramp_developing", "sketch-curvature"): _pair(_approach, _growing),
    (RAMP, "uniform_developed", "sketch-curvature"): _pair(_parabola, _constant),
    (RAMP, "uniform_developed", "sketch-gap"): _pair(_line, _shrinking),
    (RAMP, "uniform_developed", "sketch-start"): _pair(_lifted, _constant),
    (RAMP, "uniform_developed", "wrong-boundary-condition"): _level_wall(_approach, "mean"),
    (RAMP, "uniform_developing", "entry-length-ignored"): _pair(_line, _constant),
    (RAMP, "uniform_developing", "sketch-gap"): _pair(_line, _growing),
    (MODES, "sketch_1", "sketch-curvature"): _level_wall(_line),
    (MODES, "sketch_1", "sketch-trend"): _pair(_approach, _constant, "fluid"),
    (MODES, "sketch_1", "wrong-boundary-condition"): _pair(_line, _constant, "fluid"),
    (MODES, "sketch_2", "sketch-trend"): _pair(_falling, _constant, "fluid"),
    (MODES, "sketch_2", "sketch-gap"): _pair(_line, _growing, "fluid"),
    (GRID, "with_conduction", "conduction-omitted"): _grid(ahead=False, levels=False),
    (GRID, "with_conduction", "sketch-levelling"): _grid(ahead=True, levels=False),
    (GRID, "with_conduction", "sketch-trend"): _grid(ahead=False, levels=True),
    (GRID, "without_conduction", "sketch-trend"): _grid(ahead=True, levels=False),
    (GRID, "without_conduction", "sketch-curvature"): _grid(ahead=False, levels=True),
}
