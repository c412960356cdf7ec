"""Finds the fewest mistakes that reproduce a student's number."""

import math
from collections.abc import Iterable, Iterator
from itertools import combinations
from typing import NamedTuple

from heatgrade.engine import rounding
from heatgrade.engine.cones import Cone, Trial
from heatgrade.engine.files.limits import MAX_SEARCH_OPERATIONS
from heatgrade.engine.graph import Values
from heatgrade.engine.mistakes.weighing import SLIPS, Diagnosis, Fit, diagnose
from heatgrade.engine.sitting import Sitting
from heatgrade.engine.solving import outcomes, way_taken, with_values
from heatgrade.notation.tree import symbols_in

_CONSTANTS_ROUNDED = 2e-4  # pi as 3.142, a third as 0.333
_NEIGHBOURHOOD = 1.5  # a factor either way, within which rival explanations are counted
_FAR = 6  # a factor either way from the right value
_MAX_PAIRS = 4000
# The chance that a number picked at random would have fitted as well.
_SINGLE_NAMED_BELOW = 0.25
_PAIR_NAMED_BELOW = 0.015
_FAR_PAIR_NAMED_BELOW = 0.12
_PAIR_MENTIONED_BELOW = 0.2


class Target(NamedTuple):
    """The student's number."""

    meanings: tuple[float, ...]  # in SI; a kelvin value may have been reached by adding 273
    rounding: float
    origin: float
    widest: float  # no fit may be looser than this


class Search:
    def __init__(self, cone: Cone, sitting: Sitting, target: Target) -> None:
        self.cone, self.variant, self.pins, self.target = cone, sitting.variant, sitting.pins, target
        self._start = sitting.values
        self._starts = outcomes(cone.program, sitting.values, self.variant.values, minor=False)
        self._results: dict[Trial, list[Values]] = {}
        self._size = abs(target.meanings[0] - target.origin)

    def results(self, trial: Trial) -> list[Values]:
        found = self._results.get(trial)
        if found is None:
            found = self._results[trial] = trial.run(self._starts, self.variant.values)
        return found

    def single(self, *, closely: bool = False) -> Diagnosis:
        cone, starts, key = self.cone, self._starts, self.variant.values
        tried = [((trial,), trial.run(starts, key)) for trial in cone.usual_trials]
        fits = self._fits(tried)
        if cone.has_gaps or not any(fit.is_tight for fit in fits):
            minor = cone.has_minor_methods
            starts = outcomes(cone.program, self._start, key) if minor else starts
            rest = [trial for trial in cone.trials if minor or trial.mistake.remote]
            further = self._fits(((trial,), trial.run(starts, key, minor)) for trial in rest)
            fits += [fit for fit in further if fit.is_tight or cone.has_gaps]
        fits = self._telling([fit for fit in fits if fit.is_tight or not closely])
        is_sure = not (fits and cone.has_gaps) or self._chance(fits, tried) < _SINGLE_NAMED_BELOW
        return diagnose(fits, self._size, is_sure=is_sure, with_rivals=cone.has_gaps)

    def on_top_of(self, habits: Iterable[Trial]) -> Diagnosis:
        """One new mistake beside a slip that has been charged at an earlier part."""
        tried = [
            ((habit, trial), self._both(habit, trial))
            for habit in habits
            for trial in self.cone.usual_trials
            if trial.habits.isdisjoint(habit.habits)
        ]
        return diagnose([fit._replace(trials=fit.trials[1:]) for fit in self._fits(tried)], self._size)

    def pair(self) -> Diagnosis:
        """Pairs are so many that most numbers lie near one, so only an unlikely fit counts."""
        usual = [trial for trial in self.cone.usual_trials if self.results(trial)]
        conceptual = [trial for trial in usual if trial.mistake.id not in SLIPS]
        is_far = self._is_far_off()
        for trials in (conceptual, usual) if self.cone.has_gaps or is_far else (conceptual,):
            pairs = math.comb(len(trials), 2)
            if pairs > _MAX_PAIRS or pairs * self.cone.operations > MAX_SEARCH_OPERATIONS:
                break
            tried = list(self._pairs(trials))
            if fits := [fit for fit in self._fits(tried) if fit.is_tight]:
                chance = self._chance(fits, tried)
                is_sure = chance < (_FAR_PAIR_NAMED_BELOW if is_far else _PAIR_NAMED_BELOW)
                return diagnose(fits * (chance < _PAIR_MENTIONED_BELOW), self._size, is_sure=is_sure)
        return Diagnosis()

    def _is_far_off(self) -> bool:
        """Guesses and slips of arithmetic seldom land here, so a fit says more."""
        origin, typed = self.target.origin, self.target.meanings[0]
        sizes = (values[self.cone.target] - origin for values in self._starts)
        return not any(size and 1 / _FAR <= (typed - origin) / size <= _FAR for size in sizes)

    def _pairs(self, trials: list[Trial]) -> Iterator[tuple[tuple[Trial, ...], list[Values]]]:
        for first, second in combinations(trials, 2):
            if first.mistake.id != second.mistake.id:
                yield (first, second), self._both(first, second)

    def _both(self, first: Trial, second: Trial) -> list[Values]:
        slot = self.cone.target
        for earlier, later in ((first, second), (second, first)):
            if later.changed.isdisjoint(earlier.replacements) and (starts := self.results(earlier)):
                return later.run(starts, self.variant.values)
            if (
                (rescale := later.mistake.rescale)
                and slot in later.replacements
                and not earlier.mistake.rescale
            ):
                return [with_values(each, {slot: rescale.of(each[slot])}) for each in self.results(earlier)]
        return []

    def _fits(self, tried: Iterable[tuple[tuple[Trial, ...], list[Values]]]) -> list[Fit]:
        target, slot = self.target, self.cone.target
        low, high = min(target.meanings) - target.widest, max(target.meanings) + target.widest
        near = [
            (trials, values) for trials, found in tried for values in found if low <= values[slot] <= high
        ]
        return [fit for fit in (self._fit(*each) for each in near) if fit.distance <= fit.loose]

    def _fit(self, trials: tuple[Trial, ...], values: Values) -> Fit:
        cone, target = self.cone, self.target
        distance = min(abs(meaning - values[cone.target]) for meaning in target.meanings)
        program = cone.program_with(trials)
        written = rounding.from_earlier_answers(cone, program, values, self.pins, trials[-1].inputs)
        unwritten = rounding.from_unwritten_steps(cone, program, values)
        tables = rounding.from_tables(cone, program, values, self.variant.table_differences) / 2
        tight = target.rounding + written + 1e-6 * self._size
        loose = target.rounding + math.hypot(written, unwritten, tables) + _CONSTANTS_ROUNDED * self._size
        slots = trials[-1].replacements.keys()
        is_unwritten = slots <= {step.slot for step in cone.hidden if not step.asked}
        is_relapse = is_unwritten and slots <= cone.graph.upstream(self.pins)
        return Fit(trials, values, distance, min(tight, target.widest), min(loose, target.widest), is_relapse)

    def _telling(self, fits: list[Fit]) -> list[Fit]:
        """Any gross error can push a result to its limit, so such a fit gives way to one that is exact."""
        if len({fit.trials[0].mistake.id for fit in fits}) < 2:
            return fits
        return [fit._replace(is_at_limit=not self._depends_on_size(fit)) for fit in fits]

    def _depends_on_size(self, fit: Fit) -> bool:
        cone, values, steps = self.cone, fit.values, self.cone.graph.steps
        slots = set(fit.trials[0].replacements)
        if is_own_formula := cone.target in slots:
            formula = way_taken(fit.trials[0].replacements[cone.target], values, cone.target).formula
            inputs = (cone.graph[name] for name in symbols_in(formula))
            slots = {step.slot for step in inputs if not step.unit.is_temperature}
        larger = {
            slot: values[slot] + 2 if steps[slot].unit.is_temperature else values[slot] * 1.2
            for slot in slots
        }
        changes = [{slot: value} for slot, value in larger.items()] if is_own_formula else [larger]
        return (
            not slots or rounding.moved_by(cone, cone.program_with(fit.trials), values, changes) > fit.tight
        )

    def _chance(self, fits: list[Fit], tried: Iterable[tuple[tuple[Trial, ...], list[Values]]]) -> float:
        if not self._size:
            return 1.0
        origin, slot = self.target.origin, self.cone.target
        signed_size = self.target.meanings[0] - origin
        ratios = {round((values[slot] - origin) / signed_size, 6) for _, found in tried for values in found}
        rivals = sum(1 / _NEIGHBOURHOOD <= ratio <= _NEIGHBOURHOOD for ratio in ratios)
        window = min(fit.tight if fit.is_tight else fit.loose for fit in fits)
        return rivals * window / self._size / math.log(_NEIGHBOURHOOD)
