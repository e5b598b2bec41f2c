"""Keep TeX from losing what it would put in a box: a tall table's rows, and a note's footnotes."""

from itertools import zip_longest

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.builders.latex.nodes import footnotemark, footnotetext

from ..pages.voices import lineage

LINE, NARROWEST = 70, 12  # characters in a line of a table, and in a column
HALF_A_PAGE = 20  # lines
BOXES = nodes.figure | nodes.footnote | footnotetext | nodes.rubric


def let_long_tables_break(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """Sphinx lets a table run on to another page only if it has many rows, however tall they are.

    The columns of such a table wrap only if they are given widths.
    """
    if app.builder.format != "latex":
        return
    for table in doctree.findall(nodes.table):
        rows = [[len(cell.astext()) for cell in row.children] for row in table.findall(nodes.row)]
        is_nested = sum(isinstance(node, nodes.table) for node in lineage(table)) > 1
        if is_nested or table.next_node(nodes.table):  # Sphinx cannot break either of the two
            continue
        if sum(1 + sum(row) // LINE for row in rows) > HALF_A_PAGE:
            table["classes"].append("longtable")
            widths = [max(column) for column in zip_longest(*rows, fillvalue=0)]
            if sum(widths) > LINE and "colwidths-given" not in table["classes"]:
                table["classes"].append("colwidths-given")
                for column, width in zip(table.findall(nodes.colspec), widths, strict=False):
                    column["colwidth"] = min(width, LINE) + NARROWEST


def is_box(node: nodes.Element) -> bool:
    """Tell whether TeX would drop a footnote in this, or stop at it."""
    return "annotation" in node["classes"] or isinstance(node, BOXES)


def take_footnotes_out(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """Leave a footnote's mark in its box, and put its text after the outermost one."""
    if app.builder.format != "latex":
        return
    notes = doctree.findall(lambda node: isinstance(node, nodes.footnote | footnotetext))
    for note in reversed(list(notes)):
        assert isinstance(note, nodes.Element)
        if boxes := list(filter(is_box, lineage(note.parent))):
            mark = [footnotemark("", note[0].astext())] if isinstance(note, nodes.footnote) else []
            note.parent.replace(note, mark)
            text, box = footnotetext("", *note.children, ids=note["ids"]), boxes[-1]
            box.parent.insert(box.parent.index(box) + 1, text)
