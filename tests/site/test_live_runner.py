"""The code that runs a cell in the browser is plain Python, so most of it is tested without one."""

import json
import re
import sys

import pytest
from bs4 import BeautifulSoup

from euler718.site.live.markup import markdown
from euler718.site.live.page import describe
from tests.notebooks import executed
from tests.support import first, succeed

SET_UP = "from euler718.arithmetic.paper import *\nfrom euler718.render.arrange import *"
SERVE = """
def serve():
    import sys
    from euler718.site.live.runner import Kernel
    kernel = Kernel()
    for request in sys.argv[1:]:
        print(kernel.run(request, lambda index: None))
serve()
"""


def answers(*requests):
    """Put the requests to one new Python, as the page does."""
    lines = succeed(sys.executable, "-c", SERVE, *map(json.dumps, requests)).splitlines()
    return list(map(json.loads, lines))


def run(*sources, edited=True, built=""):
    return answers({"sources": sources, "edited": edited, "built": built})[0]


def as_text(message):
    """Write a message with the index of each cell that it names in angle brackets."""
    return "".join(part if isinstance(part, str) else f"<{part}>" for part in message)


PAGES = [
    ["a = [1]", "b = a; b.append(4)", "a"],
    ["k = 1\ndef bump():\n    global k\n    k += 1", "bump()", "print(k)"],
    ["from mpmath import mp, pi", "mp.dps = 30", "print(+pi)"],
    ["from decimal import *", "getcontext().prec = 5;", "Decimal(1) / 7"],
    ["found = [1, 2]\nlargest = found.pop()", "assert found == [1, 2]", "largest"],
    ["import sys; out = sys.stdout", "1  # one;", "2;  # Euler's", "print(3, file=out)"],
    ["k = 1\n1 / 0\nk = 2", "k", "_ + 1", "k = (", "del k", "k"],
    [
        "from dataclasses import *\n@dataclass\nclass P:\n    x: int",
        "import pickle\npickle.loads(pickle.dumps(P(1)))",
    ],
    ["from sympy import *\nx = Symbol('x')", "display(x / 2, [x]); print('and'); factor(x**2 - 1)"],
    [SET_UP, "arrange(resolve(3))", "def resolve(z): return {1: [], 2: []}", "arrange(resolve(3))"],
]


@pytest.mark.parametrize("sources", first(1, PAGES), ids=lambda page: page[1][:20])
def test_a_page_gives_what_a_real_kernel_gives(sources, tmp_path):
    cells = executed(sources, tmp_path, allow_errors=True)
    built = [describe(cell, shown=True)["built"] for cell in cells]
    requests = [
        {"sources": [cell.source], "edited": False, "built": each}
        for cell, each in zip(cells, built, strict=True)
    ]
    for cell, answer in zip(cells, answers(*requests), strict=True):
        errors = [output.ename for output in cell.outputs if output.output_type == "error"]
        assert errors[0] in answer["error"][-1] if errors else answer["same"], cell.source
    assert run(*sources, edited=False, built=built[-1])["same"] == (not errors)


def test_an_edit_above_makes_even_an_equal_result_the_readers_own():
    built = describe(executed(["1"], ".")[0], shown=True)["built"]
    assert run("k = 1", "k", edited=False, built=built)["same"]
    assert not run("k = 0 + 1", "k", built=built)["same"]
    assert not run("k = 2", "k", edited=False, built=built)["same"]


def test_a_result_that_is_not_the_builds_is_never_a_numbered_table():
    html = run(SET_UP, "arrange(resolve(3))", edited=False, built="something else")["html"]
    assert "<td" in html
    assert "Table" not in html
    assert " id=" not in html


def each_alone(codes):
    return answers(*({"sources": [code], "edited": True, "built": ""} for code in codes))


def test_text_stays_text():
    codes = [
        "print('<b>x</b>')",
        "'<b>x</b>'",
        "from euler718.render.say import Phrase\nPhrase('<b>x</b> ![](//example.org/x)')",
        "from euler718.render import show\nshow.rows(['h'], [[r'$\\text{<b>}$']])",
        "show.rows(['<b>'], [[r'$\\frac{$']])",
        "type('T', (), {'_repr_html_': lambda s: '<b>', '__repr__': lambda s: '<b>'})()",
    ]
    for code, answer in zip(codes, each_alone(codes), strict=True):
        shown = BeautifulSoup(answer["html"], "html.parser")
        assert "<b>" in shown.text, code
        assert not shown.select("b, img"), code


def test_a_formula_is_not_put_in_the_box_that_the_theme_clips():
    shown = BeautifulSoup(markdown("So $a = 172$.\n\n$$b$$\n\n$$c$$ (label)"), "html.parser")
    assert [math["alttext"] for math in shown.select("math")] == ["a = 172", "b", "c"]
    assert len(shown.select(".formula")) == 2
    assert not shown.select(".math")


@pytest.mark.slow
def test_huge_output_is_cut():
    codes = [
        "for k in range(10**5): print(k)",
        "for k in range(10**5): display(k)",
        "list(range(10**5))",
        "from euler718.render import show\nshow.rows(['k'], zip(range(10**5)))",
    ]
    for answer in each_alone(codes):
        assert "cut" in answer["notices"][0][0]
        assert 10_000 < len(answer["html"]) < 300_000


def test_an_error_shows_its_message():
    expected = {
        "1\n1 / 0": "In line 2:\nZeroDivisionError",
        "def f():\n    k = 0\n    1 / k\n\n\nf()": "In line 3, called from line 6:\nZero",
        "f()": "In line 3 of <1>, called from line 1 of this cell:\nZero",
        "import json\njson.loads('')": "In line 2:\njson",
        "exit()": "SystemExit",
        "(": "SyntaxError",
        "input()": "A page cannot read",
        "import sys; sys.stdin.read()": "A page cannot read",
        "k = 1\n%time k": "A page cannot run IPython",
        "!ls": "A page cannot run IPython",
        "len?": "A page cannot run IPython",
    }
    for message, answer in zip(expected.values(), each_alone(expected), strict=True):
        text = as_text(answer["error"])
        assert message in text
        assert "page cannot" not in message or "\n" not in text
        assert len(answer["error"]) == (3 if "<1>" in message else 1)


def test_each_cause_of_an_earlier_failure_is_named_once_and_blocks_no_other_cell():
    no_sieve = "from euler718.errors import NoSieve\nraise NoSieve"
    answer = run("k = 1", no_sieve, no_sieve, "%time 1", "exit()", "help(len)")
    assert (answer["error"], "Return the number" in answer["html"]) == (None, True)
    sieve, magic = map(as_text, answer["notices"])
    assert re.match(r"An earlier cell failed \(<1>\).* It needs the compiled sieve", sieve)
    assert re.match(r"An earlier cell failed \(<3>\).* A page cannot run IPython", magic)
