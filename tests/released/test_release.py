"""The addresses that a release promises to keep. Its tables are in ``render/test_formats.py``."""

from pathlib import Path

from euler718.edition.printed import transcription
from tests.support import EXCLUSIONS, PRIMES, SECTIONS, STEPS, WORKING, sections_on, soup

TABLES = [
    line.split()[1] for line in Path(__file__).with_name("tables.txt").read_text().splitlines()
]
PAGES = {
    "": "index search",
    "paper/": "method resolutions exclusions primes working",
    "commentary/": "any-square audit context explorer how-far idoneal whole why",
    "reference/": "api architecture building colophon commands index performance sieve",
    "tables/": " ".join(["index", *TABLES]),
}
MOVED = "readers may have cited these addresses; if you do mean to rename a page, change PAGES too"


def test_every_page_and_download_keeps_its_address(site):
    names = [f"{folder}{page}.html" for folder in PAGES for page in PAGES[folder].split()]
    endings = [".csv", ".json", ".tex", "-typeset.tex", ".bib"]
    names += [f"tables/{name}{ending}" for name in TABLES for ending in endings]
    names += ["euler718.bib", "tables/SHA256SUMS", "tables/datapackage.json"]
    assert [name for name in names if not (site / name).is_file()] == [], MOVED


def test_each_section_stays_on_its_page():
    pages = [f"paper/{page}" for page in PAGES["paper/"].split()]
    counts = [len(sections_on(page)) for page in pages]
    assert counts == [3, 13, 2, 1, 0], MOVED


def test_the_papers_sections_steps_tables_and_rows_keep_their_anchors(site):
    anchors = {page: [f"sec-{label}" for label in sections_on(page)] for page in SECTIONS.values()}
    anchors[STEPS] += [*(f"z-{z}" for z in range(1, 14)), "z-2-plus", "z-5-plus"]
    anchors[WORKING] = [f"z-{z}" for z in range(14, 79)]
    anchors[EXCLUSIONS] += [f"row-{z}" for z in transcription()["16"].rows()]
    anchors[EXCLUSIONS] += ["table-exclusions-by-z", "table-representations-265"]
    anchors[PRIMES] += ["table-excluded-values", "table-prime-values"]
    for page, wanted in anchors.items():
        present = {tag["id"] for tag in soup(site / f"{page}.html").select("[id]")}
        assert set(wanted) - present == set(), page
