"""The OpenAPI document, which comes from the routes' schemas, and its page for people."""

import threading
from importlib.metadata import version
from typing import Any

from flask import Flask, request
from flask_smorest import Api
from marshmallow import fields

from heatgrade.api.errors import PROBLEM_JSON
from heatgrade.api.foundation import NAME_PREFIX, PREFIX, Blueprint
from heatgrade.api.reference import register_reference
from heatgrade.api.schemas import Schema, about

_DESCRIPTION = (
    "Send an API token as a bearer token. Errors are RFC 9457 problem details, and lists come in pages. "
    "Times are given in UTC; one sent without an offset is read on the course's clock."
)
_STUDENT = 'The student\'s id, "me", or "external:" and their external id.'
_METHODS = ("get", "post", "put", "patch", "delete")


class FaultSchema(Schema):
    field = fields.String(metadata=about("Dotted, as in problems.0.points."))
    detail = fields.String()


class ProblemDetailsSchema(Schema):
    type = fields.String()
    title = fields.String()
    status = fields.Integer()
    detail = fields.String()
    errors = fields.List(fields.Nested(FaultSchema))


class DescribedApi(Api):  # type: ignore[misc]
    DEFAULT_ERROR_RESPONSE_NAME = None

    def __init__(self, app: Flask) -> None:
        app.config.update(API_TITLE="heatgrade", API_VERSION=version("heatgrade"), OPENAPI_VERSION="3.1.0")
        app.json.sort_keys = False  # type: ignore[attr-defined]  # parts keep their asking order
        super().__init__(
            app, spec_kwargs={"info": {"description": _DESCRIPTION}, "security": [{"token": []}]}
        )
        self.spec.components.security_scheme("token", {"type": "http", "scheme": "bearer"})
        self.spec.components.schema("ProblemDetails", schema=ProblemDetailsSchema)
        self._blueprints: list[Blueprint] = []
        self._document: dict[str, Any] = {}
        self._describing = threading.Lock()
        app.add_url_rule(f"{PREFIX}/openapi.json", "openapi", self._served)
        register_reference(app, lambda: self.document)

    def add(self, blueprint: Blueprint) -> None:
        self._app.register_blueprint(blueprint, url_prefix=PREFIX)
        self._blueprints.append(blueprint)

    @property
    def document(self) -> dict[str, Any]:
        """Built when first asked for, which most processes never are."""
        with self._describing:
            self._document = self._document or self._describe()
            return self._document

    def _describe(self) -> dict[str, Any]:
        for blueprint in self._blueprints:
            blueprint.register_views_in_doc(self, self._app, self.spec, name=blueprint.name, parameters=None)
            self.spec.tag({"name": blueprint.name, "description": blueprint.description})
        document: dict[str, Any] = self.spec.to_dict()
        problem = {PROBLEM_JSON: {"schema": {"$ref": "#/components/schemas/ProblemDetails"}}}
        document["components"]["responses"] = {"Refusal": {"description": "Why not.", "content": problem}}
        for unused in ("Error", "PaginationMetadata"):
            document["components"]["schemas"].pop(unused, None)
        for tag in document["tags"]:
            tag["name"] = _title(tag["name"])
        for path in document["paths"].values():
            for parameter in path.get("parameters", ()):
                if parameter["name"] == "student":
                    parameter["description"] = _STUDENT
            for operation in (path[method] for method in _METHODS if method in path):
                operation["tags"] = [_title(tag) for tag in operation["tags"]]
                answers = operation["responses"]
                answers.pop("422", None)
                answers["default"] = {"$ref": "#/components/responses/Refusal"}
        return document

    def _served(self) -> dict[str, Any]:
        return self.document | {"servers": [{"url": request.script_root or "/"}]}


def _title(blueprint_name: str) -> str:
    words = blueprint_name.removeprefix(NAME_PREFIX).replace("_", " ")
    return words[:1].upper() + words[1:]
