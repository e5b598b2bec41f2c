"""Ask Git which of the edition's files it ignores. Those are private, and are never published."""

import os
import subprocess
import unicodedata
from collections.abc import Collection
from pathlib import Path

from ...errors import BuildFailed
from .environment import EDITION, git_environment

# Without the two options, Git refuses a checkout that another user owns, as in a container.
LIST_IGNORED = """
    git --git-dir=.git --work-tree=. --literal-pathspecs
    ls-files -z --others --ignored --exclude-standard --
""".split()


def composed(path: Path) -> str:
    """On macOS, Git joins a letter and its accent where the disk may keep them apart."""
    return unicodedata.normalize("NFC", str(path))


def list_ignored(checkout: Path, paths: Collection[Path]) -> list[Path]:
    """Return what Git ignores in those of a checkout's top folders that hold these paths."""
    tops = {path.relative_to(checkout).parts[0] for path in paths if checkout in path.parents}
    problem = f"cannot ask Git which files in {str(checkout)!r} are private"
    try:
        done = subprocess.run(
            [*LIST_IGNORED, *tops], cwd=checkout, env=git_environment(), capture_output=True
        )
    except FileNotFoundError:
        raise BuildFailed(f"{problem}; install Git, or use a copy that has no .git") from None
    if done.returncode:
        raise BuildFailed(f"{problem}: {os.fsdecode(done.stderr).strip()}")
    return [checkout / os.fsdecode(name) for name in done.stdout.split(b"\0") if name]


def ignored(paths: Collection[Path]) -> set[Path]:
    """Return those of the paths that Git ignores. A repository around the edition has no say."""
    folders = {each for path in paths for each in path.parents if each.is_relative_to(EDITION)}
    checkouts = [folder for folder in folders if (folder / ".git").exists()]
    listed = {composed(path) for each in checkouts for path in list_ignored(each, paths)}
    # Git names a link to a folder, or a repository inside this one, and not the files in it.
    return {path for path in paths if listed & set(map(composed, [path, *path.parents]))}
