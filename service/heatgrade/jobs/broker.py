"""How Celery is set up, and which queue each task takes."""

import ssl

from celery import Celery
from kombu.exceptions import KombuError
from redis import Redis, RedisError

from heatgrade.settings import Settings

# Chores have workers of their own, so that a slow LMS or a long regrade never holds up a grade.
GRADING, SWEPT, CHORES = "heatgrade.grading", "heatgrade.swept", "heatgrade.chores"
_QUEUES = {"grade_submission": GRADING, "grade_swept": SWEPT}

BROKER_AWAY = (KombuError, RedisError, OSError)
BROKER_PATIENCE = 1.0  # seconds; without a limit, a frozen Redis blocks its caller for good
_REDIS = {"socket_timeout": BROKER_PATIENCE, "socket_connect_timeout": BROKER_PATIENCE}
_VERIFIED_TLS = {"ssl_cert_reqs": ssl.CERT_REQUIRED}  # Kombu would accept any certificate
_MEMORY = {"polling_interval": 0.02}  # the default would add up to a second to every grade


def queue_of(task: str) -> str:
    return _QUEUES.get(task, CHORES)


def create_celery(settings: Settings) -> Celery:
    celery = Celery("heatgrade", set_as_current=False, fixups=[])
    # These two outrank a CELERY_BROKER_URL that is meant for some other program.
    url = settings.broker_url or "memory://localhost"
    celery.conf.update(
        broker_read_url=url,
        broker_write_url=url,
        broker_use_ssl=_VERIFIED_TLS if url.startswith("rediss:") and "ssl_" not in url else None,
        broker_transport_options=_MEMORY if settings.embedded else _REDIS,
        broker_connection_retry_on_startup=True,
        broker_connection_max_retries=None,
        broker_channel_error_retry=True,
        task_default_queue=CHORES,
        task_ignore_result=True,
        task_publish_retry=False,
        worker_enable_remote_control=False,
        worker_lost_wait=1.0,
        worker_cancel_long_running_tasks_on_connection_loss=False,
        worker_enable_prefetch_count_reduction=False,
    )
    return celery


def waiting_messages(celery: Celery, queue: str) -> int:
    """Raises one of BROKER_AWAY, after BROKER_PATIENCE at most, when the broker does not answer."""
    with celery.connection_for_write() as connection:
        connection.ensure_connection(max_retries=0)
        return int(connection.default_channel.queue_declare(queue=queue).message_count)


def broker_answers(url: str) -> bool:
    """The memory transport, which has no URL, always does."""
    if not url:
        return True
    try:
        with Redis.from_url(url, **_REDIS) as redis:
            return bool(redis.ping())
    except BROKER_AWAY:
        return False
