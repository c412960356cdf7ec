"""The verdict on one number: correct, carried from an earlier slip, or wrong and why."""

import math
from collections.abc import Iterable, Iterator

from heatgrade.engine import feedback, rounding
from heatgrade.engine.cones import Cone
from heatgrade.engine.gauge import Gauge
from heatgrade.engine.graph import Step, Values
from heatgrade.engine.mistakes.search import Search, Target
from heatgrade.engine.mistakes.weighing import Diagnosis
from heatgrade.engine.results import PartGrade
from heatgrade.engine.sitting import Pin, Sitting
from heatgrade.engine.solving import Program, from_each, outcomes, with_values
from heatgrade.engine.tolerances import DEFAULT, Tolerance, rounding_of
from heatgrade.engine.written import Written

_EDGE = 1 + 1e-9  # so that a value exactly on the edge passes, whatever its binary form
# The most that rounding or another table is taken to move a result, in default tolerances.
_REACH, _REACH_THROUGH_DIFFERENCES, _REACH_WITH_TABLES = 1, 5, 15
_MOST_WORTH_TELLING = 3  # candidates, beside something firmer
_NO_HABITS = frozenset[str]()


class Judging:
    cone: Cone  # the working since the student's nearest earlier answers

    def __init__(
        self, step: Step, gauge: Gauge, tolerance: Tolerance, answer: Written, sitting: Sitting
    ) -> None:
        self.step, self.gauge, self.tolerance, self.answer, self.sitting = (
            step,
            gauge,
            tolerance,
            answer,
            sitting,
        )
        self.variant = sitting.variant
        self.key = sitting.variant.values
        self.origin = gauge.origin(self.key)
        self.value = answer.meanings[0]
        self.wrong_pins: list[Pin] = []
        self.habits = _NO_HABITS
        self.needs_digits = False
        self.matched = math.nan  # the value that the answer was found to match

    def verdict(self) -> PartGrade:
        sitting = self.sitting
        is_key = self._matches((self.key,))
        if is_key and not sitting.has_gone_wrong:
            return self._correct(follows=True)
        self.cone = self.variant.cone(self.step.slot, frozenset(sitting.pins))
        for slot in self.cone.pins:
            pin = sitting.pins[slot]
            self.habits |= pin.habits
            if not pin.accepted:
                self.wrong_pins.append(pin)
        if not self.wrong_pins:
            if is_key or self._follows(self.cone) or self._is_accepted():
                return self._correct(follows=True)
        else:
            follows = self._follows(self.cone)
            if is_key or self._is_accepted():
                return self._correct(follows)
            if follows:
                return self._carried(self.wrong_pins)
            for cone in self._with_one_pin_released():
                if self._follows(cone):
                    still_wrong = [pin for pin in self.wrong_pins if pin.step.slot in cone.pins]
                    return self._carried(still_wrong) if still_wrong else self._correct(follows=False)
            if self._follows_roughly():
                return self._carried(self.wrong_pins)
        if self.needs_digits:
            return PartGrade("unreadable", 0.0, feedback.too_coarse(self.answer.read_as), self.answer.read_as)
        return self._diagnosed()

    def _is_accepted(self) -> bool:
        whole = self.variant.cone(self.step.slot)
        solutions = self.variant.accepted(self.step.slot)
        if own := self.sitting.own_properties:
            solutions = solutions + outcomes(whole.program, with_values(self.key, own), self.key)
        return self._matches(solutions) or self._nearly_matches(solutions, whole, whole.program)

    def _follows(self, cone: Cone) -> bool:
        if not cone.pins:
            return False
        solutions = from_each(cone.program, self.sitting.starts(), self.key)
        return self._matches(solutions) or self._nearly_matches(solutions, cone, cone.program)

    def _follows_roughly(self) -> bool:
        """A wrong answer can leave a later step so ill-conditioned that rounding alone moves it far."""
        cone = self.cone
        for values in outcomes(cone.program, self.sitting.values, self.key, minor=False):
            blur = rounding.from_earlier_answers(cone, cone.program, values, self.sitting.pins)
            if self._is_within(
                values[self.step.slot], min(1.5 * blur, abs(values[self.step.slot] - self.origin))
            ):
                return True
        return False

    def _with_one_pin_released(self) -> Iterator[Cone]:
        """An earlier answer may have been mistyped, while the working went on with the right value."""
        for pin in self.wrong_pins:
            yield self.variant.cone(self.step.slot, frozenset(self.sitting.pins) - {pin.step.slot})

    def _matches(self, solutions: Iterable[Values]) -> bool:
        slot, unit, window = self.step.slot, self.step.unit, self.tolerance.window
        for values in solutions:
            if self._is_within(values[slot], window(values[slot], unit, self.origin)):
                return True
        return False

    def _nearly_matches(self, solutions: Iterable[Values], cone: Cone, program: Program) -> bool:
        """Widens the window where honest rounding, or another table, can move the result beyond it."""
        slot, unit, answer = self.step.slot, self.step.unit, self.answer
        finite = [values for values in solutions if math.isfinite(values[slot])]
        if not finite:
            return False
        typed, tables = self.value, self.variant.table_differences
        values = min(finite, key=lambda each: abs(each[slot] - typed))
        expected = values[slot]
        usual = DEFAULT.window(expected, unit, self.origin)
        window = self.tolerance.window(expected, unit, self.origin)
        most = (
            _REACH_WITH_TABLES if tables else _REACH_THROUGH_DIFFERENCES if cone.has_differences else _REACH
        )
        reach = window + usual * most
        distance, coarseness = answer.distance(expected), answer.coarseness
        if distance > reach + coarseness:
            return False
        written = rounding.from_earlier_answers(cone, program, values, self.sitting.pins)
        if window >= usual:  # an instructor who asks for less has asked for unrounded working
            unwritten = rounding.from_unwritten_steps(cone, program, values)
            written = rounding_of(expected, unit) + math.hypot(written, unwritten)
        window = max(window, written) + rounding.from_tables(cone, program, values, tables)
        self.needs_digits |= window < coarseness and distance <= coarseness * _EDGE
        return self._is_within(expected, min(window, reach))

    def _is_within(self, expected: float, window: float) -> bool:
        for meaning in self.answer.meanings:
            distance = abs(meaning - expected)
            if distance <= window * _EDGE < math.inf and not self._is_empty(meaning, expected, distance):
                self.matched = expected
                if len(self.answer.meanings) > 1:
                    self.value = min(self.answer.meanings, key=lambda each: abs(each - expected))
                return True
        return False

    def _is_empty(self, meaning: float, expected: float, distance: float) -> bool:
        """Zero, or a given repeated, passes under no tolerance, unless it is the result itself."""
        if not self.step.unit.is_temperature and expected and abs(meaning) <= DEFAULT.amount * abs(expected):
            return True
        repeats = self.gauge.repeated_given
        if not self.gauge.like_givens or not any(repeats(each, self.key) for each in self.answer.meanings):
            return False
        return distance > rounding_of(expected, self.step.unit) * _EDGE

    def _pin(self, accepted: bool, explained: bool = False, barren: bool = False) -> None:
        answer = self.answer
        doubt = answer.rounding + (0.0 if accepted else max(answer.meanings) - min(answer.meanings))
        if accepted and (rounded_off := abs(self.value - self.matched)) < doubt:
            doubt = max(rounded_off, doubt / 4)  # the full value is known, or nearly
        self.sitting.pin(
            Pin(self.step, answer.read_as, accepted, doubt, explained, barren, self.habits), self.value
        )

    def _correct(self, follows: bool) -> PartGrade:
        words = feedback.CORRECT if follows else feedback.not_following(self.wrong_pins, self.sitting)
        self._pin(accepted=True)
        return PartGrade("correct", 1.0, words, self.answer.read_as, does_not_follow=not follows)

    def _carried(self, sources: list[Pin], words: str = "") -> PartGrade:
        explained = all(pin.explained for pin in sources)
        is_impossible = self.gauge.is_impossible(self.value, self.key)
        why = "it is impossible" if is_impossible else self._why_trivial(sources, explained)
        if why and sources:
            words = feedback.from_nothing(sources, self.sitting, why)
        self._pin(False, explained, barren=bool(why))
        if why:
            return PartGrade("wrong", 0.0, words, self.answer.read_as, ("impossible",) * is_impossible)
        words = words or feedback.carried(sources, self.sitting)
        return PartGrade("carried", self.sitting.policy.carry_credit, words, self.answer.read_as)

    def _why_trivial(self, sources: list[Pin], explained: bool) -> str:
        if self.gauge.is_trivial(self.value, self.key, explained):
            given = self.gauge.nearest_given(self.value, self.key)
            is_zero = given is None or self.gauge.is_near_zero(self.value, self.key)
            return "it is as good as zero" if is_zero or not given else feedback.repeats(given, self.sitting)
        return feedback.NO_REAL_WORKING if any(pin.barren for pin in sources) else ""

    def _diagnosed(self) -> PartGrade:
        answer, sitting = self.answer, self.sitting
        usual = DEFAULT.window(self.value, self.step.unit, self.origin)
        widest = max(usual * (4 if self.variant.lookup else 0.9), 2 * answer.rounding)
        target = Target(answer.meanings, answer.rounding, self.origin, widest)
        search = Search(self.cone, self.variant, sitting.values, sitting.pins, target)
        habits = (
            [trial for trial in self.cone.trials if not trial.habits.isdisjoint(self.habits)]
            if self.habits
            else []
        )
        for trial in habits:
            found = search.results(trial)
            if self._matches(found) or self._nearly_matches(
                found, self.cone, self.cone.program_with([trial])
            ):
                return self._carried(self.wrong_pins, feedback.carried_habit(trial.mistake, sitting))
        diagnosis = search.single() or search.on_top_of(habits)
        for cone in self._with_one_pin_released():
            if not diagnosis:
                diagnosis = Search(cone, self.variant, sitting.values, sitting.pins, target).single(
                    closely=True
                )
        if not diagnosis or (self.cone.has_gaps and not diagnosis.is_tight):
            pair = search.pair()
            diagnosis = pair if pair.named or not diagnosis else diagnosis
        return self._wrong(diagnosis)

    def _wrong(self, diagnosis: Diagnosis) -> PartGrade:
        sitting, value, read_as = self.sitting, self.value, self.answer.read_as
        subject = f"Your {read_as}"
        words = [feedback.named(subject, diagnosis.named, sitting)] if diagnosis.named else []
        if not diagnosis.named and (given := self.gauge.repeated_given(value, self.key)):
            words.append(feedback.only_repeats(given, sitting))
        elif not diagnosis:
            words.append(feedback.unexplained(subject, sitting, self.cone))
        if 0 < len(diagnosis.candidates) <= _MOST_WORTH_TELLING or (diagnosis.candidates and not words):
            words.append(feedback.possibly(diagnosis.candidates, sitting, self.cone, bool(words)))
        is_impossible = all(self.gauge.is_impossible(meaning, self.key) for meaning in self.answer.meanings)
        if is_impossible:
            words.append(feedback.impossible(self.step, value))
        self.habits |= diagnosis.habits
        barren = is_impossible or self.gauge.is_trivial(value, self.key, bool(diagnosis))
        self._pin(False, bool(diagnosis), barren)
        size = self.key[self.step.slot] - self.origin
        return PartGrade(
            "wrong",
            0.0,
            " ".join(words),
            read_as,
            tuple(mistake.id for mistake in diagnosis.named) + ("impossible",) * is_impossible,
            tuple(mistake.id for mistake in diagnosis.candidates),
            ratio_to_key=(value - self.origin) / size if size else None,
        )
