"""The named tables. Each function with ``@named`` has a page of that name in ``docs/tables``.

Tables are numbered in order and the numbers are cited, so a new one goes at the end.
Each function's docstring is shown on its page, and has examples that fail if any entry changes.
"""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import astuple, dataclass, field
from functools import cached_property
from operator import index

from ..arithmetic import paper
from ..arithmetic.counting import count_primes
from ..arithmetic.density import predicted_count
from ..arithmetic.forms import class_number
from ..arithmetic.idoneal import idoneal_numbers
from ..arithmetic.limits import EULER_N
from ..arithmetic.method import survivors
from ..displayable import Displayable
from ..errors import BadInput
from ..spelling import table_name
from .audit import audit

Row = tuple[int | str, ...]
Rows = Callable[[], Iterable[Row]]


@dataclass(frozen=True)
class Table(Displayable):
    """A table with a ``name``, ``number``, ``caption``, ``columns`` (name to meaning) and ``rows``.

    Text between dollar signs, in the caption and the meanings, is TeX.
    """

    name: str
    number: int
    caption: str
    columns: dict[str, str]
    compute: Rows = field(repr=False)

    @cached_property
    def rows(self) -> tuple[Row, ...]:
        """The rows, computed on first use."""
        return tuple(self.compute())


TABLES: dict[str, Table] = {}
NEED_THE_SIEVE = {"prime-counts"}  # and so more than a light install


def named(name: str, caption: str, columns: dict[str, str]) -> Callable[[Rows], Rows]:
    def register(compute: Rows) -> Rows:
        TABLES[name] = Table(name, len(TABLES) + 1, caption, columns, compute)
        return compute

    return register


def table(name: str | int) -> Table:
    """Return the table with this name or number.

    >>> table("representations-265").rows
    ((265, 1), (256, 1043), (35, 4001), (34, 4003))
    """
    if isinstance(name, bool):
        raise TypeError("name must be a string or an integer, not bool")
    wanted = table_name(name) if isinstance(name, str) else str(index(name))
    for each in TABLES.values():
        if wanted in (each.name, str(each.number)):
            return each
    raise BadInput(f"no table is named {name!r}; the tables are {', '.join(TABLES)}")


@named(
    "resolutions",
    "Every resolution with $a$ up to 300",
    {
        "z": "The $z$ in $y = 58z \\pm 1$.",
        "sign": "The sign in $y = 58z \\pm 1$, as -1 or 1.",
        "rs": "The product $z(29z \\pm 1)/2$.",
        "r": "The larger factor, $a + x$.",
        "s": "The smaller factor, $a - x$.",
        "a": "The value excluded, $(r + s)/2$.",
    },
)
def resolution_rows() -> list[Row]:
    """List each resolution. The first two are 15 = 15·1 and 15 = 5·3.

    >>> import euler718
    >>> euler718.table("resolutions").rows[:2]
    ((1, 1, 15, 15, 1, 8), (1, 1, 15, 5, 3, 4))
    >>> from hashlib import sha256
    >>> sha256(euler718.export("resolutions", "csv")).hexdigest()
    '0aee9615a1b2b6bacb552ebdde1e6681e45183305b77fbb2c040bc160ed95c97'
    """
    return [
        (z, sign, rs, r, s, (r + s) // 2)
        for z, step in paper.steps(300).items()
        for sign, rs in zip((-1, 1), step, strict=True)
        for r, s in step[rs]
    ]


@named(
    "exclusions-by-z",
    "The exclusions that each $z$ gives",
    {"z": "The step.", "a": "A value that it excludes; listed twice if both signs do."},
)
def exclusion_rows() -> list[Row]:
    """List each z with each a that it excludes. The general method agrees.

    >>> import euler718
    >>> rows = list(euler718.table("exclusions-by-z").rows)
    >>> rows[:5]
    [(1, 4), (1, 8), (2, 11), (2, 29), (2, 30)]
    >>> rows == sorted((each.z, each.a) for each in euler718.resolutions(300))
    True
    """
    return sorted((z, a) for z, step in paper.steps(300).items() for a in paper.struck(step))


@named(
    "representations-265",
    "The ways of writing $232 \\cdot 265^2 + 1$ as $232x^2 + y^2$",
    {"x": "The $x$ in $232x^2 + y^2$.", "y": "The $y$ in $232x^2 + y^2$."},
)
def representation_rows() -> list[Row]:
    """List each x and y. A search through every x finds the same four.

    >>> import euler718
    >>> rows = list(euler718.table("representations-265").rows)
    >>> rows
    [(265, 1), (256, 1043), (35, 4001), (34, 4003)]
    >>> from math import isqrt
    >>> rest = {x: 232 * (265**2 - x**2) + 1 for x in range(265, -1, -1)}
    >>> rows == [(x, isqrt(m)) for x, m in rest.items() if isqrt(m) ** 2 == m]
    True
    """
    return list(paper.representations(265))


@named(
    "excluded-values",
    "The values of $a$ up to 300 that are excluded",
    {"a": "A value for which $232a^2 + 1$ is composite.", "times": "How often it is excluded."},
)
def excluded_rows() -> list[Row]:
    """Count the exclusions of each a. A search through every x < a agrees.

    >>> import euler718
    >>> rows = list(euler718.table("excluded-values").rows)
    >>> rows[:7]
    [(4, 1), (8, 1), (11, 1), (14, 1), (19, 1), (21, 1), (23, 3)]
    >>> from collections import Counter
    >>> from math import isqrt
    >>> rest = [(a, 232 * (a**2 - x**2) + 1) for a in range(301) for x in range(a)]
    >>> rows == list(Counter(a for a, m in rest if isqrt(m) ** 2 == m).items())
    True
    """
    return list(Counter(paper.exclusions(300)).items())


@named(
    "prime-values",
    "The values of $a$ up to 300 for which $232a^2 + 1$ is prime",
    {"a": "A value that is never excluded.", "prime": "The prime $232a^2 + 1$."},
)
def prime_rows() -> list[Row]:
    """List each a that survives, with its prime. SymPy's primality test agrees.

    >>> import euler718
    >>> rows = list(euler718.table("prime-values").rows)
    >>> rows[:4]
    [(1, 233), (2, 929), (3, 2089), (5, 5801)]
    >>> from sympy import isprime
    >>> numbers = {a: 232 * a**2 + 1 for a in range(1, 301)}
    >>> rows == [(a, m) for a, m in numbers.items() if isprime(m)]
    True
    """
    return [(a, 232 * a * a + 1) for a in paper.survivors(300)]


@named(
    "discrepancies",
    "Where the source and the computation differ",
    {
        "section": "The section of the paper.",
        "subject": "What was compared.",
        "printed": "What Bell's translation has; the Latin was not consulted.",
        "computed": "What the computation gives.",
    },
)
def discrepancy_rows() -> list[Row]:
    """List the differences that the audit finds. There are two.

    >>> import euler718
    >>> for row in euler718.table("discrepancies").rows:
    ...     print(row)
    ('18', 'asterisk on 162', 'absent', 'present')
    ('18', '300 among the primes', 'absent', 'present')
    >>> from hashlib import sha256
    >>> sha256(euler718.export("discrepancies", "csv")).hexdigest()
    '23c7d88ebf1944be07994de8521e224e78be0c5ae67cbbe526538f4f5fbdb28f'
    """
    return [astuple(check) for check in audit().differences]


@named(
    "idoneal-numbers",
    "The known idoneal numbers and their yields of primes",
    {
        "n": "An idoneal number.",
        "class_number": "The class number $h(-4n)$.",
        "primes": "How many $a$ up to 300 make $na^2 + 1$ prime.",
        "rank": "Its rank by that count: 1 is the highest, and ties share a rank.",
    },
)
def idoneal_rows() -> list[Row]:
    """List each idoneal n. Euler's 232 yields 125 primes, and ranks fifth.

    >>> import euler718
    >>> [row for row in euler718.table("idoneal-numbers").rows if row[0] == 232]
    [(232, 4, 125, 5)]
    >>> from hashlib import sha256
    >>> sha256(euler718.export("idoneal-numbers", "csv")).hexdigest()
    'bbe85a6db8f136047c990059c2b604154cabe10305b1dfe0a232cc5823da8e5c'
    """
    yields = {n: len(survivors(300, n)) for n in idoneal_numbers()}
    return [
        (n, class_number(n), count, 1 + sum(other > count for other in yields.values()))
        for n, count in yields.items()
    ]


@named(
    "prime-counts",
    "How many primes $232a^2 + 1$ there are",
    {
        "max_a": "The bound on $a$, included.",
        "count": "How many $a$ up to the bound give a prime.",
        "predicted": "The count that the Bateman-Horn conjecture predicts, rounded.",
    },
)
def count_rows() -> list[Row]:
    """Count up to each power of ten. Up to 10, only a = 4 and a = 8 fail.

    >>> import euler718
    >>> euler718.table("prime-counts").rows[:3]
    ((10, 8, 7), (100, 49, 49), (1000, 366, 361))
    >>> from hashlib import sha256
    >>> sha256(euler718.export("prime-counts", "csv")).hexdigest()
    '6af549f27f175a3a8ee1dfe25e5f69be5f55d8790b66b63bcf58448628060b65'
    """
    bounds = [10**k for k in range(1, 8)]
    return [(top, count_primes(top), round(predicted_count(top, EULER_N))) for top in bounds]


@named(
    "prime-values-1848",
    "The values of $a$ up to 100 for which $1848a^2 + 197^2$ is prime",
    {"a": "A value that is never excluded.", "prime": "The prime $1848a^2 + 197^2$."},
)
def prime_1848_rows() -> list[Row]:
    """List each a that survives, with its prime. SymPy's primality test agrees.

    >>> import euler718
    >>> rows = list(euler718.table("prime-values-1848").rows)
    >>> rows[0], rows[-1]
    ((3, 55441), (100, 18518809))
    >>> from sympy import isprime
    >>> numbers = {a: 1848 * a**2 + 197**2 for a in range(1, 101)}
    >>> rows == [(a, m) for a, m in numbers.items() if isprime(m)]
    True
    """
    return [(a, 1848 * a * a + 197 * 197) for a in survivors(100, 1848, 197)]
