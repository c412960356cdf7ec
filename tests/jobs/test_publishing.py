import signal

import pytest

from heatgrade.jobs import publishing
from heatgrade.jobs.broker import CHORES, GRADING, broker_answers, create_celery
from heatgrade.settings import Settings
from tests.support.processes import PATIENCE, Redis


@pytest.fixture
def redis(tmp_path):
    server = Redis(tmp_path)
    yield server
    server.kill()


@pytest.fixture
def publish(redis):
    return publishing.Publisher(create_celery(Settings(broker_url=redis.url)))


def lengths(redis):
    with redis.client() as client:
        return client.llen(GRADING), client.llen(CHORES)


def test_messages_wait_for_a_broker_that_is_away_and_repeats_are_dropped(redis, publish):
    for number in range(50):
        publish("grade_submission", (number,))
        publish("sweep", ())
    assert not publish.flush(0.1)
    redis.start()
    assert publish.flush(PATIENCE)
    assert lengths(redis) == (50, 1)


def test_an_outage_holds_only_so_many_messages(redis, publish, monkeypatch):
    monkeypatch.setattr(publishing, "MOST_HELD", 5)
    for number in range(50):
        publish("grade_submission", (number,))
    redis.start()
    assert publish.flush(PATIENCE)
    assert lengths(redis) == (5, 0)


def test_a_frozen_broker_is_given_up_on(redis):
    assert broker_answers(redis.start().url)
    redis.signal(signal.SIGSTOP)
    assert not broker_answers(redis.url)


def test_another_programs_celery_setting_is_ignored(redis, monkeypatch):
    monkeypatch.setenv("CELERY_BROKER_URL", redis.url)
    assert create_celery(Settings()).connection_for_write().transport_cls == "memory"
