"""Real servers on their own loopback ports. Each is a process group that only its starter signals."""

import os
import shutil
import signal
import socket
import subprocess
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil
import psycopg
import pytest
import redis

PATIENCE = 90  # seconds; only a failing test waits this long


def until(condition, what, patience=PATIENCE, every=0.1):
    """The first true result of `condition`."""
    deadline = time.monotonic() + patience
    while not (result := condition()):
        assert time.monotonic() < deadline, f"Gave up waiting for {what() if callable(what) else what}"
        time.sleep(every)
    return result


_last_port = [10_000 + os.getpid() % 200 * 100]


def free_port():
    """Below the range of outgoing connections, so that none takes it while its server restarts."""
    while True:
        _last_port[0] += 1
        with suppress(OSError), socket.create_server(("127.0.0.1", _last_port[0])):
            return _last_port[0]


class Process:
    stop_signal = signal.SIGTERM
    logs_to_stdout = False

    def __init__(self, command, log, *, ready=None, **options):
        self.command, self.log, self._options = [str(word) for word in command], Path(log), options
        self._ready = ready or self.answers
        self._popen = None

    def answers(self):
        return True

    def launch(self):
        with self.log.open("ab") as log:
            streams = {
                "stdin": subprocess.DEVNULL,
                "stdout": log if self.logs_to_stdout else subprocess.DEVNULL,
                "stderr": log,
            }
            self._popen = subprocess.Popen(self.command, start_new_session=True, **streams, **self._options)
        return self

    def await_ready(self):
        until(lambda: not self.running or self._ready(), lambda: f"{self.command}:\n{self.output[-3000:]}")
        assert self.running, f"{self.command} ended:\n{self.output[-3000:]}"
        return self

    def start(self):
        return self.launch().await_ready()

    @property
    def running(self):
        return self._popen is not None and self._popen.poll() is None

    @property
    def pid(self):
        return self._popen.pid

    @property
    def output(self):
        return self.log.read_text(errors="replace")

    def children(self):
        return psutil.Process(self.pid).children()

    def forks(self):
        """The children that run the same command: a pool's processes."""
        command = psutil.Process(self.pid).cmdline()
        found = []
        for child in self.children():
            with suppress(psutil.Error):
                found += [child] if child.cmdline() == command else []
        return found

    def signal(self, number):
        self._popen.send_signal(number)

    def wait(self):
        return self._popen.wait(PATIENCE)

    def stop(self):
        """Asks it to stop, and gives its exit code."""
        self.signal(self.stop_signal)
        return self.wait()

    def kill(self):
        if self.running:
            os.killpg(self.pid, signal.SIGKILL)
            self.wait()


class Redis(Process):
    logs_to_stdout = True

    def __init__(self, folder):
        if not shutil.which("redis-server"):
            pytest.skip("redis-server is not installed")
        self.port = free_port()
        self.url = f"redis://:redis-secret@127.0.0.1:{self.port}/0"
        options = ["--bind", "127.0.0.1", "--port", self.port, "--save", "", "--requirepass", "redis-secret"]
        super().__init__(["redis-server", *options], folder / "redis.log", cwd=folder)

    def client(self):
        return redis.Redis.from_url(self.url, socket_timeout=5)

    def answers(self):
        with suppress(redis.RedisError), self.client() as client:
            return client.ping()


class PostgreSQL(Process):
    stop_signal = signal.SIGINT  # ends open sessions instead of waiting for them

    def __init__(self, folder, *, durable=False):
        programs = _postgresql_programs()
        self.port = free_port()
        self.url = f"postgresql://heatgrade:postgres-secret@127.0.0.1:{self.port}/postgres"
        # PostgreSQL refuses to run as root, and its own user cannot enter pytest's folders.
        self._data = tempfile.mkdtemp(prefix="heatgrade-postgresql-")
        owner = {"cwd": self._data, **({"user": "postgres"} if os.geteuid() == 0 else {})}
        if "user" in owner:
            shutil.chown(self._data, "postgres")
        create = [programs / "initdb", "-D", self._data, "-U", "heatgrade", "-A", "trust", "-E", "UTF8"]
        subprocess.run([*create, "--no-sync", "--no-locale"], check=True, capture_output=True, **owner)
        options = [
            "-D",
            self._data,
            "-h",
            "127.0.0.1",
            "-p",
            self.port,
            "-k",
            "",
            *([] if durable else ["-F"]),
        ]
        super().__init__([programs / "postgres", *options], folder / "postgresql.log", **owner)

    def answers(self):
        with suppress(psycopg.OperationalError), psycopg.connect(self.url, connect_timeout=5):
            return True

    def kill(self):
        """Stops at once with no checkpoint, as in a crash. Its children leave the process group."""
        if self.running:
            self.signal(signal.SIGQUIT)
            self.wait()

    def remove(self):
        self.kill()
        shutil.rmtree(self._data)


def _postgresql_programs():
    on_path = shutil.which("postgres")
    found = [*Path("/usr/lib/postgresql").glob("*/bin/postgres"), *([Path(on_path)] if on_path else [])]
    if not found:
        pytest.skip("PostgreSQL's server is not installed")
    return found[0].resolve().parent
