"""Scripts and stylesheets, under an address that changes with them, so that a browser fetches each once."""

import hashlib
from functools import cache
from pathlib import Path

from flask import Flask, Response, send_from_directory

_FOLDER = Path(__file__).parent / "static"
_YEAR_SECONDS = 365 * 24 * 3600


def serve_assets(app: Flask) -> None:
    # The version is a folder, not a query, so that one module's imports of another inherit it.
    app.add_url_rule("/static/<version>/<path:filename>", "static", _asset)
    app.add_url_rule("/static/<filename>", "static", _asset)
    app.url_defaults(_add_version)


@cache
def _version() -> str:
    files = sorted(path for path in _FOLDER.rglob("*") if path.is_file())
    return hashlib.sha256(b"".join(path.read_bytes() for path in files)).hexdigest()[:10]


def _add_version(endpoint: str, values: dict[str, str]) -> None:
    if endpoint == "static":
        values.setdefault("version", _version())


def _asset(filename: str, version: str = "") -> Response:
    # Not every system knows this type, and browsers refuse a module under any other.
    kind = "text/javascript" if filename.endswith(".js") else None
    # During an upgrade, a page from one release may ask a process of the other.
    lifetime = _YEAR_SECONDS if version == _version() else None
    return send_from_directory(_FOLDER, filename, mimetype=kind, max_age=lifetime)
