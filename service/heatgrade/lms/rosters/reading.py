"""A roster file -> the students in it."""

import re
from dataclasses import asdict, dataclass, replace

from heatgrade.lms.person import MAX_FIELD_LENGTH, Person, tidy
from heatgrade.lms.rosters.errors import RosterError
from heatgrade.lms.rosters.headings import Header
from heatgrade.lms.rosters.table import Table, read_table
from heatgrade.lms.rosters.workbook import DATE_CELL

_IDS = ("number", "login", "canvas_id", "email")
_NAMES = ("name", "given_name", "family_name")
_NO_VALUE = {"-", "–", "—", "n/a", "#n/a", "#"}
_ABOUT_COLUMNS = re.compile(r"points possible|manual posting.*|muted|\(read only\)", re.IGNORECASE)
_NOT_A_STUDENT = re.compile(
    r"instructor|teach|assistant|\bta\b|observer|designer|manager|grader|marker|tutor|guest|admin|faculty",
    re.IGNORECASE,
)
_ROUNDED_NUMBER = re.compile(r"\d([.,]\d+)?E\+\d+|\d[.,]\d+E\d+", re.IGNORECASE)


@dataclass(frozen=True)
class Entry:
    row: int
    person: Person


@dataclass(frozen=True)
class Skipped:
    row: int
    reason: str


@dataclass(frozen=True)
class Roster:
    layout: str
    entries: tuple[Entry, ...]
    skipped: tuple[Skipped, ...]
    notes: tuple[str, ...]


class _BadRowError(Exception):
    pass


def read_roster(content: bytes, code_page: str | None = None) -> Roster:
    """Raises RosterError with every row that cannot be taken as it stands."""
    table = read_table(content, code_page)
    entries: dict[str, Entry] = {}
    logins: dict[str, Entry] = {}
    skipped, problems = [], []
    for row, cells in table.rows:
        try:
            if reason := _reason_to_skip(table.header, cells):
                skipped.append(Skipped(row, reason))
                continue
            person = _read_person(table, cells)
            first = entries.setdefault(person.best_id.casefold(), Entry(row, person))
            if first.row != row:
                _check_repeat(first, person)
                skipped.append(Skipped(row, f"repeats row {first.row}"))
            elif person.login and (holder := logins.setdefault(person.login.casefold(), first)) is not first:
                raise _BadRowError(
                    f"the login “{person.login}” is also in row {holder.row}, with another id."
                )
        except _BadRowError as error:
            problems.append(f"Row {row}: {error}")
    if problems:
        raise RosterError(*problems)
    if not entries:
        raise RosterError("The file has headings but no students below them.")
    return Roster(table.header.layout, tuple(entries.values()), tuple(skipped), table.notes)


def _reason_to_skip(header: Header, cells: list[str]) -> str | None:
    fields = {field: _cell(cells, at) for field, at in header.columns.items()}
    identity = [fields[field] for field in (*_IDS, *_NAMES) if fields.get(field)]
    if header.repeats_in(cells):
        return "repeats the headings"
    if all(_ABOUT_COLUMNS.fullmatch(text) for text in identity):
        return "describes the grade columns" if identity else "names nobody"
    if _NOT_A_STUDENT.search(role := fields.get("role", "")) and "student" not in role.casefold():
        return f"has the role {role[:40]}"
    login = fields.get("login", "")
    if header.layout == "canvas" and not fields.get("number"):
        # Its name is translated, but its login is always a long hexadecimal digest.
        named = {word.strip(",") for field in _NAMES for word in fields.get(field, "").casefold().split()}
        if named == {"test", "student"} or re.fullmatch(r"[0-9a-f]{40}", login):
            return "is Canvas's test student"
    return "is Blackboard's preview user" if login.endswith("_previewuser") else None


def _cell(cells: list[str], position: int) -> str:
    text = tidy(cells[position]) if position < len(cells) else ""
    # Both are ways to make a spreadsheet keep text as it is.
    if quoted := re.fullmatch(r'="(.*)"|\'([0-9=+\-@].*)', text):
        text = (quoted[1] or quoted[2] or "").strip()
    return "" if text.casefold() in _NO_VALUE else text


def _read_person(table: Table, cells: list[str]) -> Person:
    header = table.header
    if table.delimited and any(map(tidy, filter(None, cells[len(header.cells) :]))):
        raise _BadRowError(
            f"it has {len(cells)} cells under {len(header.cells)} headings. "
            "Put quotation marks round a cell that holds the separator."
        )
    fields = {field: _read_field(table, cells, field) for field in header.columns if field != "role"}
    person = _with_full_name(Person(**fields), header.layout)
    if not person.best_id:
        wanted = " or ".join(f"“{header.cells[header.columns[each]]}”" for each in _IDS if each in fields)
        raise _BadRowError(f"“{person.name}” has nothing under {wanted}.")
    if not person.name and len(header.columns.keys() & set(_NAMES)) > 0:
        raise _BadRowError(f"“{person.best_id}” has no name. Fill it in, or delete the row.")
    if len(person.name) > MAX_FIELD_LENGTH:
        raise _BadRowError(f"the name is longer than {MAX_FIELD_LENGTH} characters.")
    return person


def _read_field(table: Table, cells: list[str], field: str) -> str:
    header = table.header
    position = header.columns[field]
    heading, text = header.cells[position], _cell(cells, position)
    if field == "section":
        return text[:MAX_FIELD_LENGTH].strip()
    for rival in header.rivals.get(field, ()):
        if (other := _cell(cells, rival)) and text and other != text:
            raise _BadRowError(
                f"“{heading}” says “{text[:40]}” and “{header.cells[rival]}” says “{other[:40]}”. "
                "Delete or rename one of the two columns."
            )
        text = text or other
    saved = cells[position].strip() if position < len(cells) else ""
    if table.delimited and re.search(r"[,;\t|].*[\r\n]|[\r\n].*[,;\t|]", saved[:1000]):
        raise _BadRowError(f"a stray quotation mark joins several rows under “{heading}”.")
    if len(text) > MAX_FIELD_LENGTH:
        raise _BadRowError(f"“{heading}” is longer than {MAX_FIELD_LENGTH} characters.")
    return _read_id(field, heading, text, header.layout) if field in _IDS else text


def _read_id(field: str, heading: str, text: str, layout: str) -> str:
    if layout == "brightspace":
        text = text.removeprefix("#").strip()
    if text == DATE_CELL or _ROUNDED_NUMBER.fullmatch(text):
        raise _BadRowError(
            f"a spreadsheet has turned “{heading}” into {text.strip('()')}, and the id is lost. "
            "Download the file again, or format the column as text and retype it."
        )
    if field == "email" and text and not re.fullmatch(r"[^@\s]+@[^@\s]+", text):
        raise _BadRowError(f"“{text}” under “{heading}” is not an email address.")
    whole = re.fullmatch(r"(\d+)[.,]0{1,2}", text)
    return whole[1] if whole and field != "login" else text


def _with_full_name(person: Person, layout: str) -> Person:
    if layout == "canvas" and person.name.count(",") == 1:
        family, given = (part.strip() for part in person.name.split(","))
        person = replace(person, name="", given_name=given, family_name=family)
    if person.name:
        return person
    return replace(person, name=f"{person.given_name} {person.family_name}".strip())


def _check_repeat(first: Entry, person: Person) -> None:
    """A student in two sections is listed twice; two people with one id are a mistake."""
    earlier = asdict(first.person)
    for field, value in asdict(person).items():
        if field != "section" and value and earlier[field] and value.casefold() != earlier[field].casefold():
            raise _BadRowError(
                f"the id “{person.best_id}” is also in row {first.row}, "
                f"with “{earlier[field]}” there and “{value}” here."
            )
