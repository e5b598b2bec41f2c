"""Refuse, in every build, whatever a build with Bell's text would lose or could not place."""

from collections.abc import Iterator

from docutils import nodes
from sphinx import addnodes
from sphinx.util import logging

from ...edition.printed import Printed
from ..pages.voices import lineage, own_text, parts_of, section_label, with_class
from .delimiters import COMMENT

logger = logging.getLogger(__name__)
SENTENCES = nodes.paragraph | nodes.math_block
GROUPS = nodes.bullet_list | nodes.enumerated_list | nodes.list_item | nodes.block_quote
REPLACED = "Bell's text replaces this block"


def blocks_in(parent: nodes.Element) -> Iterator[nodes.Element]:
    """Yield a passage's blocks, except footnotes, which outlast it, and what is never shown."""
    for child in (each for each in parent.children if isinstance(each, nodes.Element)):
        is_comment = isinstance(child, nodes.raw) and not COMMENT.sub("", child.astext()).strip()
        if isinstance(child, GROUPS):
            yield from blocks_in(child)
        elif not is_comment and not isinstance(child, nodes.footnote | nodes.Invisible):
            yield child


def would_be_lost(passage: nodes.Element) -> Iterator[tuple[str, nodes.Element]]:
    """Yield what to do about each thing in a passage that is more than a sentence."""
    blocks = list(blocks_in(passage))
    for block in blocks:
        if isinstance(block, nodes.raw) and block.astext().startswith("<!--"):
            yield "a comment in it must end its line; start the sentence on a new line", block
        elif not isinstance(block, SENTENCES) or block.next_node(nodes.image):
            yield "it may hold only sentences and formulas; put anything else after it", block
    inside = (node for block in blocks for node in block.findall(nodes.Element))
    # MyST gives each amsmath environment a random label, which nothing can cite.
    labelled = (node for node in inside if node["ids"] and "amsmath" not in node["classes"])
    for node in [passage] if passage["ids"] else labelled:
        if not isinstance(node, nodes.footnote_reference):
            yield "nothing in it can have a label; put the label on a heading or a note", node
        elif "retold" in passage["classes"]:
            yield "it cannot have a footnote; write a {commentary} note of your own instead", node


def check_page(page: nodes.document) -> None:
    for passage in own_text(page):
        for advice, node in would_be_lost(passage):
            logger.error("%s, so %s", REPLACED, advice, location=node)
        if any(isinstance(node, addnodes.only) for node in lineage(passage)):
            message = "Euler's text must be the same in every form; take it out of {only}"
            logger.error(message, location=passage)
        if "paper" in passage["classes"] and not section_label(passage):
            logger.error(
                "this {paper} block is in none of §§1–18; keep a label such as (sec-4)= just above "
                "its section's heading, and give any heading of your own one more # than that",
                location=passage,
            )
    outside = [note for note in with_class(page, ["retold"]) if not section_label(note)]
    on_the_title = 1 if "sec-1" in page.ids else 0
    refuse_extra_footnotes(outside[on_the_title:])


def refuse_extra_footnotes(notes: list[nodes.container]) -> None:
    for note in notes:
        logger.error(
            "Bell has no further footnote here, and his text would delete this note; "
            "take :footnote: off the note that is your own",
            location=note,
        )


def check_section(label: str, part: Printed, section: nodes.section) -> None:
    refuse_extra_footnotes(parts_of(section, ["retold"])[sum(part.numbers("footnotes")) :])
    cells, tables = parts_of(section, ["tag_source-table"]), sum(part.numbers("tables"))
    if len(cells) != tables:
        logger.error(
            "§%s has %s cells tagged source-table, and needs %s, one for each of Bell's tables; "
            "leave a cell of your own untagged, and give a heading inside the section one more #",
            *(label, len(cells), tables),
            location=cells[-1] if cells else section,
        )
