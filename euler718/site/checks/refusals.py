"""Refuse two constructs that myst-nb and MyST would set wrongly, without a warning."""

import re
from typing import Any

from docutils import nodes
from sphinx.directives.other import Only
from sphinx.util import logging

logger = logging.getLogger(__name__)
REMOVED = {"remove-cell", "remove_cell"}
# An {eval}, or text from elsewhere that may have one.
MAY_EVALUATE = re.compile(r"\{eval|\{include|\{\{")


def runs_in_time(later_cells: list[Any]) -> bool:
    """Tell whether a removed cell runs before it is needed. myst-nb runs it with the next one."""
    for cell in later_cells:
        if REMOVED & set(cell.metadata.get("tags", [])) or not cell.source.strip():
            continue  # myst-nb skips both kinds
        if cell.cell_type == "code":
            return True
        if MAY_EVALUATE.search(cell.source):
            return False
    return False


def refuse_late_cells(notebook: Any, page: str) -> None:
    lines = notebook.metadata.get("source_map")  # an .ipynb file has none
    for i, cell in enumerate(notebook.cells):
        is_removed = cell.cell_type == "code" and REMOVED & set(cell.metadata.get("tags", []))
        if is_removed and not runs_in_time(notebook.cells[i + 1 :]):
            logger.error(
                "a cell tagged remove-cell would run late here, or never; "
                "tag it [remove-input, remove-output] instead",
                location=f"{page}:{lines[i] if lines else f'cell {i + 1}'}",
            )


class OnlyWithoutHeadings(Only):
    """MyST moves a heading and all that follows it out of the block, and so into every form."""

    def run(self) -> list[nodes.Node]:
        page = self.state.document
        before = len(list(page.findall(nodes.section)))
        result = super().run()
        if len(list(page.findall(nodes.section))) > before or result[0].next_node(nodes.section):
            raise self.error("an {only} block cannot hold a heading; use {rubric} for a title")
        return result
