"""The directive ``plot``: a figure, drawn at build time in the form that each builder needs."""

from typing import ClassVar

from docutils import nodes
from docutils.parsers.rst import directives
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

from ...render.text import split_formulas
from ..running.output import add_file


class plot_node(nodes.General, nodes.Element):
    """Holds a figure's ``name``, and its ``svg``, until the builder is known."""


class Plot(SphinxDirective):
    """``:again:`` repeats a figure of another page, without a caption or a number."""

    required_arguments = 1
    option_spec: ClassVar = {"again": directives.flag}

    def run(self) -> list[nodes.Node]:
        (name,) = self.arguments
        plot = plot_node(name=name, captioned="again" not in self.options)
        figure = nodes.figure("", plot, classes=["plot"], ids=[f"figure-{name}"])
        self.set_source_info(figure)
        return [figure]


def draw(app: Sphinx, doctree: nodes.document) -> None:
    """Draw and caption each figure. It is saved with the page, with a PNG for the notebook."""
    if app.builder.name == "doctest":
        return
    doctree["figure_pngs"] = {}
    for node in doctree.findall(plot_node):
        from ...render import figures  # Matplotlib is slow to load, and few pages need it

        name = node["name"]
        if name not in figures.FIGURES:
            doctree.reporter.error(f"no figure is named {name!r}", base_node=node.parent)
            continue
        node["svg"] = figures.inline_svg(name)
        doctree["figure_pngs"][name] = figures.image(name, "png")
        if node["captioned"]:
            pieces = split_formulas(figures.FIGURES[name].caption)
            parts = [nodes.math("", text) if math else nodes.Text(text) for text, math in pieces]
            node.parent.append(nodes.caption("", "", *parts))


def place(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    for node in list(doctree.findall(plot_node)):
        markup = node["svg"]
        if app.builder.format == "latex":
            from ...render import figures

            file = f"figure-{node['name']}.pdf"
            add_file(app, file, figures.image(node["name"], "pdf"))
            markup = rf"\includegraphics[width=0.85\linewidth]{{{file}}}"
        node.replace_self(nodes.raw("", markup, format=app.builder.format))
