"""However a site comes to be built, it is the same site, and never a stale one."""

import json
import os
import signal
import time

import pytest

from tests.projects import EXECUTED, cell
from tests.support import ROOT, contents, differing, edit, rewrite, slow, soup

CLOCK = cell("import time; time.time_ns()")


@pytest.mark.parametrize("command", ["build", *slow("sphinx")])
def test_every_build_runs_every_cell(project, command):
    """No page changes between the two builds, and the loaded file keeps its date and its size."""
    (project.root / "snippet.py").write_text("6 * 7")
    project.write("run.md", f"{EXECUTED}# Run\n{cell(':load: ../snippet.py')}")
    project.write("clock.md", f"{EXECUTED}# Clock\n{CLOCK}")
    getattr(project, command)()
    first_reading = project.text("clock")
    assert "42" in project.text("run")
    rewrite(project.root / "snippet.py", "6 * 7", "6 * 9")
    getattr(project, command)()
    assert "54" in project.text("run")
    assert project.text("clock") != first_reading


@pytest.mark.slow
def test_a_form_does_not_depend_on_what_was_built_before(project):
    """The site's theme supplies this directive, and the EPUB has another theme."""
    edit(project.docs / "other.md", "Text.", "```{margin}\nA note.\n```")
    alone = project.build("--format", "epub", status=1)
    assert "other.md:4: WARNING: Unknown directive type: 'margin'" in alone
    project.build()
    assert project.build("--format", "epub", status=1) == alone


@pytest.mark.slow
def test_a_file_saved_in_the_site_during_a_build_is_left_alone(project):
    notes = project.html / "notes.txt"
    with (project.root / "conf/conf.py").open("a") as conf:
        save = f"Path({str(notes)!r}).exists() or Path({str(notes)!r}).write_text('mine')"
        conf.write(f"def setup(app): app.connect('doctree-resolved', lambda *_: {save})\n")
    project.sphinx()
    assert notes.name not in (project.html / ".euler718-files.json").read_text()
    project.build()
    assert notes.read_text() == "mine"


@pytest.mark.slow
def test_sphinx_keeps_no_working_file_in_the_site(project):
    project.sphinx("-d", "build/html/.doctrees")
    assert (project.html / "index.html").is_file()
    assert not list(project.html.rglob("*.doctree"))


@pytest.mark.slow
def test_images_of_one_name_are_numbered_by_path_and_not_by_order_of_reading(project):
    for folder in "ab":
        svg = f'<svg xmlns="http://www.w3.org/2000/svg" id="{folder}"/>'
        project.write(f"{folder}/dot.svg", svg)
    project.write("early.md", "# Early\n\n![](b/dot.svg)\n")
    edit(project.docs / "other.md", "Text.", "![](a/dot.svg)")
    project.sphinx()
    assert 'id="a"' in (project.html / "_images/dot.svg").read_text()


@pytest.mark.slow
def test_tables_come_and_go_and_only_our_own_files_are_removed(project):
    tables = project.root / "euler718/edition/tables.py"
    project.add_table()
    (project.docs / "tables/squares.md").unlink()
    assert "tables/squares" in project.build(status=1)

    project.write("tables/squares.md", "# Table 1: squares\n")
    mine = [project.root / "build" / name for name in ("a.txt", "html/a.html", "html/tables/a.csv")]
    for path in mine:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text("mine")
    project.build()
    assert "Some squares" in project.text("list")
    assert soup(project.html / "tables/squares.html").find(id="table-squares")
    for listing in ("SHA256SUMS", "datapackage.json"):
        assert "squares.csv" in (project.html / "tables" / listing).read_text()

    (project.html / "tables/squares.csv").write_text("damaged")
    project.build()
    assert (project.html / "tables/squares.csv").read_text() == "k\n1\n4\n"

    edit(tables, "[(1,), (4,)]", "((1 // k,) for k in (1, 0))")
    assert "ZeroDivisionError" in project.build(status=1)
    assert (project.html / "tables/squares.csv").read_text() == "k\n1\n4\n"

    tables.write_text(tables.read_text("utf-8").partition('@named("squares"')[0], "utf-8")
    (project.docs / "tables/squares.md").unlink()
    project.build()
    assert not list(project.html.rglob("*squares*"))
    assert [path.read_text() for path in mine] == ["mine"] * 3


@pytest.mark.slow
def test_serial_parallel_repeated_and_simultaneous_builds_agree(project):
    project.add_everyday_pages()
    project.write("api.md", (ROOT / "docs/reference/api.md").read_text("utf-8"))
    edit(project.docs / "api.md", "```python", "```{code-block} python\n:class: excerpt")
    project.write("changelog.md", "# Changelog\n")
    labels = "(limits)=\n(helpers)=\n(from-the-site)=\n## What the API page links to"
    edit(project.docs / "other.md", "Text.", f"{labels}\n\nPassing ![](old.png) words.")
    (project.docs / "old.png").write_bytes((project.docs / "patch.png").read_bytes())
    project.sphinx("-j2", to="repeated")
    edit(project.docs / "other.md", "Passing ![](old.png) words.", "Lasting words.")
    edit(project.docs / "api.md", "# Python API", "# The API")
    project.sphinx(to="repeated")
    project.sphinx(to="serial")
    both = [project.start(), project.start()]
    for process in both:
        process.communicate()
    assert [process.returncode for process in both] == [0, 0]
    for other in ("repeated", "build"):
        assert differing(project.root / "serial/html", project.root / other / "html") == []
    assert not (project.html / "_modules/functools.html").exists()


@pytest.mark.slow
def test_a_failed_or_interrupted_build_leaves_the_last_site(project):
    project.build()
    before = contents(project.html)
    edit(project.docs / "other.md", "Text.", "New text, and {ref}`a dead link <nowhere>`.")
    project.build(status=1)
    assert contents(project.html) == before

    edit(project.docs / "other.md", "<nowhere>", "<afar>")
    scratch = project.use_own_temporary_folder()
    process = project.start(start_new_session=True)
    while process.poll() is None and not list(scratch.glob("*/*/*/other.html")):
        time.sleep(0.005)
    os.killpg(process.pid, signal.SIGKILL)
    process.communicate()
    assert process.returncode == -signal.SIGKILL
    assert contents(project.html) == before
    project.build()
    assert "New text" in project.text("other")


@pytest.mark.slow
def test_nothing_of_the_builders_changes_a_byte_or_lifts_a_check(project):
    code = "import sympy, warnings, matplotlib.pyplot as plt\nplt.plot([1, 2])\n"
    code += "print(__debug__, list(set('abcdef')))"
    project.write("run.md", f"{EXECUTED}# Run\n{cell(code)}\n{{eval}}`6 * 7`\n")
    project.write("example.md", "# Example\n\n```\n>>> __debug__\nTrue\n```\n")
    project.build("plain")
    home = project.root / "home"
    startup = "import sympy; sympy.init_printing()"
    spec = json.dumps({"argv": ["false"], "display_name": "Other", "language": "python"})
    for name, text in {
        "startup.py": startup,
        ".ipython/profile_default/startup/a.py": startup,
        ".config/matplotlib/matplotlibrc": "lines.linewidth: 9",
        ".docutils": "[general]\nstrip-elements-with-classes: cell",
        "jupyter/kernels/python3/kernel.json": spec,
    }.items():
        (home / name).parent.mkdir(parents=True, exist_ok=True)
        (home / name).write_text(text)
    settings = {
        "HOME": str(home),
        "PYTHONSTARTUP": str(home / "startup.py"),
        "JUPYTER_PATH": str(home / "jupyter"),
        "JUPYTER_PREFER_ENV_PATH": "0",
        "PYTHONOPTIMIZE": "1",
        "PYTHONHASHSEED": "5",
        "MPLBACKEND": "svg",
        "SOURCE_DATE_EPOCH": "1",
    }
    project.sphinx(to="sphinx", **settings)
    project.build(
        LANG="xx_XX.UTF-8", LC_ALL="xx_XX.UTF-8", LANGUAGE="de", READTHEDOCS="True", **settings
    )
    assert "True" in project.text("run")
    for other in ("sphinx", "build"):
        assert differing(project.root / "plain/html", project.root / other / "html") == []


@pytest.mark.slow
def test_a_terminal_shows_the_page_in_hand(project):
    screen, terminal = pytest.importorskip("pty").openpty()
    with project.start(stderr=terminal) as process:
        os.close(terminal)
        shown = b""
        while b"Writing other" not in shown:
            shown += os.read(screen, 1000)
    os.close(screen)
    assert process.returncode == 0
    assert b"Reading other" in shown
