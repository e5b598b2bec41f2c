"""Fail a build on a false example, and run the examples alone for ``-b doctest``."""

import json
import sys
from collections.abc import Set
from dataclasses import astuple
from subprocess import DEVNULL

from sphinx.application import Sphinx
from sphinx.builders.html import StandaloneHTMLBuilder
from sphinx.environment import BuildEnvironment
from sphinx.util import logging

from ..running import files, processes
from ..running.environment import sealed
from ..running.output import working_folder
from . import runner

logger = logging.getLogger(__name__)


class DoctestBuilder(StandaloneHTMLBuilder):
    """Read the pages as the site does, with its theme's directives, and write nothing."""

    name = "doctest"
    epilog = "Every example is true."

    def prepare_writing(self, docnames: Set[str]) -> None:
        pass

    def copy_assets(self) -> None:
        (self.outdir / "_static").mkdir(exist_ok=True)  # myst-nb and the theme write there

    def write_documents(self, docnames: Set[str]) -> None:
        pass

    def finish(self) -> None:
        pass


def leave_cells_unexecuted(app: Sphinx) -> None:
    """Turn myst-nb's execution off for ``-b doctest``, before it reads its settings."""
    if app.builder.name == DoctestBuilder.name:
        app.config.nb_execution_mode = "off"
        app.config.suppress_warnings += ["mystnb.eval", "mystnb.glue", "myst-nb.lexer"]


def run(app: Sphinx, env: BuildEnvironment) -> None:
    """Run the examples of the pages that have just been read, and the package's.

    Only the preview reads fewer than all the pages, and only when the package has not changed.
    """
    read = [docname for docname in sorted(env.found_docs) if "examples" in env.metadata[docname]]
    pages = []
    for docname in read:
        blocks = env.metadata[docname].pop("examples")
        pages.append((str(env.doc2path(docname).parent), [astuple(block) for block in blocks]))
    with_package = not app.config.edition_reuse_pages or len(read) == len(env.found_docs)
    with files.temporary_folder(parent=working_folder(app)) as scratch:
        request, reply = scratch / "blocks.json", scratch / "failures.json"
        request.write_text(json.dumps({"package": with_package, "pages": pages}))
        command = [sys.executable, "-P", "-m", runner.__name__, str(request), str(reply)]
        status = processes.run(command, env=sealed(scratch), stdin=DEVNULL, stdout=DEVNULL)
        if not reply.is_file():
            logger.error("Python exited with status %s amid the examples", status.returncode)
            return
        for path, line, message in json.loads(reply.read_bytes()):
            logger.error("%s", message, location=f"{path}:{line}")
