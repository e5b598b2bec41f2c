"""Set a :class:`Sheet` in the form that each builder needs."""

from dataclasses import replace
from functools import partial

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.util import logging

from ...render.arrange import ODDLY_EVEN
from ...render.formulas import mathml
from ...render.sheets import html, latex
from ..running.output import is_site
from .sheet_output import sheet_node
from .voices import lineage

logger = logging.getLogger(__name__)


def page_of(node: nodes.Element) -> nodes.Element:
    """Return a node's page. The PDF's document holds all the pages, one inside another."""
    pages = addnodes.start_of_file | nodes.document
    return next(each for each in lineage(node) if isinstance(each, pages))


def explain_oddly_even_once(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """Keep that note under only the first table of a page that has it. A cell cannot know which."""
    explained = set()
    for node in doctree.findall(sheet_node):
        page = page_of(node)
        sheet = node["sheet"]
        other_notes = [note for note in sheet.notes if not note.endswith(ODDLY_EVEN)]
        if page in explained:
            node["sheet"] = replace(sheet, notes=other_notes)
        elif len(other_notes) < len(sheet.notes):
            explained.add(page)


def set_sheets(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    found, anchors = list(doctree.findall(sheet_node)), set()
    wanted = {node["sheet"].anchor for node in found}
    for section in doctree.findall(nodes.section):  # its spare anchors give way to a sheet's
        section["ids"][1:] = [each for each in section["ids"][1:] if each not in wanted]
        anchors.update(section["ids"])
    for node in found:
        sheet = node["sheet"]
        sheet = replace(sheet, anchor="") if sheet.anchor in anchors else sheet
        anchors.add(sheet.anchor)
        try:
            if app.builder.format == "html":
                link = partial(app.builder.get_relative_uri, docname)
                markup = html.Writer(mathml, link, links_to_explorer=is_site(app)).table(sheet)
            else:
                markup = latex.for_book(sheet)
        except ValueError as error:
            logger.warning("%s", error, location=node)
            markup = ""
        node.replace_self(nodes.raw("", markup, format=app.builder.format))
