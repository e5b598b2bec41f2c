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

OWN_CREDIT = """\
The words here are model-written, that is, written by a language model. The text of the paper
follows the argument of {ref}`Jordan Bell's English translation <bell>` step by step, in new
words. It is not a translation from the Latin."""
BELL_CREDIT = """\
The text of the paper is translated from the Latin by {ref}`Jordan Bell <bell>`, and comes from a
copy supplied by whoever built these pages. The headings, the commentary and the code are
model-written, that is, written by a language model."""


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
        reference, note = nodes.footnote_reference(auto=1), nodes.footnote(auto=1)
        self.page.note_autofootnote_ref(reference)
        self.page.note_autofootnote(note)
        self.footnotes.append(note)
        note.extend(self.blocks(piece.children))
        return reference

    def passage(self, pieces: Sequence[Piece]) -> nodes.container:
        return nodes.container("", *self.blocks(pieces), classes=["paper"])


def children_of_class(section: nodes.section, name: str) -> list[nodes.container]:
    containers = (child for child in section.children if isinstance(child, nodes.container))
    return [child for child in containers if name in child["classes"]]


class UseTranslation(SphinxTransform):
    """Lead into each cell tagged ``source-table`` with the text that leads into Bell's table."""

    default_priority = 300  # after labels reach their sections, before footnotes are numbered

    def apply(self, **_: Any) -> None:
        if not self.config.edition_translation:
            return
        for note in list(self.document.findall(nodes.container)):
            if "retold" in note["classes"]:
                note.parent.remove(note)
        texts = {f"sec-{s.label}": s for s in translation(self.config.edition_translation).sections}
        for section in list(self.document.findall(nodes.section)):
            for anchor in texts.keys() & section["ids"]:
                self.replace(section, texts[anchor])

    def replace(self, section: nodes.section, text: document.Section) -> None:
        own_text, cells = (
            children_of_class(section, "paper"),
            children_of_class(section, "tag_source-table"),
        )
        listings = children_of_class(section, "tag_listing") + children_of_class(section, "source")
        setter = Typesetter(self.document)
        *leads, last = map(setter.passage, text.passages())
        last.extend(setter.footnotes)
        for lead, cell in zip(leads, cells, strict=True):
            i = section.index(cell)
            while section[i - 1] in listings or isinstance(section[i - 1], nodes.Invisible):
                i -= 1  # the function that the cell calls stays beside it, and so does its note
            section.insert(i, lead)
        section.insert(section.index(cells[-1] if cells else own_text[0]) + 1, last)
        for passage in own_text:
            section.remove(passage)
        if not last.children:
            section.remove(last)


def without_email(piece: Piece) -> Piece:
    text = re.sub(r"(?i)(?<!\S)(e-?mail:?\s*)?[^\s@]*+@\S+", "", piece.text)
    return replace(piece, text=text, children=tuple(map(without_email, piece.children)))


class Credit(SphinxDirective):
    """Whose English this is. With an argument, the translation's title and its note too."""

    optional_arguments = 1

    def run(self) -> list[nodes.Node]:
        path = self.config.edition_translation
        credit = self.parse_text_to_nodes(BELL_CREDIT if path else OWN_CREDIT)
        result: list[nodes.Node] = [nodes.container("", *credit, classes=["credit"])]
        if path and self.arguments and translation(path).title:
            setter = Typesetter(self.state.document)
            title = setter.passage([without_email(piece) for piece in translation(path).title])
            title.extend(setter.footnotes)
            title["classes"].append("translated-title")
            result.append(title)
        return result
