"""Finds the fewest mistakes that reproduce a student's number."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple

from heatgrade.engine import rounding
from heatgrade.engine.cones import Cone, Trial
from heatgrade.engine.graph import Mistake, Values
from heatgrade.engine.sitting import Pin
from heatgrade.engine.solving import outcomes
from heatgrade.engine.variant import Variant

_SLIPS = ("decimal-slip", "unit-slip", "sign", "celsius-for-kelvin")
_CONSTANTS_ROUNDED = 2e-4  # pi as 3.142, a third as 0.333
_NEIGHBOURHOOD = 1.5  # a factor either way, within which rival explanations are counted
_MAX_PAIRS = 4000
# The chance that a number picked at random would have fitted as well.
_SINGLE_NAMED_BELOW = 0.25
_PAIR_NAMED_BELOW = 0.02
_PAIR_MENTIONED_BELOW = 0.2


class Target(NamedTuple):
    """The student's number."""

    meanings: tuple[float, ...]  # in SI; a kelvin value may have been reached by adding 273
    rounding: float
    origin: float
    widest: float  # no fit may be looser than this


class _Fit(NamedTuple):
    trials: tuple[Trial, ...]
    values: Values
    distance: float
    tight: float  # the window if no unwritten step was rounded
    loose: float


@dataclass(frozen=True, slots=True)
class Diagnosis:
    named: tuple[Mistake, ...] = ()
    candidates: tuple[Mistake, ...] = ()
    habits: frozenset[str] = frozenset()

    def __bool__(self) -> bool:
        return bool(self.named or self.candidates)


class Search:
    def __init__(
        self, cone: Cone, variant: Variant, start: Values, pins: Mapping[int, Pin], target: Target
    ) -> None:
        self.cone, self.variant, self.pins, self.target = cone, variant, pins, target
        self._starts = outcomes(cone.program, start, variant.values, minor=False)
        self._results: dict[Trial, list[Values]] = {}
        self._size = abs(target.meanings[0] - target.origin)

    def results(self, trial: Trial) -> list[Values]:
        found = self._results.get(trial)
        if found is None:
            found = self._results[trial] = trial.run(self._starts, self.variant.values)
        return found

    def single(self, *, closely: bool = False) -> Diagnosis:
        starts, key = self._starts, self.variant.values
        tried = [((trial,), trial.run(starts, key)) for trial in self.cone.usual_trials]
        fits = self._fits(tried)
        if not any(fit.distance <= fit.tight for fit in fits):
            fits += self._fits(
                ((trial,), trial.run(starts, key)) for trial in self.cone.trials if trial.mistake.remote
            )
        fits = self._telling(_best([fit for fit in fits if not closely or fit.distance <= fit.tight]))
        is_sure = not (fits and self.cone.has_gaps) or self._chance(fits, tried) < _SINGLE_NAMED_BELOW
        return _diagnosis(fits, is_sure)

    def on_top_of(self, habits: Iterable[Trial]) -> Diagnosis:
        """One new mistake beside a slip that has been charged at an earlier part."""
        tried = [
            ((habit, trial), self._both(habit, trial))
            for habit in habits
            for trial in self.cone.usual_trials
            if trial.habits.isdisjoint(habit.habits)
        ]
        return _diagnosis([fit._replace(trials=fit.trials[1:]) for fit in _best(self._fits(tried))], True)

    def pair(self) -> Diagnosis:
        """Pairs are so many that most numbers lie near one, so only an unlikely fit counts."""
        usual = [trial for trial in self.cone.usual_trials if self.results(trial)]
        conceptual = [trial for trial in usual if trial.mistake.id not in _SLIPS]
        for trials in (conceptual, usual) if self.cone.has_gaps else (conceptual,):
            if math.comb(len(trials), 2) > _MAX_PAIRS:
                break
            tried = list(self._pairs(trials))
            if fits := [fit for fit in self._fits(tried) if fit.distance <= fit.tight]:
                chance = self._chance(fits, tried)
                return _diagnosis(fits * (chance < _PAIR_MENTIONED_BELOW), chance < _PAIR_NAMED_BELOW)
        return Diagnosis()

    def _pairs(self, trials: list[Trial]) -> Iterator[tuple[tuple[Trial, ...], list[Values]]]:
        for first, second in combinations(trials, 2):
            if first.mistake.id != second.mistake.id:
                yield (first, second), self._both(first, second)

    def _both(self, first: Trial, second: Trial) -> list[Values]:
        for earlier, later in ((first, second), (second, first)):
            if later.changed.isdisjoint(earlier.replacements) and (starts := self.results(earlier)):
                return later.run(starts, self.variant.values)
        return []

    def _fits(self, tried: Iterable[tuple[tuple[Trial, ...], list[Values]]]) -> list[_Fit]:
        target, slot = self.target, self.cone.target
        low, high = min(target.meanings) - target.widest, max(target.meanings) + target.widest
        near = [
            (trials, values) for trials, found in tried for values in found if low <= values[slot] <= high
        ]
        return [fit for fit in (self._fit(*each) for each in near) if fit.distance <= fit.loose]

    def _fit(self, trials: tuple[Trial, ...], values: Values) -> _Fit:
        cone, target = self.cone, self.target
        distance = min(abs(meaning - values[cone.target]) for meaning in target.meanings)
        program = cone.program_with(trials)
        written = rounding.from_earlier_answers(cone, program, values, self.pins)
        unwritten = rounding.from_unwritten_steps(cone, program, values)
        tables = rounding.from_tables(cone, program, values, self.variant.table_differences) / 2
        tight = target.rounding + written + 1e-6 * self._size
        loose = target.rounding + math.hypot(written, unwritten, tables) + _CONSTANTS_ROUNDED * self._size
        return _Fit(trials, values, distance, min(tight, target.widest), min(loose, target.widest))

    def _telling(self, fits: list[_Fit]) -> list[_Fit]:
        """Any gross error can push a result to its limit, so such a fit gives way to one that is exact."""
        if len({fit.trials[0].mistake.id for fit in fits}) < 2:
            return fits
        return [fit for fit in fits if self._depends_on_size(fit)] or fits

    def _depends_on_size(self, fit: _Fit) -> bool:
        cone, values = self.cone, fit.values
        changes = [
            {slot: values[slot] + 2 if cone.graph.steps[slot].unit.is_temperature else values[slot] * 1.2}
            for slot in fit.trials[0].replacements
        ]
        return rounding.moved_by(cone, cone.program_with(fit.trials), values, changes) > fit.tight

    def _chance(self, fits: list[_Fit], tried: Iterable[tuple[tuple[Trial, ...], list[Values]]]) -> float:
        if not self._size:
            return 1.0
        origin, slot = self.target.origin, self.cone.target
        signed_size = self.target.meanings[0] - origin
        ratios = {round((values[slot] - origin) / signed_size, 6) for _, found in tried for values in found}
        rivals = sum(1 / _NEIGHBOURHOOD <= ratio <= _NEIGHBOURHOOD for ratio in ratios)
        window = min(fit.tight if fit.distance <= fit.tight else fit.loose for fit in fits)
        return rivals * window / self._size / math.log(_NEIGHBOURHOOD)


def _best(fits: list[_Fit]) -> list[_Fit]:
    """A fit to many figures beats one that needs rounding on the way, and a usual mistake a remote one."""
    fits = [fit for fit in fits if fit.distance <= fit.tight <= fit.loose / 3] or fits
    return [fit for fit in fits if not fit.trials[-1].mistake.remote] or fits


def _diagnosis(fits: list[_Fit], is_sure: bool) -> Diagnosis:
    """Names what every fit has in common, and offers the rest as candidates."""
    if not fits:
        return Diagnosis()
    fits = sorted(fits, key=lambda fit: round(fit.distance / (fit.loose or 1), 3))
    by_id: dict[str, Mistake] = {}
    for fit in fits:
        for trial in fit.trials:
            by_id.setdefault(trial.mistake.id, trial.mistake)
    in_all = (
        set.intersection(*({trial.mistake.id for trial in fit.trials} for fit in fits)) if is_sure else ()
    )
    return Diagnosis(
        tuple(mistake for id, mistake in by_id.items() if id in in_all),
        tuple(mistake for id, mistake in by_id.items() if id not in in_all),
        frozenset(habit for fit in fits for trial in fit.trials for habit in trial.habits),
    )
