"""What formula and equation parts have in common."""

from abc import abstractmethod
from collections.abc import Iterable, Iterator, Sequence

from heatgrade.engine.errors import Rejected, located
from heatgrade.engine.files.table import Table
from heatgrade.engine.graph import FUNCTIONS, Graph, Mistake, Step, Values
from heatgrade.engine.parts.part import Part
from heatgrade.engine.prose import render_prose
from heatgrade.engine.sitting import Sitting
from heatgrade.engine.solving import program_for, replay
from heatgrade.engine.symbolic.diagnosis import suspects
from heatgrade.engine.symbolic.question import Question
from heatgrade.engine.symbolic.reading import Reading
from heatgrade.engine.symbolic.sampling import samples_of
from heatgrade.engine.symbolic.symbols import Symbols
from heatgrade.engine.symbolic.verdict import Trial, Verdict
from heatgrade.engine.symbolic.working import Working
from heatgrade.engine.tolerances import DEFAULT_SHARE, parse_tolerance, tolerance_for
from heatgrade.engine.variant import Variant
from heatgrade.engine.views import Shown, WorkedStep
from heatgrade.notation.errors import NotationError
from heatgrade.notation.formulas import parse_equation
from heatgrade.notation.tree import Equation, Node
from heatgrade.notation.typesetting import to_mathml, to_text

_MOST_LINES = 8


class SymbolicPart(Part[Reading]):
    def prepare(self, table: Table, graph: Graph, step: Step, unknowns: frozenset[int] = frozenset()) -> None:
        with located(table.at("formula")):
            self.symbols = Symbols(table, graph, step.methods[0].formula, None if unknowns else step)
            reach = self.symbols.reach | graph.upstream([*step.inputs, *unknowns])
            self.question = Question(graph, step, frozenset(reach), unknowns)
            self._key = self.answer_by(Working(step.methods[0]))
            self.read(to_text(self._key), ".")
        with located(table.at("tolerance")):
            self._tolerance = parse_tolerance(table.text("tolerance", "2 %"), None)
        self._note = table.text("note", "")
        if len(table.texts("working")) > _MOST_LINES:
            table.fail("working", f"may have at most {_MOST_LINES} lines")
        with located(table.at("working")):
            self._working = [
                parse_equation(line, graph.slots, functions=FUNCTIONS) for line in table.texts("working")
            ]

    @abstractmethod
    def answer_by(self, working: Working) -> Node | Equation:
        """What a student would write who worked in this way."""

    @abstractmethod
    def mistakes(self) -> Iterable[Mistake]: ...

    @abstractmethod
    def as_line(self, answer: Node | Equation) -> Equation: ...

    def verdict(self, answer: Reading, forms: Sequence[Node], sitting: Sitting) -> Verdict:
        tolerance = tolerance_for(self.id, self._tolerance, sitting.policy, None)
        # A number of figures says nothing of which book's table was used.
        share = tolerance.amount if tolerance.kind == "share" else DEFAULT_SHARE
        return Trial(self.question, answer, forms, share, sitting).verdict(self.mistakes())

    def own_values(self, sitting: Sitting) -> Values:
        """The steps as they follow from the student's answers so far."""
        program = program_for(self.question.graph, self.question.reach - sitting.pins.keys())
        return replay(program, sitting.values.copy())

    def key(self, variant: Variant) -> Shown:
        return Shown(to_text(self._key))

    def typeset(self, answer: Reading) -> str:
        return to_mathml(answer.written)

    def worked(self, variant: Variant) -> WorkedStep:
        lines = [*self._working, self.as_line(self._key)]
        label, text = render_prose(self.label, variant), "; ".join(map(to_text, lines))
        return WorkedStep(self.id, self.id, label, text, tuple(map(to_mathml, lines)), self._note)

    def screen(self, variant: Variant) -> None:
        if not samples_of(self.question, variant).all:
            raise Rejected(f"{self.id} has no finite value when the givens move a little")

    def mistaken_answers(self, variant: Variant) -> Iterator[tuple[str, str]]:
        """One answer for each id."""
        seen: set[str] = set()
        for mistake, working in suspects(self.question, self.mistakes(), variant.values):
            hidden = (self.question.graph.steps[slot] for slot in working.replaced)
            if mistake.remote or mistake.id in seen:
                continue
            if any(step.role != "step" or step.name in self.symbols.offered for step in hidden):
                continue
            try:
                answer = self.answer_by(working)
                self.read(to_text(answer), ".")
            except NotationError:
                continue  # it needs a symbol that may not be used, so no student can write it
            if answer != self._key:
                seen.add(mistake.id)
                yield mistake.id, to_text(answer)
