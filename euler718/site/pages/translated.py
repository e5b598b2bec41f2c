"""Put a reader's copy of Bell's translation in place of the edition's own English.

The file's text goes straight into docutils nodes, so no markup in it is ever parsed.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import groupby
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.transforms import SphinxTransform
from sphinx.util.docutils import SphinxDirective

from ...edition.translation import check, document
from ...edition.translation.tex import Piece
from ...errors import BadInput
from ...render.formulas import is_renderable
from ...spelling import expand_home
from ..running.guards import stop
from . import footnotes
from .voices import lineage, own_text, paper_sections, parts_of, section_label, title_of

BELLS_NOTE = "translation-note"  # begins the name of each of his footnotes
BLOCK_HOLDERS = nodes.section | nodes.document
OWN_CREDIT = """\
The text of the paper follows the argument of {ref}`Jordan Bell's English translation <bell>` step
by step, in the edition's own words. It is not a translation from the Latin."""
BELL_CREDIT = """\
The text of the paper is translated from the Latin by {ref}`Jordan Bell <bell>`, and comes from a
copy supplied by whoever built these pages. The headings, the commentary and the code are the
edition's own."""


@cache
def translation(path: str) -> document.Translation:
    return document.load(Path(path))


def check_file(app: Sphinx, config: Config) -> None:
    if config.edition_translation:
        config.edition_translation = str(expand_home(Path(config.edition_translation)))
        try:
            lines = check.mismatches(translation(config.edition_translation))
        except BadInput as error:
            raise stop(str(error), 2) from None
        if lines:
            raise stop("the file's figures are not the paper's\n" + "\n".join(lines))


class Typesetter:
    """Turns pieces into nodes, and gathers their footnotes."""

    def __init__(self, page: nodes.document) -> None:
        self.page = page
        self.footnotes: list[nodes.footnote] = []

    def blocks(self, pieces: Sequence[Piece]) -> Iterator[nodes.Element]:
        for kind, run in groupby(pieces, self.block_kind):
            content = list(run)
            if kind == "display":
                for piece in content:
                    yield nodes.math_block("", piece.text, nowrap=False, number=None, label=None)
            elif kind == "text" and not all(map(document.is_blank, content)):
                yield nodes.paragraph("", "", *map(self.inline, content))

    @staticmethod
    def block_kind(piece: Piece) -> str:
        if piece.kind == "break" or (piece.kind == "display" and is_renderable(piece.text)):
            return piece.kind
        return "text"

    def inline(self, piece: Piece) -> nodes.Node:
        if piece.kind == "text":
            return nodes.Text(piece.text)
        if piece.kind == "break":
            return nodes.Text(" ")
        if piece.kind in ("math", "display") and is_renderable(piece.text):
            return nodes.math("", piece.text)
        if piece.kind in ("math", "display", "literal"):
            return nodes.literal("", piece.text)
        if piece.kind == "note":
            return self.footnote(piece)
        wrapper = {"emphasis": nodes.emphasis, "strong": nodes.strong}.get(piece.kind, nodes.inline)
        return wrapper("", "", *map(self.inline, piece.children))

    def footnote(self, piece: Piece) -> nodes.footnote_reference:
        name = f"{BELLS_NOTE}-{len(self.page.autofootnotes) + 1}"
        reference = nodes.footnote_reference(auto=1, refname=name)
        note = nodes.footnote(auto=1, names=[name])
        self.page.note_autofootnote_ref(reference)
        self.page.note_footnote_ref(reference)
        self.page.note_autofootnote(note)
        self.page.note_explicit_target(note, note)
        self.footnotes.append(note)
        note.extend(self.blocks(piece.children))
        return reference

    def passage(self, pieces: Sequence[Piece]) -> nodes.container:
        return nodes.container("", *self.blocks(pieces), classes=["paper"])


def places(section: nodes.section) -> list[nodes.Element]:
    """Return the node that each of Bell's passages will follow: one more than he has tables.

    It is the edition's own passage in that place, or else the table or the heading before it.
    """
    found: list[nodes.Element] = [title_of(section)]
    for node in parts_of(section, ["paper", "tag_source-table"]):
        if "paper" not in node["classes"]:
            found.append(node)
        elif "paper" not in found[-1]["classes"]:
            found[-1] = node
    return found


def put_after(place: nodes.Element, node: nodes.Element) -> nodes.Element:
    place.parent.insert(place.parent.index(place) + 1, node)
    return node


class UseTranslation(SphinxTransform):
    """Set Bell's text around the cells tagged ``source-table``, which stand for his tables."""

    default_priority = 300  # after labels reach their sections, before footnotes are numbered

    def apply(self, **_: Any) -> None:
        if not self.config.edition_translation:
            return
        texts = {each.label: each for each in translation(self.config.edition_translation).sections}
        sections = paper_sections(self.document.findall(nodes.section))
        replaced = own_text(self.document)
        ends = {label: self.insert(section, texts[label]) for label, section in sections.items()}
        if sections:
            self.set_editors_footnotes_apart(ends)
        for passage in replaced:
            passage.parent.remove(passage)

    def insert(self, section: nodes.section, text: document.Section) -> nodes.Element:
        """Put in a section of Bell's, and return the node with which it ends."""
        setter = Typesetter(self.document)
        passages = list(map(setter.passage, text.passages()))
        passages[-1].extend(setter.footnotes)
        end: nodes.Element = title_of(section)
        # The audit has refused a section with the wrong number of cells.
        for passage, place in zip(passages, places(section), strict=False):
            end = put_after(place, passage) if passage.children else place
        return end

    def set_editors_footnotes_apart(self, ends: dict[str, nodes.Element]) -> None:
        """Make a titled note of each, so that every mark and footnote on the page is Bell's.

        The note follows the section's text if its mark was there, and otherwise the mark's block.
        """
        page = self.document
        written = {each: note for note in page.findall(nodes.footnote) for each in note["names"]}
        last_notes: dict[nodes.Element, nodes.Element] = {}  # after each block
        for mark in list(page.findall(nodes.footnote_reference)):
            name = mark.get("refname", "")
            if name.startswith(BELLS_NOTE) or name not in written:
                continue
            block = next(up for up in lineage(mark) if isinstance(up.parent, BLOCK_HOLDERS))
            if any("paper" in up["classes"] for up in lineage(mark)):
                block = ends.get(section_label(mark) or "", block)
            note = footnotes.take_out(page, written.pop(name))
            last_notes[block] = put_after(last_notes.get(block, block), note)


def without_email(piece: Piece) -> Piece:
    text = re.sub(r"(?i)(?<!\S)(e-?mail:?\s*)?[^\s@]*+@\S+", "", piece.text)
    return replace(piece, text=text, children=tuple(map(without_email, piece.children)))


class Credit(SphinxDirective):
    """Whose English this is. With an argument, the translation's title and its note too."""

    optional_arguments = 1

    def run(self) -> list[nodes.Node]:
        path = self.config.edition_translation
        words, _ = self.parse_inline(BELL_CREDIT if path else OWN_CREDIT, lineno=self.lineno)
        credit = nodes.paragraph("", "", *words, nodes.Text(f" {self.config.edition_credit}"))
        result: list[nodes.Node] = [nodes.container("", credit, classes=["credit"])]
        if path and self.arguments and translation(path).title:
            setter = Typesetter(self.state.document)
            title = setter.passage([without_email(piece) for piece in translation(path).title])
            title.extend(setter.footnotes)
            title["classes"].append("translated-title")
            result.append(title)
        return result
