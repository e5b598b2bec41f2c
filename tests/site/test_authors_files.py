"""An author's private files are not published, and no build or test changes an author's files."""

import os
import re
import shutil
import sys

import pytest

from euler718.version import WHEEL_NAME
from tests.projects import EXECUTED, Project, copy_of_checkout
from tests.support import COMMAND, ROOT, contents, differing, git, run, succeed, unpacked

SECRET = "A private word"
IGNORED = "draft.md mine.py private *.bak scan.tif secret.csv".split()


@pytest.fixture
def project(tmp_path, tool):
    """An edition in a folder of a larger repository, with a public link and an ignored one."""
    tool("git")
    project = Project(tmp_path / "repository/edition")
    project.write("../../.gitignore", "\n".join(IGNORED))
    for name in ("data/rows.csv", "../library/notes.txt"):
        project.write(f"../../{name}", "As it was")
    (project.docs / "data").symlink_to("../../data")
    (project.docs / "library").symlink_to(tmp_path / "library")
    git(project.root.parent, "init")
    git(project.root.parent, "add", "--all")
    for name in ("draft.md", "old.bak/page.md", "scan.tif", "data/secret.csv"):
        project.write(name, f"# {SECRET}\n")
    project.write("../euler718/mine.py", f"WORD = {SECRET!r}\n")
    for name in ("notes.txt", "picture.png", "page.md"):
        project.write(f"../../../elsewhere/{name}", f"# {SECRET}\n")
    (project.docs / "private").symlink_to(tmp_path / "elsewhere")
    return project


PUBLIC = """# Public

{download}`data/rows.csv` {download}`library/notes.txt`

```{literalinclude} data/rows.csv
```

```python
import os
for name in ("data/rows.csv", "library/notes.txt", "../pyproject.toml", "../euler718/errors.py"):
    assert open(name).read()
    open(name, "w").write("Changed")
open("empty/new.txt", "w").close()
assert not any(map(os.path.lexists, ["scan.tif", "private", "data/secret.csv", "../../data"]))
```
"""


def add_public_page(project):
    project.write("public.md", PUBLIC)
    (project.docs / "empty").mkdir()
    (project.docs / "up").symlink_to("..")
    (project.docs / ".#public.md").symlink_to("author@machine.1234")  # Emacs's lock


def test_a_larger_repository_has_the_say_and_an_example_changes_no_real_file(project, tmp_path):
    add_public_page(project)
    before = contents(tmp_path)
    project.sphinx()
    after = contents(tmp_path)
    assert [name for name in before if before[name] != after[name]] == []
    published = contents(project.html) | unpacked(project.html / WHEEL_NAME)
    assert [name for name, data in published.items() if SECRET.encode() in data] == []
    assert published["euler718/_edition/docs/data/rows.csv"] == b"As it was"
    assert "As it was" in project.text("public")


USES = {
    "download": "{download}`private/notes.txt`",
    "link": "[Notes](private/notes.txt)",
    "image": "![A picture](private/picture.png)",
    "literal": "```{literalinclude} private/notes.txt\n```",
    "include": "```{include} private/notes.txt\n```",
    "table": "```{csv-table}\n:file: private/notes.txt\n```",
    "diff": "```{literalinclude} data/rows.csv\n:diff: scan.tif\n```",
    "linked": "{download}`data/secret.csv`",
    "above": "{download}`../../data/secret.csv`",
}
LISTING = "```{code-cell}\n:listing: euler718.mine WORD\n```"


def test_each_way_of_showing_a_private_file_is_refused_with_a_remedy(project):
    for name, text in USES.items():
        project.write(f"{name}.md", f"# Page\n\n{text}\n")
    project.write("listing.md", f"{EXECUTED}# Page\n\n{LISTING}\n")
    allowed = "{download}`../../data/rows.csv` {download}`../pyproject.toml`"
    project.write("allowed.md", f"# Page\n\n{allowed}\n")
    said = project.sphinx("-j2", status=1)
    refusal = r"(\w+)\.md: ERROR: this page would publish .*; (?:add it with git|copy it into docs)"
    assert sorted(re.findall(refusal, said)) == sorted([*USES, "listing"])
    assert contents(project.html) == {}


@pytest.mark.slow
def test_the_wheel_of_a_site_with_linked_folders_builds_the_same_site(project, tmp_path):
    add_public_page(project)
    project.write("public.md", PUBLIC.partition("```python")[0])
    project.build()
    shutil.unpack_archive(project.html / WHEEL_NAME, tmp_path / "installed", "zip")
    (tmp_path / "again").mkdir()
    succeed(*COMMAND, "build", cwd=tmp_path / "again", env={"PYTHONPATH": tmp_path / "installed"})
    assert differing(project.html, tmp_path / "again/build/html") == []


@pytest.mark.slow
def test_a_read_only_folder_and_an_ignored_file_that_cannot_be_read(project, tool):
    project.write("fixed/notes.txt", "Words")
    (project.docs / "fixed").chmod(0o555)
    (project.docs / "scan.tif").chmod(0)
    # Root can read and write anything, unless it gives up that power.
    as_a_user = [tool("setpriv"), "--bounding-set=-all"] if os.geteuid() == 0 else []
    command = [*as_a_user, *COMMAND, "build", "--reuse-pages"]
    for _ in range(2):
        succeed(*command, cwd=project.root, env=project.env)
    (project.docs / "fixed/notes.txt").chmod(0)
    said = run(*command, cwd=project.root, env=project.env).stderr
    assert "notes.txt'; allow it, or have Git ignore it" in said
    assert "Traceback" not in said


def test_the_tests_leave_the_repository_of_a_hook_alone_and_read_no_private_file(tmp_path, tool):
    tool("git")
    checkout = copy_of_checkout(tmp_path / "checkout")
    shutil.copy(ROOT / ".gitignore", checkout)
    git(checkout, "init")
    git(checkout, "add", "--all")
    (checkout / ".git/info").mkdir(exist_ok=True)
    (checkout / ".git/info/exclude").write_text("draft.md\nmine.py\n")
    (checkout / "docs/draft.md").write_bytes(b"\xff is not UTF-8")
    (checkout / "tests/released/mine.py").write_text("This is not Python.")
    (checkout / "docs/.#index.md").symlink_to("author@machine.1234")
    (checkout / ".git/settings").touch()
    before = contents(checkout / ".git")
    hook = {"GIT_DIR": checkout / ".git", "GIT_INDEX_FILE": checkout / ".git/index"}
    hook["GIT_CONFIG_GLOBAL"] = checkout / ".git/settings"
    tests = ["tests/site/test_git.py", "tests/released", "-k", "lists[3] or lists[15]"]
    options = ["-n0", f"--basetemp={tmp_path / 'temporary'}"]
    said = succeed(sys.executable, "-m", "pytest", *tests, *options, cwd=checkout, env=hook)
    assert "2 passed" in said
    assert contents(checkout / ".git") == before
