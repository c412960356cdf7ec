"""Counts the attempts at one part."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from typing import Any

from heatgrade.classroom.class_list import StudentName
from heatgrade.classroom.insights.findings import MistakeCount, PartInsights
from heatgrade.classroom.ratios import RatioGroup, group_by_ratio
from heatgrade.engine import mistake_title

_JUDGED = ("correct", "carried", "wrong")
_SYMPTOM = "impossible"  # says that an answer is wrong, not why


class PartCount:
    """Students are their places in the class list, so that sorting them sorts by name."""

    def __init__(self) -> None:
        self.latest: dict[int, str] = {}
        self._attempts = 0
        self._correct_first_try = 0
        self._made: dict[str, set[int]] = defaultdict(set)
        self._standing: dict[str, set[int]] = defaultdict(set)
        self._undiagnosed: set[int] = set()
        self._ratios: list[tuple[int, float]] = []
        self._does_not_follow: set[int] = set()

    def add(self, student: int, verdict: Mapping[str, Any]) -> None:
        """Takes each student's attempts in the order in which they were made."""
        status, mistakes = verdict["status"], verdict.get("mistakes", ())
        if status not in _JUDGED:
            return
        self._attempts += 1
        self._correct_first_try += status == "correct" and student not in self.latest
        self.latest[student] = status
        for students in self._standing.values():
            students.discard(student)
        for mistake in mistakes:
            self._made[mistake].add(student)
            self._standing[mistake].add(student)
        if status == "wrong" and set(mistakes) <= {_SYMPTOM} and not verdict.get("candidates"):
            self._undiagnosed.add(student)
            if verdict.get("ratio_to_key") is not None:
                self._ratios.append((student, verdict["ratio_to_key"]))
        if verdict.get("does_not_follow"):
            self._does_not_follow.add(student)

    def findings(self, part: str, prompt: str, names: list[StudentName]) -> PartInsights:
        def named(students: Iterable[int]) -> tuple[StudentName, ...]:
            return tuple(names[student] for student in sorted(students))

        statuses = Counter(self.latest.values())
        commonest = sorted(self._made, key=lambda mistake: (-len(self._made[mistake]), mistake))
        return PartInsights(
            part=part,
            prompt=prompt,
            attempts=self._attempts,
            answered=len(self.latest),
            correct_first_try=self._correct_first_try,
            correct=statuses["correct"],
            carried=statuses["carried"],
            wrong=statuses["wrong"],
            mistakes=[
                MistakeCount(id, mistake_title(id), named(self._made[id]), len(self._standing[id]))
                for id in commonest
            ],
            undiagnosed=len(self._undiagnosed),
            ratios=[
                RatioGroup(group.ratio, named(group.members), group.hint)
                for group in group_by_ratio(self._ratios)
            ],
            does_not_follow=named(self._does_not_follow),
        )
