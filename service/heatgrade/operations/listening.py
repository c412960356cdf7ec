"""What both web servers share: the listening socket and their limits."""

import contextlib
import socket
import sys

THREADS = 64  # more than serving.MOST_WAITING, so that clients who wait for a grade leave room
MOST_CONNECTIONS = 2_000
GRACE_SECONDS = 25


def listen(host: str, port: int) -> socket.socket:
    _allow_many_files()
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    return socket.create_server((host, port), family=family, backlog=MOST_CONNECTIONS)


def url_of(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"


def _allow_many_files() -> None:
    """The usual limit, 1,024 or 256, is fewer than a large class's browsers keep open."""
    if sys.platform != "win32":
        import resource

        soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
        wanted = 2 * MOST_CONNECTIONS
        if 0 < soft < wanted:
            with contextlib.suppress(ValueError, OSError):
                resource.setrlimit(resource.RLIMIT_NOFILE, (min(wanted, hard) if hard > 0 else wanted, hard))
