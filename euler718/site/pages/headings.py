"""A formula in a heading or a caption: set as mathematics there, and as text wherever it is quoted.

Sphinx copies a heading into the browser's tab, the contents and the words of each link to it.
Those copies would have raw TeX, or lose the formula's signs.
"""

from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.transforms import SphinxTransform

from ...render.formulas import as_text
from ...render.text import LATEX_ESCAPES
from .voices import lineage

HEADINGS = nodes.title | nodes.caption | nodes.rubric


def formulas_in_headings(doctree: nodes.document) -> list[nodes.math]:
    formulas = doctree.findall(nodes.math)
    return [each for each in formulas if any(isinstance(up, HEADINGS) for up in lineage(each))]


class FormulasAsText(SphinxTransform):
    default_priority = 800  # just before Sphinx makes its copies

    def apply(self, **_: Any) -> None:
        for formula in formulas_in_headings(self.document):
            text = nodes.inline("", as_text(formula.astext()), tex=formula.astext())
            text.source, text.line = formula.source, formula.line
            formula.parent.replace(formula, text)


def restore_formulas(app: Sphinx, doctree: nodes.document) -> None:
    for text in [node for node in doctree.findall(nodes.inline) if "tex" in node]:
        formula = nodes.math("", text["tex"])
        formula.source, formula.line = text.source, text.line
        text.parent.replace(text, formula)


def give_bookmarks_text(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """A PDF's bookmarks can hold only text."""
    if app.builder.format != "latex":
        return
    for formula in formulas_in_headings(doctree):
        text = as_text(formula.astext()).translate(LATEX_ESCAPES)
        both = rf"\texorpdfstring{{\({formula.astext()}\)}}{{{text}}}"
        formula.parent.replace(formula, nodes.raw("", both, format="latex"))
