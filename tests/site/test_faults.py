"""More ways to break a tiny edition than ``test_guards.py`` tries, and each on its own."""

import pytest

from tests.projects import EXECUTED, PRINTED, cell
from tests.support import edit, soup

pytestmark = pytest.mark.slow


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        ("docs/other.md", "Text.", "{nonsense}`role`", "nonsense"),
        ("docs/run.md", "1 + 1", "import os; os._exit(1)", "run.md:1: ERROR: a cell failed"),
        (PRINTED, "161 162 163", "161 162* 163", "with no difference"),
    ],
)
def test_a_fault_fails_the_build(project, file, old, new, message):
    if file == "docs/run.md":
        project.write("run.md", f"{EXECUTED}# Run\n{cell('1 + 1')}\n{{eval}}`2 + 2`\n")
    edit(project.root / file, old, new)
    assert message in project.build(status=1)


def test_a_failing_cell_reads_the_same_in_parallel(project):
    project.write("run.md", f"{EXECUTED}# Run\n{cell('1 / 0')}")
    serial, parallel = (project.sphinx(f"-j{jobs}", to=f"j{jobs}", status=1) for jobs in (1, 2))
    assert "ZeroDivisionError" in serial
    assert serial == parallel


def test_a_reference_broken_from_afar_fails_plain_sphinx_too(project):
    for title in ("First", "Second"):  # a changed setting alone must rewrite the pages
        project.sphinx(f"-Dhtml_title={title}")
        assert title in soup(project.html / "index.html").title.text
    edit(project.docs / "other.md", "(afar)=\n", "")
    for _ in range(2):
        assert "index.md:3: WARNING: undefined label: 'afar'" in project.sphinx(status=1)
