"""Two of the edition's three voices: the paper and commentary. The third is the cells."""

from collections.abc import Iterable, Iterator
from typing import ClassVar

from docutils import nodes
from docutils.parsers.rst import directives
from sphinx.util.docutils import SphinxDirective

from ...edition.printed import transcription

GIVE_WAY = ("paper", "retold")  # to Bell's text: Euler's sentences, and Bell's footnotes retold
WORKING = "eulers-working"  # the label of the page with the steps that Euler leaves out


class Paper(SphinxDirective):
    """A passage of Euler's argument, which a reader's copy of the translation replaces."""

    has_content = True

    def run(self) -> list[nodes.Node]:
        passage = nodes.container("", *self.parse_content_to_nodes(), classes=["paper"])
        self.set_source_info(passage)
        return [passage]


def titled_note(
    title: Iterable[nodes.Node], content: Iterable[nodes.Node], classes: list[str]
) -> nodes.container:
    heading = nodes.paragraph("", "", nodes.strong("", "", *title), classes=["note-title"])
    # Reader view would drop a class with "comment" in its name.
    return nodes.container("", heading, *content, classes=["annotation", *classes])


class Commentary(SphinxDirective):
    """A titled note, in the margin unless it is ``:wide:``. A section has room for one there.

    A ``:footnote:`` retells one of Bell's, and gives way to it when his text is used.
    A note that is ``:on-code:`` speaks of a cell, and is hidden when the code is.
    """

    has_content = True
    required_arguments = 1
    final_argument_whitespace = True
    option_spec: ClassVar = dict.fromkeys(["wide", "footnote", "on-code"], directives.flag)

    def run(self) -> list[nodes.Node]:
        text = self.arguments[0]
        classes = ["wide" if "wide" in self.options else "marginal"]
        if "on-code" in self.options:
            classes.append("on-code")
        if "footnote" in self.options:
            text += " (from Bell’s footnote)"
            classes.append("retold")
        title, _ = self.parse_inline(text, lineno=self.lineno)
        note = titled_note(title, self.parse_content_to_nodes(), classes)
        self.set_source_info(note)
        return [note]


def lineage(node: nodes.Element) -> Iterator[nodes.Element]:
    """Yield a node, and then each node that holds it."""
    yield node
    if node.parent:
        yield from lineage(node.parent)


def with_class(parent: nodes.Element, names: Iterable[str]) -> list[nodes.container]:
    return [node for node in parent.findall(nodes.container) if set(names) & set(node["classes"])]


def own_text(page: nodes.document) -> list[nodes.container]:
    """Return the blocks that give way to Bell's text. His title is set like them, but is his."""
    blocks = with_class(page, GIVE_WAY)
    return [node for node in blocks if "translated-title" not in node["classes"]]


def paper_sections(sections: Iterable[nodes.Element]) -> dict[str, nodes.section]:
    """Pick out the sections of the paper. Their labels tell them, wherever they are."""
    return {
        label: section
        for section in sections
        for label in transcription()
        if isinstance(section, nodes.section) and f"sec-{label}" in section["ids"]
    }


def section_label(node: nodes.Element) -> str | None:
    """Return the number of the nearest section of the paper that holds a node."""
    return next(iter(paper_sections(lineage(node))), None)


def title_of(section: nodes.section) -> nodes.title:
    return next(section.findall(nodes.title))


def parts_of(section: nodes.section, names: Iterable[str]) -> list[nodes.container]:
    """Return a section's blocks of these classes, even under a heading of the editor's."""
    label = section_label(section)
    return [node for node in with_class(section, names) if section_label(node) == label]
