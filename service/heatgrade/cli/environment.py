"""Settings whose faults would otherwise show late, or as a traceback that quotes a password."""

from dataclasses import replace
from urllib.parse import urlsplit

from sqlalchemy import make_url
from sqlalchemy.exc import ArgumentError

from heatgrade.lms.outbound.guard import host_pattern
from heatgrade.settings import Settings, SettingsError

_ESCAPE = "Check its port, and percent-encode any / ? # or @ in its password."


def checked(settings: Settings) -> Settings:
    if settings.database_url and not _is_database_url(settings.database_url):
        raise SettingsError(f"HEATGRADE_DATABASE_URL cannot be read. {_ESCAPE}")
    if not _has_sound_port(settings.broker_url):
        raise SettingsError(f"HEATGRADE_BROKER_URL cannot be read. {_ESCAPE}")
    if settings.public_url and not _is_root_of_host(settings.public_url):
        raise SettingsError("HEATGRADE_PUBLIC_URL takes a host and no path, as in https://heat.example.edu.")
    return replace(settings, allowed_private_hosts=tuple(map(_allowed_host, settings.allowed_private_hosts)))


def _is_database_url(url: str) -> bool:
    try:
        return "@" not in (make_url(url).host or "")
    except (ArgumentError, ValueError):
        return False


def _has_sound_port(url: str) -> bool:
    try:
        return urlsplit(url).port != 0
    except ValueError:
        return False


def _is_root_of_host(url: str) -> bool:
    parts = urlsplit(url)
    return bool(parts.hostname) and _has_sound_port(url) and not (parts.path or parts.query or parts.fragment)


def _allowed_host(text: str) -> str:
    try:
        return host_pattern(text)
    except ValueError:
        raise SettingsError(
            f"HEATGRADE_ALLOWED_PRIVATE_HOSTS holds “{text}”. "
            "Give host names, addresses or networks, with no scheme, port or wildcard."
        ) from None
