"""A build works whatever its folders and its pages are called, and wherever it has been moved."""

import shutil
import subprocess
import sys
import time
import zipfile

import pytest

from euler718.site.running.files import ROOM_MB
from euler718.version import WHEEL_NAME
from tests.planting import lost, plant
from tests.projects import EXECUTED, Project, cell
from tests.support import (
    COMMAND,
    ROOT,
    contents,
    differing,
    edit,
    environment,
    run,
    slow,
    soup,
    sphinx,
    succeed,
)

ODD = "my é Эйлер 素数"
WHERE = "import euler718, pathlib\nprint('Code:', pathlib.Path(euler718.__file__).parents[1].name)"


def make(target, folder, locale):
    """Run make as if from a new shell, since the tests may be under a make themselves."""
    env = {"LC_ALL": locale, "MAKEFLAGS": "", "PYTEST_FLAGS": ""}
    return succeed("make", target, f"PYTHON={sys.executable}", cwd=folder, env=env)


@pytest.mark.slow
def test_make_keeps_a_users_files_and_builds_its_own_checkout_after_a_copy_or_a_move(tmp_path):
    original = Project(tmp_path / ODD)
    for name in ("Makefile", "README.md"):
        shutil.copy(ROOT / name, original.root)
    original.write("run.md", f"{EXECUTED}# Run\n{cell(WHERE)}")
    planted = plant(original)
    make("site", original.root, "C.UTF-8")
    assert f"Code: {ODD}" in original.text("run")
    built = contents(original.html)
    make("site", original.root, "C")
    assert contents(original.html) == built
    assert lost(original, planted) == []

    copy = tmp_path / "a cöpy"
    succeed("cp", "-a", original.root, copy)
    edit(copy / "docs/other.md", "Text.", "The copy's own text.")
    assert "pip install" not in make("site", copy, "C")
    assert "own text" in soup(copy / "build/html/other.html").text
    assert "Code: a cöpy" in soup(copy / "build/html/run.html").text
    assert contents(original.html) == built

    moved = original.root.rename(tmp_path / "moved")
    make("site", moved, "C.UTF-8")
    assert "Code: moved" in soup(moved / "build/html/run.html").text
    # The tests and their kernels import the package from other folders.
    assert succeed(moved / ".venv/bin/python", "-Ic", WHERE, cwd=tmp_path) == "Code: moved\n"


@pytest.mark.slow
def test_plain_sphinx_runs_the_code_beside_the_pages_and_not_an_installed_copy(tmp_path):
    project = Project(tmp_path / ODD)
    project.write("run.md", f"{EXECUTED}# Run\n{cell(WHERE)}")
    project.sphinx(PYTHONPATH="", PYTHONSAFEPATH="1")
    assert f"Code: {ODD}" in project.text("run")


@pytest.mark.slow
def test_pages_with_accents_and_spaces_in_their_names_are_in_every_form(tmp_path, tool):
    tool("xelatex"), tool("latexmk")
    project, names = Project(tmp_path / ODD), ["eneström", "my notes"]
    for name in names:
        project.write(f"{name}.md", f"{EXECUTED}# On {name}\n\nSome $x^2$.\n{cell('6 * 7')}")
    edit(project.docs / "other.md", "Text.", "See {doc}`eneström` and {doc}`my notes`.")
    project.build("--format", "html", "--format", "epub", "--format", "pdf")
    pdf = succeed(tool("pdftotext"), project.html / "euler718.pdf", "-")
    epub = succeed(tool("mutool"), "draw", "-F", "text", project.html / "euler718.epub")
    for name, address in zip(names, ["enestr%C3%B6m", "my%20notes"], strict=True):
        assert soup(project.html / f"{name}.html").find("a", href=f"{address}.ipynb")
        assert (project.html / f"{name}.ipynb").is_file()
        assert all(f"On {name}\n" in text for text in (pdf, epub))
    with zipfile.ZipFile(project.html / "euler718.epub") as book:
        assert book.read("content.opf").count(b'properties="mathml"') == 2


@pytest.mark.slow
def test_hidden_files_are_ignored(project):
    project.build("clean")
    for name in ("docs/._other.md", "docs/.drafts/a.md", "conf/static/._a.css", "euler718/._a.py"):
        (project.root / name).parent.mkdir(exist_ok=True)
        (project.root / name).write_bytes(b"\x00\x05\x16\x07Mac OS X\xff")
    project.build()
    assert (project.html / WHEEL_NAME).is_file()
    assert differing(project.root / "clean/html", project.html) == []


@pytest.mark.parametrize("folder", ["euler718/out", *slow("docs/_build", "conf", "link")])
def test_an_output_folder_among_the_sources_is_refused_in_a_line(project, folder):
    (project.root / "link").symlink_to(project.docs)
    before = set(project.root.glob("*/*"))
    (line,) = project.build(folder, status=2).splitlines()
    assert "holds the edition's sources" in line
    assert {path.name for path in set(project.root.glob("*/*")) - before} <= {"__pycache__"}
    (line,) = project.sphinx(to=folder, status=2).splitlines()
    assert "holds the edition's sources" in line


def test_a_temporary_folder_among_the_sources_is_refused_in_a_line(project):
    (line,) = project.build(status=2, TMPDIR=str(project.docs)).splitlines()
    assert f"the temporary folder {str(project.docs)!r} is among" in line
    assert not project.html.parent.exists()


@pytest.mark.slow
def test_the_room_that_the_manual_asks_for_is_enough(tool, tmp_path):
    """The folder's size is sampled while all three formats are built."""
    tool("xelatex"), tool("latexmk")
    scratch, sizes = tmp_path / "tmp", []
    scratch.mkdir()
    command = [*COMMAND, "build", tmp_path, "--format=html", "--format=pdf", "--format=epub"]
    with subprocess.Popen(command, env=environment({"TMPDIR": str(scratch)})) as process:
        while process.poll() is None:
            sizes.append(1024 * int(run("du", "-sk", scratch).stdout.split()[0]))
            time.sleep(0.1)
    assert process.returncode == 0
    assert max(sizes) / 10**6 < ROOM_MB
    assert f"allow {ROOM_MB} MB" in (ROOT / "docs/reference/building.md").read_text("utf-8")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("size", "command"),
    [
        ("200k", [*COMMAND, "build"]),
        ("3m", [*COMMAND, "build"]),
        ("8m", [*COMMAND, "build"]),
        ("200k", sphinx("docs", "build/html")),
    ],
)
def test_a_temporary_folder_that_fills_up_is_named_last(project, tool, size, command):
    """The folder is a small file system, which only the build can see."""
    scratch = project.use_own_temporary_folder()
    mount = f'mount -t tmpfs -o size={size} tmpfs "$TMPDIR" && exec "$@"'
    on_small_disk = [tool("unshare"), "--map-root-user", "--mount", "sh", "-c", mount, "sh"]
    if run(*on_small_disk, "true", env=project.env).returncode:
        pytest.skip("this system does not let a user mount a file system")
    done = run(*on_small_disk, *command, cwd=project.root, env=project.env)
    assert done.returncode == 1
    cause = f"one possible cause is that the temporary folder {str(scratch)!r} has only"
    assert cause in done.stderr.splitlines()[-1]
    assert "traceback" not in done.stderr.lower()
    assert contents(project.html) == {}
