"""A printout begins by giving its version and whose English it has, and wastes no sheet."""

import base64
import re
from itertools import product

import pytest

from euler718 import __version__
from tests.browser.firefox import firefox
from tests.support import EXCLUSIONS, STEPS, credit, pages, succeed

OWN, BELLS = (
    "Its English follows the argument of Jordan Bell",
    "The paper is translated by Jordan Bell",
)


def sheets(tool, path):
    text = succeed(tool("pdftotext"), "-layout", path, "-")
    return [" ".join(sheet.split()) for sheet in text.split("\f")[:-1]]


def check_printout(whose, printed, name=""):
    assert whose in printed[0][:200], name
    assert credit() in printed[0], name
    assert f"version {__version__}" in printed[0][:200], name
    for sheet in printed:
        assert re.sub(f"euler718: an executable.*?{re.escape(credit())}", "", sheet), name


@pytest.mark.slow
@pytest.mark.parametrize(
    ("only", "paper", "margin"),
    [
        (EXCLUSIONS, "A4", "0.4in"),  # Chromium's usual margin
        *product([""], ["A4", "Letter"], ["0", "0.4in"]),
    ],
)
def test_chromium(visit, site, tool, tmp_path, only, paper, margin):
    page = visit("index.html")
    margins = dict.fromkeys(["top", "right", "bottom", "left"], margin)
    for name in (each for each in pages(site) if each.startswith(only)):
        page.goto(f"{site.as_uri()}/{name}")
        page.pdf(path=tmp_path / "page.pdf", format=paper, margin=margins)
        check_printout(OWN, sheets(tool, tmp_path / "page.pdf"), name)


@pytest.mark.slow
def test_firefox(site, tool, tmp_path):
    with firefox(tool("firefox-esr", "firefox"), tmp_path) as browser:
        browser.goto(f"{site.as_uri()}/{STEPS}.html")
        (tmp_path / "page.pdf").write_bytes(base64.b64decode(browser.ask("Print")["value"]))
    printed = sheets(tool, tmp_path / "page.pdf")
    check_printout(OWN, printed)
    assert "§4." in printed[0]
    assert "179" in printed[-1]  # an exclusion of the last section


@pytest.mark.slow
def test_a_site_with_bells_text_credits_him(visit, translated, tool, tmp_path):
    page = visit((translated[0] / f"html/{STEPS}.html").as_uri())
    page.pdf(path=tmp_path / "page.pdf", format="A4")
    check_printout(BELLS, sheets(tool, tmp_path / "page.pdf"))
