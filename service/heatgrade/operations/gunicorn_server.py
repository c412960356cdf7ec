"""Several processes forked from one loaded app. Gunicorn replaces any that dies."""

import gc
import logging
import socket
from collections.abc import Callable
from typing import Any

from flask import Flask
from gunicorn.app.base import BaseApplication
from gunicorn.glogging import Logger

from heatgrade.operations.listening import GRACE_SECONDS, MOST_CONNECTIONS, THREADS


class _SharedLog(Logger):  # type: ignore[misc]
    def setup(self, cfg: Any) -> None:
        self.loglevel = logging.WARNING
        self.error_log.propagate = True


def serve_with_gunicorn(
    app: Flask,
    listener: socket.socket,
    processes: int,
    on_ready: Callable[[], None],
    on_child_exit: Callable[[], object],
) -> None:
    options = {
        "bind": f"fd://{listener.detach()}",
        "workers": processes,
        "worker_class": "gthread",
        "threads": THREADS,
        "worker_connections": MOST_CONNECTIONS,
        "backlog": MOST_CONNECTIONS,
        "keepalive": 75,  # longer than a proxy keeps an idle connection, so that the proxy closes first
        "graceful_timeout": GRACE_SECONDS,
        "forwarded_allow_ips": "",  # the app decides whether to trust X-Forwarded-*
        "limit_request_line": 8190,  # an LTI login carries long hints
        "logger_class": _SharedLog,
        "control_socket_disable": True,
        "when_ready": lambda _arbiter: on_ready(),
        "worker_exit": lambda _arbiter, _worker: on_child_exit(),
    }

    class Server(BaseApplication):  # type: ignore[misc]
        def load_config(self) -> None:
            for name in options.keys() & self.cfg.settings.keys():  # older releases have no control socket
                self.cfg.set(name, options[name])

        def load(self) -> Flask:
            return app

    gc.freeze()  # or collections in the children would copy the pages that they share
    Server().run()
