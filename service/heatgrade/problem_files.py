"""Hands a problem's files back as downloads, for pages and REST alike."""

from io import BytesIO

from flask import Response, send_file

from heatgrade.classroom.errors import NotFound


def file_download(name: str, ending: str, content: str | None) -> Response:
    if content is None:
        raise NotFound("This problem has no figure.")
    # A draft's figure is unchecked, so no browser may take it for a picture to open.
    return send_file(
        BytesIO(content.encode()),
        "application/octet-stream",
        as_attachment=True,
        download_name=f"{name}.{ending}",
        conditional=False,
    )
