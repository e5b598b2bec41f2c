"""Keep a page's executed cells with it, for its notebook and its live cells."""

from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx

from ..checks.refusals import refuse_late_cells
from ..running.output import executed_notebook
from .listings import is_listing


def keep(app: Sphinx, doctree: nodes.document) -> None:
    """Store the code cells in the document, each with whether the page shows it."""
    if not (notebook := executed_notebook(app)):
        return
    refuse_late_cells(notebook, doctree["source"])
    # Private: nothing else ties a cell on the page to its place in the notebook.
    shown = {node.get("cell_index") for node in doctree.findall(nodes.container)}
    cells = enumerate(notebook.cells)
    doctree["cells"] = [(cell, i in shown) for i, cell in cells if cell.cell_type == "code"]
    for cell, _ in doctree["cells"]:
        if "load" in cell.metadata and not is_listing(cell.metadata):  # the wheel needs that file
            app.env.note_dependency(Path(doctree["source"]).parent / cell.metadata["load"])
