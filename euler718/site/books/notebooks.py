"""Offer each executed page as a notebook: its cells, and its prose as plain Markdown."""

import base64
import mimetypes
from collections.abc import Iterator
from pathlib import Path
from typing import Any
from urllib.parse import quote, unquote

import nbformat
from bs4 import BeautifulSoup, Tag
from docutils import nodes
from sphinx.application import Sphinx

from ...render.sheets.sheet import MIME_TYPE
from ...render.text import escape_markdown
from ...version import WHEEL_NAME, __version__
from .. import templates
from ..pages.links import address, public_address
from ..running.output import add_file, is_site
from .markdown import Converter

KERNEL = {"name": "python3", "display_name": "Python 3", "language": "python"}


def code_cell(cell: Any) -> dict[str, Any]:
    for output in cell.outputs:
        output.get("data", {}).pop(MIME_TYPE, None)
    tags = set(cell.metadata.get("tags", []))
    outputs = [] if tags & {"remove-output", "remove-cell"} else cell.outputs
    needed = sorted(tags & {"raises-exception", "skip-execution"})
    return {**cell, "metadata": {"tags": needed} if needed else {}, "outputs": outputs}


def picture(app: Sphinx, doctree: nodes.document, image: Tag) -> tuple[str, bytes] | None:
    """Return the name and the bytes of an image that the site holds."""
    if image.name == "svg" and (plot := image.get("data-figure")):
        return f"{plot}.png", doctree["figure_pngs"][plot]
    if image.name == "svg":
        return "drawing.svg", str(image).encode()
    name = unquote(str(image.get("src")).partition("_images/")[2])
    paths = [path for path, (_, unique) in app.env.images.items() if unique == name]
    return (name, Path(app.srcdir, paths[0]).read_bytes()) if paths else None


def prose_cell(app: Sphinx, doctree: nodes.document, block: Tag, url: str) -> Any:
    attachments: dict[str, dict[str | None, str]] = {}

    def attach(image: Tag) -> str:
        if not (found := picture(app, doctree, image)):
            return str(image.get("src"))
        name = f"image-{len(attachments)}{Path(found[0]).suffix}"
        attachments[name] = {mimetypes.guess_type(name)[0]: base64.b64encode(found[1]).decode()}
        return f"attachment:{name}"

    text = Converter(url, attach).convert_soup(block).strip()
    cell = {"cell_type": "markdown", "metadata": {}, "source": text}
    return cell | {"attachments": attachments} if attachments else cell


def blocks(parent: Tag) -> Iterator[Tag]:
    for child in parent.find_all(recursive=False):
        yield from blocks(child) if child.name == "section" else [child]


def notebook_cells(app: Sphinx, doctree: nodes.document, body: str, url: str) -> Iterator[Any]:
    page, waiting = BeautifulSoup(body, "html.parser"), iter(doctree["cells"])
    for extra in page(class_=["headerlink", "linenos", "invitation"]):
        extra.decompose()
    for block in blocks(page):
        if "cell" not in block.get_attribute_list("class"):
            yield prose_cell(app, doctree, block, url)
            continue
        for cell, shown in waiting:  # the cells that the page leaves out must still run
            yield code_cell(cell)
            if shown:
                break
        yield from (prose_cell(app, doctree, caption, url) for caption in block("figcaption"))
    yield from (code_cell(cell) for cell, _ in waiting)


def provenance_cell(app: Sphinx, page: str) -> dict[str, Any]:
    """Say what a notebook is, whose words it has, and how to run it."""
    text = templates.render(
        app,
        "notebook.md",
        page=address(app, page),
        version=__version__,
        translated=bool(app.config.edition_translation),
        credit=escape_markdown(app.config.edition_credit.strip()),
        base_url=app.config.html_baseurl,
        repository=app.config.edition_repository,
        wheel=WHEEL_NAME,
    )
    return {"cell_type": "markdown", "metadata": {}, "source": text}


def publish(app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: Any) -> None:
    if not is_site(app) or doctree is None or "cells" not in doctree:
        return
    found = notebook_cells(app, doctree, context["body"], public_address(app, page))
    filled = [cell for cell in found if cell["source"]]
    filled.insert(1, provenance_cell(app, page))  # under the title
    cells = [cell | {"id": f"cell-{i}"} for i, cell in enumerate(filled)]
    notebook = nbformat.v4.new_notebook(metadata={"kernelspec": KERNEL}) | {"cells": cells}
    context["notebook"] = quote(f"{page}.ipynb")
    text = nbformat.writes(nbformat.from_dict(notebook))
    add_file(app, f"{page}.ipynb", f"{text}\n".encode())
