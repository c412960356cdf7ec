"""An equation's mistakes: those written for it, and those derived from it as from any step's formula."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, islice

from heatgrade.engine.graph import Graph, Mistake, Step
from heatgrade.engine.mistakes.confusions import swapped_givens, volume_for_mass_flow
from heatgrade.engine.mistakes.diameters import wrong_diameters
from heatgrade.engine.mistakes.rewriting import Draft
from heatgrade.engine.mistakes.structure import miscopied_formulas
from heatgrade.engine.recipes.recipe import Expansion

_MOST_DERIVED = 300


@dataclass(frozen=True, slots=True)
class _LastStepOnly(Draft):
    def working(self) -> list[Step]:
        return self.graph.steps[-1:]


def derived_mistakes(graph: Graph, residual: Step) -> Iterator[Mistake]:
    extended = Graph({**graph.slots, residual.name: residual.slot}, [*graph.steps, residual])
    draft = _LastStepOnly(extended, {residual.name: Expansion([])})
    derivations = (miscopied_formulas, wrong_diameters, volume_for_mass_flow, swapped_givens)
    derived = islice(chain.from_iterable(derive(draft) for derive in derivations), _MOST_DERIVED)
    return (mistake for mistake in derived if residual.slot in mistake.replacements)
