"""A page's footnotes: their order, and what becomes of an editor's beside Bell's own."""

from typing import Any

from docutils import nodes
from sphinx.transforms import SphinxTransform

from .voices import titled_note

EDITORS_NOTE = "Editor’s note"


def take_out(page: nodes.document, footnote: nodes.footnote) -> nodes.container:
    """Remove a footnote and its marks, and return its text as a note with the editor's title."""
    (name,) = footnote["names"]
    marks = page.footnote_refs.pop(name)
    for node in [footnote, *marks]:
        node.parent.remove(node)
    # Docutils would still number them, and would keep a name such as "1" from Bell's first.
    page.autofootnote_refs[:] = [mark for mark in page.autofootnote_refs if mark not in marks]
    (page.autofootnotes if footnote.get("auto") else page.footnotes).remove(footnote)
    del page.nameids[name], page.nametypes[name]
    text = [child for child in footnote.children if not isinstance(child, nodes.label)]
    return titled_note([nodes.Text(EDITORS_NOTE)], text, ["wide"])


class OrderFootnotes(SphinxTransform):
    """Number the footnotes in the order of their marks, wherever their text is written.

    MyST's own setting for this would also move each footnote out of its section.
    """

    default_priority = 310  # after UseTranslation adds Bell's, and before they are numbered

    def apply(self, **_: Any) -> None:
        marks = [mark.get("refname") for mark in self.document.findall(nodes.footnote_reference)]

        def first_mark(note: nodes.footnote) -> int:
            return min((marks.index(name) for name in note["names"] if name in marks), default=0)

        self.document.autofootnotes.sort(key=first_mark)
