"""The cells of an xlsx workbook, as the spreadsheet shows them."""

import io
import re
import warnings
import zipfile
from datetime import date, time, timedelta
from typing import Any

from heatgrade.lms.rosters.errors import RosterError

MAX_UNPACKED_BYTES = 40 * 1024 * 1024
MAX_CELLS = 1_000_000

DATE_CELL = "(a date)"
_DIGIT_MASK = re.compile(r"0[0\- ]*")


def read_sheets(content: bytes) -> dict[str, list[list[str]]]:
    """The rows of each visible sheet, by its name."""
    import openpyxl  # Slow to import, and most processes never see a workbook.

    try:
        _check_archive(content)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            return _visible_sheets(book)
    except RosterError:
        raise
    except Exception as error:  # A damaged workbook can raise nearly anything in openpyxl.
        raise RosterError("The workbook is damaged. Open it and save it again as xlsx or CSV.") from error


def _check_archive(content: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if "xl/workbook.xml" not in archive.namelist():
            raise RosterError("This is an archive or a spreadsheet other than xlsx. Save it as xlsx or CSV.")
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise RosterError("The workbook is too large. Save the class list alone, as xlsx or CSV.")


def _visible_sheets(book: Any) -> dict[str, list[list[str]]]:
    sheets: dict[str, list[list[str]]] = {}
    cells = 0
    for sheet in book.worksheets:
        if sheet.sheet_state != "visible":
            continue
        sheet.reset_dimensions()  # Some exporters declare a size of one cell.
        rows = sheets[sheet.title] = []
        for row in sheet.iter_rows():
            cells += len(row) + 1
            if cells > MAX_CELLS:
                raise RosterError("The workbook is too large. Save the class list alone, as xlsx or CSV.")
            shown = [_shown(cell) for cell in row]
            while shown and not shown[-1]:  # A format can run to the sheet's last column.
                shown.pop()
            rows.append(shown)
    return sheets


def _shown(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, date | time | timedelta):
        return DATE_CELL
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value)
    if abs(value) >= 1e15:
        return f"{value:.14E}"  # A spreadsheet keeps fifteen digits; the rest are gone.
    if value != int(value):
        return str(value)
    return _masked(str(int(value)), re.sub(r'[\\"]', "", cell.number_format or ""))


def _masked(digits: str, mask: str) -> str:
    """Leading zeros often exist only in a format such as 0000000 or 000-000."""
    if not _DIGIT_MASK.fullmatch(mask) or len(digits) > mask.count("0"):
        return digits
    padded = iter(digits.zfill(mask.count("0")))
    return "".join(next(padded) if char == "0" else char for char in mask)
