"""Every word and number on the site is in the PDF, the EPUB and a browser's print, on the paper."""

from collections import Counter

import pytest

from tests.nesting import WORD, nested_pages
from tests.projects import Project
from tests.support import edit, pages, soup
from tests.words import epub_pages, missing_from_paper, words_of

pytestmark = pytest.mark.slow

# What a form leaves out on purpose, as CSS selectors.
CONTROLS = ["nav.sections", ".toctree-wrapper", ".headerlink", ".viewcode-link", ".backrefs"]
UNSEEN = [".visually-hidden", "[hidden]"]  # for screen readers, or for a script
NOT_PRINTED = [*CONTROLS, *UNSEEN, "details:not([open])"]
NOT_IN_A_BOOK = [*CONTROLS, *UNSEEN, "summary", "div.special"]  # the last is in an {only} block
# A book has none of a table's downloads, and cites it in a shorter way.
DOWNLOADS = ["#cite-it", "#regenerate-it", "section[id^=source-]", "p:has(a[href='#cite-it'])"]


@pytest.fixture(scope="module", params=["edition", "nested"])
def built(request, shared, tool):
    """A site's folder, and the folder that has its books."""
    tool("xelatex"), tool("latexmk")
    if request.param == "edition":
        return request.getfixturevalue("site"), request.getfixturevalue("full_site")

    def fill(folder):
        project = Project(folder)
        project.add_everyday_pages()
        edit(project.docs / "index.md", "# Start", "# An easy method")  # the book's own title
        for name, text in nested_pages().items():
            project.write(f"{name}.md", text)
        project.build("--format=html", "--format=pdf", "--format=epub")

    html = shared("nested", fill) / "build/html"
    for name, text in nested_pages().items():
        assert set(WORD.findall(text)) <= set(words_of(soup(html / f"{name}.html").article)), name
    return html, html


def words_for_books(site):
    names = [name for name in pages(site) if name != "search.html" and "_modules/" not in name]
    return {
        name.removesuffix(".html"): words_of(soup(site / name).article, NOT_IN_A_BOOK + DOWNLOADS)
        for name in names
    }


def test_the_pdf(built, tool):
    site, books = built
    wanted = sum(words_for_books(site).values(), Counter())
    assert wanted.total() > 5000
    assert missing_from_paper(wanted, tool, books / "euler718.pdf") == {}


def test_the_epub(built):
    site, books = built
    found = epub_pages(books / "euler718.epub")
    missing = {name: words - found[name] for name, words in words_for_books(site).items()}
    assert {name: words for name, words in missing.items() if words} == {}


def test_a_print(built, browser, tool, tmp_path):
    site, _ = built
    page, missing = browser.new_page(), {}
    for name in sorted(set(pages(site)) - {"search.html"}):
        page.goto((site / name).as_uri())
        page.evaluate("document.fonts.ready")
        margins = dict.fromkeys(["top", "right", "bottom", "left"], "0.4in")
        page.pdf(path=tmp_path / "page.pdf", format="A4", margin=margins)
        wanted = words_of(soup(site / name).article, NOT_PRINTED)
        missing[name] = missing_from_paper(wanted, tool, tmp_path / "page.pdf")
    assert {name: words for name, words in missing.items() if words} == {}
