"""Where templates and static files live, and what every template can call."""

from datetime import UTC, datetime
from pathlib import Path
from urllib.parse import urlsplit

from flask import Flask, Response, request, send_from_directory
from jinja2 import FileSystemLoader

from heatgrade.engine import mistake_title
from heatgrade.physics.fluids import FLUIDS
from heatgrade.web import wording
from heatgrade.web.frames import in_frame, kept_in_frame
from heatgrade.web.plots import plot_svg
from heatgrade.web.signin import viewer
from heatgrade.web.sketches import sketch_curves

_HERE = Path(__file__).parent


def set_up_templates(app: Flask) -> None:
    app.add_url_rule("/static/<path:filename>", "static", _static_file)
    app.jinja_loader = FileSystemLoader(_HERE / "templates")
    templates = app.jinja_env
    templates.trim_blocks = templates.lstrip_blocks = True
    templates.add_extension("jinja2.ext.do")
    templates.globals.update(viewer=viewer, in_frame=in_frame, is_here=_is_here, fluids=FLUIDS)
    templates.filters.update(
        mistake_title=mistake_title,
        points=wording.points,
        percent=wording.percent,
        tabulated=wording.tabulated,
        with_powers=wording.with_powers,
        with_symbols=wording.with_symbols,
        utc=_utc,
        plot_svg=plot_svg,
        sketch_curves=sketch_curves,
    )


def _static_file(filename: str) -> Response:
    # Not every system knows this type, and browsers refuse a module under any other.
    kind = "text/javascript" if filename.endswith(".js") else None
    return send_from_directory(_HERE / "static", filename, mimetype=kind)


def _is_here(url: str) -> bool:
    return urlsplit(url).path == kept_in_frame(request.script_root + request.path)


def _utc(moment: datetime) -> datetime:
    return moment.astimezone(UTC)
