"""URLs that people type into a field."""

from collections.abc import Collection

from heatgrade.classroom.errors import Invalid
from heatgrade.lms.outbound.guard import UrlRefusedError, check_url, parse_target


def browser_url(text: str, field: str) -> str:
    """A URL that only browsers will open."""
    try:
        parse_target(text.strip())
    except UrlRefusedError as error:
        raise Invalid(str(error), field=field) from None
    return text.strip()


def callable_url(text: str, field: str, allowed: Collection[str]) -> str:
    """A URL that the server will call."""
    try:
        check_url(text.strip(), allowed)
    except UrlRefusedError as error:
        raise Invalid(str(error), field=field) from None
    return text.strip()
