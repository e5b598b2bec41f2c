"""No way of building loses a user's file, or leaves a working file behind."""

import pytest

from euler718.site.running import files
from tests.planting import lost, plant
from tests.projects import Project
from tests.support import COMMAND, contents, differing, edit, first, slow, sphinx, succeed


@pytest.fixture
def project(tmp_path):
    """The checkout has a name that a build could take for one of its own folders."""
    return Project(tmp_path / "euler718")


@pytest.mark.parametrize(
    "command",
    first(
        1,
        [
            "build ..",
            "sphinx -d .. docs build/html",
            "build",
            "build . --format html --format epub --format pdf",
            "build ../elsewhere --reuse-pages",
            "sphinx docs ../elsewhere",
            "sphinx -E -a -d . docs build",
            "sphinx -j2 -b dirhtml -d build docs html",
            "sphinx -b epub -d build/doctrees docs build/epub",
            "sphinx -b latex -d ../elsewhere docs build/pdf",
            "sphinx -b linkcheck -d docs docs build",
        ],
    ),
)
def test_a_users_files_survive_a_build_a_smaller_build_and_a_failure(project, tool, command):
    program, *arguments = command.split()
    if "pdf" in arguments:
        tool("xelatex"), tool("latexmk")

    def status():
        start = sphinx() if program == "sphinx" else [*COMMAND, "build"]
        process = project.start(*arguments, command=start)
        print(process.communicate()[1].decode())
        return process.returncode

    planted = plant(project)
    temporary_files = contents(project.root / "tmp")
    project.write("passing.md", "# A page that the second build must remove\n")
    assert status() == 0
    (project.docs / "passing.md").unlink()
    assert status() == 0
    project.write("broken.md", "# Broken\n\n{nonsense}`role`\n")
    assert status() == 1
    assert lost(project, planted) == []
    assert contents(project.root / "tmp") == temporary_files
    assert not list(project.root.parent.rglob("passing.*html"))


@pytest.mark.parametrize("folder", first(1, [".", ".."]))
def test_an_output_folder_around_the_sources_is_refused_in_a_line(project, folder):
    planted = plant(project)
    process = project.start("-d", folder, "docs", folder, command=sphinx())
    (line,) = process.communicate()[1].splitlines()
    assert b"holds the edition's sources" in line
    assert (process.returncode, lost(project, planted)) == (2, [])


@pytest.mark.slow
def test_a_users_files_survive_the_preview(project, live_site):
    planted = plant(project)
    with project.serving() as (next_build, text):
        project.write("new.md", "# A new page, for which the preview starts afresh\n")
        next_build()
        assert "afresh" in text("new")
    assert lost(project, planted) == []


@pytest.mark.parametrize("way", slow("build", "sphinx"))
def test_a_users_file_with_the_name_of_one_in_the_site_stops_the_build(project, way):
    project.html.mkdir(parents=True)
    (project.html / "other.html").write_text("mine")
    assert "\n  other.html" in getattr(project, way)(status=1)
    assert contents(project.root / "build") == {"html/other.html": b"mine"}


@pytest.mark.parametrize(
    "arguments",
    slow("-b dummy docs build/html", "-b linkcheck docs build/html"),
)
def test_only_checking_leaves_the_whole_site(project, arguments):
    project.sphinx()
    site = contents(project.html)
    del site[files.MANIFEST]  # which goes on to list the check's report too
    succeed(*sphinx(), *arguments.split(), cwd=project.root, env=project.env)
    assert site.items() <= contents(project.html).items()
    assert files.earlier_outputs(project.html) == set(files.read_output(project.html))


@pytest.mark.slow
def test_no_book_is_written_if_the_site_cannot_be_published(project):
    project.html.mkdir(parents=True)
    (project.html / files.MANIFEST).write_text("[")
    assert "is damaged" in project.build("--format", "html", "--format", "epub", status=1)
    assert contents(project.root / "build/epub") == {}


@pytest.mark.parametrize("way", slow("sphinx", "build"))
def test_a_build_waits_while_another_publishes_to_the_same_site(project, way):
    project.build()
    before = contents(project.html)
    edit(project.docs / "other.md", "Text.", "Later words.")
    command = sphinx("docs", "build/html") if way == "sphinx" else [*COMMAND, "build"]
    with files.lock(project.html):
        process = project.start(command=command)
        assert any(b"Waiting for another build" in line for line in process.stderr)
        assert contents(project.html) == before
    process.communicate()
    assert "Later words." in project.text("other")


@pytest.mark.slow
def test_two_builds_at_once_with_their_own_working_folders_do_not_mix(project):
    builds = {title: [f"-Dhtml_title={title}", "-d", title, "docs"] for title in ("One", "Two")}
    for title, arguments in builds.items():
        succeed(*sphinx(), *arguments, f"alone/{title}", cwd=project.root, env=project.env)
    both = [project.start(*each, "build/html", command=sphinx()) for each in builds.values()]
    for process in both:
        process.communicate()
        assert process.returncode == 0
    assert [] in [differing(project.root / "alone" / title, project.html) for title in builds]
