"""One student at one problem: the access checks that all work on a problem starts with."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import bindparam, select
from sqlalchemy.orm import Session

from heatgrade.classroom.access import STUDENT, Actor, StudentRef, assignment_for, student_for
from heatgrade.classroom.assigned_problems import require_parts
from heatgrade.classroom.checks import storable
from heatgrade.classroom.clock import now
from heatgrade.classroom.errors import Forbidden, Invalid, NotFound
from heatgrade.classroom.tables import AssignedProblem, Assignment, Extension, IssuedVariant, Member
from heatgrade.classroom.terms import Terms, terms_for
from heatgrade.classroom.variants import find_variant, issue_variant

LONGEST_ANSWER = 20_000  # a sketch's points are the longest

_EXTENSION = select(Extension).filter_by(assignment_id=bindparam("assignment"), member_id=bindparam("member"))


@dataclass(frozen=True, slots=True)
class Desk:
    assignment: Assignment
    assigned: AssignedProblem
    student: Member
    issued: IssuedVariant
    terms: Terms


def open_desk(
    session: Session,
    actor: Actor,
    assignment_id: int,
    student: StudentRef,
    problem_id: str,
    practice: int = 0,
    *,
    least: str = STUDENT,
    lock: bool = False,
) -> Desk:
    assignment = assignment_for(session, actor, assignment_id, least)
    member = student_for(session, actor, assignment.course_id, student, lock=lock)
    terms = terms_of(session, assignment, member.id)
    if actor.role == STUDENT and terms.state(now()) == "upcoming":
        raise Forbidden("This assignment is not open yet.")
    assigned = next((each for each in assignment.problems if each.problem == problem_id), None)
    if assigned is None:
        known = ", ".join(each.problem for each in assignment.problems)
        message = f"The assignment has no problem {problem_id[:60]!r}. Its problems are: {known}."
        raise NotFound(message, field="problem")
    if not practice:
        return Desk(assignment, assigned, member, issue_variant(session, assigned, member.id), terms)
    if (issued := find_variant(session, assigned, member.id, practice)) is None:
        raise NotFound("There is no such practice problem.", field="practice")
    if actor.role == STUDENT:
        require_practice_open(assignment, terms)
    return Desk(assignment, assigned, member, issued, terms)


def terms_of(session: Session, assignment: Assignment, member_id: int) -> Terms:
    return terms_for(
        assignment, session.scalar(_EXTENSION, {"assignment": assignment.id, "member": member_id})
    )


def practice_open(assignment: Assignment, terms: Terms, moment: datetime) -> bool:
    if assignment.practice == "always":
        return terms.state(moment) != "upcoming"
    return assignment.practice == "after_release" and terms.released(moment)


def require_practice_open(assignment: Assignment, terms: Terms) -> None:
    if not practice_open(assignment, terms, now()):
        raise Forbidden("Practice is not open for this assignment.")


def checked_answers(assigned: AssignedProblem, answers: Mapping[str, str]) -> dict[str, str]:
    for part, text in answers.items():
        where = f"answers.{part[:60]}"
        require_parts([part], assigned.parts, where)
        if len(storable(text, where)) > LONGEST_ANSWER:
            raise Invalid(f"An answer may have {LONGEST_ANSWER} characters at most.", field=where)
    return dict(answers)
