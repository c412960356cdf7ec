"""What a typed formula or equation is read as, and what is amiss with its dimensions."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

from heatgrade.engine.mistakes.rewriting import variations
from heatgrade.notation.errors import NotationError
from heatgrade.notation.tree import (
    Call,
    Equation,
    Negative,
    Node,
    Product,
    Quotient,
    Sum,
    children,
    terms_of,
    with_children,
)
from heatgrade.notation.typesetting import to_text

_BRACKET_AFTER_DIVISOR = re.compile(r"/\s*[\w^ ]+\(")
_MOST_REGROUPINGS = 8


@dataclass(frozen=True)
class Reading:
    written: Node | Equation
    formula: Node  # for an equation, its left side less its right
    warning: str  # the term whose dimension is wrong

    @cached_property
    def read_as(self) -> str:
        return to_text(self.written)


def residual_of(equation: Equation) -> Node:
    moved = (
        term.operand if isinstance(term, Negative) else Negative(term) for term in terms_of(equation.right)
    )
    return Sum((*terms_of(equation.left), *moved))


def reading_of(text: str, written: Node | Equation, check_dimensions: Callable[[Node], object]) -> Reading:
    def slip_in(formula: Node) -> str:
        try:
            check_dimensions(_with_logarithms_joined(formula))
        except NotationError as error:
            return str(error)
        return ""

    formula = residual_of(written) if isinstance(written, Equation) else written
    slip = slip_in(formula)
    if slip and _BRACKET_AFTER_DIVISOR.search(text):
        # k/D (T - T_e) puts the bracket below the line, which its writer seldom means.
        for _, (regrouped, meant) in zip(
            range(_MOST_REGROUPINGS), variations(formula, _lifted), strict=False
        ):
            if not slip_in(regrouped):
                raise NotationError(f"The bracket after a divisor is read as part of it. Write “{meant}”.")
    return Reading(written, formula, slip)


def _lifted(node: Node) -> Iterator[tuple[Node, str]]:
    match node:
        case Quotient(above, Product((*below, Sum() as last))):
            lifted = Product((Quotient(above, Product(tuple(below)) if below[1:] else below[0]), last))
            yield lifted, to_text(lifted)


def _with_logarithms_joined(node: Node) -> Node:
    """ln(a) - ln(b) is sound when a and b have one dimension."""
    node = with_children(node, [_with_logarithms_joined(child) for child in children(node)])
    if not isinstance(node, Sum):
        return node
    terms: list[Node] = []
    for term in node.terms:
        match (*terms[-1:], term):
            case (Call("ln", (a,)), Negative(Call("ln", (b,)))) | (
                Negative(Call("ln", (b,))),
                Call("ln", (a,)),
            ):
                terms[-1] = Call("ln", (Quotient(a, b),))
            case _:
                terms.append(term)
    return Sum(tuple(terms))
