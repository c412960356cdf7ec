"""One process with many threads, on any platform."""

import signal
import socket
import threading
import time
from collections.abc import Callable
from typing import Any

from flask import Flask
from waitress import wasyncore
from waitress.server import create_server

from heatgrade.operations.listening import GRACE_SECONDS, MOST_CONNECTIONS, THREADS

LARGEST_BODY = 16 * 2**20  # waitress spools a whole body before the app's own, smaller limits apply


def serve_with_waitress(app: Flask, listener: socket.socket, on_ready: Callable[[], None]) -> None:
    """Serves until SIGINT or SIGTERM, then answers the requests that it has begun."""
    sockets: dict[int, Any] = {}
    server: Any = create_server(
        app,
        map=sockets,
        sockets=[listener],
        threads=THREADS,
        connection_limit=MOST_CONNECTIONS,
        max_request_body_size=LARGEST_BODY,
        clear_untrusted_proxy_headers=False,  # the app decides whether to trust them
        ident="heatgrade",
    )
    stopping = threading.Event()

    def stop(number: int, _frame: object) -> None:
        stopping.set()
        signal.signal(number, signal.SIG_DFL)  # a second signal ends the process at once

    def turn() -> None:
        wasyncore.loop(timeout=0.2, map=sockets, use_poll=True, count=1)

    signal.signal(signal.SIGINT, stop)
    signal.signal(signal.SIGTERM, stop)
    on_ready()
    # Waitress's own loop stops sending the moment it is interrupted.
    while not stopping.is_set():
        turn()
    server.del_channel()
    listener.close()
    deadline = time.monotonic() + GRACE_SECONDS
    while any(map(_busy, list(server.active_channels.values()))) and time.monotonic() < deadline:
        turn()
    server.task_dispatcher.shutdown(timeout=1)
    wasyncore.close_all(sockets)


def _busy(channel: Any) -> bool:
    return bool(channel.request or channel.requests or channel.total_outbufs_len)
