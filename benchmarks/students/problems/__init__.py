"""The five core problems, each worked as a student works it."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from benchmarks.students.correlations import ENTRY_REGION, FRICTION, TURBULENT
from benchmarks.students.problems import (
    concrete_duct,
    freezing_pipe,
    oil_tube,
    submerged_air_pipe,
    triangular_duct,
)
from benchmarks.students.sheet import Sheet


class Exercise(NamedTuple):
    work: Callable[[Sheet], None]
    methods: Mapping[str, tuple[str, ...]]  # each decision, and its valid options
    late_parts: tuple[str, ...]

    def method_sets(self, turn: int = 0) -> list[dict[str, str]]:
        """Few sets that hold every option. Each `turn` pairs the options differently."""
        longest = max(map(len, self.methods.values()))
        decisions = list(enumerate(self.methods.items()))
        return [
            {name: options[(index + order * turn) % len(options)] for order, (name, options) in decisions}
            for index in range(longest)
        ]


EXERCISES = {
    "freezing-pipe": Exercise(
        freezing_pipe.work, {"turbulent": TURBULENT, "laminar": ("4.01", "3.66", "4.36")}, ("L", "T_s_2")
    ),
    "oil-tube": Exercise(
        oil_tube.work, {"laminar": tuple(ENTRY_REGION), "heat": ("enthalpy rise", "log mean")}, ("T_out", "q")
    ),
    "submerged-air-pipe": Exercise(submerged_air_pipe.work, {"turbulent": TURBULENT}, ("L",)),
    "triangular-duct": Exercise(triangular_duct.work, {"laminar": ("2.49", "2.47")}, ("T_out",)),
    "concrete-duct": Exercise(
        concrete_duct.work, {"turbulent": TURBULENT, "friction": tuple(FRICTION)}, ("T_out", "dp", "P")
    ),
}
