"""Which of the edition's files may be published: in a wheel, the sdist or a site.

A file is packed only if ``sources.survey`` finds it, its kind is listed here, and it is not a
copy of Bell's translation. ``conf/hatch_build.py`` gives the same list to pip.
"""

from collections.abc import Iterable
from pathlib import Path, PurePosixPath

from ..edition.translation.document import is_translation
from .running import sources
from .running.environment import EDITION, PACKAGE
from .running.sources import CONF, DOCS

# As in .gitignore, a pattern matches at any depth unless it begins with a slash.
LIVE_FILES = ["/site/live/static/*.css", "/site/live/static/*.js"]
PACKAGE_FILES = ["*.py", "/py.typed", "/edition/*.toml", *LIVE_FILES]
STATIC_FILES = ["/static/*.css", "/static/*.js", "/static/*.png", "/static/*.svg"]
CONF_FILES = [
    "/conf.py",
    "/hatch_build.py",
    "/jupyter/kernels/python3/kernel.json",
    "/requirements.txt",
    "/requirements-bench.txt",
    "/requirements-dev.txt",
    "/templates/*.html",
    "/templates/*.md",
    "/templates/preamble.tex",
    *STATIC_FILES,
]
# Pages and pictures. A site's own wheel has, in their place, the files that Sphinx really used.
DOCS_FILES = [f"*.{ending}" for ending in "md rst ipynb png jpg jpeg gif svg webp".split()]
# The sdist has these too.
GITHUB_FILES = ["/*.png", "/*.py", "/workflows/*.yml"]
TEST_FILES = ["*.py", "/released/tables.*", "/site/everyday/*"]


def without_translation(paths: Iterable[Path]) -> list[Path]:
    return [path for path in paths if not is_translation(path)]


def in_either_case(pattern: str) -> str:
    """Let a pattern's ending match in capitals too, as a camera writes it.

    >>> in_either_case("static/*.png"), in_either_case("conf.py")
    ('static/*.[pP][nN][gG]', 'conf.py')
    """
    start, star, ending = pattern.partition("*.")
    return start + star + "".join(f"[{letter}{letter.upper()}]" for letter in ending)


def matching(folder: Path, patterns: list[str]) -> list[Path]:
    patterns = list(map(in_either_case, patterns))

    def is_wanted(path: Path) -> bool:
        return any(map(PurePosixPath("/", *path.relative_to(folder).parts).match, patterns))

    return without_translation(filter(is_wanted, sources.survey(folder).files))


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
    paths += matching(EDITION / ".github", GITHUB_FILES) + matching(EDITION / "tests", TEST_FILES)
    return by_name("", EDITION, paths + without_translation(sources.top_files()))
