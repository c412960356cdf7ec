"""Keeps a worker taking submissions after Redis has failed to hear that it finished some.

Kombu frees a message's place only once Redis has taken its acknowledgement. A worker whose places are all
lost that way reads nothing more, so it never notices the outage and never reconnects.
"""

from collections.abc import Iterator
from contextlib import contextmanager

from kombu.transport import redis, virtual


class _Places(redis.QoS):
    def ack(self, delivery_tag: str) -> None:
        with self._freed_anyway(delivery_tag):
            super().ack(delivery_tag)  # type: ignore[no-untyped-call]

    def reject(self, delivery_tag: str, requeue: bool = False) -> None:
        with self._freed_anyway(delivery_tag):  # the sweeper queues it again
            super().reject(delivery_tag, requeue)  # type: ignore[no-untyped-call]

    @contextmanager
    def _freed_anyway(self, delivery_tag: str) -> Iterator[None]:
        try:
            yield
        except Exception:
            virtual.QoS.ack(self, delivery_tag)  # type: ignore[no-untyped-call]
            raise


def free_places_without_redis() -> None:
    redis.Channel.QoS = _Places
