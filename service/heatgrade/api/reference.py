"""The OpenAPI document as a page, drawn on the server so that it needs no script and no other host."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from flask import Blueprint, Flask, render_template

from heatgrade.api.foundation import PREFIX

Json = Mapping[str, Any]


@dataclass(frozen=True, slots=True)
class Operation:
    method: str
    path: str
    parameters: list[Json]
    details: Json


def register_reference(app: Flask, document: Callable[[], Json]) -> None:
    pages = Blueprint("reference", __name__, template_folder="templates", static_folder="static")

    @pages.get("")
    def page() -> str:
        spec = document()
        groups = [(tag, list(_operations(spec, tag["name"]))) for tag in spec["tags"]]
        return render_template("api_reference.html", spec=spec, groups=groups, prefix=PREFIX)

    app.register_blueprint(pages, url_prefix=f"{PREFIX}/docs")


def _operations(spec: Json, tag: str) -> Iterator[Operation]:
    for path, methods in spec["paths"].items():
        for method, details in methods.items():
            if method != "parameters" and tag in details["tags"]:
                parameters = [*methods.get("parameters", ()), *details.get("parameters", ())]
                yield Operation(method.upper(), path.removeprefix(PREFIX), parameters, details)
