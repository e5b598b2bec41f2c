"""Finish Sphinx's EPUB: make its pages XML, declare what it holds, and fix its dates."""

import html
import re
import zipfile
from pathlib import Path
from typing import Any
from urllib.parse import unquote
from xml.etree import ElementTree

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util import logging

from ..archives import zip_without_dates
from ..pages.markup import ADVICE
from . import accessibility

logger = logging.getLogger(__name__)
FORMULA = re.compile(r'(?s)<math [^>]*?data-text="([^"]*)".*?</math>')
TEXT_AND_MATHML = (
    r'<span class="as-text">\1</span><span class="as-mathml" style="display: none">\g<0></span>'
)
CELL = re.compile(r"(?s)(?P<opening><t[dh]\b[^>]*>)(?P<content>.*?)(?P<closing></t[dh]>)")
FIGURE = re.compile(r'(?s)<svg role="img".*?</svg>')
# math-core styles text with HTML elements, which in XML must name their namespace.
STYLED_TEXT = re.compile(r"<mtext><(\w+)")
# Browsers allow these on any element. An EPUB has MathML 3, which does not, and can do without.
NOT_MATHML_3 = re.compile(r' (displaystyle|scriptlevel|translate)="\w+"(?=[^<>]*>)')


def as_xml(markup: str) -> str:
    markup = re.sub(r"<((?:br|hr|img|input|wbr)\b[^>]*?)/?>", r"<\1/>", markup)
    return re.sub(r"&\w+;", lambda name: html.escape(html.unescape(name[0])), markup)


def check_markup(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    if app.builder.name != "epub":
        return
    raws = [node for node in doctree.findall(nodes.raw) if "html" in node["format"]]
    for node in raws:
        node[:] = [nodes.Text(as_xml(node.astext()))]
        if found := re.search(r"<(script|iframe|style|video|audio)\b", node.astext()):
            logger.warning(ADVICE, "epub", f"<{found[1]}>", location=node)
    lines = "\n".join(" ".join(node.astext().split()) for node in raws)
    try:  # a tag may open in one node and close in another, so they are read together
        ElementTree.fromstring(f"<p>{lines}</p>")
    except ElementTree.ParseError as error:
        logger.warning(ADVICE, "epub", "HTML that is not XML", location=raws[error.position[0] - 1])


def make_valid(app: Sphinx, page: str, template: str, context: dict[str, Any], _: object) -> None:
    """Drop myst-nb's stylesheet and a hidden cell's paragraphs, and keep to MathML 3."""
    if app.builder.name == "epub":
        context["css_files"] = [s for s in context["css_files"] if "mystnb" not in str(s.filename)]
        label = r"(?s)(<summary[^>]*>)\s*<p[^>]*>(.*?)</p>.*?(</summary>)"
        body = re.sub(label, r"\1\2\3", context.get("body", ""))
        context["body"] = STYLED_TEXT.sub(
            r'\g<0> xmlns="http://www.w3.org/1999/xhtml"', NOT_MATHML_3.sub("", body)
        )


def unmerged(cell: re.Match[str]) -> str:
    """MuPDF ignores ``colspan``, so empty cells take up the other columns."""
    if not (span := re.search(r' colspan="(\d+)"', cell["opening"])):
        return cell[0]
    return cell[0].replace(span[0], "", 1) + "<td></td>" * (int(span[1]) - 1)


def plain_cell(cell: re.Match[str]) -> str:
    """MuPDF misplaces a cell's paragraph, ignores its padding, and skips it if it is empty."""
    opening, content, closing = cell.group("opening", "content", "closing")
    if paragraph := re.fullmatch(r"(?s)<p>((?:(?!<p>).)*)</p>\s*", content):
        content = paragraph[1]
    elif "<p>" in content:  # a list or the like, which has to stay as it is
        return cell[0]
    return f"{opening}&#160;{content}&#160;{closing}"


def suit_simple_readers(
    app: Sphinx, page: str, template: str, context: dict[str, Any], _: object
) -> None:
    """Show each formula as text, unless ``book.css`` finds that the reader can set MathML."""
    if app.builder.name == "epub":
        body = FORMULA.sub(TEXT_AND_MATHML, context["body"])
        body = CELL.sub(plain_cell, CELL.sub(unmerged, body))
        context["body"] = FIGURE.sub(r"<p>\g<0></p>", body)  # or MuPDF moves it to the page's head


def repack(app: Sphinx, error: Exception | None) -> None:
    def declare(item: re.Match[str]) -> str:
        page = parts[unquote(item[1])]
        used = [name for name, tag in [("mathml", b"<math"), ("svg", b"<svg")] if tag in page]
        return f'{item[0]} properties="{" ".join(used)}"' if used else item[0]

    if error or app.builder.name != "epub":
        return
    path = Path(app.outdir, f"{app.config.epub_basename}.epub")
    with zipfile.ZipFile(path) as book:
        parts = {name: book.read(name) for name in book.namelist()}
    tags = accessibility.metadata(parts[name] for name in parts if name.endswith(".xhtml"))
    manifest = parts["content.opf"].decode().replace("</metadata>", f"{tags}</metadata>", 1)
    parts["content.opf"] = re.sub(r'<item [^>]*href="([^"]+\.xhtml)"', declare, manifest).encode()
    path.write_bytes(zip_without_dates(parts, uncompressed=["mimetype"]))
