"""The family n·a² + c², in Euler's order and one value at a time."""

from math import gcd, prod

import numpy as np
import pytest
import sympy
from hypothesis import example, given, settings
from hypothesis import strategies as st
from sympy import divisor_count, isprime, nextprime

import euler718 as e
from euler718.arithmetic.factoring import prime_factors
from euler718.arithmetic.representations import split
from tests.oracles import IDONEAL, by_every_x, by_testing, families

SMALL_PRIMES = sympy.primorial(6000, nth=False)


@given(families(2000), st.integers(1, 50))
@example((232, 35), 1)
@example((1, 4), 3)  # a square, which has y = 0
def test_resolutions_are_what_a_search_over_x_finds(family, max_a):
    expected = [(a, *pair) for a in range(1, max_a + 1) for pair in by_every_x(a, *family)]
    assert sorted((f.a, f.x, f.y) for f in e.resolutions(max_a, *family)) == sorted(expected)


@pytest.mark.parametrize("n", IDONEAL)
def test_survivors_are_the_primes(n):
    for c in (c for c in range(2, 20) if gcd(c, n) == 1):
        assert e.survivors(40, n, c) == by_testing(range(1, 41), n, c)


@pytest.mark.slow
@settings(max_examples=25)
@given(families(10**6), st.integers(1, 300))
@example((1, 10**6), 30)
def test_survivors_for_large_c(family, max_a):
    assert e.survivors(max_a, *family) == by_testing(range(1, max_a + 1), *family)


@given(families(500))
def test_how_often_a_value_is_excluded(family):
    n, c = family
    times = e.exclusions(40, n, c)
    for a in (a for a in range(1, 41) if gcd(a, c) == 1 and (n * a + c) % 2):
        assert times.get(a, 0) == (divisor_count(n * a * a + c * c) - 1) // 2 * (1 + (n == 1))


def check(case):
    assert case.prime == isprime(case.value)
    assert prod(case.factors) == case.value == case.n * case.a**2 + case.c**2
    assert all(map(isprime, case.factors))
    for found in case.exclusions:
        assert (found.a, case.n * found.x**2 + found.y**2) == (case.a, case.value)
        assert 1 < split(case.a, found.x, found.y, case.n, case.c)[0] < case.value


@given(families(3000), st.integers(1, 3000))
@example((232, 3), 3)
@example((1, 1), 1)
def test_explain_finds_what_a_search_over_x_finds(family, a):
    check(case := e.explain(a, *family))
    assert [(f.x, f.y) for f in case.exclusions] == by_every_x(a, *family)


@pytest.mark.slow
@settings(max_examples=30)
@given(families(10**6), st.integers(1, 10**10))
@example((232, 1), 101521105)
def test_explain_at_any_size(family, a):
    check(e.explain(a, *family))


@settings(max_examples=20)
@given(st.integers(10_000, 50_000))
def test_a_value_whose_two_factors_lie_close_together(start):
    """(2k²)² + 1 is (2k² − 2k + 1)(2k² + 2k + 1). SymPy slipped if both had large factors only."""

    def hard(m):
        return gcd(m, SMALL_PRIMES) == 1 and not isprime(m)

    k = next(
        k
        for k in range(start, 70_000)
        if hard(2 * k * k - 2 * k + 1) and hard(2 * k * k + 2 * k + 1)
    )
    check(e.explain(2 * k * k, 1))


@given(st.integers(1000, 10**5), st.integers(1000, 10**5), st.integers(1000, 10**5))
def test_factors_of_two_close_composites(i, j, k):
    p, q, r = map(nextprime, (i, j, k))
    factors = sorted([p, q, r, nextprime(p * q // r)])
    assert prime_factors(prod(factors)) == factors


def test_eulers_three_numbers():
    found = list(e.resolutions(100, 1848, 197))
    assert (len(found), len({f.y for f in found}), sum(f.y < 197 for f in found)) == (65, 39, 4)
    rows = e.table(9).rows
    assert [a for a, _ in rows] == by_testing(range(1, 101), 1848, 197)
    assert (len(rows), rows[-1]) == (49, (100, 18518809))
    assert (e.explain(1000, 1, 3).factors, e.explain(1000, 1, 9).prime) == ((293, 3413), True)


@pytest.mark.parametrize("call", [e.resolutions, e.survivors, e.primes, e.count_primes, e.explain])
def test_a_c_that_shares_a_factor_with_n_is_refused(call):
    with pytest.raises(ValueError, match="share the factor 29"):
        call(10, 232, 87)
    with pytest.raises(ValueError, match=r"c must be from 1 to 10\^6"):
        call(10, 232, 10**6 + 1)


@pytest.mark.parametrize("kind", [np.int64, np.int32, np.uint32, sympy.Integer])
@pytest.mark.parametrize(
    ("call", "arguments"),
    [
        (e.product, (10**9, 1)),
        (e.resolve, (10**9, 10**9)),
        (e.last_z, (2 * 10**9,)),
        (e.explain, (2 * 10**9, 1848, 197)),
        (e.survivors, (10, 1848, 999_983)),
        (e.exclusions, (30, 232)),
        (e.count_primes, (20_000, 1848, 197)),
        (e.is_idoneal, (10**6,)),
        (e.table, (5,)),
        (e.export, (5,)),
        (lambda *numbers: e.Resolution(*numbers).rs, (232, 59, 2 * 10**9, 10**9)),
        (lambda *numbers: list(e.factor_pairs(*numbers)), (2 * 10**9,)),
        (lambda *numbers: list(e.primes(*numbers)), (12, 232)),
        (lambda *numbers: list(e.resolutions(*numbers)), (12, 232)),
    ],
)
def test_any_integer_is_as_good_as_an_int(kind, call, arguments):
    assert repr(call(*map(kind, arguments))) == repr(call(*arguments))


def test_a_record_for_eulers_own_c_reads_as_it_always_has():
    assert repr(e.resolve(1)[1]) == "Resolution(n=232, y=59, r=5, s=3)"
    assert repr(e.explain(1, 232, 35).exclusions) == "(Resolution(n=232, y=23, r=3, s=1, c=35),)"


@given(families(2000))
@example((1365, 1))
@example((1, 1))
@example((232, 3))
def test_the_values_that_are_not_excluded_give_the_primes(family):
    left = sorted(set(range(1, 61)) - set(e.exclusions(60, *family)))
    assert left == e.survivors(60, *family) == by_testing(range(1, 61), *family)
