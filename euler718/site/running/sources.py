"""Where the edition's sources are, and the folders that a build must keep out of them."""

import os
import re
import tempfile
from pathlib import Path

from ...errors import BadInput
from .environment import EDITION, PACKAGE

DOCS, CONF = EDITION / "docs", EDITION / "conf"
FOLDERS = (PACKAGE, DOCS, CONF)
PAGE_SUFFIXES = (".md", ".rst", ".ipynb")
# Caches, the wheel's copy of the pages, hidden files, and editors' files (4913 is Vim's).
IGNORED = re.compile(r"__pycache__|_edition|\..*|#.*#|.*(~|\.(bak|tmp|swp)|___jb_.*)|4913")


def ignored_among(folder: str, names: list[str]) -> list[str]:
    """Choose the names for ``shutil.copytree`` to leave out."""
    return list(filter(IGNORED.fullmatch, names))


def walk(folder: Path) -> list[Path]:
    """Return the files under a folder, in order, except those that are ``IGNORED``."""
    found = []
    for parent, folders, names in os.walk(folder, followlinks=True):
        folders[:] = [name for name in folders if not IGNORED.fullmatch(name)]
        found += [Path(parent, name) for name in names if not IGNORED.fullmatch(name)]
    return sorted(path for path in found if path.is_file())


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
