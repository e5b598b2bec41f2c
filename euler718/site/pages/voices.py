"""Two of the edition's three voices: the paper and commentary. The third is the cells."""

from typing import ClassVar

from docutils import nodes
from docutils.parsers.rst import directives
from sphinx.util.docutils import SphinxDirective


class Paper(SphinxDirective):
    """A passage of Euler's argument, which a reader's copy of the translation replaces."""

    has_content = True

    def run(self) -> list[nodes.Node]:
        return [nodes.container("", *self.parse_content_to_nodes(), classes=["paper"])]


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
        # Reader view would drop a class with "comment" in its name.
        classes = ["annotation", "wide" if "wide" in self.options else "marginal"]
        if "on-code" in self.options:
            classes.append("on-code")
        if "footnote" in self.options:
            text += " (from Bell’s footnote)"
            classes.append("retold")
        words = nodes.strong("", "", *self.parse_inline(text, lineno=self.lineno)[0])
        title = nodes.paragraph("", "", words, classes=["note-title"])
        return [nodes.container("", title, *self.parse_content_to_nodes(), classes=classes)]
