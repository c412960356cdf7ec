"""Who is asking, and what they may reach."""

from collections.abc import Collection
from dataclasses import dataclass

from sqlalchemy import select
from sqlalchemy.orm import Session

from heatgrade.classroom.checks import LARGEST_ID, storable
from heatgrade.classroom.errors import Forbidden, NotFound
from heatgrade.classroom.tables import Assignment, Course, Member

STUDENT, ASSISTANT, INSTRUCTOR = "student", "assistant", "instructor"
ROLES = (STUDENT, ASSISTANT, INSTRUCTOR)  # each may do what those before it may

EXTERNAL_ID_PREFIX = "external:"

StudentRef = int | str  # a member id, "me" or "external:<external id>"


@dataclass(frozen=True, slots=True)
class Actor:
    """An account (`user_id`), or one course's member who needs no account (`member_id` and `role`)."""

    name: str
    user_id: int | None = None
    is_admin: bool = False
    member_id: int | None = None
    role: str | None = None
    course_id: int | None = None  # when set, nothing outside this course is reachable
    token_id: int | None = None

    @classmethod
    def of_member(cls, member: Member) -> "Actor":
        return cls(member.name, member_id=member.id, role=member.role, course_id=member.course_id)


SYSTEM = Actor("heatgrade", is_admin=True)  # commands and background work


def role_in(session: Session, actor: Actor, course_id: int) -> str | None:
    """An administrator counts as an instructor of every course."""
    if actor.course_id not in (None, course_id):
        return None
    if actor.is_admin:
        return INSTRUCTOR
    if actor.user_id is None:
        return actor.role
    return session.scalar(
        select(Member.role).where(
            Member.course_id == course_id, Member.user_id == actor.user_id, Member.active
        )
    )


def require_role(session: Session, actor: Actor, course_id: int, least: str, what: str = "course") -> str:
    role = role_in(session, actor, course_id)
    if role is None:
        raise NotFound(f"There is no such {what}.")
    if ROLES.index(role) < ROLES.index(least):
        raise Forbidden(f"Only the course's {'instructors' if least == INSTRUCTOR else 'staff'} may do this.")
    return role


def require_admin(actor: Actor) -> None:
    if not actor.is_admin or actor.course_id is not None:
        raise Forbidden("Only an administrator may do this.")


def require_account(actor: Actor) -> int:
    """The id of an account that is not confined to one course."""
    if actor.user_id is None or actor.course_id is not None:
        raise Forbidden("This needs an instructor's account; your access is limited to one course.")
    return actor.user_id


def require_staff(actor: Actor) -> None:
    """For what belongs to no course but shows keys, such as the problem bank."""
    if actor.role == STUDENT:
        raise Forbidden("Only instructors and assistants may do this.")


def course_for(session: Session, actor: Actor, course_id: int, least: str = STUDENT) -> Course:
    course = session.get(Course, course_id)
    if course is None:
        raise NotFound("There is no such course.")
    require_role(session, actor, course_id, least)
    return course


def assignment_for(session: Session, actor: Actor, assignment_id: int, least: str = STUDENT) -> Assignment:
    assignment = session.get(Assignment, assignment_id)
    if assignment is None or (actor.role == STUDENT and not assignment.published):
        raise NotFound("There is no such assignment.")
    require_role(session, actor, assignment.course_id, least, "assignment")
    return assignment


def student_for(
    session: Session, actor: Actor, course_id: int, student: StudentRef, *, lock: bool = False
) -> Member:
    """A student of a course in which the caller has checked that `actor` has a role.

    `lock` holds the student's row until commit. Whatever changes a student's work or score takes it.
    """
    query = select(Member).where(Member.course_id == course_id, Member.role == STUDENT)
    reference = storable(str(actor.member_id if student == "me" else student), "student")
    if reference.startswith(EXTERNAL_ID_PREFIX):
        query = query.where(Member.external_id == reference.removeprefix(EXTERNAL_ID_PREFIX))
    elif reference.isdecimal() and len(reference) < 20 and int(reference) <= LARGEST_ID:
        query = query.where(Member.id == int(reference))
    else:
        raise NotFound("There is no such student.")
    if actor.role == STUDENT:
        query = query.where(Member.id == actor.member_id)
    member = session.scalar(query.with_for_update(key_share=True) if lock else query)
    if member is None:
        raise NotFound("There is no such student.")
    return member


def lock_members(session: Session, member_ids: Collection[int]) -> None:
    """Takes the same lock as `student_for`, in an order that cannot deadlock."""
    rows = select(Member.id).where(Member.id.in_(member_ids)).order_by(Member.id)
    session.execute(rows.with_for_update(key_share=True))
