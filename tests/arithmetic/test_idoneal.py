from math import prod

import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from sympy import isprime, kronecker_symbol, primerange

import euler718 as e
from euler718.arithmetic import density, forms, idoneal
from euler718.arithmetic.representations import second_representations, split
from tests.oracles import IDONEAL, by_every_x, not_sums_of_three_products


def test_both_criteria_give_the_published_list():
    assert e.idoneal_numbers() == not_sums_of_three_products(10_000) == IDONEAL


@pytest.mark.parametrize("n", [2, 5, 6, 14, 17, 26, 58, 65, 101, 210])
def test_class_number_against_dirichlets_formula(n):
    total = sum(k * kronecker_symbol(-4 * n, k) for k in range(1, 4 * n))
    assert forms.class_number(n) == -total / (4 * n)


@pytest.mark.parametrize("n", range(1, 50))
def test_the_genera_are_the_distinct_sets_of_remainders(n):
    assert len({forms.residues(form, n) for form in forms.reduced_forms(n)}) == forms.genera(n)


@given(st.integers(1, 300), st.lists(st.integers(-9, 9), max_size=5))
def test_reduction_undoes_a_change_of_variables(n, shifts):
    for form in forms.reduced_forms(n):
        moved = form
        for k in shifts:
            moved = forms.Form(moved(k, 1), -moved.b - k * moved.A, moved.A)
        assert moved.reduced() == form


@pytest.mark.parametrize("n", [n for n in range(1, 60) if n not in IDONEAL])
def test_a_refusal_names_a_true_counterexample(n):
    a = idoneal.false_prime(n)
    assert not isprime(n * a * a + 1)
    assert by_every_x(a, n) == []
    with pytest.raises(ValueError, match=f"{n} is not idoneal.*call {n * a * a + 1} = "):
        e.explain(1, n)


@pytest.mark.parametrize("n", [*IDONEAL, 11, 14, 27])
def test_second_representations_are_what_a_search_over_x_finds(n):
    for a in range(1, 150):
        assert second_representations(a, n) == by_every_x(a, n)


@given(st.integers(1, 10**6), st.sampled_from(IDONEAL))
@example(1287, 232)
@example(178, 232)
@example(1, 5)
@example(1, 1)
@example(4, 1)
@example(11, 2)
@example(10**9, 232)
def test_explain(a, n):
    case = e.explain(a, n)
    assert case.prime == isprime(n * a * a + 1)
    assert prod(case.factors) == case.value == n * a * a + 1
    for found in case.exclusions:
        assert n * found.x**2 + found.y**2 == case.value
        f, g = split(a, found.x, found.y, n)
        assert 1 < f < f * g == case.value


@pytest.mark.parametrize("n", [1, 5, 232])
def test_the_constant_against_the_plain_product(n):
    def roots(p):
        return sum((n * a * a + 1) % p == 0 for a in range(p))

    plain = prod((p - roots(p)) / (p - 1) for p in primerange(5000))
    assert density.bateman_horn_constant(n) == pytest.approx(plain, rel=0.01)
