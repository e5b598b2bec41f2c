"""The edition's reasons for Euler's limit and his four kinds, further than the page checks them."""

from math import gcd, isqrt

import pytest
from sympy import isprime

from euler718.arithmetic.forms import reduced_forms
from euler718.arithmetic.letter import eulers_test, kind, trials
from tests.oracles import IDONEAL
from tests.support import first

pytestmark = pytest.mark.parametrize("bound", first(1, [2_500, 100_000]))


def is_square(m):
    return m >= 0 and isqrt(m) ** 2 == m


def obstacles(n):
    """Yield them from the package's reduced forms, which the page does not use."""
    return (form for form in reduced_forms(n) if 0 < 2 * form.b < form.A < form.C)


def test_only_a_square_trial_number_has_a_second_representation(bound):
    for n in range(1, bound + 1):
        for m in trials(n).values():
            assert gcd(m, n) == 1
            assert is_square(m) or [x for x in range(3) if is_square(m - n * x * x)] == [1]


def test_an_odd_composite_that_is_no_square_rejects_all_but_three(bound):
    def is_rejected(n):
        return any(m % 2 and not is_square(m) and not isprime(m) for m in trials(n).values())

    left = [n for n in range(1, bound + 1) if not is_rejected(n)]
    assert left == sorted([*IDONEAL, 63, 67, 163])


def test_the_four_kinds_are_the_numbers_that_do_not_split(bound):
    factors = ((A, C) for A in range(3, isqrt(bound) + 1) for C in range(A + 1, bound // A + 1))
    split = {A * C for A, C in factors if A % 2 or C % 2}
    assert {m for m in range(2, bound + 1) if kind(m) == "none"} == split


def test_the_idoneal_numbers_and_those_that_pass_have_no_obstacle(bound):
    tried = range(1, bound + 1)
    without = [n for n in tried if not any(obstacles(n))]
    assert without == list(filter(eulers_test, tried)) == IDONEAL


def test_an_obstacle_is_met_unless_its_b_is_skipped(bound):
    skipped = []
    for n in range(1, bound + 1):
        if form := next((each for each in obstacles(n) if gcd(each.b, n) == 1), None):
            assert trials(n)[form.b] == form.A * form.C
            assert kind(form.A * form.C) == "none"
        elif n not in IDONEAL:
            skipped.append(n)
    assert skipped[:5] == [36, 46, 52, 63, 66]
