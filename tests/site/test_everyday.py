"""All of everyday MyST and MyST-NB, on a plain page and an executed one, in every form."""

import re
import zipfile

import nbformat
import pytest
from bs4 import BeautifulSoup

from tests.projects import Project
from tests.support import check_epub, soup, succeed

PROSE = """
    stressed; strong; coded; withdrawn at some length; classed words, substituted; Enter; GRH
    tagged; 5 or less; α ≤ β → γ; own words; an outside link; an inside one; a file
    A quoted passage; Its sayer; A nested number; A finished task; A list from three
    Its definition; Its value; s entry; Words from an included file; A note’s words; A box’s title
    A new thing; A rubric; A listing’s caption; listed =; return k + k; 77; A table’s caption
    A list in a cell; second; restructured; A picture’s caption; See Figure; comes before (
    (A); in paper and; in cloth
"""  # noqa: RUF001
RESULTS = "1042; The plot has 3 points; Printed once.; Markdown; The word is sticky; expected error"
RESULTS += "; A drawn line"


def missing(text, *lists):
    phrases = [each.strip() for one in lists for each in re.split(r"[;\n]", one) if each.strip()]
    return [phrase for phrase in phrases if phrase not in " ".join(text.split())]


def build_everyday_pages(project, *forms):
    project.add_everyday_pages()
    project.write("stray.md", "---\norphan: true\n---\n# In no contents\n")
    project.build(*(f"--format={form}" for form in forms))
    return project.root / "build"


@pytest.fixture(scope="module")
def built(shared):
    return shared("everyday", lambda root: build_everyday_pages(Project(root), "html")) / "build"


def check_page(page, name):
    assert missing(page.text, PROSE, RESULTS * (name == "executed")) == []
    assert not re.search("unpublished|Never shown|hidden = ", page.text)
    assert page.find("img", alt="A red patch")
    assert [n.text for n in page.select(".formula-number")] == ["(1)", "(2)", "(3)"]
    assert page.find(id=page.find("a", string="(1)")["href"][1:])
    assert len(page.select_one("math[alttext*='{align}']")("mtr")) == 2
    assert "\\begin" not in page.text


@pytest.mark.parametrize("name", ["plain", "executed"])
def test_the_site(built, name):
    page = soup(built / f"html/{name}.html").article
    check_page(page, name)
    assert all((built / "html" / each["src"]).is_file() for each in page("img"))


def test_prices_are_no_formula(built):
    assert "$12 in paper and $30 in cloth" in soup(built / "html/plain.html").text
    cells = nbformat.read(built / "html/executed.ipynb", 4).cells
    assert any(r"\\$12 in paper and \\$30" in cell.source for cell in cells)


def test_an_expected_error_shows_no_path_of_the_builders(built):
    for name in ("executed.html", "executed.ipynb", "searchindex.js"):
        text = (built / "html" / name).read_text("utf-8")
        assert "(euler718/__init__.py)" in text
        assert built.parent.name + "/" not in text


def test_the_notebook(built):
    notebook = nbformat.read(built / "html/executed.ipynb", 4)
    nbformat.validate(notebook)
    prose, code = ([c for c in notebook.cells if c.cell_type == t] for t in ("markdown", "code"))
    text = "\n\n".join(cell.source for cell in prose)
    assert missing(text, PROSE.replace("(A)", r"\tag{A}"), "has 3 points; is sticky") == []
    assert missing(text, r"A drawn line; | :-- | --: |; | `c\|d` | 8 |") == []
    assert code[6].outputs == []
    assert missing(text, r"\tag{1}; \begin{align}; 3. A list; > **Note**; | Left | Right |") == []
    assert [list(cell.attachments) for cell in prose if "attachments" in cell] == [
        ["image-0.png"]
    ] * 2
    assert code[0].source == "hidden = 1000"
    assert code[1].outputs[0].data["text/plain"] == "1042"
    assert "image/png" in code[2].outputs[0].data
    assert code[5].metadata.tags == ["raises-exception"]


@pytest.mark.slow
def test_the_epub(project, tool):
    built = build_everyday_pages(project, "html", "epub")
    with zipfile.ZipFile(built / "epub/euler718.epub") as book:
        for name in ("plain", "executed"):
            page = BeautifulSoup(book.read(f"{name}.xhtml"), "html.parser").body
            # A reader without MathML gets these lines instead: TeX, where text might mislead.
            lines = [span.extract().text for span in page.select(".as-text")]
            assert "g = 11; h + 1 = 12" in lines
            with_tex = [line for line in lines if "\\begin" in line]
            assert [re.findall(r"\\begin\{(.*?)\}", line) for line in with_tex] == [
                ["pmatrix"],
                ["gather*", "cases"],
                ["gather*"],  # the equation with a tag
            ]
            check_page(page, name)
        assert b"unknown" not in book.read("content.opf")
        assert b"In no contents" in book.read("nav.xhtml")
    check_epub(tool, built / "epub/euler718.epub")


@pytest.mark.slow
def test_the_pdf(project, tool):
    tool("xelatex"), tool("latexmk")
    path = build_everyday_pages(project, "pdf") / "pdf/euler718.pdf"
    text = succeed(tool("pdftotext"), "-layout", path, "-")
    plain, executed = text.rpartition("\fPlain")[2], text.rpartition("\fExecuted")[2]
    assert missing(plain, PROSE, "In no contents") == []
    assert missing(executed.partition("\fPlain")[0], PROSE, RESULTS) == []
    assert "Only on the site" not in text
    assert set(re.findall(r"Display (\d+)", text)) == {"1", "2"}
    assert len(re.findall(r"(?m)^ +\d+ +\d+ image", succeed(tool("pdfimages"), "-list", path))) == 5
