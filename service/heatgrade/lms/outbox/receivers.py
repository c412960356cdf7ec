"""Whose turn it is to call a receiver, and how long it rests after a failure."""

import random
from datetime import timedelta

from sqlalchemy import exists, select, update
from sqlalchemy.orm import Session

from heatgrade.classroom.clock import now
from heatgrade.lms.tables import HELD, PENDING, Delivery, LinkedCourse, Receiver, Registration

LEASE = timedelta(seconds=45)
LONGEST_REST = timedelta(minutes=5)
_FIRST_WAIT = timedelta(seconds=2)


def back_off(failures: int, longest: timedelta) -> timedelta:
    doubled: timedelta = _FIRST_WAIT * 2 ** min(failures - 1, 20)
    return min(doubled, longest) * random.uniform(0.8, 1.0)


def due_receivers(session: Session) -> list[int]:
    moment = now()
    deliveries = exists().where(
        Delivery.state.in_((PENDING, HELD)), Delivery.receiver_id == Receiver.id, Delivery.due_at <= moment
    )
    rosters = exists().where(
        Registration.receiver_id == Receiver.id,
        LinkedCourse.registration_id == Registration.id,
        LinkedCourse.roster_due_at <= moment,
    )
    query = select(Receiver.id).where(Receiver.active, Receiver.free_at <= moment, deliveries | rosters)
    return list(session.scalars(query))


def hold(session: Session, receiver_id: int, lease: str) -> bool:
    """Takes or extends the turn. False if it is another worker's, or the receiver rests."""
    ours_or_free = (Receiver.lease == lease) | (Receiver.free_at <= now())
    taken = update(Receiver).where(Receiver.id == receiver_id, Receiver.active, ours_or_free)
    return session.scalar(taken.values(lease=lease, free_at=now() + LEASE).returning(Receiver.id)) is not None


def release(session: Session, receiver_id: int, lease: str) -> None:
    session.execute(update(Receiver).filter_by(id=receiver_id, lease=lease).values(lease=None, free_at=now()))


def rest(receiver: Receiver, error: str, asked_for: timedelta | None) -> None:
    """Ends the turn, so that a platform that is down or throttling gets one probe and not the whole queue."""
    receiver.failures += 1
    wait = max(back_off(receiver.failures, LONGEST_REST), asked_for or timedelta())
    receiver.lease, receiver.free_at, receiver.error = None, now() + wait, error


def switch(receiver: Receiver, active: bool | None = None) -> None:
    """After someone has changed or mended a receiver, it need not finish its rest."""
    if active is not None:
        receiver.active = active
    if receiver.lease is None:
        receiver.free_at = now()
