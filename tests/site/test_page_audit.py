"""A wrong figure on one of the paper's pages fails the build, which names it."""

import re

import pytest

from tests.projects import EXECUTED, NO_PAPER, Project, cell
from tests.support import EXCLUSIONS, PRIMES, SECTIONS, SOURCES, STEPS, WORKING, edit, slow
from tests.translation_fixture import fixture_tex

LOOP = "range(45, 60):\n    display(arrange(within("
# Slips in the real pages' cells. Each is in a section of its own, so they share a build.
SLIPS = [
    (STEPS, "(2), sign=+1", "(2), sign=-1", r"table of §5 .*\n.*\n  missing: product 59 "),
    (STEPS, "[audited]\narrange(resolve(4", "[]\narrange(resolve(4", r"§7 .*\n  missing: prod"),
    (STEPS, "[audited]\narrange(resolve(5", "[source-table]\narrange(resolve(5", "§8 has 2 cells"),
    (STEPS, "(11)), halves=False", "(11))", r"table of §13 .*\n  extra: exclusion 293;"),
    (STEPS, "struck(within(300, resolve(13", "struck(within(300, resolve(11", r"§15 .*\n.* 293;"),
    (EXCLUSIONS, "(300).items()})", "(297).items()})", r"Table 2, .*\n.*\n.* 78 298"),
    (EXCLUSIONS, "as_sums(representations(265", "as_sums(representations(263", r"Table 3, "),
    (WORKING, f"{LOOP}300", f"{LOOP}200", r"Table 1\n  missing: .*exclusion 273"),
    (WORKING, "z > 13", "z > 14", "working's text .*\n  it must give the number"),
    ("own", "rows[:]", "rows[1:]", r"Table 9, prime-values-1848\n  missing: 3 55441"),
]
SECOND = r"""$232a^2 + 1 = 232x^2 + y^2$, as $232 = 8 \cdot 29$.
So $232(a^2 - x^2) = y^2 - 1$, and $y = 1 + 58z$ gives $a^2 - x^2 = \frac{1}{2}z(29z + 1)$, or

$$a^2 - x^2 = \frac{1}{2}z(92z \pm 1).$$"""
SEVENTH = "At $z = 4$ come 230 and 234."
EIGHTEENTH = "More than once, $232a^2 + 1$. About 20 billion, as $a = 299$ gives 20,741,033."
IN_WORDS = "More than once, $232a^2 + 1$.\n\nIt is twenty million, as $a = 299$ gives 20,741,033."
FIFTH = r"""At $z = 2$ the two products are 57 and 59.
The first has two resolutions, and the other has $59 \cdot 1$: three values, 29, 11 and 30."""
THIRTEENTH = r"At $z = 11$, $3 \cdot 11 \cdot 53$ and $32 \cdot 5 \cdot 11$."
# Slips in sections that are written here, so that an editor may reword the real ones.
# Each has its heading, its text, and the line and the message of its error.
SENTENCES = [
    ("§2.", SECOND, 8, "§2 has “a²-x²=(1/2)z(92z±1)” where Euler has “a²-x²=(1/2)z(29z±1)”"),
    ("§1.", "In $232a^2 + 1$, each $x$.", 5, "§1 has “x” where Euler has “a”"),
    ("§7.", SEVENTH.replace("z", "a"), 5, "§7 has “a=4” where Euler has “z=4”"),
    ("§7.", SEVENTH.replace("230", "−$230$"), 5, "§7 has “-230” where Euler has “rs=230”"),
    ("§7.", SEVENTH.replace("230", "2{sup}`30`"), 5, "§7 has “2³⁰”"),
    ("§7.", SEVENTH.replace("230", "[231](#sec-7)"), 5, "§7 has “231” where"),
    ("§7.", "At $z = 4$ come 234 and 230.", 5, "§7 has “234” where Euler has “rs=230”"),
    ("§7.", "At $z = 4$ comes 230.", 5, "§7 lacks Euler's “rs=234”"),
    ("§7.", SEVENTH.replace("$z = 4$", "[a = 4](#sec-7)"), 5, "§7 has “a=4” where"),
    ("§7.", SEVENTH.replace("4$", "4)$"), 5, "§7 has “z=4)” where"),
    ("§18.", "Often, $232a^2 + 1$. About 20 million.", 5, "§18 lacks Euler's “once”"),
    ("§18.", EIGHTEENTH, 5, "§18 has “billion” where Euler has “million”"),
    ("§13.", f"{THIRTEENTH}\n\nIts two products.", 7, "§13 has “two”, which Euler does not have"),
    ("§7.", f"{SEVENTH}\nIt was\\\nthree.", 7, "§7 has “three”, which Euler does not have"),
    (
        "§7.",
        f"{SEVENTH}\n\n<!-- Check --> It is 9.",
        7,
        "Bell's text replaces this block, so a comm",
    ),
    (
        "§7.",
        "At $z = 4$\ncome 230.\nThat is all.",
        6,
        "§7 lacks Euler's “rs=234”, near “come 230.”",
    ),
    ("§5.", FIFTH, 6, "§5 has “two” more often than Euler does, in “At z=2 the two products are"),
    ("§18.", IN_WORDS, 7, "§18 has “twenty” where Euler has “20”, in “It is twenty million, as"),
    ("§13.", f"{THIRTEENTH}\n:::\n(sec-12)=\n# §12.\n:::{{paper}}", 2, "§13 stands before §12"),
    ("§14. *z* = 11", "", 2, "the heading of §14 has “z=11”"),
    ("§14. *a* = 12", "", 2, "the heading of §14 has “a=12”"),
    ("§7.", f"{SEVENTH}\n\n```{{only}} html\nSo.\n```", 7, "Bell's text replaces this block"),
    ("§7.", f"{SEVENTH}\n\n```{{note}}\nMine.\n```", 7, "Bell's text replaces this block"),
    ("§7.", f"{SEVENTH} [Mine]{{#mine}}.", 5, "Bell's text replaces this block, so nothing in"),
    ("§7.", f"{SEVENTH}\n:::\n## Mine\n# More\n:::{{paper}}\nSo.", 9, "this {paper} block is in"),
    ("§7.", f"{SEVENTH}\n:::\n:::{{commentary}} Mine\n:footnote:", 7, "Bell has no further foot"),
]
OWN_TABLE = """
import euler718
from euler718.render import say, show
display(show.numbered("prime-values", ["a", "Prime"], euler718.table(5).rows))
joined = [[f"{a} {prime}"] for a, prime in euler718.table(5).rows]
display(show.numbered("prime-values", ["Both"], joined))
show.numbered("prime-values-1848", ["a", "Prime"], euler718.table(9).rows[:])
"""
OWN_WORK = "\n:::{commentary} Mine\nTwo of 101.\n:::\n" + cell("arrange(resolve(101))")


def section(heading, text):
    label = heading.split(".")[0].removeprefix("§")
    return f"(sec-{label})=\n# {heading}\n\n:::{{paper}}\n{text}\n:::\n"


def build_with_slips(folder, arguments):
    """The build stops once it has read the pages, so their links to others do not matter."""
    project = Project(folder)
    edit(project.root / "euler718/edition/tables.py", "TABLES.clear()", "")
    edit(project.root / "euler718/render/arrange.py", "times[a] > 1", "times[a] > 2")
    for page in {STEPS, EXCLUSIONS, PRIMES, WORKING}:
        project.write(f"{page}.md", SOURCES[page] + (OWN_WORK if page == WORKING else ""))
    edit(project.docs / f"{STEPS}.md", "(sec-7)=", f"{OWN_WORK}\n(sec-7)=")
    (project.root / "copy.tex").write_text(fixture_tex(), "utf-8")
    project.write("own.md", f"{EXECUTED}# Own\n{cell(OWN_TABLE)}")
    edit(project.docs / f"{WORKING}.md", "```{code-cell}", "## Mine\n\nWords.\n\n```{code-cell}")
    for page, old, new, _ in SLIPS:
        edit(project.docs / f"{page}.md", old, new)
    for number, (heading, text, *_) in enumerate(SENTENCES):
        project.write(f"slip-{number}.md", section(heading, text))
    return project.build(*arguments.split(), status=1)


@pytest.mark.parametrize(
    "arguments", ["--translation copy.tex", *slow("--format html", "--format epub")]
)
def test_each_slip_is_named_and_an_authors_own_work_is_not(tmp_path, arguments):
    said = build_with_slips(tmp_path, arguments)
    messages = [message for *_, message in SLIPS]
    messages += ["missing: asterisk on 178\n", "not written as those of Table 5 are"]
    assert [message for message in messages if not re.search(message, said)] == []
    lines = [f"slip-{i}.md:{line}: ERROR: {text}" for i, (*_, line, text) in enumerate(SENTENCES)]
    assert [line for line in lines if line not in said] == []
    assert not re.search(r"§6|Table 5,|Table 1\n  extra", said)


def test_a_section_that_is_on_no_page_fails_the_build(project):
    edit(project.root / "euler718/site/checks/pages.py", NO_PAPER, "")
    project.write("renamed.md", section("§1.", "In $232a^2 + 1$, each $a$."))
    (line,) = project.sphinx(status=1).splitlines()
    assert "is on no page" in line
    assert re.findall(r"\((\S+)\)=", line) == [
        *(f"sec-{label}" for label in list(SECTIONS)[1:]),
        "eulers-working",
    ]


def test_pages_of_the_paper_that_change_places_fail_the_build(project):
    edit(project.root / "euler718/site/checks/pages.py", NO_PAPER, "")
    only_two = "transcription = lambda whole=transcription(): {n: whole[n] for n in ('1', '2')}"
    project.append("site/checks/pages.py", only_two)
    edit(
        project.root / "euler718/site/checks/pages.py",
        "transcription()), WORKING]",
        "transcription())]",
    )
    project.write("a.md", section("§2.", SECOND.replace("92z", "29z")))
    project.write("b.md", section("§1.", "In $232a^2 + 1$, each $a$."))
    assert "in the contents, §2 stands before §1" in project.sphinx(status=1)


def test_a_failing_expression_is_the_only_error(project):
    project.write("page.md", EXECUTED + section("§7.", SEVENTH.replace("230", "{eval}`f(1, 2)`")))
    (line,) = project.sphinx(status=1).splitlines()
    assert "NameError" in line
