import json
import re
import shutil

import pytest
from pylatexenc.latex2text import LatexNodes2Text

from euler718.version import WHEEL_NAME
from tests.support import BASE_URL, METHOD, REPOSITORY, build, contents, differing, sections, soup

pytestmark = pytest.mark.slow  # each needs a second build of the whole edition


@pytest.fixture
def html(translated):
    return translated[0] / "html"


def test_the_files_text_leads_into_the_recomputed_tables(html):
    found = sections(html)
    assert "Eneström’s café—true" in found["1"].text
    assert "A note, with stress" in found["2"].select_one(".footnote").text
    assert found["2"].select_one(".paper .formula mfrac")
    parts = found["13"].select(":scope > .paper, :scope > .cell")
    starts = ["Lead-in", "arrange", "Past the b", "in_line", "Past the c"]
    assert all(p.text.strip().startswith(s) for p, s in zip(parts, starts, strict=True))


@pytest.mark.parametrize("label", ["16", "17", "18"])
def test_the_files_text_comes_before_each_function(html, label):
    for listing in sections(html)[label].select(".tag_listing"):
        before = listing.find_previous_sibling(class_=["paper", "tag_source-table"])
        assert "paper" in before["class"]


def test_a_function_stays_between_the_text_and_its_cell(html):
    kinds = ["paper", "source", "tag_listing", "tag_source-table"]
    parts = sections(html)["17"].find_all(class_=kinds, recursive=False)
    assert [kind for part in parts for kind in part["class"] if kind in kinds][:4] == kinds


def test_all_else_is_unchanged(html, site):
    ours, theirs = sections(site), sections(html)
    for label in ours:
        kept = [
            [n.text for n in s[label].select(".cell, .annotation:not(.retold), .source")]
            for s in (ours, theirs)
        ]
        assert kept[0] == kept[1]
        assert ours[label].select_one(".paper").text not in theirs[label].text
    assert (html / "tables/SHA256SUMS").read_bytes() == (site / "tables/SHA256SUMS").read_bytes()


def test_a_footnote_is_not_retold_beside_itself(html, site):
    counts = [
        sum(len(s.select(".retold")) for s in sections(each).values()) for each in (site, html)
    ]
    assert counts == [4, 0]


def test_the_credit_names_the_translator_and_no_address(html):
    assert "from the Latin by Jordan Bell" in soup(html / "index.html").select_one(".credit").text
    assert "Made-up credit" in soup(html / f"{METHOD}.html").text
    assert not any(b"nobody@" in data for data in contents(html).values())


def test_markup_in_the_file_is_shown_and_not_run(html):
    section = soup(html / f"{METHOD}.html").select_one(".translated-title")
    assert not section.select("script, iframe, b")
    for shown in ("50%", "<script>alert(1)</script>", "6*7", r"\input{/etc/hostname}", r"\write18"):
        assert shown in section.text
    assert r"\\<script\\>" in (html / f"{METHOD}.ipynb").read_text("utf-8")


def test_a_base_url_makes_citations_absolute(html):
    page = soup(html / "tables/prime-values.html")
    address = f"{BASE_URL}/tables/prime-values.html"
    assert all(address in block.text for block in page.select("#cite-it pre"))
    assert page.find("meta", {"name": "citation_public_url"})["content"] == address


def test_the_source_is_linked_from_every_page_and_citation(html):
    for path in set(html.rglob("*.html")) - set(html.glob("_static/**/*.html")):
        assert f'href="{REPOSITORY}"' in path.read_text("utf-8"), path
    blocks = soup(html / "tables/prime-values.html").select("article pre")
    assert all(REPOSITORY in block.text for block in blocks[:2])
    assert f"--no-deps {BASE_URL}/{WHEEL_NAME}" in blocks[3].text
    head = json.loads((html / f"{METHOD}.ipynb").read_bytes())["cells"][1]["source"]
    assert all(part in "".join(head) for part in (REPOSITORY, "text is Jordan Bell’s"))


def test_the_audit_makes_its_request_only_if_there_is_a_repository(html, site):
    linked, plain = (soup(each / "commentary/audit.html").article for each in (html, site))
    assert linked.find("a", href=REPOSITORY).text not in plain.text


def test_the_wheel_is_the_same_whatever_the_text(html, site):
    assert (html / WHEEL_NAME).read_bytes() == (site / WHEEL_NAME).read_bytes()


def test_switching_back_leaves_nothing_stale(translated, site, tmp_path):
    folder = shutil.copytree(translated[0], tmp_path / "copy")
    build(folder, *translated[1], "--format", "html", "--format", "epub")
    assert soup(folder / "html/index.html").find("a", href="euler718.epub")
    assert (folder / "html/euler718.epub").read_bytes() == (
        folder / "epub/euler718.epub"
    ).read_bytes()
    with (folder / "html/euler718.epub").open("ab") as book:
        book.write(b"a reader's bookmark")
    assert differing(build(folder) / "html", site) == []


def test_the_real_translation_is_there_word_for_word(real_translation, tmp_path):
    found = sections(build(tmp_path, "--translation", real_translation) / "html")
    tex = re.sub(r"(?s)\\begin\{center\}.*?\\end\{center\}", " ", real_translation.read_text())
    _, *parts = re.split(r"(?m)^(\d+a?)\.(?=[ \\])", tex.removesuffix("\\end{document}\n"))
    assert parts[::2] == list(found)
    for label, source in zip(parts[::2], parts[1::2], strict=True):
        passages = found[label].select(".paper")
        formulas = [formula.extract() for each in passages for formula in each("math")]
        assert len(formulas) == source.count("$") // 2 + source.count(r"\[")
        for reference in found[label].select(".footnote-reference"):
            reference.replace_with(
                f" {found[label].find(id=reference['href'][1:]).extract().p.text} "
            )
        expected = LatexNodes2Text(math_mode="remove").latex_to_text(source)
        shown = " ".join(each.text for each in passages)
        assert re.findall(r"\w+", shown) == re.findall(r"\w+", expected)
