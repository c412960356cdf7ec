"""Commands that save an installation's data and bring it back."""

import json
import os
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict
from pathlib import Path
from typing import IO

import click

from heatgrade.cli.context import json_option, open_database, with_settings
from heatgrade.operations.backup import Summary, restore_backup, write_backup
from heatgrade.settings import SQLITE_FILE, Settings


@click.command()
@click.argument("file", type=click.Path(dir_okay=False, allow_dash=True))
@click.option("--replace", is_flag=True, help="Write over FILE if it exists.")
@json_option
@with_settings
def backup(settings: Settings, file: str, replace: bool, as_json: bool) -> None:
    """Save all data to FILE, or to standard output for -. The service may go on running."""
    if not settings.database_url and not (settings.data_dir / SQLITE_FILE).exists():
        raise click.ClickException(
            f"There is no database in {settings.data_dir}. Name its folder with --data."
        )
    try:
        with _standard_output() if file == "-" else _whole_file(Path(file), replace) as target:
            summary = write_backup(open_database(settings), target)
    except OSError as error:
        raise click.ClickException(f"Cannot write {file}: {error.strerror}.") from None
    click.echo(_told(summary, "Saved", as_json), err=file == "-")


@click.command()
@click.argument("file", type=click.File("rb"))
@click.option("--replace", is_flag=True, help="Discard the data that the database holds.")
@json_option
@with_settings
def restore(settings: Settings, file: IO[bytes], replace: bool, as_json: bool) -> None:
    """Restore the backup in FILE, or on standard input for -. Stop the service first."""
    try:
        summary = restore_backup(open_database(settings), file, replace=replace)
    except OSError as error:
        raise click.ClickException(f"Cannot read {file.name}: {error.strerror}.") from None
    click.echo(_told(summary, "Restored", as_json))


@contextmanager
def _standard_output() -> Iterator[IO[bytes]]:
    if sys.stdout.isatty():
        raise click.ClickException("A backup is not text. Give a file name, or pipe it somewhere.")
    yield sys.stdout.buffer
    sys.stdout.buffer.flush()


@contextmanager
def _whole_file(path: Path, replace: bool) -> Iterator[IO[bytes]]:
    """Only its owner may read it, and it takes its name once it is complete and on disk."""
    if path.exists() and not (replace and path.is_file()):
        advice = "Give --replace to write over it." if path.is_file() else "Give - for standard output."
        raise click.ClickException(f"{path} exists already. {advice}")
    if path.is_file() and _is_database(path):
        raise click.ClickException(f"{path} is a database, not a backup. Choose another name.")
    descriptor, unfinished = tempfile.mkstemp(dir=path.parent, prefix=f".{path.name}.")
    try:
        with open(descriptor, "wb") as target:
            yield target
            target.flush()
            os.fsync(descriptor)
        os.replace(unfinished, path)
    finally:
        Path(unfinished).unlink(missing_ok=True)


def _is_database(path: Path) -> bool:
    with path.open("rb") as existing:
        return existing.read(15) == b"SQLite format 3"


def _told(summary: Summary, verb: str, as_json: bool) -> str:
    if as_json:
        return json.dumps(asdict(summary))
    held = ", ".join(
        f"{name}: {summary.rows.get(name, 0):,}" for name in ("courses", "members", "submissions")
    )
    return f"{verb} the data as of {summary.made_at} ({held})."
