"""Which files the edition is made of. Only these are packed into the wheel or copied to a site."""

import os
import re
import tempfile
from pathlib import Path

from ...edition.translation.document import is_translation
from ...errors import BadInput
from .environment import EDITION, PACKAGE

DOCS, CONF = EDITION / "docs", EDITION / "conf"
FOLDERS = (PACKAGE, DOCS, CONF)
# Caches, the wheel's copy of the pages, hidden files, and editors' files (4913 is Vim's).
IGNORED = re.compile(r"__pycache__|_edition|\..*|#.*#|.*(~|\.(bak|tmp|swp)|___jb_.*)|4913")

# The kinds of file in each folder. Sphinx knows which files of docs are used.
LIVE_FILES = ["site/live/static/*.css", "site/live/static/*.js"]
PACKAGE_FILES = ["**/*.py", "py.typed", "edition/*.toml", *LIVE_FILES]
STATIC_FILES = ["static/*.css", "static/*.js", "static/*.png", "static/*.svg"]
CONF_FILES = [
    "conf.py",
    "jupyter/kernels/python3/kernel.json",
    "requirements.txt",
    "requirements-bench.txt",
    "requirements-dev.txt",
    "templates/*.html",
    "templates/*.md",
    "templates/preamble.tex",
    *STATIC_FILES,
]


def walk(folder: Path) -> list[Path]:
    """Return the files under a folder, in order, except those that are ``IGNORED``."""
    found = []
    for parent, folders, names in os.walk(folder, followlinks=True):
        folders[:] = [name for name in folders if not IGNORED.fullmatch(name)]
        found += [Path(parent, name) for name in names if not IGNORED.fullmatch(name)]
    return sorted(path for path in found if path.is_file())


def publishable(folder: Path, wanted: set[Path]) -> list[Path]:
    """Return the wanted files that are under a folder, except any copy of Bell's translation."""
    return [path for path in walk(folder) if path in wanted and not is_translation(path)]


def matching(folder: Path, patterns: list[str]) -> list[Path]:
    return publishable(folder, {path for pattern in patterns for path in folder.glob(pattern)})


def source_around(folder: Path) -> Path | None:
    """Return the one of ``FOLDERS`` that a folder is in, if there is one."""
    real = Path(os.path.realpath(folder))  # before Python 3.13, resolve raises on a loop of links
    for source in FOLDERS:
        if real.is_relative_to(source.resolve()):
            return source
    return None


def check_output_folder(folder: Path) -> None:
    """Refuse a folder among the sources, where the next build would read what this one wrote."""
    if source := source_around(folder):
        raise BadInput(f"cannot build inside {str(source)!r}, which holds the edition's sources")


def check_temporary_folder() -> None:
    """Refuse one among the sources, where one form's build would read what another's wrote."""
    folder = tempfile.gettempdir()
    if source_around(Path(folder)):
        raise BadInput(
            f"the temporary folder {folder!r} is among the edition's sources; "
            "set TMPDIR to another folder"
        )
