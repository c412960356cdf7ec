"""The REST interface."""

from importlib import import_module

from flask import Flask

from heatgrade.api.errors import answer_errors
from heatgrade.api.openapi import DescribedApi

# Modules of this package that each hold a `blueprint`, in the order of the reference page.
BLUEPRINTS = (
    "courses",
    "students",
    "student_data",
    "assignments",
    "problems",
    "submissions",
    "extensions",
    "overrides",
    "regrades",
    "gradebook",
    "insights",
    "sheets",
    "course_copies",
    "bank",
    "problem_drafts",
    "staff",
    "tokens",
    "accounts",
    "roster",
    "webhooks",
    "deliveries",
    "registrations",
    "fluids",
)


def register_api(app: Flask) -> None:
    api = DescribedApi(app)
    answer_errors(app)
    for name in BLUEPRINTS:
        api.add(import_module(f"{__name__}.{name}").blueprint)
