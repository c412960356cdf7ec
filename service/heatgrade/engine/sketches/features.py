"""Compares a drawn sketch with the solved profile, feature by feature.

Heights are shares of the frame. A feature is asked for only where the profile shows it plainly, and
a drawing passes with a much fainter form of it.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise

import numpy as np

from heatgrade.engine.sketches.points import GRID, Heights
from heatgrade.engine.views import Axes

FEATURES = ("start", "end", "trend", "curvature", "levelling", "order", "gap")

_NIL = 0.004  # in the profile, no difference at all
_PLAIN = 0.1  # in the profile, a difference that must be drawn
_FAINT = 0.035  # in a drawing, the least difference that counts as meant
_ROUGH = 0.08  # in a drawing, the largest difference that counts as a slip of the hand


@dataclass(frozen=True, slots=True)
class Fault:
    feature: str
    message: str  # says what was drawn, not what is right


@dataclass(frozen=True, slots=True)
class _Stretch:
    span: slice
    where: str = ""


def find_faults(
    drawn: Mapping[str, Heights],
    profile: Mapping[str, Heights],
    axes: Axes,
    ignored: Mapping[str, Collection[str]],
) -> list[Fault]:
    """The first fault of each curve or, if there is none, of each pair: the rest usually follow from it."""
    stretches = _stretches(axes.x_marks)
    found: list[Fault | None] = []
    for curve, label in axes.curves.items():
        faults = _curve_faults(drawn[curve], profile[curve], f"“{label}”", axes, stretches)
        found.append(next((fault for fault in faults if fault.feature not in ignored[curve]), None))
    if not any(found):
        for a, b in combinations(axes.curves, 2):
            names = f"“{axes.curves[a]}” and “{axes.curves[b]}”"
            faults = _pair_faults(drawn[a] - drawn[b], profile[a] - profile[b], names, stretches)
            found.append(next((f for f in faults if f.feature not in {*ignored[a], *ignored[b]}), None))
    return [fault for fault in found if fault]


def _stretches(marks: Sequence[tuple[float, str]]) -> list[_Stretch]:
    inner = [(round(x * (len(GRID) - 1)), label) for x, label in sorted(marks) if 0.1 <= x <= 0.9]
    stretches = []
    for (first, left), (last, right) in pairwise([(0, ""), *inner, (len(GRID) - 1, "")]):
        where = f" between {left} and {right}" if left and right else ""
        where = where or (f" after {left}" if left else f" before {right}" if right else "")
        if last - first >= 10:
            stretches.append(_Stretch(slice(first, last + 1), where))
    return stretches


def _rise(y: Heights) -> float:
    """From the straight line that fits best, which tremor hardly moves."""
    return float(np.polyfit(np.linspace(0, 1, len(y)), y, 1)[0])


def _sag(y: Heights) -> float:
    """How far the parabola that fits best hangs below its chord."""
    return float(np.polyfit(np.linspace(0, 1, len(y)), y, 2)[0]) / 4


def _wander(y: Heights) -> float:
    """The greatest distance from the straight line that fits best."""
    x = np.linspace(0, 1, len(y))
    return float(np.max(np.abs(y - np.polyval(np.polyfit(x, y, 1), x))))


def _curve_faults(
    y: Heights, model: Heights, name: str, axes: Axes, stretches: Sequence[_Stretch]
) -> Iterator[Fault]:
    if _wander(model) < _NIL:
        stretches = [_Stretch(slice(None))]
    yield from _height_faults(float(y[0]), float(model[0]), axes, "start", f"{name} does not start")
    for check in (_trend_faults, _bend_faults):
        for stretch in stretches:
            yield from check(y[stretch.span], model[stretch.span], name + stretch.where)
    last = stretches[-1].span
    if _flattens(model[last]) and not _looks_flattened(y[last], model[last]):
        yield Fault("levelling", f"Look again at the slope of {name} at the right-hand end.")
    first = stretches[0].span
    if _flattens(model[first][::-1]) and not _looks_flattened(y[first][::-1], model[first][::-1]):
        yield Fault("start", f"Look again at the slope of {name} at the left-hand end.")
    yield from _height_faults(float(y[-1]), float(model[-1]), axes, "end", f"{name} does not end")


def _height_faults(y: float, model: float, axes: Axes, feature: str, opening: str) -> Iterator[Fault]:
    for mark, _ in axes.y_marks:
        should, does = model - mark, y - mark
        misses = abs(should) < 0.02 and abs(does) > _ROUGH + abs(should)
        crosses = abs(should) >= 0.02 and does * np.sign(should) < -_FAINT
        if misses or crosses:
            yield Fault(feature, f"{opening} at the right height. Compare it with the marks on the axis.")


def _trend_faults(y: Heights, model: Heights, name: str) -> Iterator[Fault]:
    should, does = _rise(model), _rise(y)
    drawn = "rises" if does > _FAINT else "falls" if does < -_FAINT else "stays level"
    turns = False
    if np.ptp(model) < _NIL:
        wrong, turns = abs(does) > _ROUGH, _wander(y) > _ROUGH
    else:
        wrong = abs(should) > _PLAIN and does * np.sign(should) < _FAINT
        turns = _setback(model, should) < _NIL and _setback(y, should) > 1.5 * _ROUGH
    if wrong or turns:
        drawn = "both rises and falls" if min(_setback(y, 1), _setback(y, -1)) > _ROUGH else drawn
        yield Fault("trend", f"As drawn, {name} {drawn}. Look again at where it rises or falls.")


def _setback(y: Heights, direction: float) -> float:
    """The furthest that a curve goes back against a direction."""
    upward = y if direction > 0 else -y
    return float(np.max(np.maximum.accumulate(upward) - upward))


def _bend_faults(y: Heights, model: Heights, name: str) -> Iterator[Fault]:
    if abs(_rise(model)) <= _PLAIN:
        return
    rise, sag = abs(_rise(y)), _sag(y)
    should = _sag(model) / abs(_rise(model))
    if _wander(model) < _NIL:
        if abs(sag) > max(0.045, 0.12 * rise) or _wander(y) > max(_ROUGH, 0.15 * rise):
            yield Fault("curvature", f"As drawn, {name} is curved. Look again at how its slope changes.")
    elif abs(should) > 0.09 and sag * np.sign(should) < min(0.07, 0.4 * abs(should)) * rise:
        straight = abs(sag) < 0.07 * rise
        drawn = "is nearly straight" if straight else "bends upwards" if sag > 0 else "bends downwards"
        yield Fault("curvature", f"As drawn, {name} {drawn}. Look again at how its slope changes.")


def _end_slope(y: Heights, share: float) -> float:
    """The slope over the last share of a curve, in units of its mean slope."""
    count = max(2, round(share * (len(y) - 1)) + 1)
    return _rise(y[-count:]) * (len(y) - 1) / (count - 1) / (_rise(y) or _NIL)


def _flattens(model: Heights) -> bool:
    return abs(_rise(model)) > _PLAIN and abs(_end_slope(model, 0.02)) < 0.35


def _looks_flattened(y: Heights, model: Heights) -> bool:
    # On a curve that hardly rises, tremor alone makes a slope.
    tremor = _FAINT / max(abs(_rise(y)), _FAINT)
    return _end_slope(y, 0.3) < max(0.7, _end_slope(model, 0.3) + 0.25) + tremor


def _pair_faults(gap: Heights, model: Heights, names: str, stretches: Sequence[_Stretch]) -> Iterator[Fault]:
    if model.mean() < 0:
        gap, model = -gap, -model
    if model.min() < -_NIL or model.max() < _PLAIN:
        return
    if gap.mean() < 0.3 * _FAINT or gap.min() < -_ROUGH:
        yield Fault("order", f"Look again at which of {names} lies above the other.")
    if (model[0] < _NIL and gap[0] > _ROUGH) or (model[0] > _PLAIN and gap[:5].mean() < _FAINT):
        drawn = "apart" if model[0] < _NIL else "together"
        yield Fault("gap", f"As drawn, {names} start {drawn}. Look again at the gap between them there.")
    for stretch in [_Stretch(slice(None))] if np.ptp(model) < _NIL else stretches:
        part, should = gap[stretch.span], _rise(model[stretch.span])
        does = _rise(part)
        if np.ptp(model[stretch.span]) < 3 * _NIL:
            wrong = abs(does) > max(_ROUGH, 0.35 * part.mean())
        else:
            wrong = abs(should) > _PLAIN and does * np.sign(should) < 0.7 * _FAINT
        if wrong:
            drawn = "grows" if does > _FAINT else "shrinks" if does < -_FAINT else "stays the same"
            yield Fault("gap", f"As drawn, the gap between {names} {drawn}{stretch.where}. Look again at it.")
