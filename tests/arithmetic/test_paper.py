"""The functions that the pages show, against an oracle and against the general method."""

import ast
import re
from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sympy import integer_nthroot

import euler718 as e
from euler718.arithmetic import paper
from euler718.edition.printed import section_of, transcription
from euler718.render import say
from tests.oracles import by_every_x, by_testing
from tests.support import ROOT, SECTIONS, SOURCES


@given(st.integers(1, 10**4), st.integers(1, 10**6))
def test_the_general_method_takes_the_same_step(z, bound):
    step = paper.within(bound, paper.resolve(z))
    assert list(step) == [e.product(z, -1), e.product(z, 1)]
    assert [pair for rs in step for pair in step[rs]] == [(f.r, f.s) for f in e.resolve(z, bound)]


def check_bound(bound):
    assert paper.survivors(bound) == e.survivors(bound) == by_testing(range(1, bound + 1), 232)
    assert Counter(paper.exclusions(bound)) == e.exclusions(bound)
    assert paper.representations(bound) == [(bound, 1), *by_every_x(bound, 232)]


def test_eulers_bound():
    check_bound(300)


@pytest.mark.slow
@given(st.integers(1, 400))
def test_any_bound(bound):
    check_bound(bound)


def test_each_function_is_shown_after_all_that_it_calls():
    pages = "".join(SOURCES[name] for name in dict.fromkeys(SECTIONS.values()))
    shown = " ".join(re.findall(rf":listing: {paper.__name__} (.*)", pages)).split()
    tree = ast.parse((ROOT / "euler718/arithmetic/paper.py").read_text("utf-8"))
    functions = {node.name: node for node in tree.body if isinstance(node, ast.FunctionDef)}
    assert sorted(shown) == sorted([*functions, "Step"])
    for name, node in functions.items():
        used = {each.id for each in ast.walk(node) if isinstance(each, ast.Name)} & set(shown)
        assert used <= set(shown[: shown.index(name)]), name
    assert not re.search(r"show\.(step|struck|table)\(", pages)


def test_eulers_own_factors_are_used():
    for z in range(1, 14):
        ours = {say.printed(z, sign).text.strip("$").replace(r" \cdot ", "·") for sign in (-1, 1)}
        assert ours == set(transcription()[section_of(z)].all("rs"))
    assert say.printed(11, 1).text == r"$32 \cdot 5 \cdot 11$"


def test_no_number_is_a_cube_as_far_as_the_note_in_section_17_says():
    assert not any(integer_nthroot(232 * a**2 + 1, 3)[1] for a in range(1, 10**4 + 1))
