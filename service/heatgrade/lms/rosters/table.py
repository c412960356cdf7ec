"""A roster file -> its row of headings and the numbered rows below it."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from heatgrade.lms.person import tidy
from heatgrade.lms.rosters.decoding import decode
from heatgrade.lms.rosters.errors import RosterError
from heatgrade.lms.rosters.headings import Header, read_header
from heatgrade.lms.rosters.workbook import read_sheets

MAX_FILE_BYTES = 5 * 1024 * 1024
MAX_ROWS = 10_000
MAX_HEADINGS = 2000
_ROWS_ABOVE_HEADINGS = 30
_DELIMITERS = ",;\t|"
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_NO_HEADINGS = (
    f"None of the first {_ROWS_ABOVE_HEADINGS} rows is a row of headings with an id. "
    "Add one, such as: Student ID, Name, Email. A Username or Email column also serves as the id."
)


@dataclass(frozen=True)
class Table:
    header: Header
    rows: list[tuple[int, list[str]]]
    """Rows that are not blank, with their cells as saved, numbered as a spreadsheet numbers them."""
    delimited: bool
    notes: tuple[str, ...]


def read_table(content: bytes, code_page: str | None = None) -> Table:
    if len(content) > MAX_FILE_BYTES:
        raise RosterError(f"The file is larger than {MAX_FILE_BYTES // 2**20} MB.")
    if not content.strip():
        raise RosterError("The file is empty.")
    if content.startswith(_OLD_EXCEL):
        raise RosterError("This is an Excel 97-2003 or password-protected workbook. Save it as xlsx or CSV.")
    if content.startswith(b"PK\x03\x04"):
        return _from_workbook(content)
    text, note = decode(content, code_page)
    return _from_text(text.replace("\0", "").rstrip("\x1a"), (note,) if note else ())


def _from_workbook(content: bytes) -> Table:
    sheets = read_sheets(content)
    found = {name: header for name, rows in sheets.items() if (header := _find_header(rows))}
    if not found:
        raise RosterError(_NO_HEADINGS)
    if len(found) > 1:
        names = " and ".join(f"“{tidy(name)}”" for name in list(found)[:3])
        raise RosterError(f"The sheets {names} each hold a class list. Keep one, or hide the others.")
    ((name, (position, best)),) = found.items()
    notes = (f"The class list was taken from the sheet “{tidy(name)}”.",) if len(sheets) > 1 else ()
    return Table(best, _rows_below(position, iter(sheets[name])), False, notes)


def _from_text(text: str, notes: tuple[str, ...]) -> Table:
    text = re.sub(r'\A\ufeff*("?sep=."?(\r\n|\r|\n))?', "", text, flags=re.IGNORECASE)
    found = {}
    for delimiter in _DELIMITERS:
        try:
            header = _find_header(list(islice(_reader(text, delimiter), _ROWS_ABOVE_HEADINGS)))
        except csv.Error:
            continue
        if header:
            found[delimiter] = header
    if not found:
        raise RosterError(_NO_HEADINGS)
    delimiter = max(found, key=lambda each: (len(found[each][1].columns), len(found[each][1].cells)))
    position, best = found[delimiter]
    return Table(best, _rows_below(position, _whole_rows(text, delimiter)), True, notes)


def _reader(text: str, delimiter: str) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)


def _whole_rows(text: str, delimiter: str) -> Iterator[list[str]]:
    """Rows, with an error where a stray quotation mark would swallow the rest of the file."""
    number, last = 0, [""]
    try:
        # The added blank line is a row of its own unless an open quotation takes it in.
        for last in _reader(text + "\n\n", delimiter):
            number += 1
            yield last
    except csv.Error:
        number += 1
    else:
        if not last:
            return
    raise RosterError(f"Row {number}: a quotation mark opens a cell and is never closed.")


def _find_header(rows: Sequence[Sequence[str]]) -> tuple[int, Header] | None:
    """The row with the most known headings: a title above it may hold a stray "Email"."""
    for number, row in enumerate(rows[:_ROWS_ABOVE_HEADINGS], 1):
        if len(row) > MAX_HEADINGS:
            raise RosterError(f"Row {number}: it has more than {MAX_HEADINGS} columns.")
    headers = [
        (position, header)
        for position, row in enumerate(rows[:_ROWS_ABOVE_HEADINGS])
        if (header := read_header([tidy(cell) for cell in row]))
    ]
    return max(headers, key=lambda found: len(found[1].columns), default=None)


def _rows_below(position: int, rows: Iterator[list[str]]) -> list[tuple[int, list[str]]]:
    kept = []
    for number, row in islice(enumerate(rows, 1), position + 1, None):
        if any(map(tidy, filter(None, row))):
            kept.append((number, row))
        if len(kept) > MAX_ROWS:
            raise RosterError(f"The file has more than {MAX_ROWS} rows.")
    return kept
