"""Helpers that several test modules use."""

import ast
import os
import subprocess
import sys
import zipfile
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

import pytest
from bs4 import BeautifulSoup

from euler718.edition.printed import transcription
from euler718.site.running import sources

ROOT = Path(__file__).resolve().parent.parent
BASE_URL = "https://example.org/e718"
REPOSITORY = "https://example.org/someone/euler718"
# Numba's cache does not record that it checked indices, so checked code must be kept apart.
CHECKED = {"NUMBA_BOUNDSCHECK": "1", "NUMBA_CACHE_DIR": str(ROOT / ".pytest_cache" / "numba")}


def edition_files(folder, suffix):
    """The files of one kind in a folder of the checkout, without an author's private ones."""
    return [path for path in sources.survey(ROOT / folder).files if path.suffix == suffix]


def copy_folder(folder, destination):
    """Copy the edition's files in a folder of the checkout, with no link back to them."""
    found = sources.survey(ROOT / folder)
    sources.copy(found.folders + found.files, ROOT / folder, destination)
    return destination


SOURCES = {
    path.relative_to(ROOT / "docs").with_suffix("").as_posix(): path.read_text("utf-8")
    for path in edition_files("docs", ".md")
}


def page_with(label):
    """Name the page that has a label, so that an editor may rename it."""
    return next(name for name, text in SOURCES.items() if f"\n({label})=\n" in text)


SECTIONS = {label: page_with(f"sec-{label}") for label in transcription()}
METHOD, STEPS, EXCLUSIONS, PRIMES = (SECTIONS[label] for label in ("1", "4", "16", "18"))
WORKING = page_with("eulers-working")
HEADER = "---\nfile_format: mystnb"
EXECUTED_PAGES = [name for name, text in SOURCES.items() if text.startswith(HEADER)]
COMMAND = [sys.executable, "-m", "euler718"]


def environment(extra=None):
    """A command runs as a user's does, without the checks that slow the sieve."""
    return {name: value for name, value in os.environ.items() if name not in CHECKED} | (
        extra or {}
    )


def slow(*cases):
    """Mark cases of a parametrised test as exhaustive variants, which only --slow runs."""
    rows = (case if isinstance(case, tuple) else (case,) for case in cases)
    return [pytest.param(*row, marks=pytest.mark.slow) for row in rows]


def first(count, cases):
    """Run the first few cases always, and the rest with --slow."""
    cases = list(cases)
    return [*cases[:count], *slow(*cases[count:])]


def run(*command, env=None, **options):
    options = {"capture_output": True, "encoding": "utf-8"} | options
    return subprocess.run(list(map(str, command)), env=environment(env), **options)


def succeed(*command, **options):
    done = run(*command, **options)
    assert done.returncode == 0, f"{done.stdout}\n{done.stderr}"
    return done.stdout


def git(folder, *arguments, **env):
    """Run Git without the settings, and so the hooks, of whoever runs the tests."""
    settings = [f"core.excludesFile={os.devnull}", "user.name=Test", "user.email=test@example.org"]
    options = [word for setting in settings for word in ("-c", setting)]
    env = {"GIT_CONFIG_GLOBAL": os.devnull, "GIT_CONFIG_NOSYSTEM": "1"} | env
    return succeed("git", *options, *arguments, cwd=folder, env=env)


def sphinx(*arguments):
    """Return the command for plain Sphinx, which would colour its messages wherever CI is set."""
    return [sys.executable, "-m", "sphinx", *arguments, "-q", "--no-color", "-c", "conf"]


def euler718(*arguments, **options):
    return run(*COMMAND, *arguments, **options)


def build(folder, *arguments):
    succeed(*COMMAND, "build", folder, *arguments)
    return folder


def soup(path):
    return BeautifulSoup(path.read_text("utf-8"), "html.parser")


def local_path(url):
    return Path(url2pathname(urlsplit(url).path))


def pages(site):
    found = [path.relative_to(site).as_posix() for path in sorted(site.rglob("*.html"))]
    return [name for name in found if not name.startswith("_static/")]


def sections(html):
    """Map each section of the paper to its element in a built site."""
    pages = {name: soup(html / f"{name}.html") for name in set(SECTIONS.values())}
    return {label: pages[name].find(id=f"sec-{label}") for label, name in SECTIONS.items()}


def sections_on(page):
    return [label for label, name in SECTIONS.items() if name == page]


def credit():
    """The sentence in ``conf.py`` that says who wrote the edition, which an author may change."""
    lines = ast.parse((ROOT / "conf/conf.py").read_text("utf-8")).body
    return next(n.value.value for n in lines if ast.unparse(n).startswith("edition_credit ="))


def contents(folder):
    return {
        p.relative_to(folder).as_posix(): p.read_bytes() for p in folder.rglob("*") if p.is_file()
    }


def unpacked(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def differing(one, other):
    """Name the files that two folders do not have alike."""
    ours, theirs = contents(one), contents(other)
    return [name for name in ours | theirs if ours.get(name) != theirs.get(name)]


def edit(path, old, new):
    text = path.read_text("utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), "utf-8")


def rewrite(path, old, new):
    """Change a file and leave its date, as a copy from an archive can."""
    before = path.stat()
    edit(path, old, new)
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))


def check_epub(tool, path):
    checker = [tool("epubcheck")]
    if zipfile.is_zipfile(checker[0]):  # Debian installs the jar itself under that name
        checker = [tool("java"), "-jar", *checker]
    assert "0 errors / 0 warnings" in succeed(*checker, path)
