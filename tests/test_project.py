"""The README, the docs' examples, and the files that describe the project."""

import ast
import os
import re
import shlex
import sys
import tomllib
from importlib.metadata import packages_distributions

import pytest
import yaml

import euler718 as package
from euler718.cli.commands import cli
from euler718.version import RELEASE_DATE
from tests.support import ROOT, edition_files, euler718, first, run, succeed

MARKDOWN = [ROOT / "README.md", *edition_files("docs", ".md")]
SOURCES = edition_files("euler718", ".py")


def fences(language):
    pattern = rf"(?ms)^```{language}\n(.*?)^```"
    return [block for path in MARKDOWN for block in re.findall(pattern, path.read_text("utf-8"))]


SESSIONS = [each for block in fences("console") for each in re.split(r"(?m)^\$ ", block)[1:]]


@pytest.mark.parametrize("session", first(3, SESSIONS), ids=lambda each: each.split("\n")[0])
def test_sample_output(session):
    command, _, expected = session.partition("\n")
    program, *arguments = shlex.split(command)
    assert program == "euler718"
    done = euler718(*arguments)
    assert done.stdout + done.stderr == expected


TEXT = "\n".join(path.read_text("utf-8") for path in MARKDOWN)
MAKE_LINES = sorted(
    {line for block in fences("shell") for line in re.findall(r"\bmake [^&\n]*", block)}
    | set(re.findall(r"`(make (?:site|serve|doctest|test)[^`]*)`", TEXT))
    | {f"make site {setting}" for setting in re.findall(r"\| `([A-Z_]+=[^`]+)` \|", TEXT)}
)


def commands_run_by(words, folder):
    """Run make with a stand-in for Python, and return the arguments that it gets."""
    (folder / "python").write_text('#!/bin/sh\nprintf "%s\\n" "$@"\n')
    (folder / "python").chmod(0o755)
    ready = ["-o", ".venv/site-ready", "-o", ".venv/dev-ready"]
    bare = ["env", "-i", f"PATH={os.environ['PATH']}"]  # the tests may be under a make themselves
    return succeed(*bare, *words, "-s", *ready, f"BIN={folder}", cwd=ROOT).splitlines()


@pytest.mark.parametrize("line", MAKE_LINES)
def test_each_documented_make_setting_reaches_the_command(line, tmp_path):
    words = shlex.split(line, comments=True)
    arguments = commands_run_by(words, tmp_path)
    assert arguments
    for setting in words[2:]:
        assert commands_run_by([w for w in words if w != setting], tmp_path) != arguments, setting
    if words[1] == "site":
        cli.commands["build"].make_context("build", arguments[3:])  # which refuses what it lacks


def test_an_environment_whose_python_is_gone_gets_one_line(tmp_path):
    (tmp_path / ".venv/bin").mkdir(parents=True)
    (tmp_path / ".venv/pyvenv.cfg").touch()
    (tmp_path / ".venv/bin/python").symlink_to(tmp_path / "gone")
    done = run("make", "-f", ROOT / "Makefile", "site", cwd=tmp_path, env={"MAKEFLAGS": ""})
    (line,) = done.stderr.splitlines()
    assert (done.returncode, "delete .venv" in line) == (2, True)


def test_the_api_page_lists_the_public_names():
    page = (ROOT / "docs/reference/api.md").read_text("utf-8")
    assert {*re.findall(r"auto\w+:: (\w+)", page), "__version__"} == set(package.__all__)


def test_imports_run_one_way():
    layers = ["arithmetic", "edition", "render", "site"]
    for path in SOURCES:
        parts = path.relative_to(ROOT / "euler718").parts
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if parts[0] in layers and isinstance(node, ast.ImportFrom) and node.level == len(parts):
                allowed = [
                    *layers[: layers.index(parts[0])],
                    "errors",
                    "displayable",
                    "spelling",
                    "version",
                ]
                assert node.module.split(".")[0] in allowed, path
            if parts[0] in layers and isinstance(node, ast.alias):
                assert node.name != "isprime", path


@pytest.mark.parametrize(
    ("schema", "file"),
    [
        ("citation-file-format", "CITATION.cff"),
        ("github-workflows", ".github/workflows/pages.yml"),
        ("github-workflows", ".github/workflows/full-check.yml"),
    ],
)
def test_schemas(schema, file):
    command = [sys.executable, "-m", "check_jsonschema", "--builtin-schema", f"vendor.{schema}"]
    assert "ok" in succeed(*command, "--force-filetype", "yaml", ROOT / file)


def test_the_citation_file_has_this_version_and_its_date():
    assert f"\nversion: {package.__version__}\n" in (ROOT / "CITATION.cff").read_text("utf-8")
    assert f'\ndate-released: "{RELEASE_DATE}"\n' in (ROOT / "CITATION.cff").read_text("utf-8")


def test_every_imported_package_is_declared():
    def normal(name):
        return re.match(r"[\w.-]+", name)[0].lower().replace("_", "-")

    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    declared, homes = set(map(normal, project["dependencies"])), packages_distributions()
    for path in SOURCES:
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            names = [each.name for each in node.names] if isinstance(node, ast.Import) else []
            names += [node.module] if isinstance(node, ast.ImportFrom) and not node.level else []
            for top in {name.split(".")[0] for name in names} - sys.stdlib_module_names:
                assert declared & set(map(normal, homes[top])), f"{path} imports {top}"


def test_the_workflow_tries_the_newest_python_but_publishes_with_the_oldest_alone():
    oldest, *_, newest = sorted(re.findall(r"\b3\.1\d\b", MARKDOWN[0].read_text("utf-8")))
    workflow = (ROOT / ".github/workflows/pages.yml").read_text()
    jobs = yaml.safe_load(workflow)["jobs"]
    pythons = {name: job["steps"][1]["with"]["python-version"] for name, job in jobs.items()}
    assert pythons["publish"] == pythons[jobs["publish"]["needs"]] == oldest
    assert newest in pythons.values()
    assert f"\nnewest={newest}\n" in (ROOT / ".ci/run").read_text()
    assert "-latest" not in workflow


def test_a_workflow_of_its_own_runs_the_full_check_and_publishing_can_wait_for_it(tmp_path):
    """In the publishing workflow it would hold up the next run, since runs take turns."""
    folder = ROOT / ".github/workflows"
    full, pages = (
        yaml.safe_load((folder / f"{n}.yml").read_text()) for n in ("full-check", "pages")
    )
    (job,) = full["jobs"].values()
    assert job["container"]["image"].startswith("debian:")
    assert job["steps"][-1] == {"run": "bash .ci/run"}
    assert {"push", "workflow_call"} <= set(full[True])  # YAML reads the key "on" as true
    assert "full-check" not in str(pages)

    (added,) = (yaml.safe_load(block) for block in fences("yaml") if "full-check" in block)
    assert (ROOT / added["jobs"]["full-check"]["uses"]).samefile(folder / "full-check.yml")
    assert added["jobs"]["publish"]["needs"] == [pages["jobs"]["publish"]["needs"], "full-check"]


def test_the_plug_in_that_any_myst_nb_project_loads_needs_only_a_light_install():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    module = project["entry-points"]["myst_nb.mime_renderers"]["euler718"].partition(":")[0]
    loaded = succeed(sys.executable, "-c", f"import sys, {module}; print(*sys.modules)").split()
    assert not {"math_core", "numba", "psutil", "filelock", "pylatexenc"} & set(loaded)


def test_make_installs_in_its_own_environment_wherever_pip_is_told_to(tmp_path):
    (tmp_path / "show.mk").write_text("show:\n\t@env\n")
    told = dict.fromkeys(["PIP_USER", "PIP_TARGET", "PIP_PREFIX", "PIP_ROOT"], "1")
    command = ["make", "-f", ROOT / "Makefile", "-f", "show.mk", "show"]
    lines = succeed(*command, cwd=tmp_path, env=told | {"MAKEFLAGS": ""}).splitlines()
    assert [line for line in lines if line.partition("=")[0] in told] == ["PIP_USER=false"]
