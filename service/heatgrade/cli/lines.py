"""JSON Lines in and out, for the commands that work without a server."""

import json
from collections.abc import Callable, Iterator, Mapping
from typing import Any, BinaryIO, TypeVar

import click

from heatgrade.engine.files.decoding import decode

json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON Lines.")
T = TypeVar("T")


def emit(record: Mapping[str, Any]) -> None:
    click.echo(json.dumps(record, allow_nan=False))


def field(line: Mapping[str, Any], name: str, kind: type[T], what: str) -> T:
    value = line.get(name)
    if not isinstance(value, kind) or (isinstance(value, bool) and kind is not bool):
        raise ValueError(f"“{name}” must be {what}." if name in line else f"“{name}” is missing.")
    return value


def answer_each(
    file: BinaryIO, keys: set[str], answer: Callable[[dict[str, Any]], dict[str, Any]]
) -> Iterator[tuple[int, dict[str, Any]]]:
    """One record for each line that is not blank. A bad line gives its error, and the rest go on."""
    for number, line in enumerate(_lines(file), 1):
        if line.strip():
            try:
                yield number, answer(_parsed(line, keys))
            except ValueError as error:
                yield number, {"error": str(error)}


def _lines(file: BinaryIO) -> Iterator[bytes]:
    first = file.readline()
    if first[:2] in (b"\xff\xfe", b"\xfe\xff"):  # UTF-16, as PowerShell writes it
        try:
            yield from decode(first + file.read(), "file").encode().split(b"\n")
        except ValueError as error:
            raise click.ClickException(str(error)) from None
    else:
        yield from first.splitlines()
        for chunk in file:
            yield from chunk.splitlines()


def _parsed(line: bytes, keys: set[str]) -> dict[str, Any]:
    try:
        record = json.loads(line.decode("utf-8-sig"), object_pairs_hook=_object)
    except UnicodeDecodeError:
        raise ValueError("The line is not UTF-8 text. Save the file as UTF-8.") from None
    except (ValueError, RecursionError) as error:
        raise ValueError(f"The line is not valid JSON: {error}") from None
    if not isinstance(record, dict):
        raise ValueError("The line must be a JSON object.")
    # Other keys are the caller's own notes, but one that differs only in case was meant for us.
    for key in record.keys() - keys:
        if key.strip().lower() in keys:
            raise ValueError(f"Write “{key.strip().lower()}” for “{key}”.")
    return record


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for name, value in pairs:
        if name in found:  # taking either could grade an answer that was not meant
            raise ValueError(f"“{name[:60]}” is given twice.")
        found[name] = value
    return found
