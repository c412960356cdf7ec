"""Short ways to grade answers, and to make small problems."""

import re
from pathlib import Path

from heatgrade import engine

CORE = ["freezing-pipe", "oil-tube", "submerged-air-pipe", "triangular-duct", "concrete-duct"]
DOCS = Path(__file__).resolve().parents[2] / "docs"


def example(problem, lookup=False):
    return engine.example_variant(engine.bundled_problems()[problem], lookup=lookup)


def graded(variant, policy=None, **answers):
    variant = example(variant) if isinstance(variant, str) else variant
    return engine.grade(variant, answers, policy or engine.Policy()).parts


def verdicts(variant, policy=None, **answers):
    """Each answered part as its status, followed by the mistakes named."""
    parts = graded(variant, policy, **answers)
    return {id: " ".join([parts[id].status, *parts[id].mistakes]) for id in answers}


def code_blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (DOCS / page).read_text(encoding="utf-8"), re.DOTALL)
