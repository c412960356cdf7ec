"""The class behind each `kind` of part."""

from collections.abc import Callable, Mapping
from typing import Any

from heatgrade.engine.files.table import Table
from heatgrade.engine.graph import Graph
from heatgrade.engine.parts.choices import FixedChoice
from heatgrade.engine.parts.numbers import NumberPart
from heatgrade.engine.parts.part import Part
from heatgrade.engine.parts.regimes import RegimePart
from heatgrade.engine.parts.trends import TrendPart
from heatgrade.engine.selections import SelectionPart
from heatgrade.engine.sketches.part import SketchPart
from heatgrade.engine.symbolic.equation import EquationPart
from heatgrade.engine.symbolic.formula import FormulaPart


def _choice(name: str, table: Table, graph: Graph) -> Part[Any]:
    if name not in graph.slots:
        return TrendPart(name, table, graph) if "formula" in table else FixedChoice(name, table, graph)
    if not graph[name].options:
        table.fail("formula", "a choice takes regime(Re) or trend(result, given), or else 'options'")
    return RegimePart(name, table, graph)


PART_KINDS: Mapping[str, Callable[[str, Table, Graph], Part[Any]]] = {
    "number": NumberPart,
    "choice": _choice,
    "selection": SelectionPart,
    "formula": FormulaPart,
    "equation": EquationPart,
    "sketch": SketchPart,
}
