"""The words and numbers of a page, a PDF or an EPUB, counted so that they can be compared."""

import re
import unicodedata
from collections import Counter
from itertools import groupby
from xml.etree import ElementTree

from bs4 import BeautifulSoup

from tests.support import succeed, unpacked

LONG = 10  # characters in a word or number that a form may have had to cut between two lines


def words_in(text):
    """A formula's letter is a word by itself, since a PDF does not say where one ends."""
    apart = re.sub("[\U0001d400-\U0001d7ff\u210e⁰¹²³⁴-⁹]", r" \g<0> ", text)
    return re.findall(r"[^\W\d_]+|\d+", unicodedata.normalize("NFKC", apart).casefold())


def words_of(element, without=()):
    """Return the words of some HTML, less those of the elements that these selectors name."""
    copy = BeautifulSoup(str(element), "html.parser")
    for unwanted in copy.select(", ".join(["script", "style", "title", *without])):
        unwanted.extract()
    for label in copy.select("text:has(tspan)"):  # a plot places each character by itself
        runs = groupby(label("tspan"), lambda character: character["style"])
        label.string = " ".join("".join(each.text.strip() for each in run) for _, run in runs)
    return Counter(words_in(copy.get_text(" ")))


def runs_on_paper(tool, path):
    """Yield each run of text in one size of type. A character off its sheet is left out."""
    markup = succeed(tool("mutool"), "draw", "-q", "-F", "stext", path)
    for sheet in ElementTree.fromstring(markup[markup.index("<?xml") :]).iter("page"):
        width, height = float(sheet.get("width")), float(sheet.get("height"))
        for line in sheet.iter("line"):
            for _, fonts in groupby(line, lambda font: font.get("size")):
                characters = (character for font in fonts for character in font)
                yield "".join(
                    each.get("c")
                    for each in characters
                    if 0 <= float(each.get("x")) < width - 2 and 0 < float(each.get("y")) <= height
                )


def missing_from_paper(wanted, tool, path):
    """Return the wanted words that a PDF lacks, or has less often. It may hyphenate a word."""
    text = "\n".join(runs_on_paper(tool, path))
    rejoined = (start + end for start, end in re.findall(r"(\w+)[-\u2010]\n(?=(\w+))", text))
    lacking = wanted - Counter(words_in(" ".join([text, *rejoined])))
    unbroken = "".join(words_in(text))
    return {w: n for w, n in lacking.items() if len(w) < LONG or unbroken.count(w) < wanted[w]}


def epub_pages(path):
    """Return the words of each page of an EPUB, by the page's name."""
    pages = {name: data for name, data in unpacked(path).items() if name.endswith(".xhtml")}
    return {
        name.removesuffix(".xhtml"): words_of(data.decode(), without=[".as-text"])
        for name, data in pages.items()
    }
