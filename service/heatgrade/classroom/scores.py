"""Keeps the stored scores equal to what the records add up to."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, fields
from typing import Any

from sqlalchemy import bindparam, insert, select
from sqlalchemy.orm import Session

from heatgrade.classroom.access import STUDENT, lock_members
from heatgrade.classroom.clock import now
from heatgrade.classroom.tables import SCORE_CHANGED, Assignment, AuditEntry, Event, Member, Score
from heatgrade.classroom.tally import Tally, tally
from heatgrade.classroom.work import Work, load_work

_BATCH = 500
_COLUMNS = tuple(column.name for column in fields(Tally))
_STORED = select(Score).where(
    Score.assignment_id == bindparam("assignment"), Score.member_id.in_(bindparam("members", expanding=True))
)


@dataclass(frozen=True, slots=True)
class Cause:
    """What the audit trail says of a change."""

    actor_name: str
    action: str
    reason: str = ""
    details: dict[str, Any] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class ScoreChange:
    member_id: int
    before: float | None
    after: float


def refresh_scores(
    session: Session,
    assignment: Assignment,
    member_ids: Collection[int] | None = None,
    *,
    audit: Cause | None = None,
) -> list[ScoreChange]:
    """Gives the students whose points changed. Without `member_ids` it covers the whole class."""
    if member_ids is None:
        everyone = select(Member.id).filter_by(course_id=assignment.course_id, role=STUDENT)
        member_ids = session.scalars(everyone).all()
    ordered = sorted(set(member_ids))
    changes = []
    for start in range(0, len(ordered), _BATCH):
        batch = ordered[start : start + _BATCH]
        lock_members(session, batch)
        changes += store_scores(session, assignment, load_work(session, assignment, batch))
    if audit and changes:
        shared = {name: getattr(audit, name) for name in ("actor_name", "action", "reason", "details")}
        shared |= {"course_id": assignment.course_id, "assignment_id": assignment.id}
        entries = [
            shared | {"member_id": each.member_id, "points_before": each.before, "points_after": each.after}
            for each in changes
        ]
        session.execute(insert(AuditEntry), entries)
    session.flush()
    return changes


def store_scores(
    session: Session, assignment: Assignment, works: Mapping[int, Work], **cause: int
) -> list[ScoreChange]:
    """The caller holds these students' locks, and flushes. `cause` goes into the events."""
    whose = {"assignment": assignment.id, "members": list(works)}
    found = session.scalars(_STORED, whose, execution_options={"populate_existing": True})
    stored = {score.member_id: score for score in found}
    changes = []
    for member_id, work in works.items():
        due, score = tally(assignment, work), stored.get(member_id)
        if score is None and due.submitted_at is None and not due.overridden:
            continue
        before = (score.points, score.possible, score.late) if score else (None, None, None)
        if score is None:
            score = Score(assignment_id=assignment.id, member_id=member_id)
            session.add(score)
        for name in _COLUMNS:
            setattr(score, name, getattr(due, name))
        if before != (due.points, due.possible, due.late):
            score.updated_at = now()
            payload = {"points": due.points, "possible": due.possible, "late": due.late, "before": before[0]}
            announce(session, SCORE_CHANGED, assignment, member_id, payload | cause)
        if before[0] != due.points:
            changes.append(ScoreChange(member_id, before[0], due.points))
    return changes


def announce(
    session: Session, kind: str, assignment: Assignment, member_id: int, payload: dict[str, Any]
) -> None:
    about = {"course_id": assignment.course_id, "assignment_id": assignment.id, "member_id": member_id}
    session.add(Event(kind=kind, payload=payload, **about))
