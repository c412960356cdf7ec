"""The log: one JSON object a line on standard error, with no secrets."""

import json
import logging
import re
from datetime import UTC, datetime

_STANDARD = {*vars(logging.makeLogRecord({})), "message", "asctime", "data"}  # data: Celery's task arguments
_HIDDEN = "[hidden]"
# Our own lines hold no secrets. These catch what a library quotes in an error.
_SECRETS = re.compile(
    r"(?<=://)[^/\s]*(?=@)"  # a URL's user and password
    r"|(?<=[Bb]earer )\S+"
    r"|(?<=password=)[^\s&]+"
    r"|\b(?:hg|whsec)_[\w+/=-]{16,}"
    r"|\beyJ[\w-]+\.[\w-]+\.[\w-]*"  # a JSON Web Token
    r"|(?<=/in/)[\w.-]{40,}"  # the session of a page in an LMS frame
)


class JsonLines(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        line = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "logger": record.name,
            "pid": record.process,
            "message": record.getMessage(),
            **{name: value for name, value in vars(record).items() if name not in _STANDARD},
        }
        if record.exc_info:
            line["traceback"] = self.formatException(record.exc_info)
        return json.dumps({name: _scrubbed(value) for name, value in line.items()})


def _scrubbed(value: object) -> object:
    if value is None or isinstance(value, int | float):
        return value
    return _SECRETS.sub(_HIDDEN, str(value))


def configure_logging(*, quiet: bool = False) -> None:
    """Libraries report only trouble. Unless `quiet`, heatgrade also reports each request and grade."""
    handler = logging.StreamHandler()
    handler.setFormatter(JsonLines())
    logging.basicConfig(level=logging.WARNING, handlers=[handler], force=True)
    logging.lastResort = handler  # for libraries whose loggers keep to themselves
    logging.captureWarnings(True)
    logging.getLogger("heatgrade").setLevel(logging.WARNING if quiet else logging.INFO)
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # a line for each request in a burst
