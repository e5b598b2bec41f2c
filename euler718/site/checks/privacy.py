"""Keep the files that Git ignores out of every form, so that the site's wheel can rebuild it."""

import glob
import os
import sys
import sysconfig
import time
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.util import logging

from ...errors import BuildFailed
from .. import packing
from ..running import files, git, sources
from ..running.environment import PACKAGE
from ..running.guards import FORMS, stop
from ..running.output import working_folder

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


def copy_public_templates(app: Sphinx, config: Config) -> None:
    """Sphinx would use any file in the folder, even an ignored one, in place of the theme's."""
    folder, copy = sources.CONF / "templates", working_folder(app) / "templates"
    paths = sources.walk(folder)
    public = set(paths) - git.ignored(paths)
    files.write({copy / path.relative_to(folder): path.read_bytes() for path in public})
    config.templates_path += [str(copy)]


def is_authors_file(path: Path) -> bool:
    """Tell one from a library that autodoc has read, and from what a cell has just written."""
    is_library = path.is_relative_to(Path(sysconfig.get_path("purelib")).resolve())
    is_new = path.is_file() and BUILD_STARTED <= path.stat().st_mtime <= time.time()
    return not is_library and not is_new


def refuse_private_files(app: Sphinx, doctree: nodes.document) -> None:
    """A page may not show or offer an ignored file, unless every build makes that file."""
    if app.builder.name not in FORMS:
        return
    names = app.env.dependencies.get(app.env.docname, ())
    used = [Path(os.path.normpath(app.srcdir / name)) for name in names]
    for path in sorted(git.ignored(list(filter(is_authors_file, used)))):
        name = os.path.relpath(path, app.srcdir)
        message = f"this page would publish {name!r}, which Git ignores; {REMEDY}"
        logger.error("%s", message, location=app.env.docname)
