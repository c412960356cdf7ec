"""Numbers the classroom's events and turns them into deliveries."""

from collections import defaultdict
from contextlib import suppress

from sqlalchemy import exists, func, select
from sqlalchemy.exc import IntegrityError
from sqlalchemy.orm import Session

from heatgrade.classroom.tables import Event
from heatgrade.lms.outbox.messages import queue_messages
from heatgrade.lms.outbox.scores import queue_scores
from heatgrade.lms.tables import EventCounter, GradeColumn

BATCH = 500


def dispatch_events(session: Session) -> int:
    """One batch; gives the number of events in it. Only this function adds deliveries."""
    waiting = Event.position.is_(None)
    if not session.scalar(select(exists().where(waiting) | exists().where(~GradeColumn.filled))):
        return 0
    counter = _locked_counter(session)
    events = session.scalars(select(Event).where(waiting).order_by(Event.id).limit(BATCH)).all()
    changed: dict[int, set[int]] = defaultdict(set)
    for event in events:
        counter.position += 1
        event.position = counter.position
        changed[event.assignment_id].add(event.member_id)
    queue_messages(session, events)
    concerned = select(GradeColumn).where(GradeColumn.assignment_id.in_(changed) | ~GradeColumn.filled)
    for column in session.scalars(concerned).all():
        queue_scores(session, column, changed[column.assignment_id] if column.filled else None)
        column.filled = True
    session.flush()
    return len(events)


def _locked_counter(session: Session) -> EventCounter:
    locked = select(EventCounter).with_for_update().execution_options(populate_existing=True)
    if counter := session.scalar(locked):
        return counter
    with suppress(IntegrityError), session.begin_nested():
        session.add(EventCounter(id=1, position=session.scalar(select(func.max(Event.position))) or 0))
    return session.scalars(locked).one()
