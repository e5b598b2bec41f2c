"""Every example is run, and a false one fails with its file and line."""

import json
import re
import sys
from pathlib import Path

import pytest

from tests.projects import EXECUTED, Project, cell, copy_of_checkout
from tests.support import ROOT, contents, edit, first, run, succeed

FALSE = ">>> 1 + 1\n31337"
FAILING = "assert 1 == 2"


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
    "unclosed.md": page(f"```python\n{FAILING}"),
    "exit.md": page("```python\nimport sys; sys.exit(0)\n```"),
    "skipped.md": page("```python\n>>> 1 + 1  # doctest: +SKIP\n2\n```"),
    "mixed.md": page(f"```python\n>>> 1 + 1\n2\n\n{FAILING}\n```"),
    "indent.md": page("```python\n  >>> 1 + 1\n2\n```"),
    "function.md": page(f'```python\ndef f():\n    """\n{prefixed("    ", FALSE)}\n    """\n```'),
    "directive.md": page(f"```{{doctest}}\n{FALSE.replace('1 + 1', '2')}\n```"),
    "included.txt": f"Text.\n\n```python\n{FAILING}\n```\n",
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

import pickle
pickle.dumps(double)
```

{download}`square.py` prints a square, and `>>> 1` is no example.
"""


def add_faults(project):
    for name, text in WRONG.items():
        project.write(name, text)
    includes = "```{include} included.txt\n```\n\n```{literalinclude} session.txt\n```"
    project.write("includes.md", page(includes))
    project.write("right.md", page(RIGHT))
    project.write("square.py", "import sys\nprint(int(sys.argv[1]) ** 2)\n")
    project.write("names.md", page("```\n>>> 'total' in dir()\nFalse\n```"))
    for folder in ("one", "two"):
        project.write(f"{folder}/beside.py", f"NAME = {folder!r}")
        example = f">>> import beside\n>>> beside.NAME\n{folder!r}"
        project.write(f"{folder}/beside.md", page(f"```\n{example}\n```"))
    project.write("cell.md", EXECUTED + page(cell(f'"""\n{FALSE}\n"""')))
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
    said = project.sphinx("-b", builder, "-j2", status=1)
    found = dict(re.findall(r"(?m)([\w.]+):(\d*):? (?:ERROR|WARNING)", said))
    assert found.pop("cell.md")
    assert found.pop("notebook.ipynb")
    assert found == {Path(name).name: str(line_of_fault(text)) for name, text in WRONG.items()}
    assert "Expected:\n    31337\nGot:\n    2" in said
    assert "no {doctest} directive; put the example in a block" in said
    assert contents(project.html) == {}


@pytest.mark.slow
def test_a_false_example_leaves_the_last_site_and_a_true_one_cannot_change_it(tmp_path):
    project = Project(tmp_path)
    project.add_table()
    project.write("meddling.md", page("```python\nimport euler718\neuler718.table = None\n```"))
    edit(project.root / "conf/templates/table.md", "data = euler718", "# data = euler718")
    project.build()
    site = contents(project.html)
    project.write("false.md", WRONG["fence.md"])
    assert "false.md:4: ERROR: this example is false" in project.build(status=1)
    project.write("false.md", page("```python\nimport os; os._exit(0)\n```"))
    assert "Python exited with status 0 amid the examples" in project.build(status=1)
    assert contents(project.html) == site


@pytest.mark.slow
def test_the_examples_of_the_pages_pass_alone(tmp_path):
    """The quick tests run them by building the site."""
    builder = [sys.executable, "-m", "sphinx", "-q", "-b", "doctest", "-j2"]
    succeed(*builder, "-c", ROOT / "conf", ROOT / "docs", tmp_path)
    assert contents(tmp_path) == {}


def test_make_test_includes_the_docstrings_and_the_readme(request):
    assert request.config.getoption("--doctest-modules")
    assert request.config.getoption("doctestglob") == ["README.md"]
    assert {"euler718", "README.md"} <= set(request.config.getini("testpaths"))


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
    assert re.findall(r"(\w+\.\w+):\d+: ERROR", failures()) == ["tables.py", "api.md"]
