"""Where a build works, how it locks a folder, and how it publishes its files.

In a site, a build replaces or deletes only the files that an earlier build listed in the manifest,
and deletes any subfolder that this leaves empty. It deletes a whole folder only if it created that
folder itself, with ``temporary_folder``; the preview's saved pages are inside one of those.
"""

import hashlib
import json
import secrets
import shutil
import sys
import tempfile
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import FileLock

from ...errors import BuildFailed
from .processes import signals_deferred

MANIFEST = ".euler718-files.json"
LOCK = ".euler718-lock"
MOST_NAMED = 20  # files that a refusal lists
ROOM_MB = 40  # more than a build keeps in its temporary folder, with both books


def tree(folder: Path) -> dict[str, Path]:
    """Return every file under a folder, by its relative name."""
    found = {path.relative_to(folder).as_posix(): path for path in sorted(folder.rglob("*"))}
    return {name: path for name, path in found.items() if path.is_file()}


def read_output(folder: Path) -> dict[str, bytes]:
    """Return the contents of a build's output folder, without its manifest and its lock."""
    paths = tree(folder)
    return {name: paths[name].read_bytes() for name in paths if name not in (MANIFEST, LOCK)}


def checksum(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def check_room() -> None:
    """After a failure, point out a temporary folder that is nearly full. It fails in many ways."""
    folder = tempfile.gettempdir()
    if (free := shutil.disk_usage(folder).free // 10**6) < ROOM_MB:
        raise BuildFailed(
            f"the build failed; one possible cause is that the temporary folder {folder!r} has "
            f"only {free} MB free, and a build may need {ROOM_MB} (TMPDIR chooses the folder)"
        )


@contextmanager
def temporary_folder(parent: Path | None = None) -> Iterator[Path]:
    """Create a folder with a new name, and remove it whole at the end."""
    folder = tempfile.TemporaryDirectory(prefix="euler718-", dir=parent, ignore_cleanup_errors=True)
    with folder as name:
        try:
            yield Path(name).resolve()
        except (BuildFailed, OSError):
            check_room()
            raise


def lock(folder: Path) -> FileLock:
    """Return a lock on the folder, saying so if another build holds it."""
    result = FileLock(folder / LOCK)
    try:
        result.acquire(blocking=False)
        result.release()
    except TimeoutError:
        print("Waiting for another build in this folder ...", file=sys.stderr, flush=True)
    return result


def write(contents: Mapping[Path, bytes]) -> None:
    """Write the files that differ. None is replaced until all have been written in full."""
    changed = [p for p, data in contents.items() if not p.is_file() or p.read_bytes() != data]
    partials = {
        p: p.with_name(f".euler718-partial-{secrets.token_hex(8)}-{p.name}") for p in changed
    }
    with signals_deferred():
        try:
            for path, partial in partials.items():
                if path.is_dir():
                    raise IsADirectoryError(f"a folder is in the way of the file {path}")
                path.parent.mkdir(parents=True, exist_ok=True)
                partial.write_bytes(contents[path])
            for path, partial in partials.items():
                partial.replace(path)
        finally:
            for partial in filter(Path.exists, partials.values()):
                partial.unlink()


def manifest(names: Collection[str]) -> bytes:
    return json.dumps(sorted(names), indent=0).encode()


def earlier_outputs(folder: Path) -> set[str]:
    """Name the files in a folder that a build wrote, whether or not they have changed since."""
    try:
        listed = set(json.loads((folder / MANIFEST).read_bytes()))
    except FileNotFoundError:
        listed = set()
    except (ValueError, TypeError):
        raise BuildFailed(
            f"{folder / MANIFEST} is damaged, so old files cannot be told from yours; "
            "build in an empty folder"
        ) from None
    return listed & set(tree(folder))  # so no entry can lead out of the folder


def remove(folder: Path, names: Collection[str]) -> None:
    """Delete the files, and any subfolder that this leaves empty."""
    for name in names:
        (folder / name).unlink()
        with suppress(OSError):  # the first folder that is not empty ends it
            for parent in Path(name).parents[:-1]:
                (folder / parent).rmdir()


def clash(one: str, other: str) -> bool:
    """Tell whether two names differ only in case, or one is a folder of the other."""
    one, other = f"{one.casefold()}/", f"{other.casefold()}/"
    return one.startswith(other) or other.startswith(one)


def in_the_way(folder: Path, names: Collection[str]) -> list[str]:
    """Name what no build wrote, and stands where one of these files or its folder would.

    A link to a folder counts as a file, since writing through it would reach outside the site.
    """
    found = {
        path.relative_to(folder).as_posix()
        for path in folder.rglob("*")
        if path.is_symlink() or not path.is_dir()
    }
    strangers = sorted(found - earlier_outputs(folder))
    return [name for name in strangers if any(clash(name, new) for new in names)]


def refuse_to_replace(folder: Path, names: Collection[str]) -> None:
    if strangers := in_the_way(folder, names):
        listed = "".join(f"\n  {name}" for name in strangers[:MOST_NAMED])
        more = f"\n  and {len(strangers) - MOST_NAMED} more" if strangers[MOST_NAMED:] else ""
        raise BuildFailed(
            f"nothing was written, because the build would replace files in {str(folder)!r} that "
            f"are not listed in its {MANIFEST}; move them, or use an empty folder:{listed}{more}"
        )


def publish(folder: Path, contents: Mapping[str, bytes], keep_earlier: bool = False) -> None:
    """Put these files in the folder, list them, and remove what only an earlier build wrote."""
    names = set(contents)
    new_files = {folder / name: contents[name] for name in sorted(names)}
    if not (folder / MANIFEST).exists():  # a refusal should not leave even a lock there
        refuse_to_replace(folder, names)
    with lock(folder), signals_deferred():
        refuse_to_replace(folder, names)
        if keep_earlier:
            names |= earlier_outputs(folder)
        outdated = earlier_outputs(folder) - names
        clashing = {old for old in outdated if any(clash(old, new) for new in names)}
        remove(folder, clashing)
        # A file is listed before it is written, and stays listed until it is gone.
        write({folder / MANIFEST: manifest(names | outdated)} | new_files)
        remove(folder, outdated - clashing)
        write({folder / MANIFEST: manifest(names)})
