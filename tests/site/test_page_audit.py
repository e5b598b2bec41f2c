"""A wrong figure on one of the paper's pages fails the build, which names it."""

import re
import shutil

import pytest

from tests.projects import EXECUTED, Project, cell
from tests.support import ROOT, edit, slow
from tests.translation_fixture import fixture_tex

STEPS, LIST = "docs/paper/resolutions.md", "docs/paper/exclusions.md"
LOOP = "range(45, 60):\n    display(arrange(within("
# Each slip is in a section of its own, so they share a build.
SLIPS = [
    (STEPS, "say.how_many(1)", "say.how_many(4)", r"text of §4 .*\n  shown: two\n"),
    (STEPS, "(2), sign=+1", "(2), sign=-1", r"table of §5 .*\n.*\n  missing: product 59 "),
    (STEPS, "[audited]\narrange(resolve(4", "[]\narrange(resolve(4", r"§7 .*\n  missing: prod"),
    (STEPS, "[365][::-1]", "[365][::1]", r"text of §8 .*\n  shown: .* 365·1; 73·5; 39; 183"),
    (STEPS, "(sec-8a)=\n", "", "§8a is missing"),
    (LIST, "Take $a = 265$", "Take $232a^2 + 1$ at $a = 265$", r"shown: 232a"),
    (STEPS, "I fix it at 300", "I fix it at 200", r"text of §9 .*\n  shown: .*; 200\n"),
    (STEPS, "§10. *z* = 8", "§10. *z* = 9", r"heading of §10 .*\n  extra: 9\n  missing: 8"),
    (STEPS, "excluded(9, 300)", "excluded(8, 300)", r"§11 .*\n.* 232; 80.*\n.* 198; 70"),
    (STEPS, "With $z = 10$", "```{only} html\nSo.\n```\nWith $z = 10$", "§12 must be the same"),
    (STEPS, "(11)), halves=False", "(11))", r"table of §13 .*\n  extra: exclusion 293;"),
    (STEPS, "struck(within(300, resolve(13", "struck(within(300, resolve(11", r"§15 .*\n.* 293;"),
    (LIST, "steps(300).items()})", "steps(297).items()})", r"Table 2, .*\n.*\n.* 78 298"),
    (LIST, "as_sums(representations(265", "as_sums(representations(263", r"Table 3, "),
    ("euler718/render/arrange.py", "times[a] > 1", "times[a] > 2", "missing: asterisk on 178\n"),
    ("docs/paper/primes.md", "(232 * 299**2 + 1)`.", "(232 * 298**2 + 1)`.", "299; 20,602,529"),
    ("docs/paper/working.md", f"{LOOP}300", f"{LOOP}200", r"Table 1\n  missing: .*exclusion 273"),
    ("docs/paper/working.md", "z > 13", "z > 14", "first paragraph .*\n  missing: the number"),
    ("docs/own.md", "rows[:]", "rows[1:]", r"Table 9, prime-values-1848\n  missing: 3 55441"),
]
OWN_TABLE = """
import euler718
from euler718.render import show
display(show.numbered("prime-values", ["a", "Prime"], euler718.table(5).rows))
show.numbered("prime-values-1848", ["a", "Prime"], euler718.table(9).rows[:])
"""
OWN_WORK = ":::{commentary} Mine\nTwo of 101.\n:::\n" + cell("arrange(resolve(101))")


def build_with_slips(folder, arguments):
    """The build stops once it has read the pages, so their links to others do not matter."""
    project = Project(folder)
    edit(project.root / "euler718/edition/tables.py", "TABLES.clear()", "")
    shutil.copytree(ROOT / "docs/paper", project.docs / "paper")
    (project.docs / "paper/method.md").unlink()
    (project.root / "copy.tex").write_text(fixture_tex(), "utf-8")
    project.write("own.md", f"{EXECUTED}# Own\n{cell(OWN_TABLE)}")
    edit(project.root / STEPS, "(sec-7)=", f"{OWN_WORK}\n(sec-7)=")
    edit(project.docs / "paper/working.md", "## Steps 30", f"{OWN_WORK}\n## Steps 30")
    for file, old, new, _ in SLIPS:
        edit(project.root / file, old, new)
    return project.build(*arguments.split(), status=1)


@pytest.mark.parametrize(
    "arguments", ["--translation copy.tex", *slow("--format html", "--format epub")]
)
def test_each_slip_is_named_and_an_authors_own_work_is_not(tmp_path, arguments):
    said = build_with_slips(tmp_path, arguments)
    assert [message for *_, message in SLIPS if not re.search(message, said)] == []
    assert not re.search(r"§6|§14|Table 5|Table 1\n  extra", said)
