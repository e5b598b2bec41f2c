"""What the LaTeX builder needs beyond its settings."""

import io
import os
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

from ..running.output import add_file
from ..web.fonts import faces, packaged_file
from .xelatex import MARK

MONO = [f"DejaVuSansMono{style}" for style in ("", "-Bold", "-Oblique", "-BoldOblique")]


def append_orphans(app: Sphinx, env: BuildEnvironment) -> None:
    """Put a page that no contents list at the end of each book, which would otherwise drop it."""
    listed = {app.config.root_doc}.union(*env.toctree_includes.values(), *env.included.values())
    orphans = sorted(env.found_docs - listed)
    app.config.latex_appendices = orphans
    app.config.epub_post_files = [(f"{name}.xhtml", env.titles[name].astext()) for name in orphans]


def mark_origins(app: Sphinx, doctree: nodes.document) -> None:
    """Note where each block was written, in a comment that lets a TeX error be traced to it."""
    for node in doctree.findall(nodes.Element):
        block = isinstance(node.parent, nodes.section | nodes.container | nodes.Admonition)
        visible = isinstance(node, nodes.Body) and not isinstance(node, nodes.Invisible)
        if (isinstance(node, nodes.section) or (block and visible)) and node.line:
            node["origin"] = f"{os.path.relpath(node.source or '.', app.srcdir.parent)}:{node.line}"


def write_origins(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    if app.builder.format != "latex":
        return
    for node in list(doctree.findall(nodes.Element)):
        if "origin" in node and not isinstance(node.parent, nodes.TextElement):
            i = node.parent.index(node)
            while i and isinstance(node.parent[i - 1], nodes.target):  # a label clings to its block
                i -= 1
            node.parent.insert(i, nodes.raw("", MARK + node["origin"], format="latex"))


def fix_for_latex(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """Correct what Sphinx's LaTeX writer would get wrong."""
    if app.builder.format != "latex":
        return
    for node in doctree.findall(nodes.math_block):
        if r"\tag" in (tex := node.astext().strip()) and "amsmath" not in node["classes"]:
            if node.get("label"):
                tex += rf"\label{{equation:{node['docname']}:{node['label']}}}"
            node[:] = [nodes.Text(rf"\begin{{equation*}}{tex}\end{{equation*}}")]
            node["no-wrap"], node["label"] = True, None
    for sign in doctree.findall(nodes.abbreviation):
        if sign.astext() in ("*", "/"):  # in a signature, where it would be spelled out
            del sign["explanation"]


def searchable(path: Path) -> bytes:
    """Return a font in which no later character shares the glyph of an ASCII one.

    The PDF would name the glyph by the later one, so that a hyphen was found only as U+2010.
    """
    from fontTools.ttLib import TTFont

    font, file = TTFont(path, recalcTimestamp=False), io.BytesIO()
    for table in font["cmap"].tables:
        ascii_glyphs = {glyph for code, glyph in table.cmap.items() if code < 0x80}
        table.cmap = {
            code: glyph
            for code, glyph in table.cmap.items()
            if code <= 0xFF or glyph not in ascii_glyphs
        }
    font.save(file)
    return file.getvalue()


def add_fonts(app: Sphinx, error: Exception | None) -> None:
    """Copy the fonts, and let the mathematical one lend the symbols that the others lack."""
    if app.builder.format == "latex" and not error:
        mono = {name: packaged_file("matplotlib", f"{name}.ttf") for name in MONO}
        for name, path in (faces() | mono).items():
            add_file(app, f"{name}.ttf", searchable(path))
        used = sorted(set(Path(app.outdir, "euler718.tex").read_text("utf-8")))
        symbols = "".join(f"\\lend{{{each}}}\n" for each in used if each > "\u017f")
        add_file(app, "symbols.def", symbols.encode())  # Sphinx's Makefile typesets every *.tex
