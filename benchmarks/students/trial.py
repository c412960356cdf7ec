"""Have the students hand in their work, and count what the grader makes of it."""

import json
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass, field, fields
from random import Random

from benchmarks.students.assignment import Assignment, givens_of
from benchmarks.students.cohort import Student, cohort
from benchmarks.students.targets import TARGETS, named
from heatgrade.engine import Grade, Variant, bundled_problems, draw_variant, grade

Grader = Callable[[Variant, Mapping[str, str]], Grade]


@dataclass
class Tally:
    counted: int = 0
    uncounted: int = 0
    measured: int = 0  # of the counted, those of whom the row's measure is true
    misnamed: int = 0  # those given a mistake that they did not make
    apart: int = 0  # those whose mistakes fall in different steps
    measured_apart: int = 0
    failures: list[str] = field(default_factory=list)

    @property
    def share(self) -> float:
        return self.measured / self.counted if self.counted else float("nan")  # no students meet no target

    @property
    def uncounted_share(self) -> float:
        return self.uncounted / (self.counted + self.uncounted or 1)


Tallies = dict[tuple[str, str, str], Tally]  # by row, problem and group


def run_trial(
    problems: Iterable[str], seeds: range, rows: Collection[str] = TARGETS, grader: Grader = grade
) -> Tallies:
    tallies: Tallies = defaultdict(Tally)
    for problem in problems:
        for seed in seeds:
            variant = draw_variant(bundled_problems()[problem], seed)
            assignment = Assignment(problem, givens_of(variant))
            for student in cohort(assignment, seed, Random(f"{problem} {seed}")):
                if student.row not in rows:
                    continue
                tally, target = tallies[student.row, problem, student.group], TARGETS[student.row]
                if not student.counted:
                    tally.uncounted += 1
                    continue
                verdict = grader(variant, student.answers)
                holds = target.holds(student, verdict)
                tally.counted += 1
                tally.measured += holds
                tally.misnamed += not named(verdict) <= student.mistakes
                tally.apart += student.is_apart
                tally.measured_apart += holds and student.is_apart
                if holds != target.is_floor:
                    tally.failures.append(_failure(problem, seed, student, verdict))
    return tallies


def total(tallies: Tallies, row: str) -> Tally:
    own = [tally for key, tally in tallies.items() if key[0] == row]
    counts = [each.name for each in fields(Tally) if each.name != "failures"]
    return Tally(**{name: sum(getattr(tally, name) for tally in own) for name in counts})


def _failure(problem: str, seed: int, student: Student, verdict: Grade) -> str:
    """The story, the verdict, and a line for `heatgrade grade`."""
    remarks = [
        " ".join([name, part.status, *part.mistakes, *(f"{candidate}?" for candidate in part.candidates)])
        for name, part in verdict.parts.items()
        if part.status not in ("correct", "blank")
    ]
    line = json.dumps({"problem": problem, "seed": seed, "answers": student.answers}, ensure_ascii=False)
    return f"{student.story}\n  graded: {', '.join(remarks) or 'all correct'}\n  {line}"
