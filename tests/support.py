"""Helpers that several test modules use."""

import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from bs4 import BeautifulSoup

ROOT = Path(__file__).resolve().parent.parent
BASE_URL = "https://example.org/e718"
REPOSITORY = "https://example.org/someone/euler718"
# Numba's cache does not record that it checked indices, so checked code must be kept apart.
CHECKED = {"NUMBA_BOUNDSCHECK": "1", "NUMBA_CACHE_DIR": str(ROOT / ".pytest_cache" / "numba")}
SECTIONS = {
    "method": ["1", "2", "3"],
    "resolutions": ["4", "5", "6", "7", "8", "8a", "9", "10", "11", "12", "13", "14", "15"],
    "exclusions": ["16", "17"],
    "primes": ["18"],
}
EXECUTED_PAGES = sorted(
    path.relative_to(ROOT / "docs").with_suffix("").as_posix()
    for path in (ROOT / "docs").rglob("*.md")
    if path.read_text("utf-8").startswith("---\nfile_format: mystnb")
)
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


def euler718(*arguments, **options):
    return run(*COMMAND, *arguments, **options)


def build(folder, *arguments):
    succeed(*COMMAND, "build", folder, *arguments)
    return folder


def soup(path):
    return BeautifulSoup(path.read_text("utf-8"), "html.parser")


def pages(site):
    found = [path.relative_to(site).as_posix() for path in sorted(site.rglob("*.html"))]
    return [name for name in found if not name.startswith("_static/")]


def sections(html):
    """Map each section of the paper to its element in a built site."""
    pages = {name: soup(html / "paper" / f"{name}.html") for name in SECTIONS}
    return {s: pages[name].find(id=f"sec-{s}") for name in SECTIONS for s in SECTIONS[name]}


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
