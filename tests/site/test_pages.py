import ast
import hashlib
import re
import sys
from urllib.parse import urlsplit

import jupytext
import mpmath
import nbformat
import pytest
import sympy
from nbclient import NotebookClient

from euler718 import __version__, export
from euler718.edition.printed import transcription
from euler718.edition.tables import TABLES
from tests.notebooks import executed, text_of
from tests.oracles import by_testing
from tests.support import (
    EXECUTED_PAGES,
    METHOD,
    PRIMES,
    ROOT,
    STEPS,
    WORKING,
    contents,
    copy_folder,
    credit,
    first,
    pages,
    run,
    sections,
    sections_on,
    soup,
    sphinx,
    succeed,
)


def test_each_section_has_its_number_its_link_its_text_and_a_result(site):
    for label, section in sections(site).items():
        heading = section.find(["h1", "h2", "h3"])
        assert heading.text.startswith(f"§{label}.")
        assert heading.a["href"] == f"#sec-{label}"
        assert section.select(".paper")
        assert section.select(".cell_output")


def test_the_text_says_whose_it_is(site):
    for page in ("index", METHOD):
        text = soup(site / f"{page}.html").select_one(".credit").text
        assert all(part in text for part in (credit(), "Jordan Bell", "not a translation"))


def test_results_reach_the_page(site):
    found = sections(site)
    assert re.search(r"65\D+23\D+34\D+14", " ".join(p.text for p in found["6"].select(".paper")))
    assert "rs=z(29z+1)2" in found["3"].text
    assert "[59, 461, 599]" in found["17"].text
    assert all(part in found["18"].text for part in ("162*†", "300†", "20,741,033"))
    steps = soup(site / f"{WORKING}.html").select("table[id^=z-]")
    assert [table["id"] for table in steps] == [f"z-{z}" for z in range(14, 79)]


@pytest.mark.parametrize("name", TABLES)
def test_a_tables_page(site, name):
    page, table = soup(site / f"tables/{name}.html"), TABLES[name]
    shown = page.find(id=f"table-{name}")
    assert shown.caption.text.startswith(f"Table {table.number}. ")
    rows = [[cell.text for cell in row("td")] for row in shown.tbody("tr")]
    assert rows == [list(map(str, row)) for row in table.rows]
    endings = {"typeset": "-typeset.tex", "csv": ".csv", "json": ".json", "latex": ".tex"}
    offered = [link["href"] for link in page.article.select("a[download]")]
    assert offered[:5] == [name + ending for ending in [*endings.values(), ".bib"]]
    for form, ending in endings.items():
        assert (site / f"tables/{name}{ending}").read_bytes() == export(name, form)
    blocks = page.select("#cite-it pre, #regenerate-it pre")
    text, bibtex, checksum, _, python = (block.text.strip() for block in blocks)
    assert checksum == hashlib.sha256(export(name)).hexdigest()
    assert all(checksum in each and __version__ in each for each in (text, bibtex))
    scope = {}
    exec(python, scope)
    assert scope["data"] == export(name)


def test_checksums_and_data_package(site, tool):
    checked = succeed(tool("sha256sum"), "-c", "SHA256SUMS", cwd=site / "tables")
    assert checked.count(": OK") == 3 * len(TABLES)
    command = [sys.executable, "-m", "frictionless", "validate", "--json", "datapackage.json"]
    assert f'"tasks": {len(TABLES)}' in succeed(*command, cwd=site / "tables")


def test_citation_tags_and_colophon(site):
    tag = soup(site / "index.html").find("meta", {"name": "citation_book_title"})
    assert "E718" in tag["content"]
    assert re.search(r"sympy\s+\d+\.\d+", soup(site / "reference/colophon.html").text)


def test_no_path_of_this_machine_is_published(site):
    for name, data in contents(site).items():
        for path in (ROOT, site.parent, sys.prefix + "/lib"):
            assert str(path).encode() not in data, name


@pytest.mark.parametrize("page", first(1, dict.fromkeys([PRIMES, *EXECUTED_PAGES])))
def test_a_notebook_is_plain_and_runs_to_the_same_results(site, page, tmp_path):
    assert soup(site / f"{page}.html").select_one("a[download]")["href"].endswith(".ipynb")
    notebook = nbformat.read(site / f"{page}.ipynb", 4)
    nbformat.validate(notebook)
    prose = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    assert prose.startswith("# ")
    assert not re.search(r"\{\w+\}`|```\{|:::|^\(\S+\)=", prose, re.M)
    assert re.findall(r"(?m)^#+ §(\d+a?)\.", prose) == sections_on(page)
    shown = [each for each in notebook.cells if each.get("outputs")]  # a page may remove a result
    stored = [list(map(text_of, each.outputs)) for each in shown]
    folder = (copy_folder("docs", tmp_path / "docs") / page).parent  # for its data files
    NotebookClient(notebook, resources={"metadata": {"path": folder}}).execute()
    assert [list(map(text_of, each.outputs)) for each in shown] == stored


@pytest.mark.slow
def test_dirhtml_gives_a_whole_site(site, tmp_path):
    succeed(*sphinx("-j2", "-b", "dirhtml", "docs", tmp_path / "html"), cwd=ROOT)
    html = tmp_path / "html"
    others = [{n for n in contents(each) if not n.endswith(".html")} for each in (site, html)]
    assert others[0] == others[1]
    assert soup(html / "commentary/explorer/index.html").find(id="cells")
    assert f'"{PRIMES}/#sec-18"' in (html / "searchindex.js").read_text("utf-8")
    assert f'"{PRIMES}/"' in (html / "_static/explorer-data.js").read_text("utf-8")
    for page in (path for path in html.rglob("index.html")):
        for link in soup(page).select("[href], [src]"):
            target = urlsplit(link.get("href") or link.get("src") or "")
            assert target.scheme or (page.parent / target.path).exists(), (page, link)


def test_the_whole_method_is_a_program_that_needs_only_sympy(site, tmp_path):
    link = soup(site / "index.html").article.select_one("a[href$='#whole-method']")["href"]
    code = soup(site / link.partition("#")[0]).find(id="whole-method").pre.text
    source = (ROOT / "euler718/arithmetic/paper.py").read_text("utf-8").splitlines()
    assert set(code.splitlines()[:-2]) <= set(source)
    (tmp_path / "method.py").write_text(code, "utf-8")
    for package in (sympy, mpmath):  # with -S, these two are all that is installed
        (tmp_path / package.__name__).symlink_to(package.__path__[0])
    done = run(sys.executable, "-E", "-S", "method.py", cwd=tmp_path)
    values = by_testing(range(1, 301), 232)
    assert (done.stdout.split(), done.stderr) == (
        [str(len(values)), "values:", *map(str, values)],
        "",
    )


@pytest.mark.slow  # publishing must not wait on what an editor may reword
def test_the_first_exclusion_is_worked_on_the_front_page_and_in_section_4(site):
    formulas = [math["data-text"] for math in soup(site / "index.html").article("math")]
    assert {"232 ⋅ 4² + 1 = 3713", "232 ⋅ 1² + 59²", "3713 = 47 ⋅ 79"} <= set(formulas)
    assert "232·4² + 1 = 3713 = 232·1² + 59² = 47·79" in sections(site)["4"].text


@pytest.mark.slow
def test_eulers_test_comes_first_and_is_worked_for_232_and_14(site):
    section = soup(site / "commentary/idoneal.html").select_one("article section section")
    assert section.h2.a["href"] == "#eulers-test"
    passing, failing = (
        [[cell.text for cell in row("td")] for row in table.tbody("tr")]
        for table in section("table")
    )
    assert [(row[1], row[3]) for row in passing] == [
        (str(232 + y * y), "prime") for y in range(1, 26, 2)
    ]
    assert failing[0] == ["1", "15", "3·5", "none"]
    assert sections(site)["2"].select_one(".annotation:not(.retold) a[href$='#eulers-test']")


def test_the_listing_of_by_lines_needs_only_the_standard_library(site):
    code = soup(site / "commentary/how-far.html").find(id="by-lines").pre.text
    printed = succeed(sys.executable, "-I", "-S", "-c", f"{code}\nprint(*by_lines(300))")
    assert list(map(int, printed.split())) == by_testing(range(1, 301), 232)


def test_a_notebooks_later_cells_use_its_listings(site, tmp_path):
    cells = nbformat.read(site / f"{STEPS}.ipynb", 4).cells
    sources = [cell.source for cell in cells if cell.cell_type == "code"]
    sources = sources[: sources.index("arrange(resolve(1))") + 1]
    sources = [source.replace("products(z)}", "products(z + 1)}") for source in sources]
    folder = (copy_folder("docs", tmp_path / "docs") / STEPS).parent
    assert "57 = 3·19" in executed(sources, folder)[-1].outputs[0].data["text/markdown"]


@pytest.mark.slow
def test_a_browser_is_told_not_to_translate_formulas(site):
    formulas = [math for page in EXECUTED_PAGES for math in soup(site / f"{page}.html")("math")]
    assert {math.get("translate") for math in formulas} == {"no"}


@pytest.mark.slow
def test_every_script_has_a_version_in_its_address(site):
    """Or a browser would go on using the old one, after the site is published again."""
    scripts = [
        tag["src"] for page in pages(site) for tag in soup(site / page).select("script[src]")
    ]
    index = hashlib.sha256((site / "searchindex.js").read_bytes()).hexdigest()
    assert f"searchindex.js?v={index[:8]}" in scripts
    assert [each for each in scripts if not re.search(r"\?(v|digest)=\w+$", each)] == []


def test_a_long_page_lists_its_sections(site):
    links = soup(site / f"{STEPS}.html").select("nav.sections a[href^='#sec-']")
    assert [link["href"] for link in links] == [f"#sec-{label}" for label in sections_on(STEPS)]


def test_nothing_is_given_twice(site):
    found = sections(site)
    for label, value in [("13", "293"), ("15", "179")]:
        results = found[label].select(".tag_source-table")
        assert sum(each.text.count(value) for each in results) == 1
    headings = soup(site / f"{PRIMES}.html").article(["h1", "h2"])
    assert sum(heading.text.startswith("§18.") for heading in headings) == 1
    for page in (STEPS, WORKING):
        notes = soup(site / f"{page}.html").select(".sheet-note")
        assert sum("oddly even" in note.text for note in notes) == 1


@pytest.mark.parametrize("page", EXECUTED_PAGES)
def test_every_check_is_in_sight_and_says_what_it_checks(page):
    cells = jupytext.read(ROOT / f"docs/{page}.md").cells
    for cell in (each for each in cells if each.cell_type == "code"):
        for check in (n for n in ast.walk(ast.parse(cell.source)) if isinstance(n, ast.Assert)):
            assert check.msg, ast.unparse(check)
            assert not {"remove-input", "remove-cell"} & set(cell.metadata.get("tags", []))


def test_the_sections_whose_order_differs_from_bells_are_named(site):
    found, differing = sections(site), []
    for label in sections_on(STEPS):
        cells = found[label].select(
            ":is(.tag_source-table, .tag_audited) .sheet-step tbody tr:first-child td"
        )
        shown = [int(cell.text) for cell in cells if cell.text.isdecimal()]
        printed = transcription()[label].numbers("r")
        if [r for r in shown if r in printed] != printed:
            differing.append(label)
    texts = " ".join(note.text for note in soup(site / f"{STEPS}.html").select(".annotation"))
    assert set(differing) <= set(re.findall(r"\d+a?", texts))
