"""The one statement of which files may be published: in a wheel, the sdist or a site.

A file is packed only if its kind is listed here, it is not hidden, Git does not ignore it, and
it is not a copy of Bell's translation. ``conf/hatch_build.py`` gives the same list to pip.
"""

from collections.abc import Iterable
from pathlib import Path

from ..edition.translation.document import is_translation
from .running import git
from .running.environment import EDITION, PACKAGE
from .running.sources import CONF, DOCS, IGNORED

LIVE_FILES = ["site/live/static/*.css", "site/live/static/*.js"]
PACKAGE_FILES = ["**/*.py", "py.typed", "edition/*.toml", *LIVE_FILES]
STATIC_FILES = ["static/*.css", "static/*.js", "static/*.png", "static/*.svg"]
CONF_FILES = [
    "conf.py",
    "hatch_build.py",
    "jupyter/kernels/python3/kernel.json",
    "requirements.txt",
    "requirements-bench.txt",
    "requirements-dev.txt",
    "templates/*.html",
    "templates/*.md",
    "templates/preamble.tex",
    *STATIC_FILES,
]
# Pages and pictures. A site's own wheel has, in their place, the files that Sphinx really used.
DOCS_FILES = [f"**/*.{ending}" for ending in "md rst ipynb png jpg jpeg gif svg webp".split()]
# The sdist has these too.
GITHUB_FILES = ["*.png", "*.py", "workflows/*.yml"]
CHECKOUT_FILES = [
    "CITATION.cff",
    "Makefile",
    "README.md",
    "tests/**/*.py",
    "tests/released/tables.*",
    "tests/site/everyday/*",
]


def publishable(folder: Path, paths: Iterable[Path]) -> list[Path]:
    """Keep the files under a folder that are not hidden, ignored by Git, or Bell's translation."""

    def is_visible(path: Path) -> bool:
        return not any(map(IGNORED.fullmatch, path.relative_to(folder).parts))

    inside = (path for path in paths if path.is_relative_to(folder) and path.is_file())
    visible = set(filter(is_visible, inside))
    return sorted(path for path in visible - git.ignored(visible) if not is_translation(path))


def in_either_case(pattern: str) -> str:
    """Let a pattern's ending match in capitals too, as a camera writes it.

    >>> in_either_case("static/*.png"), in_either_case("conf.py")
    ('static/*.[pP][nN][gG]', 'conf.py')
    """
    start, star, ending = pattern.partition("*.")
    return start + star + "".join(f"[{letter}{letter.upper()}]" for letter in ending)


def matching(folder: Path, patterns: list[str]) -> list[Path]:
    found = (path for pattern in patterns for path in folder.glob(in_either_case(pattern)))
    return publishable(folder, found)


def by_name(place: str, folder: Path, paths: list[Path]) -> dict[str, Path]:
    """Return the files by their names in an archive."""
    return {place + path.relative_to(folder).as_posix(): path for path in paths}


def package_files() -> dict[str, Path]:
    return by_name("euler718/", PACKAGE, matching(PACKAGE, PACKAGE_FILES))


def wheel_files(docs: Path, pages: list[Path]) -> dict[str, Path]:
    """Return a wheel's files: the package, with the settings and these files of ``docs`` inside."""
    return {
        **package_files(),
        **by_name("euler718/_edition/conf/", CONF, matching(CONF, CONF_FILES)),
        **by_name("euler718/_edition/docs/", docs, pages),
        "euler718/_edition/pyproject.toml": EDITION / "pyproject.toml",
    }


def sdist_files() -> dict[str, Path]:
    paths = [*wheel_files(DOCS, matching(DOCS, DOCS_FILES)).values()]
    paths += matching(EDITION / ".github", GITHUB_FILES) + matching(EDITION, CHECKOUT_FILES)
    return by_name("", EDITION, paths)
