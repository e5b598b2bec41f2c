"""Number a page's footnotes in the order of their marks, wherever their text is written."""

from typing import Any

from docutils import nodes
from sphinx.transforms import SphinxTransform


class OrderFootnotes(SphinxTransform):
    """MyST's own setting for this would also move each footnote out of its section."""

    default_priority = 310  # after UseTranslation adds Bell's, and before they are numbered

    def apply(self, **_: Any) -> None:
        marks = [mark.get("refname") for mark in self.document.findall(nodes.footnote_reference)]

        def first_mark(note: nodes.footnote) -> int:
            return min((marks.index(name) for name in note["names"] if name in marks), default=0)

        self.document.autofootnotes.sort(key=first_mark)
