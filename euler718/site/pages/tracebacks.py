"""Show an expected error without its traceback, which has the paths of the builder's files."""

import os
import re
import tempfile
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx

from ..running.environment import EDITION, import_path


def errors_of(cell: Any) -> list[Any]:
    return [output for output in cell.outputs if output.output_type == "error"]


def without_folders(message: str) -> str:
    """Make relative the paths in a message, such as the one in an ``ImportError``.

    >>> without_folders(f"No file {EDITION / 'a.txt'} at https://example.org/tmp/")
    'No file a.txt at https://example.org/tmp/'
    """
    folders = [*import_path(), str(EDITION), tempfile.gettempdir(), os.environ.get("HOME", "")]
    for folder in sorted(folders, key=len, reverse=True):
        if Path(folder).name:  # not the root
            for written in (folder + os.sep, repr(folder + os.sep)[1:-1]):  # they differ on Windows
                message = re.sub(rf"(?<![\w/.]){re.escape(written)}", "", message)
    return message


def shorten(app: Sphinx, doctree: nodes.document) -> None:
    """Keep only each traceback's last line, on the page and in its notebook."""
    cells: list[tuple[Any, bool]] = doctree.get("cells", [])
    for error in (error for cell, _ in cells for error in errors_of(cell)):
        error.evalue = without_folders(error.evalue)
        error.traceback = [f"{error.ename}: {error.evalue}" if error.evalue else error.ename]
    frames = (node for node in doctree.findall(nodes.container) if "cell_index" in node)
    for frame, cell in zip(frames, (cell for cell, shown in cells if shown), strict=False):
        blocks = [b for b in frame.findall(nodes.literal_block) if "traceback" in b["classes"]]
        for block, error in zip(blocks, errors_of(cell), strict=False):
            block.rawsource = error.traceback[0]
            block[:] = [nodes.Text(block.rawsource)]
