"""Grades a stored submission. Doing so twice changes nothing."""

from dataclasses import replace

from sqlalchemy import bindparam, select
from sqlalchemy.orm import Session

from heatgrade.classroom.clock import now
from heatgrade.classroom.database import run
from heatgrade.classroom.marking import Judgement, judge, policy_for
from heatgrade.classroom.scores import event, score_writes
from heatgrade.classroom.snapshots import EDITION, snapshot
from heatgrade.classroom.tables import (
    FAILED,
    GRADED,
    QUEUED,
    SUBMISSION_GRADED,
    AssignedProblem,
    Assignment,
    Course,
    GradeRecord,
    IssuedVariant,
    Member,
    Submission,
)
from heatgrade.classroom.tally import share_earned
from heatgrade.classroom.variants import VARIANT_COLUMNS, restore
from heatgrade.classroom.work import load_work
from heatgrade.classroom.writes import Write, write_together

_LOCK_STUDENT = (
    select(Submission.variant_id)
    .join(IssuedVariant)
    .join(Member)
    .where(Submission.id == bindparam("id"), Submission.state == QUEUED)
    .with_for_update(of=Member, key_share=True)
)
_HISTORY = (
    select(
        *Submission.__table__.c["id", "state", "answers", "attempts", "refused"],
        *VARIANT_COLUMNS,
        AssignedProblem.assignment_id,
        EDITION,
    )
    .join_from(Submission, IssuedVariant)
    .join(AssignedProblem)
    .join(Assignment)
    .join(Course)
    .where(Submission.variant_id == bindparam("variant"), Submission.state != FAILED)
    .order_by(Submission.id)
)


def lock_queued(session: Session, submission_id: int) -> int | None:
    """Locks the student whose submission is queued, and gives its variant's id."""
    variant_id: int | None = run(session, _LOCK_STUDENT, {"id": submission_id}).scalar()
    return variant_id


def grade_submission(session: Session, submission_id: int) -> Judgement | None:
    """Gives None if there was nothing to do."""
    # All else is read under the lock, so a regrade or a second worker is wholly before or wholly after.
    if (variant_id := lock_queued(session, submission_id)) is None:
        return None
    # Cut off here: asked for a range of ids, PostgreSQL may scan the index of everybody's submissions.
    history = [row for row in run(session, _HISTORY, {"variant": variant_id}) if row.id <= submission_id]
    if not history or (history[-1].id, history[-1].state) != (submission_id, QUEUED):
        return None
    latest = history[-1]
    assignment = snapshot(session, latest.assignment_id, latest.edition)
    assigned = next(each for each in assignment.problems if each.id == latest.assigned_problem_id)
    judgement = judge(restore(session, latest), policy_for(assigned), history)

    # Only the key shows that an answer needs more digits, so its attempt is returned here.
    sent_back = judgement.unreadable
    attempts = {part: reading for part, reading in latest.attempts.items() if part not in sent_back}
    settled = {"id": submission_id, "state": GRADED, "attempts": attempts, "error": None}
    first = {"submission_id": submission_id, "revision": 0, "supersedes": False, "created_at": now()}
    record = {"version": latest.version, "credits": judgement.credits, "parts": judgement.parts, **first}
    writes = [Write(Submission, [settled], ("id",)), Write(GradeRecord, [record])]
    if not latest.practice:
        score = share_earned(assigned.weights, judgement.credits)
        payload = {"submission_id": submission_id, "problem": assigned.problem, "score": score}
        graded = event(SUBMISSION_GRADED, assignment, latest.member_id, payload)
        work = load_work(session, assignment, [latest.member_id])[latest.member_id]
        work.handed_in = [
            replace(each, state=GRADED, attempts=attempts, credits=judgement.credits)
            if each.id == submission_id
            else each
            for each in work.handed_in
        ]
        writes += score_writes(assignment, {latest.member_id: work}, after=graded)[1]
    write_together(session, writes)
    return judgement
