"""Every example is run, and a false one fails with its file and line."""

import json
import re
import sys
from pathlib import Path

import pytest

from tests.projects import EXECUTED, Project, cell, copy_of_checkout
from tests.support import ROOT, contents, edit, first, run, sphinx, succeed

FALSE = ">>> 1 + 1\n31337"
FAILING = "assert 1 == 2"
NOISY = "```python\nprint('Words')\n```"


def prefixed(prefix, text):
    return "\n".join(prefix + line for line in text.splitlines())


def page(text):
    return f"# Page\n\n{text}\n"


# Each page has its fault on the line that holds the first of MARKS to appear in it.
MARKS = [">>> 1 + 1", "assert 1 == 2", "sys.exit", "{doctest}"]
WRONG = {
    "fence.md": page(f"```\n{FALSE}\n```"),
    "tildes.md": page(f"~~~pycon\n>>> 2\n2\n{FALSE}\n~~~"),
    "indented.md": page(prefixed("\t", FALSE)),
    "only.md": page(f"````{{only}} latex\n```text\n{FALSE}\n```\n````"),
    "options.md": page(f"```{{code-block}} pycon\n:caption: A title\n\n{FALSE}\n```"),
    "bare.md": page(FALSE),
    "quoted.md": page(prefixed("> ", f"```python\nn = 1\n{FAILING}\n```")),
    "listed.md": page(f"- ```python\n  {FAILING}\n  ```"),
    "capital.md": page(f"```Python\n{FAILING}\n```"),
    "ipython.md": page(f"```ipython3\n{FAILING}\n```"),
    "exit.md": page("```python\nimport sys; sys.exit(0)\n```"),
    "skipped.md": page("```python\n>>> 1 + 1  # doctest: +SKIP\n2\n```"),
    "mixed.md": page(f"```python\n>>> 1 + 1\n2\n\n{FAILING}\n```"),
    "fast.md": page(f"{NOISY}\n\n```\n>>> 2  # doctest: +FAIL_FAST\n2\n{FALSE}\n```"),
    "quiet.md": page(f"{NOISY}\n\n```\n>>> 1 + 1  # doctest: +REPORT_ONLY_FIRST_FAILURE\n```"),
    "indent.md": page("```python\n  >>> 1 + 1\n2\n```"),
    "function.md": page(f'```python\ndef f():\n    """\n{prefixed("    ", FALSE)}\n    """\n```'),
    "directive.md": page(f"```{{doctest}}\n{FALSE.replace('1 + 1', '2')}\n```"),
    "included.txt": f"Text.\n\n```python\n{FAILING}\n```\n",
    "program.txt": f"n = 1\n{FAILING}\n",
    "numbered.txt": f"n = 1\nn = 2\n{FAILING}\n",
    "exiting.md": page("```\n>>> 2\n2\n>>> 1 + 1 and __import__('os')._exit(0)\n```"),
    "session.txt": f">>> 2\n2\n{FALSE}\n",
    "doctest.rst": f"Page\n====\n\n>>> 2\n2\n{FALSE}\n",
    "block.rst": f"Page\n====\n\n.. highlight:: python\n\n::\n\n   {FAILING}\n",
    "build/steps.md": page(f"```\n{FALSE}\n```"),
    "../euler718/sample.py": f'def f():\n    def g():\n        """\n{FALSE}\n"""\n',
}
RIGHT = """
```{code-block} python
---
caption: >
  A caption of
  two lines
---
total = 1
```

```{margin}
    >>> print(">", total)
    > 1
```

```{code-block} python
:class: excerpt
a_name_from_its_own_file
```

```python
def double(n):
    '''
    >>> double(total)
    2
    '''
    return 2 * n

import csv, os, pickle, sys
pickle.dumps(double)
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
with ProcessPoolExecutor(1, get_context("spawn")) as pool:
    assert list(pool.map(abs, [-1])) == [1]
writer = csv.writer(sys.stdout, lineterminator="\\n")
print("A block's output is not compared.")
assert "BUILDERS_SETTING" not in os.environ and not os.path.exists("saved.txt")
assert os.path.isfile("square.py") and os.path.isfile("../pyproject.toml")
```

```
>>> written = writer.writerow([double(total), 3])
2,3
```

{download}`square.py` prints a square, and `>>> 1` is no example.
"""


def add_faults(project):
    for name, text in WRONG.items():
        project.write(name, text)
    includes = "```{include} included.txt\n```\n\n```{literalinclude} session.txt\n```"
    includes += "\n\n```{include} program.txt\n:code: python\n```"
    includes += "\n\n```{include} numbered.txt\n:code: python\n:number-lines: 1\n```"
    project.write("includes.md", page(includes))
    project.write("right.md", page(RIGHT))
    project.write("square.py", "import sys\nprint(int(sys.argv[1]) ** 2)\n")
    project.write("names.md", page("```\n>>> 'total' in dir()\nFalse\n```"))
    for folder in ("one", "two"):
        project.write(f"{folder}/beside.py", f"NAME = {folder!r}")
        example = f">>> import beside\n>>> beside.NAME\n{folder!r}"
        project.write(f"{folder}/beside.md", page(f"```\n{example}\n```"))
    saving = cell("open('saved.txt', 'w').close()")
    project.write("cell.md", EXECUTED + page(cell(f'"""\n{FALSE}\n"""') + saving))
    prose = {"cell_type": "markdown", "metadata": {}, "source": page(f"```\n{FALSE}\n```")}
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    notebook = {"cells": [prose], "metadata": kernel, "nbformat": 4, "nbformat_minor": 4}
    project.write("notebook.ipynb", json.dumps(notebook))


def line_of_fault(text):
    start = min(text.index(mark) for mark in MARKS if mark in text)
    return text.count("\n", 0, start) + 1


@pytest.mark.parametrize("builder", first(1, ["html", "doctest", "latex", "epub", "dirhtml"]))
def test_each_false_example_is_named_with_its_line_and_no_true_one_is(project, builder):
    add_faults(project)
    if builder in ("latex", "epub"):  # the books have no margin
        edit(project.docs / "right.md", "{margin}", "{note}")
    said = project.sphinx("-b", builder, "-j2", status=1, BUILDERS_SETTING="1")
    found = dict(re.findall(r"(?m)([\w.]+):(\d*):? (?:ERROR|WARNING)", said))
    assert found.pop("cell.md")
    assert found.pop("notebook.ipynb")
    assert found == {Path(name).name: str(line_of_fault(text)) for name, text in WRONG.items()}
    assert "Expected:\n    31337\nGot:\n    2" in said
    assert "Python exited with status 0 amid the examples" in said
    assert "no {doctest} directive; put the example in a block" in said
    assert contents(project.html) == {}


PRINTING = (
    ">>> import sympy\n>>> sympy.init_printing(use_unicode=False)\n>>> from sympy.abc import x"
)
WRITER = ">>> import csv, sys\n>>> w = csv.writer(sys.stdout, lineterminator='\\n')"
ANNOTATED = ">>> def f(n: int): pass\n>>> f.__annotations__\n{'n': 'int'}"
POOL = """\
>>> from concurrent.futures import ProcessPoolExecutor
>>> from multiprocessing import get_context
>>> with ProcessPoolExecutor(1, get_context("spawn")) as pool: list(pool.map(abs, [-1]))
[1]"""
# The blocks of each page. The pages run in the order of their names.
SESSIONS = {
    "a-meddler": [
        ">>> import math, os, euler718\n>>> math.pi = euler718.mine = 3",
        ">>> os.environ['MINE'] = '3'\n>>> open('mine.txt', 'w').close()",
    ],
    "pi": [">>> import math\n>>> math.pi\n3"],
    "untouched": [
        ">>> import os, euler718\n>>> hasattr(euler718, 'mine'), 'MINE' in os.environ\n"
        "(False, False)\n>>> os.path.exists('mine.txt')\nFalse"
    ],
    "flat": [PRINTING, ">>> x / 2\nx/2"],
    "stacked": [PRINTING, ">>> x / 2\nx\n-\n2"],
    "writer": [WRITER, ">>> w.writerow([1, 2])\n1,2\n4"],
    "last-value": [">>> 6 * 7\n42", ">>> _ + 1\n43\n>>> dir()\n['__builtins__', '__name__']"],
    "pickled": [">>> import pickle\n>>> def f(): pass\n>>> data = pickle.dumps(f)"],
    "future": [">>> from __future__ import annotations", ANNOTATED],
    "pool": [POOL],
    "raised": [
        ">>> 1 / 0\nTraceback (most recent call last):\nZeroDivisionError: division by zero"
    ],
}


def test_each_page_gets_the_verdict_that_doctest_gives_it_alone(project, tmp_path_factory):
    expected = set()
    for name, blocks in SESSIONS.items():
        text = page("\n".join(f"```python\n{block}\n\n```\n" for block in blocks))
        project.write(f"{name}.md", text)
        alone = tmp_path_factory.mktemp(name)
        (alone / f"{name}.md").write_text(text)
        done = run(sys.executable, "-m", "doctest", f"{name}.md", cwd=alone)
        expected |= set(re.findall(r'File ".*?([\w-]+)\.md", line (\d+)', done.stdout))
    said = project.sphinx("-b", "doctest", status=1)
    assert set(re.findall(r"([\w-]+)\.md:(\d+): ERROR", said)) == expected
    assert {name for name, _ in expected} == {"pi", "flat", "pickled", "future"}


def test_only_an_example_that_never_ends_is_stopped(project):
    """The limit is for one example, and not for a page of them."""
    project.append("site/checks/examples.py", "TIME_LIMIT = 3\nmodules_with_examples = dict")
    project.write("loop.md", page("```\n>>> a = 0\n>>> while a < 10:\n...     pass\n```"))
    project.write("slow.md", page("```\n>>> import time\n" + ">>> time.sleep(0.5)\n" * 8 + "```"))
    (line,) = project.sphinx("-b", "doctest", "-j2", status=1).splitlines()
    assert line.endswith("loop.md:5: ERROR: this example was stopped after 3 s")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("10 ** 10 ** 10", "this example was stopped"),  # Python runs no signal handler meanwhile
        ("import threading; threading.Timer(600, print).start()", "Python did not exit"),
    ],
)
def test_other_ways_of_never_ending(project, code, message):
    project.append("site/checks/examples.py", "TIME_LIMIT = 10")
    project.write("loop.md", page(f"```python\n{code}\n```"))
    assert f"loop.md:4: ERROR: {message}" in project.build(status=1)


MEDDLING = """
{download}`offered.txt`

```python
from euler718.render import downloads
downloads.data_files = lambda tables: {}
open("offered.txt", "w").write("Changed")
```
"""


@pytest.mark.slow
def test_a_false_example_leaves_the_last_site_and_a_true_one_cannot_change_it(tmp_path):
    project = Project(tmp_path)
    project.add_table()
    project.write("offered.txt", "As it was")
    project.write("meddling.md", page(MEDDLING))
    project.build()
    site = contents(project.html)
    assert site["tables/squares.csv"].split() == [b"k", b"1", b"4"]
    assert [site[name] for name in site if name.endswith("offered.txt")] == [b"As it was"]
    project.write("false.md", WRONG["fence.md"])
    assert "false.md:4: ERROR: this example is false" in project.build(status=1)
    assert contents(project.html) == site


@pytest.mark.slow
def test_the_examples_of_the_pages_pass_alone(tmp_path):
    """The quick tests run them by building the site."""
    succeed(*sphinx("-b", "doctest", "-j2", "docs", tmp_path), cwd=ROOT)
    assert contents(tmp_path) == {}


@pytest.mark.slow
def test_make_doctest_fails_on_a_false_example_wherever_it_is(tmp_path):
    checkout = copy_of_checkout(tmp_path)
    ready = ["-o", ".venv/site-ready", f"BIN={Path(sys.executable).parent}"]

    def failures():
        done = run("make", "doctest", *ready, cwd=checkout, env={"MAKEFLAGS": ""})
        assert done.returncode == 2
        return done.stdout + done.stderr

    edit(checkout / "README.md", "[1, 2, 3, 5,", "[1, 2, 3, 4,")
    assert 'File "README.md", line' in failures()
    edit(checkout / "docs/reference/api.md", "[8, 4]", "[8, 5]")
    edit(checkout / "euler718/edition/tables.py", "197 * 197)", "197 * 197 + (a == 13))")
    assert re.findall(r"(\w+\.\w+):\d+: ERROR", failures()) == ["api.md", "tables.py"]
