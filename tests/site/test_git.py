"""The edition's files are those that ``git add`` would take."""

import random
import shutil

import pytest

from euler718.errors import BuildFailed
from euler718.site.running import git, sources
from tests.support import first, succeed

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
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", str(tmp_path / "gitconfig"))
    monkeypatch.setenv("GIT_CONFIG_NOSYSTEM", "1")
    succeed(tool("git"), "init", tmp_path / "checkout")
    return tmp_path / "checkout"


@pytest.fixture
def files_of(monkeypatch):
    """Name the files of an edition that is in the given folder."""

    def names(edition):
        monkeypatch.setattr(git, "EDITION", edition)
        return {path.relative_to(edition).as_posix() for path in sources.survey(edition).files}

    return names


def write(path, text=""):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, "utf-8")


@pytest.mark.parametrize("seed", first(12, sorted(range(36), key=lambda seed: seed % 12)))
def test_random_rules_in_each_of_gits_lists(checkout, tmp_path, files_of, seed):
    chance, top = random.Random(seed), checkout
    if seed % 2:
        top = tmp_path / "worktree"
        succeed("git", *AUTHOR, "commit", "--allow-empty", "-m", "Start", cwd=checkout)
        succeed("git", "worktree", "add", top, cwd=checkout)
    edition = top / ["", "editions/é [718]", "site"][seed // 12]
    lists = [top / ".gitignore", edition / ".gitignore", edition / "docs/.gitignore"]
    lists += [checkout / ".git/info/exclude", tmp_path / "settings/git/ignore", tmp_path / "mine"]
    if seed % 3 == 0:
        succeed("git", "config", "--global", "core.excludesFile", "~/mine")
    for path in lists:
        write(path, chance.choice(["", "\ufeff"]) + "\r\n".join(chance.sample(RULES, 2)))
    for name in [*FILES, "pyproject.toml"]:
        write(edition / name)
    forced = ["pyproject.toml", *chance.sample(FILES, 2)]
    succeed("git", "--literal-pathspecs", "add", "--force", *forced, cwd=edition)
    found = files_of(edition)
    succeed("git", "add", "--all", cwd=top)
    added = succeed("git", "ls-files", "-z", cwd=edition).split("\0")
    assert found == {name for name in added if name and not name.endswith(".gitignore")}


def test_a_repository_that_does_not_track_the_edition_has_no_say(checkout, files_of):
    write(checkout / ".gitignore", "*")
    for name in ("pyproject.toml", "a.py"):
        write(checkout / "download" / name)
    write(checkout / "download/.gitignore", "*")
    write(checkout / "pyproject.toml")
    succeed("git", "add", "--force", "pyproject.toml", cwd=checkout)
    assert files_of(checkout / "download") == {"pyproject.toml", "a.py"}


def test_a_download_and_an_installed_copy_need_no_git(checkout, tmp_path, files_of, monkeypatch):
    write(tmp_path / "download/a.py")
    (tmp_path / ".git").mkdir()  # some programs leave an empty one
    write(checkout / ".venv/_edition/a.py")
    succeed("git", "add", "--all", cwd=checkout)
    monkeypatch.setenv("PATH", "")
    assert files_of(tmp_path / "download") == {"a.py"}
    monkeypatch.setattr(git, "INSTALLED", True)
    assert files_of(checkout / ".venv/_edition") == {"a.py"}


def test_a_repository_inside_the_edition_has_a_say_over_its_own_files(checkout, files_of):
    succeed("git", "init", checkout / "docs/inner")
    write(checkout / "docs/inner/.gitignore", "a.py")
    for name in ("docs/a.py", "docs/inner/a.py", "docs/inner/b.py"):
        write(checkout / name)
    assert files_of(checkout) == {"docs/a.py", "docs/inner/b.py"}


def test_links_are_followed_unless_git_ignores_a_name_on_the_way(checkout, tmp_path, files_of):
    write(checkout / ".gitignore", "private\nsecret.csv\n")
    for name in ("e/pyproject.toml", "data/rows.csv", "data/secret.csv", "../elsewhere/in/a.csv"):
        write(checkout / name)
    links = {
        "e/data": "../data",
        "e/far": tmp_path / "elsewhere",
        "e/private": tmp_path / "elsewhere",
        "e/by-way-of-private": "private/in",
        "e/renamed.csv": "../data/secret.csv",
        "e/dangling": "gone",
        "e/itself": "itself",
        "e/here": ".",
        "e/up": "..",
        "data/back": "../e",
    }
    for name, target in links.items():
        (checkout / name).symlink_to(target)
    succeed("git", "add", "--all", cwd=checkout)
    assert files_of(checkout / "e") == {"pyproject.toml", "data/rows.csv", "far/in/a.csv"}


def test_a_hook_of_another_repository_does_not_lend_its_index(checkout, files_of, monkeypatch):
    write(checkout / ".gitignore", "*.py")
    write(checkout / "a.py")
    succeed("git", "add", "--force", "a.py", cwd=checkout)
    monkeypatch.setenv("GIT_INDEX_FILE", str(checkout.parent / "index"))
    assert files_of(checkout) == {"a.py"}


def test_a_repository_further_up_cannot_have_a_program_run(checkout, tmp_path, files_of):
    write(checkout / "e/pyproject.toml")
    succeed("git", "add", "--all", cwd=checkout)
    succeed("git", "config", "core.fsmonitor", f"touch '{tmp_path}/ran' #", cwd=checkout)
    assert files_of(checkout / "e") == {"pyproject.toml"}
    assert not (tmp_path / "ran").exists()
    succeed("git", "status", cwd=checkout)
    assert (tmp_path / "ran").exists()


@pytest.mark.parametrize("place", ["", "edition"])
def test_where_git_cannot_answer_the_advice_is_safe(checkout, files_of, monkeypatch, place):
    write(checkout / place / "pyproject.toml")
    shutil.rmtree(checkout / ".git")
    write(checkout / ".git", "gitdir: gone")
    with pytest.raises(BuildFailed, match="mend the checkout, or build somewhere else, from a"):
        files_of(checkout / place)
    monkeypatch.setenv("PATH", str(checkout))
    with pytest.raises(BuildFailed, match="install Git, or build somewhere else, from a"):
        files_of(checkout / place)
