"""Keep the files that Git ignores out of every form, so that the site's wheel can rebuild it."""

import glob
import os
import site
import sys
import sysconfig
import time
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.directives.code import LiteralInclude
from sphinx.util import logging

from ...errors import BuildFailed
from .. import packing
from ..running import git, sources
from ..running.environment import PACKAGE
from ..running.guards import FORMS, stop
from ..running.output import working_folder

logger = logging.getLogger(__name__)
BUILD_STARTED = time.time()
REMEDY = "add it with git add --force, or change the rule that ignores it"
OUTSIDE = (
    "which is outside the repository, where no public link leads; "
    "copy it into docs, or link to it from there and add the link with git add --force"
)
LIBRARIES = [sysconfig.get_path("stdlib"), *site.getsitepackages(), site.getusersitepackages()]


class LiteralIncludeWithDiff(LiteralInclude):
    """Sphinx does not record that the page also shows the file that ``:diff:`` names."""

    def run(self) -> list[nodes.Node]:
        if "diff" in self.options:
            self.env.note_dependency(self.env.relfn2path(self.options["diff"])[0])
        return super().run()


def loaded_modules() -> list[Path]:
    names = (getattr(module, "__file__", None) for module in list(sys.modules.values()))
    return [Path(name) for name in names if name and Path(name).is_relative_to(PACKAGE)]


def choose_files(app: Sphinx, config: Config) -> None:
    """Give Sphinx only the edition's pages and static files, and refuse to do without a module."""
    docs = Path(app.srcdir)
    try:
        needed = sources.private(loaded_modules())
        left_out = sources.survey(docs).left_out
        static = packing.matching(sources.CONF, packing.STATIC_FILES)
    except BuildFailed as error:
        raise stop(str(error)) from None
    if needed:
        raise stop(f"the build needs {str(min(needed))!r}, which Git ignores; {REMEDY}")
    # Only pages and folders: if a swap file changed the list, the preview would run every page.
    unread = [p for p in left_out if p.suffix in sources.PAGE_SUFFIXES or sources.is_folder(p)]
    names = (git.composed(path.relative_to(docs)).replace(os.sep, "/") for path in unread)
    config.exclude_patterns += map(glob.escape, names)
    config.html_static_path += map(str, static)


def copy_public_templates(app: Sphinx, config: Config) -> None:
    """Sphinx would use any file in the folder, even an ignored one, in place of the theme's."""
    folder, copy = sources.CONF / "templates", working_folder(app) / "templates"
    sources.copy(sources.survey(folder).files, folder, copy)
    config.templates_path += [str(copy)]


def is_authors_file(path: Path) -> bool:
    """A library that autodoc has read is not the author's, nor is what a cell just wrote."""
    is_library = any(path.is_relative_to(sources.real(Path(folder))) for folder in LIBRARIES)
    if is_library or not os.access(path, os.R_OK):  # Sphinx reports a file that is missing
        return False
    return not BUILD_STARTED <= path.stat().st_mtime <= time.time()


def behind_private_links(paths: set[Path], docs: Path) -> set[Path]:
    """Return those outside the repository to which none of the edition's own links leads.

    Sphinx records only where a path ends, so any of them may have come through an ignored link.
    """
    top = git.repository()
    outside = {path for path in paths if top and not sources.real(path).is_relative_to(top)}
    if not outside:
        return set()
    linked = {sources.real(path) for path in sources.survey(docs).files}
    return {path for path in outside if sources.real(path) not in linked}


def refuse_private_files(app: Sphinx, doctree: nodes.document) -> None:
    """A page may not show or offer an ignored file, unless every build makes that file."""
    if app.builder.name not in FORMS:
        return
    names = app.env.dependencies.get(app.env.docname, ())
    used = set(filter(is_authors_file, (Path(os.path.normpath(name)) for name in names)))
    reasons = dict.fromkeys(behind_private_links(used, Path(app.srcdir)), OUTSIDE)
    reasons |= dict.fromkeys(sources.private(used), f"which Git ignores; {REMEDY}")
    for path, reason in sorted(reasons.items()):
        message = f"this page would publish {os.path.relpath(path, app.srcdir)!r}, {reason}"
        logger.error("%s", message, location=app.env.docname)
