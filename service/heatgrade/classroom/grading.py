"""Grades a stored submission. Doing so twice changes nothing."""

from sqlalchemy import bindparam, select
from sqlalchemy.orm import Session

from heatgrade.classroom.marking import judge, policy_for
from heatgrade.classroom.scores import announce, store_scores
from heatgrade.classroom.tables import (
    FAILED,
    GRADED,
    QUEUED,
    SUBMISSION_GRADED,
    AssignedProblem,
    Assignment,
    GradeRecord,
    IssuedVariant,
    Member,
    Submission,
)
from heatgrade.classroom.tally import share_earned
from heatgrade.classroom.variants import restore
from heatgrade.classroom.work import load_work

_LOCK_STUDENT = (
    select(IssuedVariant.id, AssignedProblem.assignment_id)
    .join_from(Submission, IssuedVariant)
    .join(AssignedProblem)
    .join(Member, Member.id == IssuedVariant.member_id)
    .where(Submission.id == bindparam("id"), Submission.state == QUEUED)
    .with_for_update(of=Member, key_share=True)
)
_HISTORY = (
    select(Submission, IssuedVariant)
    .join(IssuedVariant)
    .where(Submission.variant_id == bindparam("variant"), Submission.id <= bindparam("id"))
    .where(Submission.state != FAILED)
    .order_by(Submission.id)
    .execution_options(populate_existing=True)
)


def lock_queued(session: Session, submission_id: int) -> tuple[int, int] | None:
    """Locks the student whose submission is queued, and gives its variant's and assignment's ids."""
    found = session.execute(_LOCK_STUDENT, {"id": submission_id}).first()
    return found and (found[0], found[1])


def grade_submission(session: Session, submission_id: int) -> Submission | None:
    """Gives None if there was nothing to do."""
    # All else is read under the lock, so a regrade or a second worker is wholly before or wholly after.
    if (locked := lock_queued(session, submission_id)) is None:
        return None
    variant_id, assignment_id = locked
    rows = session.execute(_HISTORY, {"variant": variant_id, "id": submission_id}).all()
    if not rows or rows[-1][0].id != submission_id or rows[-1][0].state != QUEUED:
        return None
    submission: Submission = rows[-1][0]
    issued: IssuedVariant = rows[-1][1]
    assignment = session.get_one(Assignment, assignment_id)
    assigned = next(each for each in assignment.problems if each.id == issued.assigned_problem_id)

    judgement = judge(restore(session, issued), policy_for(assigned), [row[0] for row in rows])
    submission.state, submission.error = GRADED, None
    # Only the key shows that an answer needs more digits, so its attempt is returned here.
    if sent_back := judgement.unreadable & submission.attempts.keys():
        submission.attempts = {
            part: read for part, read in submission.attempts.items() if part not in sent_back
        }
    session.add(
        GradeRecord(
            submission_id=submission_id,
            version=issued.version,
            credits=judgement.credits,
            parts=judgement.parts,
        )
    )
    if not issued.practice:
        works = load_work(session, assignment, [issued.member_id])
        score = share_earned(assigned.weights, judgement.credits)
        payload = {"submission_id": submission_id, "problem": assigned.problem, "score": score}
        with session.no_autoflush:
            announce(session, SUBMISSION_GRADED, assignment, issued.member_id, payload)
            store_scores(session, assignment, works, submission_id=submission_id)
    session.flush()
    return submission
