"""Which n the method is sound for. Euler's own test is in ``letter``."""

from itertools import islice

from ..errors import BadInput
from . import limits
from .factoring import prime_factors
from .forms import class_number, genera, reduced_forms
from .representations import second_representations, value

SEARCH_BOUND = 10_000


def is_idoneal(n: int) -> bool:
    """Tell whether h(−4n) = 2^(μ − 1): one class to each genus.

    >>> is_idoneal(232), is_idoneal(14)
    (True, False)
    """
    n = limits.N.check(n)
    count = genera(n)
    return len(list(islice(reduced_forms(n), count + 1))) == count


def idoneal_numbers() -> list[int]:
    """Return the idoneal numbers up to 10,000, found by :func:`is_idoneal`.

    These are all that are known. This package does not prove that there are no others.

    >>> found = idoneal_numbers()
    >>> len(found), found[-1]
    (65, 1848)
    """
    return [n for n in range(1, SEARCH_BOUND + 1) if is_idoneal(n)]


def false_prime(n: int, max_a: int = 300) -> int | None:
    """Return the first a whose value is odd and composite, yet has no second representation.

    >>> false_prime(14), false_prime(232)
    (1, None)
    """
    for a in range(1, max_a + 1):
        m = value(a, n)
        if m % 2 and len(prime_factors(m)) > 1 and not second_representations(a, n):
            return a
    return None


def require_idoneal(n: int) -> None:
    """Refuse an n for which the method proves nothing, and say why."""
    if is_idoneal(n):
        return
    count = genera(n)
    reason = (
        f"{n} is not idoneal: discriminant {-4 * n} has {class_number(n)} classes"
        f" but only {count} {'genus' if count == 1 else 'genera'}"
    )
    if (a := false_prime(n)) is not None:
        factors = " * ".join(map(str, prime_factors(value(a, n))))
        reason += f"; the method would call {value(a, n)} = {factors} (a = {a}) prime"
    raise BadInput(reason)
