"""No wheel, sdist or site holds a stray file, an ignored one, or a copy of Bell's translation."""

import sys
import tarfile

import pytest

from euler718.version import WHEEL_NAME
from tests.projects import EXECUTED, Project, cell
from tests.support import ROOT, contents, succeed, unpacked
from tests.translation_fixture import fixture_tex

STRAYS = """
    conf/.env conf/requirements-private.txt conf/static/edition.css.orig conf/templates/draft.tex
    euler718/secrets.toml euler718/edition/extra.csv docs/my-notes.txt docs/scan.pdf docs/opened.txt
    docs/.drafts/page.md tests/notes.txt euler718/private.py euler718/render/local.py
""".split()
COPIES = """
    docs/copy.tex docs/math0507401 docs/copy.svg conf/static/copy.js conf/templates/copy.md
    euler718/copy.py euler718/edition/copy.toml docs/offered-copy.txt
""".split()


@pytest.fixture
def project(tmp_path):
    project = Project(tmp_path)
    for name in STRAYS:
        project.write(f"../{name}", "A stray file")
    for name in COPIES:
        project.write(f"../{name}", fixture_tex())
    (project.root / "conf/static/copy.css").write_text(fixture_tex(), "utf-16-le")
    project.write("../.gitignore", (ROOT / ".gitignore").read_text() + "private.py\n")
    project.write("../euler718/render/.gitignore", "/local.py\n")
    for name in ("offered.csv", "included.txt", "picture.png"):
        project.write(name, "21")
    uses = "{download}`offered.csv`\n\n```{literalinclude} included.txt\n```\n"
    project.write("run.md", f"{EXECUTED}# Run\n\n{uses}" + cell("len(open('opened.txt').read())"))
    return project


def leaks(files):
    texts = {name: data.replace(b"\0", b"") for name, data in files.items()}
    return [name for name, text in texts.items() if b"A stray" in text or b"Opening words" in text]


def pages(files):
    return {name.rpartition("/")[2] for name in files if "/docs/" in name}


def test_the_site_its_wheel_and_the_archive_of_its_live_cells(project):
    project.write("offer.md", "# Offer\n\n{download}`offered-copy.txt`\n")
    project.sphinx("-Dedition_live=1", pages=["docs/index.md"])
    assert "Text." in project.text("other")  # naming one page builds them all
    wheel = unpacked(project.html / WHEEL_NAME)
    used = {"index.md", "other.md", "run.md", "offer.md", "offered.csv", "included.txt"}
    assert pages(wheel) == used
    assert leaks(wheel | unpacked(project.html / "_static/live/python.zip")) == []
    (offered,) = leaks(contents(project.html))  # a page that offers a file does publish it
    assert offered.startswith("_downloads/")


def test_the_wheel_and_the_sdist_that_pip_makes(project):
    hatchling = [sys.executable, "-m", "hatchling", "build"]
    succeed(*hatchling, cwd=project.root)
    wheel = unpacked(project.root / "dist" / WHEEL_NAME)
    with tarfile.open(next(project.root.glob("dist/*.tar.gz"))) as archive:
        sdist = {member.name: archive.extractfile(member).read() for member in archive}
    assert pages(wheel) == pages(sdist) == {"index.md", "other.md", "run.md", "picture.png"}
    assert leaks(wheel | sdist) == []
