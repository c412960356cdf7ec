"""One log line for each request."""

import logging
import re
import secrets
import time

from flask import Flask, Response, g, request

_REQUEST_ID = re.compile(r"[A-Za-z0-9-]{8,64}")
_PROBES = ("health.", "metrics.")

log = logging.getLogger("heatgrade.requests")


def log_requests(app: Flask) -> None:
    # First, because an earlier hook that refuses the request would skip it.
    app.before_request_funcs.setdefault(None, []).insert(0, _note_start)
    # Hooks run in reverse, so this one sees the status after the commit.
    app.after_request_funcs.setdefault(None, []).insert(0, _log)


def _note_start() -> None:
    g.request_started = time.perf_counter()


def _log(response: Response) -> Response:
    offered = request.headers.get("X-Request-ID", "")
    request_id = offered if _REQUEST_ID.fullmatch(offered) else secrets.token_hex(8)
    response.headers["X-Request-ID"] = request_id
    if response.status_code < 400 and (request.endpoint or "").startswith(_PROBES):
        return response
    finished = time.perf_counter()
    # The route and its numeric ids, never the path: sign-in links hold secrets, and ids may name people.
    facts = {
        **{name: value for name, value in (request.view_args or {}).items() if _is_id(name, value)},
        "request_id": request_id,
        "method": request.method,
        "route": request.url_rule.rule if request.url_rule else None,
        "status": response.status_code,
        "ms": round(1000 * (finished - g.get("request_started", finished)), 1),
    }
    log.log(logging.WARNING if response.status_code >= 500 else logging.INFO, "request", extra=facts)
    return response


def _is_id(name: str, value: object) -> bool:
    return name.endswith("_id") and isinstance(value, int)
