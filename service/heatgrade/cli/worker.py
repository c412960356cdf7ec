"""The Celery workers of an installation that has a broker."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import click

from heatgrade.cli.context import with_settings
from heatgrade.cli.startup import prepare_database, usual_processes
from heatgrade.jobs.acknowledgements import free_places_without_redis
from heatgrade.jobs.workers import run_grader, run_scheduler
from heatgrade.operations.logs import configure_logging
from heatgrade.settings import Settings

_heartbeat_option = click.option(
    "--heartbeat",
    type=click.Path(dir_okay=False, path_type=Path),
    help="A file to touch every few seconds while connected to the broker, for health checks.",
)


@click.command()
@click.option("--processes", type=click.IntRange(1, 64), help="Grading processes. [default: cores]")
@click.option("--scheduler/--no-scheduler", "scheduled", default=True, help="Whether to run a scheduler too.")
@_heartbeat_option
@with_settings
def worker(settings: Settings, processes: int | None, scheduled: bool, heartbeat: Path | None) -> None:
    """Grade submissions. Needs HEATGRADE_BROKER_URL; run as many as you like."""
    _prepare(settings, heartbeat)
    companion = _Companion(settings, wanted=scheduled)

    def on_pulse() -> None:
        _touch(heartbeat)
        companion.keep_running()

    try:
        companion.keep_running()
        sys.exit(run_grader(settings, processes or usual_processes(), on_pulse))
    finally:
        companion.stop()


@click.command()
@click.option("--parent", type=int, hidden=True)
@_heartbeat_option
@with_settings
def scheduler(settings: Settings, parent: int | None, heartbeat: Path | None) -> None:
    """Sweep up stuck submissions, run regrades, and deliver scores and webhooks.

    Needed only when every worker runs with --no-scheduler. Several may run at once.
    """
    _prepare(settings, heartbeat)

    def on_pulse() -> None:
        _touch(heartbeat)
        if parent and os.getppid() != parent:
            signal.raise_signal(signal.SIGTERM)

    sys.exit(run_scheduler(settings, on_pulse))


class _Companion:
    """A scheduler in a process of its own, since the grader forks and so must have no threads."""

    def __init__(self, settings: Settings, *, wanted: bool) -> None:
        self._wanted = wanted
        self._arguments = ["scheduler", "--parent", str(os.getpid()), "--data", str(settings.data_dir)]
        self._process: subprocess.Popen[bytes] | None = None

    def keep_running(self) -> None:
        if self._wanted and (self._process is None or self._process.poll() is not None):
            self._process = subprocess.Popen([sys.executable, "-P", "-m", "heatgrade", *self._arguments])

    def stop(self) -> None:
        if self._process is not None:
            self._process.terminate()
            self._process.wait()


def _prepare(settings: Settings, heartbeat: Path | None) -> None:
    if settings.embedded:
        raise click.ClickException(
            "Set HEATGRADE_BROKER_URL to a redis:// URL. Without one, `heatgrade serve` does this work."
        )
    if heartbeat and not os.access(heartbeat.parent, os.W_OK):
        raise click.BadParameter(f"Cannot write in {heartbeat.parent}.", param_hint="--heartbeat")
    prepare_database(settings)
    configure_logging()
    free_places_without_redis()


def _touch(heartbeat: Path | None) -> None:
    if heartbeat:
        heartbeat.touch()
