"""Computed results as phrases, for the sentences of the pages."""

from collections.abc import Iterable
from dataclasses import dataclass

from sympy import factorint

from ..arithmetic.limits import EULER_N
from ..arithmetic.method import product, resolve
from ..arithmetic.representations import value
from ..edition.printed import evaluate, section_of, transcription

WORDS = "no one two three four five six seven eight nine ten".split()


@dataclass(frozen=True, repr=False)
class Phrase:
    """Markdown that a notebook or a page shows as such."""

    text: str

    def _repr_markdown_(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return self.text


def formula(tex: str) -> Phrase:
    """Set TeX that holds computed numbers."""
    return Phrase(f"${tex}$")


def plural(count: int, noun: str) -> str:
    return f"1 {noun}" if count == 1 else f"{count} {noun}s"


def word(count: int) -> str:
    return WORDS[count] if count < len(WORDS) else str(count)


def times(count: int) -> str:
    return {1: "once", 2: "twice"}.get(count, f"{word(count)} times")


def listing(items: Iterable[object]) -> Phrase:
    """Join items as a sentence does.

    >>> listing([8]), listing([8, 4]), listing([29, 11, 30])
    (8, 8 and 4, 29, 11 and 30)
    """
    *others, last = map(str, items)
    return Phrase(f"{', '.join(others)} and {last}" if others else last)


def grouped(number: int) -> str:
    return f"{number:,}"


def powers(number: int) -> str:
    """Factor a number for display.

    >>> powers(132)
    '2²·3·11'
    """
    raised = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
    factors = sorted(factorint(number).items())
    return "·".join(f"{p}{str(k).translate(raised) if k > 1 else ''}" for p, k in factors)


def factored(a: int) -> str:
    return powers(value(a, EULER_N))


def printed(z: int, sign: int) -> Phrase:
    r"""Write a product as the source factors it. The computed product picks out the figure.

    >>> printed(8, -1), printed(4, +1)
    ($4 \cdot 3 \cdot 7 \cdot 11$, $234$)
    """
    figures = transcription()[section_of(z) or ""].all("rs")
    figure = {evaluate(each): each for each in figures}[product(z, sign)]
    return Phrase("$" + figure.replace("·", r" \cdot ") + "$")


def pairs(z: int, sign: int) -> Phrase:
    return listing(rf"${found.r} \cdot {found.s}$" for found in resolve(z) if found.sign == sign)


def excluded(z: int, max_a: int | None = None, sign: int | None = None) -> Phrase:
    return listing(found.a for found in resolve(z, max_a) if sign in (None, found.sign))


def how_many(z: int, max_a: int | None = None, sign: int | None = None) -> str:
    return word(sum(sign in (None, found.sign) for found in resolve(z, max_a)))
