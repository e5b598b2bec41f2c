"""Ask Git which of the edition's files it ignores. Those are private, and are never published."""

import os
import subprocess
import unicodedata
from collections.abc import Collection
from pathlib import Path

from ...errors import BuildFailed
from .environment import EDITION, INSTALLED, git_environment

# Without --git-dir and --work-tree, Git refuses a checkout that another user owns, as in a
# container. Without the setting, it would run a program of that user's choosing.
LIST_FILES = "git -c core.fsmonitor= --git-dir=.git --work-tree=. --literal-pathspecs ls-files -z"
ONLY_IGNORED = ["--others", "--ignored", "--exclude-standard"]
SAFE_COPY = "or build somewhere else, from a fresh clone or from what git archive makes"


def composed(path: Path) -> str:
    """On macOS, Git joins a letter and its accent where the disk may keep them apart."""
    return unicodedata.normalize("NFC", str(path))


def list_files(checkout: Path, places: Collection[Path], options: Collection[str]) -> list[Path]:
    """Return what ``git ls-files`` finds in these files and folders of a checkout."""
    command = [*LIST_FILES.split(), *options, "--"]
    command += [place.relative_to(checkout).as_posix() for place in places]
    problem = f"cannot ask Git which files in {str(checkout)!r} are private"
    try:
        done = subprocess.run(command, cwd=checkout, env=git_environment(), capture_output=True)
    except FileNotFoundError:
        raise BuildFailed(f"{problem}; install Git, {SAFE_COPY}") from None
    if done.returncode:
        cause = os.fsdecode(done.stderr).strip()
        raise BuildFailed(f"{problem} ({cause}); mend the checkout, {SAFE_COPY}")
    return [checkout / os.fsdecode(name) for name in done.stdout.split(b"\0") if name]


def is_checkout(folder: Path) -> bool:
    return os.path.lexists(folder / ".git")


def tracks_edition(checkout: Path) -> bool:
    """A ``.git`` folder with no index tracks nothing, and may not even be a repository."""
    data = checkout / ".git"
    if data.is_dir() and os.access(data, os.X_OK) and not (data / "index").exists():
        return False
    return bool(list_files(checkout, [EDITION / "pyproject.toml"], ["--cached"]))


def repository() -> Path | None:
    """Return the top of the edition's own checkout, or else of the one that tracks the edition."""
    if INSTALLED:  # its files were chosen when it was packed
        return None
    if is_checkout(EDITION):
        return EDITION
    for folder in filter(is_checkout, EDITION.parents):
        if tracks_edition(folder):
            return folder
    return None


def list_ignored(checkout: Path, paths: Collection[Path]) -> list[Path]:
    """Search only the top folders that hold these paths, and not ``.venv`` or another project."""
    places = set()
    for path in paths:
        if checkout in path.parents:
            in_edition = EDITION in path.parents and EDITION.is_relative_to(checkout)
            top = EDITION if in_edition else checkout
            places.add(top / path.relative_to(top).parts[0])
    return list_files(checkout, places, ONLY_IGNORED)


def ignored(paths: Collection[Path]) -> set[Path]:
    """Return those of the paths that the edition's repository ignores, or one inside it does."""
    top = repository() or EDITION
    folders = {folder for path in paths for folder in path.parents}
    checkouts = [each for each in folders if each.is_relative_to(top) and is_checkout(each)]
    listed = {composed(path) for each in checkouts for path in list_ignored(each, paths)}
    if not listed:
        return set()
    # Git names a link to a folder, or a repository inside this one, and not the files in it.
    return {path for path in paths if listed & set(map(composed, [path, *path.parents]))}
