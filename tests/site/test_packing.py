"""No wheel, sdist or site holds a stray file, an ignored one, or a copy of Bell's translation."""

import os
import re
import shutil
import sys
import tarfile
import time

import pytest

from euler718.version import WHEEL_NAME
from tests.projects import EXECUTED, Project, cell
from tests.support import ROOT, contents, git, succeed, unpacked
from tests.translation_fixture import fixture_tex

STRAYS = """
    conf/.env conf/requirements-private.txt conf/static/edition.css.orig conf/templates/draft.tex
    euler718/secrets.toml euler718/edition/extra.csv docs/my-notes.txt docs/scan.pdf docs/opened.txt
    docs/.drafts/page.md tests/notes.txt euler718/private.py euler718/render/local.py
    euler718/excluded.py euler718/personal.py conf/static/private.js docs/drafts/unused.png
    docs/drafts/page.md conf/templates/search-button-field.html
""".split()
COPIES = """
    docs/copy.tex docs/math0507401 docs/copy.svg conf/static/copy.js conf/templates/copy.md
    euler718/copy.py euler718/edition/copy.toml docs/offered-copy.txt
""".split()


RULES = {
    ".gitignore": (ROOT / ".gitignore").read_text() + "private.*\ndocs/drafts/\nnotes\\\n!\n",
    "docs/.gitignore": "!*.png\nsaved.csv\n",
    "euler718/render/.gitignore": "/local.py\n",
    ".git/info/exclude": "excluded.py\nsite/\n*.html\n",  # the last two name tracked files
    "settings/git/ignore": "personal.py\n",
}
USES = """
{download}`offered.csv` ![](IMG_1.PNG)

```{literalinclude} included.txt
```
"""


@pytest.fixture
def project(tmp_path, tool):
    """A checkout in which the package is tracked, and the pages are not yet."""
    project = Project(tmp_path)
    tool("git")
    git(project.root, "init")
    git(project.root, "add", "euler718/site", "conf/templates")
    for name in STRAYS:
        project.write(f"../{name}", "A stray file")
    for name in COPIES:
        project.write(f"../{name}", fixture_tex())
    (project.root / "conf/static/copy.css").write_text(fixture_tex(), "utf-16-le")
    for name, rules in RULES.items():
        project.write(f"../{name}", rules)
    project.env |= {"XDG_CONFIG_HOME": str(tmp_path / "settings"), "HOME": str(tmp_path)}
    project.env["GIT_CONFIG_GLOBAL"] = os.devnull
    for name in ("offered.csv", "included.txt", "picture.png", "IMG_1.PNG", "loaded.py"):
        project.write(name, "21")
    cells = cell("len(open('opened.txt').read())") + cell(":load: loaded.py")
    cells += cell("open('saved.csv', 'w').write('21')") + "\n{download}`saved.csv`\n"
    project.write("run.md", f"{EXECUTED}# Run\n{USES}{cells}")
    return project


def tracked_but_missing(project, files):
    tracked = git(project.root, "--git-dir=.git", "ls-files", "*.py", "*.html").split()
    assert "euler718/site/packing.py" in tracked
    return [name for name in tracked if not any(each.endswith(name) for each in files)]


def leaks(files):
    texts = {name: data.replace(b"\0", b"") for name, data in files.items()}
    return [name for name, text in texts.items() if b"A stray" in text or b"Opening words" in text]


def pages(files):
    return {name.rpartition("/")[2] for name in files if "/docs/" in name}


def check_site(project):
    wheel = unpacked(project.html / WHEEL_NAME)
    used = {"offered.csv", "included.txt", "IMG_1.PNG", "loaded.py"}
    assert pages(wheel) - {"offer.md"} == {"index.md", "other.md", "run.md", *used}
    assert tracked_but_missing(project, wheel) == []
    assert leaks(wheel) == []


def test_the_site_its_wheel_and_the_archive_of_its_live_cells(project):
    project.write("offer.md", "# Offer\n\n{download}`offered-copy.txt`\n")
    project.write("../wheels/mine-1.0-py3-none-any.whl", "Mine")
    hatch = {"HATCH_BUILD_LOCATION": str(project.root / "wheels"), "HATCH_BUILD_CLEAN": "1"}
    project.sphinx("-Dedition_live=1", pages=["docs/index.md"], HATCH_BUILD_HOOKS_ONLY="1", **hatch)
    assert "Text." in project.text("other")  # naming one page builds them all
    check_site(project)
    archive = unpacked(project.html / "_static/live/python.zip")
    assert "euler718/site/live/runner.py" in archive
    assert leaks(archive) == []
    (offered,) = leaks(contents(project.html))  # a page that offers a file does publish it
    assert offered.startswith("_downloads/")
    assert list(contents(project.root / "wheels").values()) == [b"Mine"]


def test_the_command_obeys_the_builders_own_list_although_it_seals_sphinx(project):
    project.write("offer.md", "# Offer\n\n![](personal.py) {download}`../euler718/personal.py`\n")
    project.write("personal.py", "")
    os.utime(project.docs / "personal.py", (time.time() + 3600,) * 2)  # as a wrong clock dates it
    refusal = r"offer.md: ERROR: this page would publish '(.*)', which Git ignores.*"
    lines = project.build(status=1).splitlines()[1:-1]
    assert [re.search(refusal, line)[1] for line in lines] == [
        "personal.py",
        "../euler718/personal.py",
    ]


@pytest.mark.slow
def test_the_command_packs_what_plain_sphinx_does_in_a_checkout_of_another_user(project):
    if os.geteuid() == 0:
        for path in [project.root, project.root / ".git"]:
            shutil.chown(path, "nobody")
    project.build()
    check_site(project)
    assert leaks(contents(project.html)) == []


def test_a_build_whose_own_code_git_ignores_is_refused(project):
    git(project.root, "rm", "-rq", "--cached", "euler718/site")
    (line,) = project.sphinx(status=1).splitlines()
    assert "which Git ignores; add it with git add --force" in line


def check_what_pip_makes(project):
    succeed(sys.executable, "-m", "hatchling", "build", cwd=project.root, env=project.env)
    wheel = unpacked(project.root / "dist" / WHEEL_NAME)
    with tarfile.open(next(project.root.glob("dist/*.tar.gz"))) as archive:
        sdist = {member.name: archive.extractfile(member).read() for member in archive}
    expected = {"index.md", "other.md", "run.md", "picture.png", "IMG_1.PNG"}
    assert pages(wheel) == pages(sdist) == expected
    assert tracked_but_missing(project, wheel) == tracked_but_missing(project, sdist) == []
    assert leaks(wheel | sdist) == []


def test_the_wheel_and_the_sdist_that_pip_makes(project):
    check_what_pip_makes(project)


@pytest.mark.slow
@pytest.mark.parametrize("version", ["1.26.3", "1.32.3"])
def test_the_same_with_other_releases_of_hatchling(project, tmp_path_factory, version):
    folder = tmp_path_factory.mktemp("hatchling")
    install = [sys.executable, "-m", "pip", "install", "--no-deps", "--target", folder]
    succeed(*install, f"hatchling=={version}")
    project.env["PYTHONPATH"] += f"{os.pathsep}{folder}"
    check_what_pip_makes(project)
