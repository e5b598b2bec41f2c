"""Confirm with SymPy that each transcribed formula of §§1-3 follows from those before it."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from sympy import expand, symbols
from sympy.parsing.sympy_parser import T, parse_expr

from ..arithmetic.limits import EULER_N
from ..arithmetic.method import product
from .printed import Printed

a, r, s, x, y, z = symbols("a r s x y z")
IMPLICIT_PRODUCTS = T[:6]  # so that 29z is 29·z, and aa is a·a


class Equation(NamedTuple):
    left: Any
    right: Any

    @property
    def difference(self) -> Any:
        return self.left - self.right


def expression(formula: str, sign: str = "+") -> Any:
    """Read a formula, with this sign for ±.

    >>> expression("(1/2)z(29z±1)", "-"), expression("232aa")
    (z*(29*z - 1)/2, 232*a**2)
    """
    python = formula.replace("·", "*").replace("±", sign)
    return parse_expr(python, {str(each): each for each in (a, r, s, x, y, z)}, IMPLICIT_PRODUCTS)


def equation(formula: str, sign: str = "+") -> Equation:
    return Equation(*(expression(side, sign) for side in formula.split("=")))


def equal(*sides: Any) -> bool:
    return len({expand(side) for side in sides}) == 1


def verdicts(source: Mapping[str, Printed]) -> Iterator[tuple[str, str, bool]]:
    """Yield each formula with its section, and whether it follows."""
    for section in ("1", "17", "18"):  # the last two only repeat it
        (family,) = source[section].all("formula")
        yield section, family, equal(expression(family), EULER_N * a**2 + 1)

    twice, factored, gathered, substitution, with_plus, with_both = source["2"].all("formula")
    yield "2", twice, equation(twice) == (EULER_N * a**2 + 1, EULER_N * x**2 + y**2)
    yield "2", factored, equal(*equation(factored), EULER_N)
    difference = equation(gathered).difference
    yield "2", gathered, equal(difference, equation(twice).difference)
    letter, value = equation(substitution)
    conditions = {  # the unit in the substitution takes either sign
        "+": difference.subs(letter, value) / EULER_N,
        "-": difference.subs(letter, value - 2) / EULER_N,
    }
    yield "2", substitution, letter == y and equal(conditions["+"].subs(z, 0), a**2 - x**2)
    yield "2", with_plus, equal(equation(with_plus).difference, conditions["+"])
    for sign, condition in conditions.items():
        yield "2", with_both, equal(equation(with_both, sign).difference, condition)

    right, split, left, total, gap, half = source["3"].all("formula")
    for sign in "+-":
        side = expression(right, sign)
        computed = [product(step, int(f"{sign}1")) for step in (1, 2, 3)]
        yield "3", right, equal(side, equation(with_both, sign).right)
        steps = source["3"].numbers("z")
        yield "3", f"z = {steps}", [side.subs(z, step) for step in steps] == computed
    yield "3", split, expression(split) == r * s
    yield "3", left, equal(*equation(left), equation(with_both).left)
    factors = {equation(each).right: equation(each).left for each in (total, gap)}
    yield "3", f"{total} with {gap}", equal(expression(split).subs(factors), equation(left).right)
    yield "3", half, equal(equation(half).left, equation(half).right.subs(factors), a)


def problems(source: Mapping[str, Printed]) -> list[str]:
    wrong = (f"§{section}, {formula}" for section, formula, ok in verdicts(source) if not ok)
    return [f"formula that does not follow: {each}" for each in dict.fromkeys(wrong)]
