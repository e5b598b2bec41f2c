"""What the edition takes to be ignored is what ``git add`` would leave out."""

import random
import shutil

import pytest

from euler718.errors import BuildFailed
from euler718.site.running import git
from tests.support import succeed

FOLDERS = ["", "site/", "docs/", "docs/site/", "docs/é [1]/"]
FILES = [folder + name for folder in FOLDERS for name in ("a.py", "b.png")]
RULES = r"""
    site/ /site docs/ docs/* *.py a.* **/b.png docs/**/a.py *.PNG é* [ab].png * notes\ !
    !*.png !site/ !a.py !docs/ !*/
""".split()
AUTHOR = ["-c", "user.name=A", "-c", "user.email=a@example.org"]


@pytest.fixture
def checkout(tmp_path, tool, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path / "settings"))
    succeed(tool("git"), "init", tmp_path / "checkout")
    return tmp_path / "checkout"


def write(path, text=""):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, "utf-8")


def ignored(top, names, monkeypatch):
    monkeypatch.setattr(git, "EDITION", top)
    return {path.relative_to(top).as_posix() for path in git.ignored([top / n for n in names])}


@pytest.mark.parametrize("seed", range(24))
def test_random_rules_in_each_of_gits_lists(checkout, tmp_path, monkeypatch, seed):
    chance, top = random.Random(seed), checkout
    if seed % 2:
        top = tmp_path / "worktree"
        succeed("git", *AUTHOR, "commit", "--allow-empty", "-m", "Start", cwd=checkout)
        succeed("git", "worktree", "add", top, cwd=checkout)
    lists = [top / ".gitignore", top / "docs/.gitignore", checkout / ".git/info/exclude"]
    lists += [tmp_path / "settings/git/ignore", tmp_path / "mine"]
    if seed % 3 == 0:
        succeed("git", "config", "--global", "core.excludesFile", "~/mine")
    for path in lists:
        write(path, chance.choice(["", "\ufeff"]) + "\r\n".join(chance.sample(RULES, 2)))
    for name in FILES:
        write(top / name)
    succeed("git", "--literal-pathspecs", "add", "--force", *chance.sample(FILES, 2), cwd=top)
    found = ignored(top, FILES, monkeypatch)
    succeed("git", "add", "--all", cwd=top)
    assert found == set(FILES) - set(succeed("git", "ls-files", "-z", cwd=top).split("\0"))


def test_a_repository_around_the_edition_has_no_say_and_no_git_is_needed(checkout, monkeypatch):
    write(checkout / ".gitignore", "*")
    write(checkout / "download/.gitignore", "*")
    write(checkout / "download/a.py")
    monkeypatch.setenv("PATH", "")
    assert ignored(checkout / "download", ["a.py"], monkeypatch) == set()


def test_a_repository_inside_the_edition_and_an_ignored_link(checkout, tmp_path, monkeypatch):
    succeed("git", "init", checkout / "docs/inner")
    write(checkout / "docs/inner/.gitignore", "a.py")
    write(checkout / ".gitignore", "link")
    write(tmp_path / "elsewhere/a.py")
    (checkout / "docs/link").symlink_to(tmp_path / "elsewhere")
    names = ["docs/inner/a.py", "docs/inner/b.py", "docs/link/a.py"]
    for name in names:
        write(checkout / name)
    assert ignored(checkout, names, monkeypatch) == {"docs/inner/a.py", "docs/link/a.py"}


def test_a_hook_of_another_repository_does_not_lend_its_index(checkout, tmp_path, monkeypatch):
    write(checkout / ".gitignore", "*.py")
    write(checkout / "a.py")
    succeed("git", "add", "--force", "a.py", cwd=checkout)
    monkeypatch.setenv("GIT_INDEX_FILE", str(tmp_path / "index"))
    assert ignored(checkout, ["a.py"], monkeypatch) == set()


def test_a_checkout_that_git_cannot_read_is_refused(checkout, monkeypatch):
    shutil.rmtree(checkout / ".git/objects")
    with pytest.raises(BuildFailed, match="cannot ask Git which files"):
        ignored(checkout, ["a.py"], monkeypatch)
    monkeypatch.setenv("PATH", str(checkout))
    with pytest.raises(BuildFailed, match="install Git, or use a copy that has no"):
        ignored(checkout, ["a.py"], monkeypatch)
