"""Draws a plot as SVG. Curves differ by dash pattern as well as colour."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from flask import render_template
from markupsafe import Markup

from heatgrade.engine.views import Plot

WIDTH, HEIGHT = 480, 310
LEFT, RIGHT, TOP, BOTTOM = 72, 460, 14, 254


@dataclass(frozen=True, slots=True)
class Scale:
    """Round ticks that cover some values, and where values fall between two pixels."""

    ticks: tuple[float, ...]
    decimals: int
    start: float
    end: float

    @classmethod
    def covering(cls, values: Sequence[float], start: float, end: float) -> "Scale":
        low, high = min(values, default=0.0), max(values, default=1.0)
        if math.isclose(low, high, abs_tol=1e-12):
            margin = abs(low) / 10 or 1.0
            low, high = low - margin, high + margin
        decade = 10.0 ** math.floor(math.log10((high - low) / 6))
        step = next(size * decade for size in (1, 2, 5, 10) if (high - low) / (size * decade) <= 6 + 1e-9)
        first, last = math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9)
        decimals = max(0, -math.floor(math.log10(step) + 1e-9))
        return cls(tuple(index * step for index in range(first, last + 1)), decimals, start, end)

    def place(self, value: float) -> float:
        share = (value - self.ticks[0]) / (self.ticks[-1] - self.ticks[0])
        return round(self.start + share * (self.end - self.start), 1)

    def label(self, value: float) -> str:
        return f"{value:.{self.decimals}f}".replace("-", "−")


def plot_svg(plot: Plot) -> Markup:
    curves = {
        curve.label: [(x, y) for x, y in zip(curve.x, curve.y, strict=True) if math.isfinite(x + y)]
        for curve in plot.curves
    }
    points = [point for curve in curves.values() for point in curve]
    across = Scale.covering([x for x, _ in points], LEFT, RIGHT)
    up = Scale.covering([y for _, y in points], BOTTOM, TOP)
    lines = {
        label: " ".join(f"{across.place(x)},{up.place(y)}" for x, y in curve)
        for label, curve in curves.items()
    }
    description = " ".join(
        f"{label} runs from {curve[0][1]:.4g} to {curve[-1][1]:.4g}."
        for label, curve in curves.items()
        if curve
    )
    return Markup(
        render_template(
            "plot.html",
            plot=plot,
            across=across,
            up=up,
            lines=lines,
            description=description,
            width=WIDTH,
            height=HEIGHT,
        )
    )
