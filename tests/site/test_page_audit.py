"""A wrong figure on one of the paper's pages fails the build, which names it."""

import re

import pytest

from tests.projects import EXECUTED, NO_PAPER, Project, cell
from tests.support import SECTIONS, edit, slow
from tests.translation_fixture import fixture_tex

IMPORTS = """:tags: [remove-input]
from euler718.arithmetic.paper import *
from euler718.render.arrange import *"""
WORKED = "for z in range(14, 79):\n    display(arrange(within(200, resolve(z))))"
# Each slip has a section, its cell's tag and code, and the message.
SLIPS = [
    ("sec-5", "source-table", "arrange(resolve(2), sign=-1)", r"§5 .*\n  missing: product 59 "),
    ("sec-7", "other", "arrange(resolve(4))", r"§7 .*\n  missing: prod"),
    ("sec-14", "source-table", "arrange(resolve(12))", "§14 has 1 cells tagged"),
    ("sec-10", "source-table", "arrange(resolve(9))", r"§10 .*\n  extra: .*exclusion 198"),
    ("sec-13", "source-table", "in_line([293, 293])", r"§13 .*\n  extra: exclusion 293\n"),
    ("sec-16", "source-table", "by_step({1: [8, 4]})", r"Table 2, .*\n  (?s:.*)78 298"),
    ("sec-17", "source-table", "as_sums(representations(263))", r"Table 3, "),
    ("sec-18", "source-table", "by_decade(exclusions(300))", "missing: asterisk on 178;"),
    ("eulers-working", "audited", WORKED, r"Table 1\n  missing: .*exclusion 273"),
]
RIGHT = "sec-6", "source-table", "arrange(resolve(3))"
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
show.numbered("prime-values-1848", ["a", "Prime"], euler718.table(9).rows[1:])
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
    parts = [
        f"({label})=\n## §{label.removeprefix('sec-')}.\n"
        + cell(f":tags: [{tag}]\n{code}")
        + OWN_WORK
        for label, tag, code, *_ in [RIGHT, *SLIPS]
    ]
    project.write("cells.md", "\n".join([f"{EXECUTED}# Cells", cell(IMPORTS), *parts]))
    project.write("own.md", f"{EXECUTED}# Own\n{cell(OWN_TABLE)}")
    (project.root / "copy.tex").write_text(fixture_tex(), "utf-8")
    for number, (heading, text, *_) in enumerate(SENTENCES):
        project.write(f"slip-{number}.md", section(heading, text))
    return project.build(*arguments.split(), status=1)


@pytest.mark.parametrize(
    "arguments", ["--translation copy.tex", *slow("--format html", "--format epub")]
)
def test_each_slip_is_named_and_an_authors_own_work_is_not(tmp_path, arguments):
    said = build_with_slips(tmp_path, arguments)
    messages = [message for *_, message in SLIPS]
    messages += ["not written as those of Table 5 are", "1848\n  missing: 3 55441"]
    messages += ["working's text .*\n  it must give the number"]
    assert [message for message in messages if not re.search(message, said)] == []
    lines = [f"slip-{i}.md:{line}: ERROR: {text}" for i, (*_, line, text) in enumerate(SENTENCES)]
    assert [line for line in lines if line not in said] == []
    assert not re.search(r"table of §6|§6 has . cells|Table 5,|Table 1\n  extra", said)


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


@pytest.mark.slow
def test_a_failing_expression_is_the_only_error(project):
    project.write("page.md", EXECUTED + section("§7.", SEVENTH.replace("230", "{eval}`f(1, 2)`")))
    (line,) = project.sphinx(status=1).splitlines()
    assert "NameError" in line
