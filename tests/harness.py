"""The pytest plug-in: options, and the builds that tests share."""

import os
import shutil
import sys
from pathlib import Path

import pytest
from filelock import FileLock
from hypothesis import settings

from euler718.site.running.sources import survey

from .projects import Project
from .support import BASE_URL, CHECKED, REPOSITORY, ROOT, build
from .translation_fixture import fixture_tex

os.environ.update(CHECKED, JUPYTER_PATH=f"{sys.prefix}/share/jupyter")  # this Python's kernel
# A Git hook sets these to its own repository, where the tests' Git commands would then act.
# Only the names of the user's settings stay, since they say which of the user's files are private.
for name in set(os.environ) - {"GIT_CONFIG_GLOBAL", "GIT_CONFIG_SYSTEM", "GIT_CONFIG_NOSYSTEM"}:
    if name.startswith("GIT_"):
        del os.environ[name]

LEFT_OUT = {path for name in ("euler718", "tests") for path in survey(ROOT / name).left_out}

settings.register_profile("seeded", derandomize=True, database=None, deadline=None)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--slow", action="store_true", help="also run the slow tests")
    parser.addoption("--require-tools", action="store_true", help="fail if a tool is missing")


def pytest_ignore_collect(collection_path):
    """An author's private module or test is no part of the edition."""
    return collection_path in LEFT_OUT or None


def pytest_collection_modifyitems(config, items):
    slow = [item for item in items if item.get_closest_marker("slow")]
    if not config.getoption("--slow"):
        config.hook.pytest_deselected(items=slow)
        items[:] = [item for item in items if not item.get_closest_marker("slow")]
        # The first process then builds the site while the others work, instead of waiting for it.
        items.sort(key=lambda item: "site" not in item.fixturenames)


@pytest.fixture(scope="session")
def tool(request):
    """Find a program on PATH by any of its names, or skip the test."""

    def find(*names):
        if found := next(filter(None, map(shutil.which, names)), None):
            return found
        stop = pytest.fail if request.config.getoption("--require-tools") else pytest.skip
        return stop(f"{names[0]} is not on PATH")

    return find


@pytest.fixture(scope="session")
def real_translation():
    if not os.environ.get("EULER718_TRANSLATION"):
        pytest.skip("EULER718_TRANSLATION does not name Bell's TeX source")
    return Path(os.environ["EULER718_TRANSLATION"])


@pytest.fixture(scope="session")
def shared(tmp_path_factory, worker_id):
    """Make a folder once for all the processes of a run, by calling ``fill`` on it."""
    base = tmp_path_factory.getbasetemp()
    base = base if worker_id == "master" else base.parent

    def once(name, fill):
        with FileLock(base / f"{name}.lock"):
            if not (base / name).exists():
                (base / name).mkdir()
                fill(base / name)
                (base / f"{name}.done").touch()
        assert (base / f"{name}.done").exists(), f"making {name} failed in an earlier test"
        return base / name

    return once


@pytest.fixture(scope="session")
def site(shared):
    """The html folder of the whole edition."""
    return shared("edition", build) / "html"


@pytest.fixture(scope="session")
def translated(shared):
    """The build folder of an edition made from the TeX fixture, and the arguments that made it."""

    def arguments(folder):
        addresses = ["--base-url", BASE_URL, "--repository", REPOSITORY]
        return ["--translation", folder / "my copy.tex", *addresses]

    def fill(folder):
        (folder / "my copy.tex").write_text(fixture_tex(), "utf-8")
        build(folder, *arguments(folder))

    folder = shared("translated", fill)
    return folder, arguments(folder)


@pytest.fixture
def project(tmp_path):
    return Project(tmp_path)


@pytest.fixture(scope="session")
def live_site(shared, tool):
    """The html folder of the edition built with --live."""
    tool("npm")
    return shared("live", lambda folder: build(folder, "--live")) / "html"


@pytest.fixture(scope="session")
def full_site(shared, tool):
    """The html folder of a live edition with both books."""
    tool("npm"), tool("xelatex"), tool("latexmk")
    options = ["--live", "--format", "html", "--format", "pdf", "--format", "epub"]
    return shared("full", lambda folder: build(folder, *options)) / "html"
