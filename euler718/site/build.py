"""Run Sphinx and TeX in a temporary folder, and publish what they make if all goes well."""

import json
import sys
from collections.abc import Collection, Mapping
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path

from ..errors import BadInput, BuildFailed
from . import addresses
from .books import xelatex
from .running import files, processes
from .running.environment import SAVED_FOR_GIT, git_environment, sealed
from .running.sources import CONF, DOCS, check_output_folder, check_temporary_folder

# A page mostly waits for its kernel, so more jobs than cores pay. Forking is safe only on Linux.
JOBS = 8 if sys.platform == "linux" else 1
BUILDERS = {"pdf": "latex", "epub": "epub", "html": "html"}  # in the order of building
SAVED_PAGES = ".euler718"  # the working folder that a preview keeps from one build to the next


def run_sphinx(form: str, work: Path, settings: Mapping[str, str]) -> None:
    """Build one form in ``work / form``. It shares nothing with the other forms."""
    command = [sys.executable, "-P", "-m", "sphinx", "-qT", f"-j{JOBS}", "-d", f"{form}-work"]
    command += ["-b", BUILDERS[form], "-c", str(CONF), str(DOCS), form]
    command += [f"-D{name}={value}" for name, value in settings.items()]
    print(f"Running Sphinx ({form}) on {DOCS} ...", file=sys.stderr, flush=True)
    environment = sealed(work) | {"TMPDIR": str(work)}  # so a killed Sphinx leaves nothing behind
    environment[SAVED_FOR_GIT] = json.dumps(git_environment())
    status = processes.run(command, cwd=work, env=environment, stdout=sys.stderr).returncode
    if status < 0:
        raise BuildFailed(f"Sphinx was killed by signal {-status}; memory may have run out")
    if status:
        raise BuildFailed(f"the {form} build failed; the cause is above")


def make_folders(folder: Path, names: Collection[str]) -> None:
    try:
        for name in names:
            (folder / name).mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise BadInput(f"cannot make the folder {error.filename!r}: {error.strerror}") from None


def new_or_saved_folder(folder: Path, reuse_pages: bool) -> AbstractContextManager[Path]:
    if not reuse_pages:
        return files.temporary_folder()
    make_folders(folder, [SAVED_PAGES])
    return nullcontext(folder.resolve() / SAVED_PAGES)


def main_file(form: str) -> str:
    return "index.html" if form == "html" else f"euler718.{form}"


def build(
    folder: Path,
    forms: Collection[str],
    translation: bytes,
    base_url: str,
    repository: str,
    runtime: Mapping[str, bytes],
    reuse_pages: bool = False,
) -> list[Path]:
    """Build each form under ``folder``, and return the files to open.

    ``runtime`` holds Pyodide's files, by name, for a live site, and is otherwise empty.
    ``reuse_pages`` is for a preview: Sphinx then executes only the pages that it finds outdated.
    """
    forms = [form for form in BUILDERS if form in forms]
    books = [form for form in forms if form != "html"]
    settings = {
        "html_baseurl": addresses.base_url(base_url),
        "edition_repository": addresses.repository(repository),
        "edition_books": ",".join(books),
        "edition_live": "1" if runtime else "0",
        "edition_reuse_pages": "1" if reuse_pages else "0",
    }
    if "pdf" in forms:
        xelatex.require()
    check_temporary_folder()
    for form in forms:
        check_output_folder(folder / form)
    make_folders(folder, forms)

    with new_or_saved_folder(folder, reuse_pages) as work:
        if translation:
            # The reader's file may be a pipe. Another text gets another name, which Sphinx notices.
            copy = work / f"translation-{files.checksum(translation)}"
            copy.write_bytes(translation)
            settings["edition_translation"] = str(copy)
        for form in forms:
            run_sphinx(form, work, settings)
            if form == "pdf":
                xelatex.typeset(work / form)
        made = {form: (work / form / main_file(form)).read_bytes() for form in books}
        if "html" in forms:
            site = files.read_output(work / "html")
            site |= {f"_static/live/{name}": data for name, data in runtime.items()}
            site |= {main_file(form): made[form] for form in books}
            files.publish(folder / "html", site)
        # After the site, so that a refusal to publish it leaves the earlier books too.
        files.write({folder / form / main_file(form): made[form] for form in books})
    return [folder / form / main_file(form) for form in forms]
