"""Git keeps out a translation, and takes everything else: an author's files, and a whole site."""

import shutil

import pytest

from tests.browser.test_hosts import PAGE, says
from tests.projects import copy_of_checkout
from tests.support import ROOT, contents, git, succeed

TRANSLATIONS = """
    e718-bell.tex e718-bell.tex.gz bell.tex 0507401 math0507401v3 arXiv-math0507401v3.gz
    e718.tar.gz e718.tgz e718.tar e718.zip e498-en.pdf
    docs/paper/e718-bell.tex conf/templates/e718-bell.tex site/tables/e718-bell.tex
    docs/e718-bell.tex.gz docs/arXiv-math0507401v3.tar.gz site/0507401v3.pdf
""".split()
WANTED = """
    docs/commentary/figure.pdf docs/commentary/figure.tex docs/commentary/data.zip docs/data.csv.gz
    euler718.pdf tables/resolutions.tex _static/live/python.zip
    site/euler718.pdf site/tables/resolutions.tex site/_static/live/python.zip
""".split()


@pytest.fixture
def checkout(tool, tmp_path):
    tool("git")
    folder = copy_of_checkout(tmp_path / "checkout")
    for name in (".gitignore", ".gitattributes"):
        shutil.copy(ROOT / name, folder)
    git(folder, "init")
    return folder


def test_git_ignores_a_copy_of_the_translation_and_no_other_file(checkout):
    for name in TRANSLATIONS + WANTED:
        (checkout / name).parent.mkdir(parents=True, exist_ok=True)
        (checkout / name).write_text("Some words")
    git(checkout, "add", "-A")
    added = set(git(checkout, "ls-files").split())
    assert added.isdisjoint(TRANSLATIONS)
    assert {"conf/templates/preamble.tex", "docs/index.md", *WANTED} <= added


@pytest.mark.slow
@pytest.mark.parametrize("place", ["site", "."])
def test_a_committed_site_arrives_whole(checkout, full_site, place, tool, visit, serve):
    shutil.copytree(full_site, checkout / place, dirs_exist_ok=True)
    git(checkout, "add", "-A")
    git(checkout, "commit", "-m", "Publish the site")
    git(checkout.parent, "clone", checkout, "clone")
    site = checkout.parent / "clone" / place
    arrived = contents(site)
    assert [name for name, data in contents(full_site).items() if arrived.get(name) != data] == []
    succeed(tool("sha256sum"), "-c", "SHA256SUMS", cwd=site / "tables")
    says(visit(f"{serve(site)}/{PAGE}"), "the same result")
