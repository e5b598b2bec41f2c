"""Keep the files that Git ignores out of every form, so that the site's wheel can rebuild it."""

import glob
import os
import sys
import time
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.util import logging

from ...errors import BuildFailed
from .. import packing
from ..running import git, sources
from ..running.environment import PACKAGE
from ..running.guards import FORMS, stop

logger = logging.getLogger(__name__)
BUILD_STARTED = time.time()
REMEDY = "add it with git add --force, or change the rule that ignores it"


def loaded_modules() -> list[Path]:
    names = (getattr(module, "__file__", None) for module in list(sys.modules.values()))
    return [Path(name) for name in names if name and Path(name).is_relative_to(PACKAGE)]


def choose_files(app: Sphinx, config: Config) -> None:
    """Leave out the pages and static files that Git ignores, and refuse to do without a module."""
    docs = Path(app.srcdir)
    try:
        needed = git.ignored(loaded_modules())
        pages = git.ignored([p for p in sources.walk(docs) if p.suffix in sources.PAGE_SUFFIXES])
        static = packing.matching(sources.CONF, packing.STATIC_FILES)
    except BuildFailed as error:
        raise stop(str(error)) from None
    if needed:
        raise stop(f"the build needs {str(min(needed))!r}, which Git ignores; {REMEDY}")
    config.exclude_patterns += [glob.escape(p.relative_to(docs).as_posix()) for p in sorted(pages)]
    config.html_static_path += map(str, static)


def refuse_private_files(app: Sphinx, doctree: nodes.document) -> None:
    """A page may not show an ignored file, unless a cell has just made it, as it will again."""
    if app.builder.name not in FORMS:
        return
    names = app.env.dependencies.get(app.env.docname, ())
    used = [Path(os.path.normpath(app.srcdir / name)) for name in names]
    older = [path for path in used if path.is_file() and path.stat().st_mtime < BUILD_STARTED]
    for path in sorted(git.ignored([p for p in older if p.is_relative_to(app.srcdir)])):
        name = path.relative_to(app.srcdir).as_posix()
        message = f"this page would publish {name!r}, which Git ignores; {REMEDY}"
        logger.error("%s", message, location=app.env.docname)
