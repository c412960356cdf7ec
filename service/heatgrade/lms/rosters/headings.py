"""What the headings of a roster mean."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

# Within a field, the earlier group of headings outranks the later one.
_HEADINGS: dict[str, tuple[str, ...]] = {
    "number": (
        "external id",
        "sis user id, sis id, id number, org defined id, student id, student number, student no, "
        "student id number, matriculation number, matrikelnummer, id nummer, numero d identification, "
        "numero de id, registration number, roll number, roll no, university id, campus id",
        "id",
    ),
    "login": (
        "sis login id, username, login, login id, net id, anmeldename, benutzername, "
        "nom d utilisateur, nombre de usuario",
        "user id",
    ),
    "email": (
        "email, email address, student email, mail, email adresse, adresse de courriel, direccion de correo",
    ),
    "given_name": ("first name, given name, given names, forename, vorname, prenom", "first, nombre"),
    "family_name": (
        "last name, surname, family name, nachname, nom de famille, apellido s, apellidos",
        "last, nom",
    ),
    "name": ("name, full name, student name, display name", "student"),
    "section": ("section, sections", "group, groups"),
    "role": ("role, roles",),
}
_IDS = ("number", "login", "email")


def _key(heading: str) -> str:
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", heading[:60])).casefold()


_MEANINGS = {
    _key(heading): (field, rank)
    for field, groups in _HEADINGS.items()
    for rank, group in enumerate(groups)
    for heading in group.split(",")
}


@dataclass(frozen=True)
class Header:
    layout: str
    cells: tuple[str, ...]
    columns: dict[str, int]
    """The position of each field that the file has."""
    rivals: dict[str, list[int]]
    """Further columns with an equal claim to a field."""

    def repeats_in(self, cells: Sequence[str]) -> bool:
        return all(
            at < len(cells) and _key(cells[at]) == _key(self.cells[at]) for at in self.columns.values()
        )


def read_header(cells: Sequence[str]) -> Header | None:
    """The meaning of this row, if it is a row of headings that includes an id."""
    keys = [_key(cell) for cell in cells]
    layout = _layout(set(keys))
    claims: dict[str, list[tuple[int, int]]] = {}
    for position, key in enumerate(keys):
        meaning = ("canvas_id", 0) if layout == "canvas" and key == "id" else _MEANINGS.get(key)
        if meaning:
            claims.setdefault(meaning[0], []).append((meaning[1], position))
    if not claims.keys() & {*_IDS, "canvas_id"}:
        return None
    ranks = {field: min(found)[0] for field, found in claims.items()}
    best = {field: [at for rank, at in found if rank == ranks[field]] for field, found in claims.items()}
    if "name" in best and "given_name" in best and "family_name" not in best:
        best["family_name"] = best.pop("name")  # "Name" beside "First name" is the surname.
    return Header(
        layout,
        tuple(cells),
        {field: positions[0] for field, positions in best.items()},
        {field: positions[1:] for field, positions in best.items() if positions[1:]},
    )


def _layout(keys: set[str]) -> str:
    if "id" in keys and (keys & {"sisuserid", "sisloginid"} or {"student", "section"} <= keys):
        return "canvas"
    if keys & {"orgdefinedid", "endoflineindicator"}:
        return "brightspace"
    if {"username", "studentid"} <= keys and keys & {"lastaccess", "availability"}:
        return "blackboard"
    if "idnumber" in keys and keys & {"emailaddress", "institution"}:
        return "moodle"
    return "plain"
