"""One quick test for each guard, on a tiny edition. Publishing waits only for the quick tests.

Each must fail if its guard is taken out. Faults that cannot hide one another share a build.
"""

import gzip
import re
import shutil
from collections import Counter
from types import SimpleNamespace

import pytest

from euler718.site.running import files, guards
from tests.nesting import HOLDERS, LEAVES, TOO_TALL, WORD, filled, new_words
from tests.projects import EVERYDAY, EXECUTED, PRINTED, Project, cell
from tests.support import BASE_URL, contents, edit, euler718, first, slow, soup, succeed
from tests.translation_fixture import fixture_tex
from tests.words import missing_from_paper

KERNEL = "euler718/site/running/kernel.py"
SHEET = "from euler718.render import show\nshow.rows([r'$\\nonsense$'], [])"


def add_pages(project, pages):
    for name, text in pages.items():
        head = EXECUTED if "code-cell" in text else ""
        project.write(f"{name}.md", f"{head}# Page\n\n{text}\n")


def faults_in_reading(project):
    pages = {
        "cell": cell("1 / 0"),
        "stderr": cell("import sys; print('Beware', file=sys.stderr)"),
        "sealed": cell("import os; os.environ['BUILDERS_SETTING']"),
        "listing": cell(":listing: euler718.errors Nothing"),
        "plot": "```{plot} nonsense\n```",
        "late": cell("n = 1") + cell(":tags: [remove-cell]\nn = 125") + "{eval}`n`" + cell("n"),
        "empty": cell(":tags: [remove-cell]\nn = 125") + cell("") + "{eval}`1`" + cell("n"),
        "last": cell("n = 1") + cell(":tags: [remove-cell]\nassert n == 2"),
        "update": cell("shown = display(1, display_id=True)") + cell("shown.update(2)"),
        "draft": "```{only} draft\n## A heading\n\nWords.\n```",
        "fence": ":::{note}\nWords.\n\n:::{note}\nMore.\n:::",
        "includer": "```{include} ../included.md\n```",
        "nested": "::::{note}\n```{only} latex\n## A heading\n```\n::::",
    }
    add_pages(project, pages)
    project.write("../included.md", "# Part\n\n<!-- Never closed\n")
    project.add_table()
    edit(project.docs / "tables/squares.md", "Table 1", "Table 10")
    edit(project.root / "euler718/render/legends.py", '["squares"]', '["other"]')
    edit(project.root / "euler718/edition/tables.py", "[(1,), (4,)]", "[(1 // 0,)]")
    return project.sphinx("-j2", status=1, BUILDERS_SETTING="1")


def faults_in_latex(project):
    """Only warnings, which must fail plain Sphinx without -W, and leave nothing written."""
    add_pages(project, {"html": cell("import IPython; IPython.display.HTML('x')")})
    edit(project.docs / "other.md", "Text.", "{ref}`nowhere`")
    said = project.sphinx("-b", "latex", status=1)
    assert list(project.html.iterdir()) == []
    return said


def faults_in_an_epub(project):
    pages = {
        "formula": r"$\nonsense$",
        "sheet": cell(SHEET),
        "raw": "```{raw} latex\nx\n```",
        "script": "<script>1</script>",
        "unclosed": "<p>Never closed",
    }
    add_pages(project, pages)
    return project.build("--format", "epub", status=1)


@pytest.mark.parametrize(
    ("faults", "message"),
    [
        (faults_in_reading, r"cell\.md:\d+: ERROR: a cell failed"),
        (faults_in_reading, r"stderr\.md:\d+: ERROR: stderr was found"),
        (faults_in_reading, r"KeyError: 'BUILDERS_SETTING'"),
        (faults_in_reading, r"listing\.md:\d+: ERROR: cannot list"),
        (faults_in_reading, r"plot\.md:\d+: ERROR: no figure is named"),
        (faults_in_reading, r"late\.md:\d+: ERROR: a cell tagged remove-cell would run late"),
        (faults_in_reading, r"empty\.md:\d+: ERROR: a cell tagged remove-cell would run late"),
        (faults_in_reading, r"last\.md:\d+: ERROR: a cell tagged remove-cell would run late"),
        (faults_in_reading, r"(?s)update\.md:\d+: ERROR: .*cannot update an earlier cell's"),
        (faults_in_reading, r"draft\.md:\d+: ERROR: an {only} block cannot hold a heading"),
        (faults_in_reading, r"nested\.md:\d+: ERROR: an {only} block cannot hold a heading"),
        (faults_in_reading, r"squares\.md: ERROR: this page's title must be '# Table 1: squares'"),
        (faults_in_reading, r"squares\.md: ERROR: the table needs an entry"),
        (faults_in_reading, r"squares\.md: ERROR: the table failed"),
        (faults_in_reading, r"fence\.md:3: ERROR: this block is never closed"),
        (faults_in_reading, r"included\.md:3: ERROR: this comment is never closed"),
        (faults_in_latex, r"other\.md:\d+: WARNING: undefined label"),
        (faults_in_latex, r"html\.md:\d+: WARNING: the latex form cannot hold"),
        (faults_in_an_epub, r"formula\.md:\d+: WARNING: cannot set the formula"),
        (faults_in_an_epub, r"sheet\.md:\d+: WARNING: cannot set the formula"),
        (faults_in_an_epub, r"raw\.md:\d+: WARNING: the epub form cannot hold this latex"),
        (faults_in_an_epub, r"script\.md:\d+: WARNING: the epub form cannot hold <script>"),
        (faults_in_an_epub, r"unclosed\.md:\d+: WARNING: .* HTML that is not XML"),
    ],
)
def test_a_fault_is_reported_with_its_page(shared, faults, message):
    def fill(folder):
        (folder / "messages.txt").write_text(faults(Project(folder)), "utf-8")

    assert re.search(message, (shared(faults.__name__, fill) / "messages.txt").read_text("utf-8"))


def test_a_failed_audit_fails_the_build(project):
    edit(project.root / PRINTED, "a = 8 4", "a = 8 5")
    assert "unexplained difference: §4" in project.build(status=1)


def test_a_failed_audit_fails_the_command(project):
    edit(project.root / PRINTED, "a = 8 4", "a = 8 5")
    done = euler718("audit", cwd=project.root, env=project.env)
    assert done.returncode == 1
    assert "unexplained difference: §4, exclusion 5" in done.stdout


def test_a_kernel_that_does_not_exit_fails_the_build(project):
    add_pages(project, {"run": cell("import threading; threading.Timer(600, print).start()")})
    edit(project.root / KERNEL, "SECONDS_TO_EXIT = 30", "SECONDS_TO_EXIT = 1")
    assert "run.md:1: ERROR: this page's Python did not exit" in project.build(status=1)


LEAVES_THINGS_OPEN = """
import beside, gzip, multiprocessing, subprocess
files = [open('../rows.txt', 'w'), gzip.open('../rows.gz', 'wt'), beside.log]
for file in files:
    print(*range(3000), sep='\\n', file=file)
unwaited = subprocess.Popen(['true'])
with multiprocessing.get_context('spawn').Pool(1) as pool:
    pool.map(abs, [1])
"""
FORMULA = """
import IPython
IPython.display.display({"text/latex": "$47^2$", "image/svg+xml": "<svg/>"}, raw=True)
"""
NAME_THE_WRITER = """
from multiprocessing import current_process
def add_list(app, page, template, context, doctree):
    context["body"] = context.get("body", "") + f"<p id='writer'>{current_process().name}</p>"
"""


@pytest.fixture(scope="module")
def passed(shared):
    """The folder of one project that builds, for the guards that show only in a finished site."""

    def fill(folder):
        project = Project(folder)
        project.add_table()
        project.write("beside.py", "log = open('../log.txt', 'w')\n")
        pages = {
            "open": cell(LEAVES_THINGS_OPEN),
            "root": "(root)=\n## Under $\\sqrt{rs}$\n\nSee {ref}`root`." + cell(FORMULA),
            "citing": "```{edition-citation}\n```",
            **{f"page-{number}": "Enough pages to share out." for number in range(4)},
        }
        add_pages(project, pages)
        edit(project.docs / "root.md", "# Page", r"# The root $\sqrt{232}$")
        project.append("site/web/contents.py", NAME_THE_WRITER)
        # ipykernel would wait longer than this for the two children that the cell leaves.
        edit(folder / KERNEL, "SECONDS_TO_EXIT = 30", "SECONDS_TO_EXIT = 14")
        (folder / ("t" * 100)).mkdir()
        said = project.build("--base-url", BASE_URL, TMPDIR=str(folder / ("t" * 100)))
        (folder / "messages.txt").write_text(said, "utf-8")

    return shared("passed", fill)


def test_a_file_that_a_cell_leaves_open_is_whole(passed):
    rows = "".join(f"{i}\n" for i in range(3000))
    assert (passed / "rows.txt").read_text() == rows
    assert (passed / "log.txt").read_text() == rows
    assert gzip.decompress((passed / "rows.gz").read_bytes()).decode() == rows


def test_a_kernel_is_quiet_even_if_the_temporary_folder_is_too_long_for_a_socket(passed):
    """It is then reached by TCP, as it always is on Windows."""
    (line,) = (passed / "messages.txt").read_text("utf-8").splitlines()
    assert line.startswith("Running Sphinx")


def test_pages_are_written_by_the_main_process_so_that_an_error_cannot_hang_it(passed):
    pages = (passed / "build/html").glob("page-*.html")
    assert {soup(page).find(id="writer").text for page in pages} == {"MainProcess"}


def test_a_headings_formula_is_set_there_and_is_text_wherever_it_is_quoted(passed):
    page = soup(passed / "build/html/root.html")
    assert page.article.h1.msqrt
    assert page.title.text.startswith("The root √232")
    assert page.select_one("p a.reference").text == "Under √(rs)"
    assert "The root √232" in soup(passed / "build/html/index.html").article.text


def test_a_result_that_offers_a_formula_and_a_picture_is_a_formula(passed):
    output = soup(passed / "build/html/root.html").select_one(".cell_output")
    assert (bool(output.math), output.img) == (True, None)


def test_citations_have_the_sites_public_address(passed):
    html = passed / "build/html"
    assert soup(html / "citing.html").article.pre.text.strip().endswith(f"{BASE_URL}/")
    address, page = f"{BASE_URL}/tables/squares.html", soup(html / "tables/squares.html")
    assert page.select_one(".citation-text").text.strip().endswith(address)
    assert page.find("meta", {"name": "citation_public_url"})["content"] == address
    assert f"url = {{{address}}}" in (html / "tables/squares.bib").read_text("utf-8")
    assert rf"\url{{{BASE_URL}/}}" in (html / "euler718.bib").read_text("utf-8")


def test_python_without_docstrings_is_refused(monkeypatch, caplog):
    """A real -OO would first have to compile every library again."""
    monkeypatch.setattr(guards, "sys", SimpleNamespace(flags=SimpleNamespace(optimize=2)))
    with pytest.raises(SystemExit, match="2"):
        guards.check_builder(SimpleNamespace(builder=SimpleNamespace(name="html")))
    assert "-OO removes the docstrings" in caplog.text


@pytest.mark.parametrize("builder", first(1, ["text", "singlehtml", "man"]))
def test_another_builder_is_refused_in_a_line(project, builder):
    (line,) = project.sphinx("-b", builder, status=2).splitlines()
    assert f"no {builder} form" in line


def test_a_sphinx_that_is_killed_is_reported_as_such(project):
    project.append("site/extension.py", "import os; os.kill(os.getpid(), 9)")
    assert "killed by signal 9" in project.build(status=1).splitlines()[-1]


def test_a_translation_with_other_figures_is_refused_by_plain_sphinx(project):
    (project.root / "copy.tex").write_text(fixture_tex().replace("265", "264"), "utf-8")
    assert "are not the paper's" in project.sphinx("-Dedition_translation=copy.tex", status=1)


def test_a_wrong_address_is_refused_by_plain_sphinx(project):
    assert "the base URL must be" in project.sphinx("-Dhtml_baseurl=example.org", status=2)


@pytest.mark.parametrize("builder", first(1, ["latex", "epub"]))
def test_a_book_is_refused_in_the_sites_folder(project, builder):
    files.publish(project.html, {"index.html": b"A site"})
    site = contents(project.html)
    (line,) = project.sphinx("-b", builder, status=2).splitlines()
    assert "holds a site" in line
    assert contents(project.html) == site


def test_a_pdf_has_a_tall_tables_rows_a_notes_footnote_and_a_headings_formula(project, tool):
    tool("xelatex"), tool("latexmk")
    note = HOLDERS["commentary"](LEAVES["marked"])
    text = filled(f"## When $p \\mid n$\n\n{LEAVES['tall table']}\n{note}", new_words())
    edit(project.docs / "other.md", "Text.", text)
    project.build("--format", "pdf")
    path = project.root / "build/pdf/euler718.pdf"
    assert missing_from_paper(Counter(WORD.findall(text)), tool, path) == {}
    assert "When p ∣ n" in succeed(tool("mutool"), "show", path, "outline")


@pytest.mark.parametrize(("inner", "outer"), slow(*TOO_TALL))
def test_what_cannot_run_on_to_another_page_is_refused(project, tool, inner, outer):
    tool("xelatex"), tool("latexmk")
    shutil.copy(EVERYDAY / "patch.png", project.docs)
    edit(project.docs / "other.md", "Text.", f"{HOLDERS[outer](LEAVES[inner])}\n\nMore.")
    said = project.build("--format", "pdf", status=1)
    assert re.search(r"docs/other.md:\d+: this is \d+ points too tall", said)


@pytest.mark.parametrize(
    ("form", "text", "message"),
    first(
        3,
        [
            (
                "pdf",
                f"| A |\n| - |\n| {'Words. ' * 1500} |\n\nMore.\n\nMore.",
                "too tall for a page",
            ),
            ("pdf", "A Chinese 字.", "XeLaTeX failed: Missing character"),
            ("pdf", f"$${'x + ' * 60} x$$", "too wide"),
            ("pdf", r"## When $a \lt 300$", r"it does not know the command \lt"),
            ("pdf", r"If $a \lt 300$, so.", r"it does not know the command \lt"),
            ("pdf", "$$" + r"x &= 1 \\" * 70 + "y &= 2$$\n\nMore.\n\nMore.", "too tall"),
            ("pdf", "<div>Words</div>", "the latex form cannot hold this html"),
            ("pdf", "![](drawing.svg)", "XeLaTeX failed"),
            ("epub", "<p>Never closed", "HTML that is not XML"),
            ("epub", "<script>1</script>", "the epub form cannot hold <script>"),
        ],
    ),
)
def test_what_a_book_cannot_hold_fails_with_the_page_and_line(project, tool, form, text, message):
    if form == "pdf":
        tool("xelatex"), tool("latexmk")
    project.write("drawing.svg", '<svg xmlns="http://www.w3.org/2000/svg"/>')
    edit(project.docs / "other.md", "Text.", f"Text.\n\n{text}")
    said = project.build("--format", form, status=1)
    assert "docs/other.md:6: " in said
    assert message in said
