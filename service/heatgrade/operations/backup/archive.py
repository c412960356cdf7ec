"""The file: gzipped JSON Lines. A heading, each table with its rows, and a checksum of all that."""

import gzip
import hashlib
import io
import json
import zlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import IO, Any

from heatgrade.classroom.errors import Invalid

FORMAT, VERSION = "heatgrade-backup", 1

_GZIP_START = b"\x1f\x8b"
_LONGEST_LINE = 64 * 1024 * 1024  # far above any row, and keeps a wrong file out of memory


@dataclass(frozen=True, slots=True)
class Summary:
    made_at: str
    release: str
    rows: dict[str, int]  # by table


def damaged(cause: str) -> Invalid:
    return Invalid(f"The backup is damaged: {cause}.")


def write_lines(target: IO[bytes], heading: dict[str, str], entries: Iterable[Any]) -> None:
    checksum = hashlib.sha256()
    with gzip.GzipFile("", "wb", compresslevel=6, fileobj=target) as packed:

        def write(entry: Any) -> None:
            line = json.dumps(entry, separators=(",", ":"), default=datetime.isoformat).encode()
            checksum.update(line)
            packed.write(line + b"\n")

        write({"format": FORMAT, "version": VERSION, **heading})
        for entry in entries:
            write(entry)
        write({"sha256": checksum.hexdigest()})


def read_lines(source: IO[bytes]) -> Iterator[Any]:
    """The heading and the entries. Only a caller that reaches the end knows the file to be whole."""
    checksum = hashlib.sha256()
    lines = _lines(source)
    first = next(lines, b"")
    yield _heading(first)
    checksum.update(first)
    for number, line in enumerate(lines, start=2):
        if line.startswith(b'{"sha256":'):
            if _parsed(line, number)["sha256"] != checksum.hexdigest():
                raise damaged("its contents do not match its checksum")
            if next(lines, None) is not None:
                raise damaged("something follows its end")
            return
        checksum.update(line)
        yield _parsed(line, number)
    raise damaged("it is cut short")


def _lines(source: IO[bytes]) -> Iterator[bytes]:
    buffered = io.BufferedReader(source)  # type: ignore[type-var]
    # Some browsers and storage services unpack what they download.
    stream = gzip.GzipFile(fileobj=buffered) if buffered.peek(2).startswith(_GZIP_START) else buffered
    try:
        for line in iter(lambda: stream.readline(_LONGEST_LINE), b""):
            if line := line.removeprefix(b"\xef\xbb\xbf").strip():
                yield line
    except EOFError:
        raise damaged("it is cut short") from None
    except (gzip.BadGzipFile, zlib.error):
        raise damaged("it cannot be unpacked") from None


def _heading(line: bytes) -> dict[str, Any]:
    if line.startswith(b"SQLite format 3"):
        raise Invalid("This is an SQLite database, not a backup. Make one of it with `heatgrade backup`.")
    if line.startswith((b"\xff\xfe", b"\xfe\xff")):
        raise damaged("it was rewritten as UTF-16 text. Give `heatgrade backup` a file name instead of `>`")
    if not line.startswith(b'{"format":"%s"' % FORMAT.encode()):
        raise Invalid("This is not a heatgrade backup." if line else "The backup is empty.")
    heading: dict[str, Any] = _parsed(line, 1)
    if heading.get("version") != VERSION:
        raise from_the_future(heading)
    if not all(isinstance(heading.get(name), str) for name in ("revision", "release", "made_at")):
        raise damaged("its heading is incomplete")
    return heading


def from_the_future(heading: dict[str, Any]) -> Invalid:
    release = str(heading.get("release"))[:40]
    return Invalid(f"This backup was made by a newer heatgrade ({release}). Upgrade heatgrade to restore it.")


def _parsed(line: bytes, number: int) -> Any:
    try:
        return json.loads(line)
    except (ValueError, RecursionError):
        raise damaged(f"line {number} is cut short or altered") from None
