"""Which files are the edition's, and the folders that a build must keep out of them.

Sphinx, the wheels, the examples and the tests all take their files from ``survey``.
"""

import os
import re
import shutil
import stat
import tempfile
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from pathlib import Path

from ...errors import BadInput
from . import git
from .environment import EDITION, PACKAGE

DOCS, CONF = EDITION / "docs", EDITION / "conf"
FOLDERS = (PACKAGE, DOCS, CONF)
TOP_FILES = ("CITATION.cff", "Makefile", "README.md", "pyproject.toml")
PAGE_SUFFIXES = (".md", ".rst", ".ipynb")
# Caches, the wheel's copy of the pages, hidden files, and editors' files (4913 is Vim's).
CLUTTER = re.compile(r"__pycache__|_edition|\..*|#.*#|.*(~|\.(bak|tmp|swp)|___jb_.*)|4913")


@dataclass(frozen=True)
class Survey:
    """What is under a folder, in order. Nothing under a folder that is left out is listed."""

    files: list[Path]
    folders: list[Path]
    left_out: list[Path]


def real(path: Path) -> Path:
    return Path(os.path.realpath(path))  # before Python 3.13, resolve raises on a loop of links


def exists(path: Path) -> bool:
    """Before Python 3.14, ``Path.exists`` raises for a link into a folder that cannot be read."""
    return os.access(path, os.F_OK)


def is_folder(path: Path) -> bool:
    return exists(path) and path.is_dir()


def names_of(path: Path) -> set[Path]:
    """Return a path, each link that it passes through, and the file or folder at which it ends."""
    names = {path}
    for link in filter(os.path.islink, [path, *path.parents]):
        onward = real(link.parent) / link.readlink() / path.relative_to(link)
        if exists(link):  # false for a loop of links, which would never end
            names |= names_of(Path(os.path.normpath(onward)))
    return names | {real(path)}


def private(paths: Collection[Path]) -> set[Path]:
    """Return those of the paths that Git ignores, under any of their names."""
    names = {path: names_of(path) for path in paths}
    ignored = git.ignored(set().union(*names.values()))
    return {path for path in paths if names[path] & ignored}


def leads_back(folder: Path) -> bool:
    """Tell whether a folder is a link to one that holds it, so that following it has no end."""
    return folder.is_symlink() and any(
        real(parent).is_relative_to(real(folder)) for parent in folder.parents
    )


def entries(folder: Path) -> list[Path]:
    """Like Git and Sphinx, take a folder that cannot be read to be empty."""
    return list(folder.iterdir()) if os.access(folder, os.R_OK | os.X_OK) else []


def survey(
    folder: Path, private_among: Callable[[Collection[Path]], Collection[Path]] = private
) -> Survey:
    """Follow links, and leave out ``CLUTTER`` and whatever is private.

    It goes down one level at a time, so that it never enters a private link to a large folder.
    """
    files, folders, left_out = [], [], []
    level = entries(folder)
    while level:
        private_here, below = private_among(level), []
        for path in level:
            if path in private_here or CLUTTER.fullmatch(path.name):
                left_out.append(path)
            elif exists(path) and path.is_file():
                files.append(path)
            elif is_folder(path) and not leads_back(path):
                folders.append(path)
                below += entries(path)
            else:
                left_out.append(path)
        level = below
    return Survey(sorted(files), sorted(folders), sorted(left_out))


def top_files() -> list[Path]:
    """Return the edition's files beside its folders. The checkout may hold much else there."""
    paths = {EDITION / name for name in TOP_FILES if (EDITION / name).is_file()}
    return sorted(paths - private(paths))


def walk(folder: Path) -> list[Path]:
    """Return the files under a folder, whether or not Git ignores them."""
    return survey(folder, private_among=lambda paths: []).files


def copy(paths: Iterable[Path], folder: Path, destination: Path) -> None:
    """Copy files and empty folders from under one folder to another. No copy is a link."""
    for path in paths:
        target = destination / path.relative_to(folder)
        if path.is_dir():
            target.mkdir(parents=True, exist_ok=True)
            continue
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy2(path, target)
        target.chmod(target.stat().st_mode | stat.S_IWUSR)  # or Windows could not delete it


def source_around(folder: Path) -> Path | None:
    """Return the one of ``FOLDERS`` that a folder is in, if there is one."""
    for source in FOLDERS:
        if real(folder).is_relative_to(real(source)):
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
