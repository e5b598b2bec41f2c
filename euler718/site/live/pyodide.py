"""Get the runtime from npm or from a copy on disk, and check it. It is never committed."""

import os
import re
import shutil
import tarfile
import zlib
from contextlib import suppress
from pathlib import Path
from subprocess import DEVNULL, PIPE

from platformdirs import user_cache_path

from ...errors import BadInput, BuildFailed
from ..running import files, processes

VERSION = "314.0.8"
CHECKSUMS = {
    "pyodide.mjs": "1bb8cc14f9405aaa7cd4e00c12edd0a8539de9cc026618d6ee5a9663f367dc70",
    "pyodide.asm.mjs": "22514b8be6980e28a02c8b1d6387ce8dfe666fc4edf8d547cff5dce29ff4d972",
    "pyodide.asm.wasm": "e14d49ceca9b4a0e274ea918f3a898de2d3880b6e5573a6cfe1a2267ecc70329",
    "pyodide-lock.json": "5dc2fc119108bc148c7457dc86e7675b5c87e1cafd420b9c34c1eaef7b36c010",
    "python_stdlib.zip": "2bd3394a145bfbbe5bbc9d9d6ab9136abbb986c6fef6c142b3a2962227aa5c28",
}
PACKAGE = f"pyodide@{VERSION}"
ADVICE = f"or name a copy of the npm package {PACKAGE} with --pyodide"


def read(copy: Path) -> dict[str, bytes]:
    """Return the runtime's files from npm's archive, or from a folder where it was unpacked."""
    try:
        if copy.is_dir():
            folder = copy / "package" if (copy / "package").is_dir() else copy
            found = {name: (folder / name).read_bytes() for name in CHECKSUMS}
        else:
            with tarfile.open(copy) as archive:
                members = {name: archive.extractfile(f"package/{name}") for name in CHECKSUMS}
                found = {name: member.read() if member else b"" for name, member in members.items()}
    except (OSError, EOFError, KeyError, tarfile.TarError, zlib.error) as error:
        cause = getattr(error, "strerror", None) or "it is damaged, or is something else"
        raise BadInput(f"cannot read {PACKAGE} from {str(copy)!r}: {cause}") from None
    for name, data in found.items():
        if files.checksum(data) != CHECKSUMS[name]:
            raise BadInput(f"{str(copy)!r} is not {PACKAGE}: {name} has another checksum")
    return found


def reason(complaint: str) -> str:
    r"""Put the start of what npm says on one line.

    >>> reason("npm error code ENOTFOUND\nnpm error network request failed\n")
    'code ENOTFOUND; network request failed'
    """
    lines = (re.sub(r"^npm (error|ERR!)", "", line).strip() for line in complaint.splitlines())
    causes = [
        line for line in lines if line and not re.match("npm |errno|syscall|A complete log", line)
    ]
    return "; ".join(causes[:3]) or "it gave no reason"


def download() -> dict[str, bytes]:
    if not (npm := shutil.which("npm")):
        raise BuildFailed(f"--live needs npm to fetch Python for the browser; install it, {ADVICE}")
    with files.temporary_folder() as scratch:
        command = [npm, "pack", PACKAGE, "--ignore-scripts", "--fetch-retries=0", "--dry-run=false"]
        command += ["--fetch-timeout=60000", f"--pack-destination={scratch}"]
        # In a container, the user's home may be read-only, or there may be none.
        command += [f"--cache={scratch / 'cache'}"]
        environment = {"HOME": str(scratch)} | dict(os.environ)
        done = processes.run(command, cwd=scratch, env=environment, stdout=DEVNULL, stderr=PIPE)
        if done.returncode:
            cause = reason(done.stderr.decode(errors="replace"))
            raise BuildFailed(
                f"npm could not fetch Python for the browser ({cause}); mend that, {ADVICE}"
            )
        return read(scratch / f"pyodide-{VERSION}.tgz")


def runtime(copy: Path | None) -> dict[str, bytes]:
    """Return the runtime's files: from the copy if one is named, else the cache, else npm."""
    if copy:
        return read(copy)
    try:
        cache = user_cache_path("euler718", appauthor=False) / f"pyodide-{VERSION}"
    except RuntimeError:  # the user has no home, and so no cache
        return download()
    with suppress(BadInput):
        return read(cache)
    found = download()
    with suppress(OSError):  # with nowhere to keep it, the next build asks npm again
        files.write({cache / name: data for name, data in found.items()})
    return found
