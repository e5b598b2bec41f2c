"""Euler's method, in his own order of work, for any n and c."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from math import gcd, isqrt
from operator import index
from typing import Any

from sympy import divisors

from ..displayable import Displayable
from ..errors import BadInput
from . import limits
from .idoneal import require_idoneal
from .limits import EULER_BOUND, EULER_N
from .representations import is_swap, value

SHORT_SEARCH = 200  # values of x that are quicker to try than a product is to factor


def short_repr(record: Any) -> str:
    """Leave out c where it is Euler's 1."""
    shown = [f"{key}={each!r}" for key, each in vars(record).items() if (key, each) != ("c", 1)]
    return f"{type(record).__name__}({', '.join(shown)})"


@dataclass(frozen=True, repr=False)
class Resolution:
    """A way of writing the gap between y² and c² as n·rs, so that n·a² + c² = n·x² + y².

    >>> found = Resolution(n=232, y=59, r=5, s=3)
    >>> found.z, found.sign, found.rs, found.a, found.x
    (1, 1, 15, 4, 1)
    """

    n: int
    y: int
    r: int
    s: int
    c: int = 1

    __repr__ = short_repr

    def __post_init__(self) -> None:
        vars(self).update({name: index(number) for name, number in vars(self).items()})

    @property
    def rs(self) -> int:
        """The product that is resolved."""
        return self.r * self.s

    @property
    def a(self) -> int:
        """The value that is excluded: (r + s)/2, or (r − s)/2 if y is below c."""
        return (self.r + self.s if self.y >= self.c else self.r - self.s) // 2

    @property
    def x(self) -> int:
        """The x of the second representation."""
        return self.r - self.a

    @property
    def z(self) -> int:
        """The z in y = 58z ± 1. Only for n = 232 and c = 1."""
        if (self.n, self.c) != (EULER_N, 1):
            raise ValueError(f"z and its sign are defined for c = 1 and n = {EULER_N} only")
        return (self.y + 1) // 58

    @property
    def sign(self) -> int:
        """The ±1 in y = 58z ± 1. Only for n = 232 and c = 1."""
        return self.y - 58 * self.z


class Resolutions(list[Resolution], Displayable):
    """The resolutions of one step: a list, which Jupyter shows in Euler's arrangement."""

    z: int


def product(z: int, sign: int) -> int:
    """Return rs = z(29z ± 1)/2 (§2).

    >>> product(1, -1), product(1, +1)
    (14, 15)
    """
    z = limits.Z.check(z)
    if sign not in (-1, 1):
        raise BadInput("sign must be -1 or 1")
    return z * (29 * z + int(sign)) // 2


def factor_pairs(rs: int) -> Iterator[tuple[int, int]]:
    """Yield each r ≥ s of like parity whose product is ``rs`` (§3).

    >>> list(factor_pairs(15))
    [(15, 1), (5, 3)]
    >>> list(factor_pairs(14))
    []
    """
    rs = limits.RS.check(rs)
    for s in map(int, divisors(rs)):
        r = rs // s
        if r >= s and (r - s) % 2 == 0:
            yield r, s


def close_pairs(rs: int, max_a: int) -> Iterable[tuple[int, int]]:
    """Return at least the pairs with (r − s)/2 ≤ ``max_a``. A large product has few x to try."""
    xs = range(isqrt(rs + max_a * max_a), isqrt(rs), -1)
    if len(xs) > SHORT_SEARCH:
        return factor_pairs(rs)
    return [(x + a, x - a) for x in xs if (a := isqrt(x * x - rs)) * a == x * x - rs]


def resolve_y(y: int, n: int, c: int, max_a: int | None) -> Iterator[Resolution]:
    """Yield the resolutions for one y, up to a = ``max_a`` if there is a bound."""
    rs = abs(y * y - c * c) // n
    pairs = close_pairs(rs, max_a) if y < c and max_a else factor_pairs(rs)
    for r, s in pairs:
        a = (r + s if y > c else r - s) // 2
        if a > 0 and (max_a is None or a <= max_a) and not is_swap(a, y, n):
            yield Resolution(n, y, r, s, c)


def resolve(z: int, max_a: int | None = None) -> list[Resolution]:
    """Take Euler's step for one z: resolve both products, the smaller first (§§4-15).

    >>> [found.a for found in resolve(3)]
    [65, 23, 34, 14]
    >>> [found.a for found in resolve(7, max_a=300)]
    [54]
    """
    z, max_a = limits.Z.check(z), None if max_a is None else limits.MAX_A.check(max_a)
    step = Resolutions(f for y in (58 * z - 1, 58 * z + 1) for f in resolve_y(y, EULER_N, 1, max_a))
    step.z = z
    return step


def last_y(max_a: int, n: int, c: int = 1) -> int:
    """Return the largest y for which √(rs) ≤ ``max_a``."""
    return isqrt(n * max_a * max_a + c * c)


def last_z(max_a: int = EULER_BOUND) -> int:
    """Return the last z whose smaller product is at most the square of ``max_a``.

    >>> last_z(300)
    78
    """
    return (last_y(limits.MAX_A.check(max_a), EULER_N) + 1) // 58


def resolutions(max_a: int = EULER_BOUND, n: int = EULER_N, c: int = 1) -> Iterator[Resolution]:
    """Return every resolution with a ≤ ``max_a``, in order of y (§16).

    >>> [(found.z, found.r, found.s) for found in resolutions(12)]
    [(1, 15, 1), (1, 5, 3), (2, 19, 3)]
    """
    max_a, (n, c) = limits.LITERAL_MAX_A.check(max_a), limits.family(n, c)
    ys = (y for y in range(last_y(max_a, n, c) + 1) if (y * y - c * c) % n == 0 and y != c)
    return (found for y in ys for found in resolve_y(y, n, c, max_a))


def exclusions(max_a: int = EULER_BOUND, n: int = EULER_N, c: int = 1) -> dict[int, int]:
    """Map each excluded a, in order, to the number of resolutions that exclude it (§18).

    >>> exclusions(25)
    {4: 1, 8: 1, 11: 1, 14: 1, 19: 1, 21: 1, 23: 3, 25: 1}

    A value is also excluded on sight if it shares a factor with c, or if its number is even and
    above 2. Its count may then be 0, as for 5·1² + 1 = 6.

    >>> exclusions(4, n=5)
    {1: 0, 2: 1, 3: 0, 4: 2}
    """
    max_a, (n, c) = limits.LITERAL_MAX_A.check(max_a), limits.family(n, c)
    times = Counter(found.a for found in resolutions(max_a, n, c))
    return {a: times[a] for a in range(1, max_a + 1) if times[a] or not is_candidate(a, n, c)}


def survivors(max_a: int = EULER_BOUND, n: int = EULER_N, c: int = 1) -> list[int]:
    """Return each a for which n·a² + c² is prime, found by Euler's method (§18).

    >>> survivors(15)
    [1, 2, 3, 5, 6, 7, 9, 10, 12, 13, 15]
    """
    max_a, (n, c) = limits.LITERAL_MAX_A.check(max_a), limits.family(n, c)
    require_idoneal(n)
    excluded = exclusions(max_a, n, c)
    return [a for a in range(1, max_a + 1) if a not in excluded]


def is_candidate(a: int, n: int, c: int) -> bool:
    """Tell whether the criterion applies. Any other value is composite on sight, except 2.

    >>> [a for a in range(1, 10) if is_candidate(a, 5, 3)]
    [2, 4, 8]
    """
    m = value(a, n, c)
    return gcd(a, c) == 1 and (m % 2 == 1 or m == 2)
