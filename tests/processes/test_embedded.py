"""`heatgrade serve` with no configuration."""

import json
import signal
import socket
import time

import pytest

from tests.support import journeys
from tests.support.enrolment import enrol
from tests.support.processes import PATIENCE, until
from tests.support.stack import embedded_stack, log_lines
from tests.support.traffic import ROUNDS, traffic_on


@pytest.fixture(scope="module")
def running(tmp_path_factory):
    # No periodic sweep comes to the rescue, so each grade here is owed to its message or to the start.
    with embedded_stack(tmp_path_factory.mktemp("embedded"), SWEEP_SECONDS=3600) as stack:
        yield stack


@pytest.fixture
def stack(running):
    if not running.web.running:
        running.web.start()
    return running


def test_a_right_solution_earns_full_marks_and_a_laminar_one_is_named(stack):
    journeys.grade_a_right_and_a_laminar_solution(stack.api)


def test_a_regrade_runs_on_the_worker(stack):
    journeys.regrade_in_the_background(stack)


def test_twenty_submissions_for_the_last_attempt_use_one(stack):
    journeys.race_twenty_for_the_last_attempt(stack)


def test_a_killed_server_grades_what_it_had_acknowledged(stack):
    def frozen_with_work_queued():
        before = len(traffic.ids)
        deadline = time.monotonic() + 1
        while len(traffic.ids) == before and time.monotonic() < deadline:
            time.sleep(0.001)
        stack.web.signal(signal.SIGSTOP)
        return traffic.queued() or stack.web.signal(signal.SIGCONT)

    with traffic_on(stack) as traffic:
        for _ in range(ROUNDS):
            until(frozen_with_work_queued, "a submission between its acknowledgement and its grade")
            stack.web.kill()
            traffic.end_leases()
            stack.web.start()
            traffic.await_more()
    assert "submissions queued again" in stack.web.output


def test_a_port_in_use_is_named(stack):
    result = stack.cli("serve", "--port", stack.port)
    assert result.returncode == 1
    assert f"port {stack.port}: Address already in use" in result.stderr


def test_sigterm_lets_a_request_finish_and_leaves_a_clean_log(stack):
    _, (student,) = enrol(stack, 1, "oil-tube")
    body = json.dumps({"answers": {"Re": "1000"}}).encode()
    head = (
        f"POST /api/v1{student.path}/submissions HTTP/1.1\r\nHost: localhost\r\nExpect: 100-continue\r\n"
        f"Authorization: Bearer {student.token}\r\nContent-Type: application/json\r\n"
        f"Content-Length: {len(body)}\r\n\r\n"
    )
    with socket.create_connection(("127.0.0.1", stack.port), PATIENCE) as connection:
        connection.sendall(head.encode())
        assert b"100 Continue" in connection.recv(1000)
        stack.web.signal(signal.SIGTERM)
        until(lambda: not stack.is_ready(), "the server to stop listening")
        connection.sendall(body)
        assert connection.recv(1000).startswith(b"HTTP/1.1 202")
    assert stack.web.wait() == 0
    journeys.assert_logs_are_json_without_secrets(stack, stack.web)
    assert not [line for line in log_lines(stack.web) if line["level"] in ("error", "critical")]
