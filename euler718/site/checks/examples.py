"""Fail a build on a false example, and run the examples alone for ``-b doctest``."""

import json
import re
import shutil
import sys
from collections.abc import Set
from contextlib import suppress
from dataclasses import astuple
from pathlib import Path
from subprocess import DEVNULL, Popen, TimeoutExpired

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.builders.html import StandaloneHTMLBuilder
from sphinx.environment import BuildEnvironment
from sphinx.util import logging

from .. import packing
from ..running import files, processes, sources
from ..running.environment import EDITION, PACKAGE, sealed
from ..running.guards import stop
from ..running.output import working_folder
from . import blocks, doctests

logger = logging.getLogger(__name__)
PROMPT = re.compile(rb"""(?m)(^|"{3}|'{3})[ \t]*>>>""")  # where a docstring's line can begin
TIME_LIMIT = 60  # seconds, for one example or one block of Python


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


def wait_while_busy(child: Popen[bytes], journal: Path) -> int | None:
    """Return the child's exit status, or None if it writes nothing for the time limit."""
    size, idle_seconds = 0, 0
    while idle_seconds < TIME_LIMIT:
        with suppress(TimeoutExpired):
            return child.wait(1)
        before, size = size, journal.stat().st_size
        idle_seconds = idle_seconds + 1 if size == before else 0
    return None


def report(journal: Path, status: int | None) -> None:
    """Report each failure, and the example that was running if Python did not finish and exit."""
    running, finished = None, False
    for path, line, entry in map(json.loads, journal.read_bytes().splitlines()):
        if entry == doctests.STARTED:
            running = f"{path}:{line}"
        elif entry == doctests.FINISHED:
            finished = True
        else:
            logger.error("%s", entry, location=f"{path}:{line}")
    if status is None and finished:
        message = "Python did not exit after this last example; end any thread that the page starts"
        logger.error(message, location=running)
    elif status is None:
        logger.error("this example was stopped after %s s", TIME_LIMIT, location=running)
    elif not finished:
        logger.error("Python exited with status %s amid the examples", status, location=running)


def run_in_new_python(asked: dict[str, object], scratch: Path, folder: Path) -> None:
    request, journal = scratch / "request.json", scratch / "journal"
    request.write_text(json.dumps(asked))
    journal.touch()
    command = [sys.executable, "-P", doctests.__file__, str(request), str(journal)]
    (scratch / "tmp").mkdir()
    environment = sealed(scratch) | {"TMPDIR": str(scratch / "tmp")}
    options = {"cwd": folder, "env": environment, "stdin": DEVNULL, "stdout": DEVNULL}
    with processes.started(command, **options) as child:
        status = wait_while_busy(child, journal)
    report(journal, status)


def sources_as_found(app: Sphinx) -> Path:
    return working_folder(app) / "sources-as-found"


def save_sources(app: Sphinx, env: BuildEnvironment, docnames: list[str]) -> None:
    """Copy the edition before any cell runs, so that no example depends on what one saves."""
    copy = sources_as_found(app)
    shutil.rmtree(copy, ignore_errors=True)  # the preview's last copy
    try:
        sources.copy(sources.top_files(), EDITION, copy)
        for folder in (Path(app.srcdir), sources.CONF, PACKAGE):
            found = sources.survey(folder)
            sources.copy(found.folders + found.files, folder, copy / folder.name)
    except PermissionError as error:
        raise stop(f"cannot read {error.filename!r}; allow it, or have Git ignore it") from None


def copy_pages(app: Sphinx, scratch: Path) -> Path:
    """Copy it again, so that what an example saves reaches no other page, nor the site."""
    shutil.copytree(sources_as_found(app), scratch / "edition")
    return scratch / "edition" / app.srcdir.name


def modules_with_examples() -> dict[str, str]:
    return {
        name.removesuffix(".py").removesuffix("/__init__").replace("/", "."): str(path)
        for name, path in packing.package_files().items()
        if path.suffix == ".py" and path.stem.isidentifier() and PROMPT.search(path.read_bytes())
    }


def run_page(app: Sphinx, doctree: nodes.document) -> None:
    blocks.refuse_bare_prompts(doctree)
    if found := list(blocks.find(doctree)):
        with files.temporary_folder(parent=working_folder(app)) as scratch:
            page = copy_pages(app, scratch) / app.env.docname
            run_in_new_python({"blocks": list(map(astuple, found))}, scratch, page.parent)


def run_package(app: Sphinx, env: BuildEnvironment) -> None:
    """Skip this only for a preview that has saved pages, since the package has not changed."""
    if not app.config.edition_reuse_pages or app.fresh_env_used:
        with files.temporary_folder(parent=working_folder(app)) as scratch:
            run_in_new_python({"modules": modules_with_examples()}, scratch, scratch)
