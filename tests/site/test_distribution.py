"""The built site alone is enough to reproduce the edition."""

import hashlib
import json
import os
import re
import shutil
import sys
from pathlib import Path

import jupytext
import nbformat
import pytest
from nbclient import NotebookClient

from euler718.edition.tables import NEED_THE_SIEVE, TABLES
from euler718.render.text import escape_markdown
from euler718.version import WHEEL_NAME, __version__
from tests.notebooks import executed, figures
from tests.projects import copy_of_checkout
from tests.support import (
    BASE_URL,
    EXECUTED_PAGES,
    METHOD,
    ROOT,
    copy_folder,
    credit,
    differing,
    edit,
    run,
    soup,
    succeed,
    unpacked,
)


@pytest.mark.slow
def test_the_sites_wheel_builds_the_same_site_anywhere(site, tmp_path):
    """Another install, folder, time zone, locale and hash seed. The site includes its wheel."""
    elsewhere, venv = tmp_path / "some whère", tmp_path / "my é Эйлер"
    elsewhere.mkdir()
    shutil.copy(site / WHEEL_NAME, elsewhere)
    succeed(sys.executable, "-m", "venv", venv)
    env = {"TZ": "Pacific/Auckland", "PYTHONHASHSEED": "718", "LC_ALL": "C"}
    env["PATH"] = f"{venv / 'bin'}{os.pathsep}{os.environ['PATH']}"
    commands = soup(site / "reference/building.html").find(id="from-the-site")("pre")[-1].text
    succeed("sh", "-ec", commands, cwd=elsewhere, env=env)
    assert differing(site, elsewhere / "build/html") == []


@pytest.mark.slow
def test_the_sites_wheel_is_the_one_that_pip_makes_from_the_sdist(site, tmp_path):
    """Pip's Hatchling need not be the pinned one, and a wheel records the version."""

    def files(path):
        return {
            n: data for n, data in unpacked(path).items() if not n.endswith(("WHEEL", "RECORD"))
        }

    succeed(sys.executable, "-m", "build", "--outdir", tmp_path, ROOT)
    assert files(site / WHEEL_NAME) == files(tmp_path / WHEEL_NAME)


def test_the_manual_names_the_wheel_in_full(site):
    commands = [block.text for block in soup(site / "reference/building.html").article("pre")]
    names = re.findall(r"\S+\.whl|\{\{.*", "\n".join(commands))
    assert names == [WHEEL_NAME] * 3


def test_github_pages_is_told_not_to_run_jekyll(site):
    assert (site / ".nojekyll").is_file()


@pytest.mark.slow
def test_the_manuals_recipe_for_read_the_docs(site, tmp_path):
    (recipe,) = soup(site / "reference/publishing.html").select("#read-the-docs pre")
    checkout = copy_of_checkout(tmp_path / "checkout")
    (checkout / ".readthedocs.yaml").write_text(recipe.text)
    schema = ["-m", "check_jsonschema", "--builtin-schema", "vendor.readthedocs"]
    succeed(sys.executable, *schema, checkout / ".readthedocs.yaml")
    succeed(sys.executable, "-m", "venv", tmp_path / "venv")
    env = {
        "PATH": f"{tmp_path / 'venv/bin'}{os.pathsep}{os.environ['PATH']}",
        "MAKEFLAGS": "",
        "READTHEDOCS": "True",
        "READTHEDOCS_OUTPUT": f"{checkout}/_readthedocs/",
        "READTHEDOCS_CANONICAL_URL": f"{BASE_URL}/",
    }
    commands = " && ".join(re.findall(r"(?m)^ +- (.*)", recipe.text))
    html = checkout / "_readthedocs/html"
    edit(checkout / "docs/reference/api.md", "[8, 4]", "[8, 5]")
    assert "Expected:" in run("sh", "-c", commands, cwd=checkout, env=env).stderr
    assert not html.exists()
    edit(checkout / "docs/reference/api.md", "[8, 5]", "[8, 4]")
    succeed("sh", "-c", commands, cwd=checkout, env=env)
    assert soup(html / "index.html").find(rel="canonical")["href"] == f"{BASE_URL}/index.html"
    assert (html / "tables/SHA256SUMS").read_bytes() == (site / "tables/SHA256SUMS").read_bytes()


@pytest.mark.parametrize("page", EXECUTED_PAGES)
def test_jupytext_reads_a_page_as_a_notebook(page):
    source = ROOT / f"docs/{page}.md"
    notebook = jupytext.read(source)
    nbformat.validate(notebook)
    cells = [each for each in notebook.cells if each.cell_type == "code"]
    assert len(cells) == source.read_text("utf-8").count("```{code-cell}")


@pytest.mark.parametrize("page", EXECUTED_PAGES)
def test_a_notebook_says_what_it_is_and_how_to_run_it(site, page):
    head = nbformat.read(site / f"{page}.ipynb", 4).cells[1].source
    parts = [f"{page}.html", f"version {__version__}", f"--no-deps {WHEEL_NAME}"]
    parts += [escape_markdown(credit()), "Keep that file beside the notebook"]
    assert [part for part in parts if part not in head] == []


def test_every_recipe_installs_the_libraries_before_the_wheel(site):
    """Afterwards, pip would report each requirement that a light install leaves out."""
    texts = [nbformat.read(site / "index.ipynb", 4).cells[1].source]
    for page in ("reference/building", "tables/prime-counts"):
        texts += [block.text for block in soup(site / f"{page}.html").article("pre")]
    recipes = [re.findall(r"pip install.*", text) for text in texts if "--no-deps" in text]
    assert [WHEEL_NAME in lines[-1] for lines in recipes] == [True] * 4


def test_nobody_is_told_to_install_the_name_from_an_index(site):
    for path in [*site.rglob("*.html"), *site.rglob("*.ipynb"), ROOT / "README.md"]:
        text = re.sub(r"<[^>]*>", "", path.read_text("utf-8"))
        assert not re.search(r"install( +--?[\w-]+)* +euler718(?!-\S+\.whl)", text), path


def use_kernel(python, folder, monkeypatch):
    argv = [str(python), "-m", "ipykernel_launcher", "-f", "{connection_file}"]
    (folder / "kernels/python3").mkdir(parents=True)
    spec = {"argv": argv, "display_name": "Theirs", "language": "python"}
    (folder / "kernels/python3/kernel.json").write_text(json.dumps(spec))
    monkeypatch.setenv("JUPYTER_PATH", str(folder))


class Stranger:
    """Has a copy of the site and an empty environment, and does as the site says."""

    def __init__(self, site, folder):
        self.site = shutil.copytree(site, folder / "site")
        succeed(sys.executable, "-m", "venv", folder / "venv")
        self.python = folder / "venv/bin/python"

    def call(self, *arguments):
        return succeed(self.python, "-I", *arguments, cwd=self.site)

    def installed(self):
        return set(self.call("-m", "pip", "list", "--format=freeze").split())


@pytest.mark.slow
def test_a_stranger_regenerates_each_table_to_its_checksum(site, tmp_path):
    stranger, done = Stranger(site, tmp_path), set()
    for name in sorted(TABLES, key=lambda name: name in NEED_THE_SIEVE):
        blocks = soup(stranger.site / f"tables/{name}.html").select("#regenerate-it pre")
        checksum, install, python = (block.text.strip() for block in blocks)
        if name in NEED_THE_SIEVE:
            refusal = run(stranger.python, "-Ic", python, cwd=stranger.site).stderr
            assert "pip install numba psutil" in refusal
        for line in install.splitlines():
            if line not in done:
                stranger.call(*line.split()[1:])
                done.add(line)
        data = stranger.call("-c", f"{python}\nprint(data.hex())")
        assert hashlib.sha256(bytes.fromhex(data)).hexdigest() == checksum
        typeset = stranger.call("-c", python.replace("csv", "typeset") + "\nprint(data.hex())")
        assert bytes.fromhex(typeset) == (site / f"tables/{name}-typeset.tex").read_bytes()


@pytest.mark.slow
def test_a_stranger_writes_the_manuals_two_page_paper(site, tool, tmp_path):
    stranger, paper = Stranger(site, tmp_path), tmp_path / "paper"
    stranger.call("-m", "pip", "install", "sympy", "click", "tqdm")
    stranger.call("-m", "pip", "install", "--no-deps", WHEEL_NAME)
    command, source = (
        b.text for b in soup(site / "tables/index.html").select("#a-result-of-your-own pre")
    )
    paper.mkdir()
    (paper / "paper.tex").write_text(source.replace("{url}", "{url,microtype}"))
    for name in ("excluded-values", "prime-values"):
        shutil.copy(site / f"tables/{name}-typeset.tex", paper)
    shutil.copy(site / "euler718.bib", paper)
    path = f"{stranger.python.parent}{os.pathsep}{os.environ['PATH']}"
    succeed("sh", "-ec", command, cwd=paper, env={"PATH": path})
    succeed(tool("latexmk"), "-pdf", "-halt-on-error", "paper", cwd=paper)
    assert not re.findall("Overfull|Warning", (paper / "paper.log").read_text(errors="replace"))
    text = succeed(tool("pdftotext"), "-layout", "paper.pdf", "-", cwd=paper)
    assert text.count("\f") == 2
    assert all(
        part in " ".join(text.split()) for part in ("297], 298", "300†", "998 999", "[1] The")
    )


@pytest.mark.slow
def test_each_install_line_replaces_other_code_of_the_same_version(site, tmp_path):
    stranger = Stranger(site, tmp_path)
    texts = [nbformat.read(site / f"{METHOD}.ipynb", 4).cells[1].source]
    for page in ("reference/building", "tables/prime-values"):
        texts += [block.text for block in soup(site / f"{page}.html")("pre")]
    lines = set(re.findall(r"(?m)(?<!uv )pip install .*\.whl$", "\n".join(texts)))
    assert lines
    stranger.call("-m", "pip", "install", "--no-deps", WHEEL_NAME)
    (installed,) = (tmp_path / "venv").glob("lib/*/site-packages/euler718/version.py")
    for line in lines:
        installed.write_text("# The code of an earlier site")
        stranger.call("-m", *line.split())
        assert __version__ in installed.read_text("utf-8"), line


@pytest.mark.slow
def test_a_stranger_runs_the_notebooks_and_keeps_their_jupyter(site, tmp_path, monkeypatch):
    stranger = Stranger(site, tmp_path)
    stranger.call("-m", "pip", "install", "ipykernel")
    before = stranger.installed()
    head = nbformat.read(stranger.site / f"{METHOD}.ipynb", 4).cells[1].source
    for line in re.findall(r"(?m)^%(pip .*)", head):
        stranger.call("-m", *line.split())
    assert before <= stranger.installed()
    assert {each.partition("=")[0] for each in stranger.installed() - before} == {
        "euler718",
        "mpmath",
        "sympy",
    }
    use_kernel(stranger.python, tmp_path, monkeypatch)
    docs = copy_folder("docs", tmp_path / "docs")  # for a page's data files
    for page in set(EXECUTED_PAGES) - {"commentary/how-far"}:  # which needs the sieve
        notebook = nbformat.read(stranger.site / f"{page}.ipynb", 4)
        cells = [each for each in notebook.cells if each.cell_type == "code"]
        stored = list(map(figures, cells))
        notebook.cells.append(nbformat.v4.new_code_cell("import sys; print(sys.prefix)"))
        NotebookClient(notebook, resources={"metadata": {"path": (docs / page).parent}}).execute()
        assert list(map(figures, cells)) == stored, page
        assert notebook.cells[-1].outputs[0].text.strip() == str(tmp_path / "venv")


@pytest.mark.slow
def test_a_notebooks_lines_for_an_environment_that_uv_made(site, tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
    python = tmp_path / "their env/bin/python"
    succeed("uv", "venv", "--python", sys.executable, python.parents[1])
    succeed("uv", "pip", "install", "--python", python, "ipykernel")
    assert "No module named pip" in run(python, "-m", "pip").stderr
    use_kernel(python, tmp_path, monkeypatch)
    shutil.copy(site / WHEEL_NAME, tmp_path)
    head = nbformat.read(site / f"{METHOD}.ipynb", 4).cells[1].source
    (lines,) = [block for block in re.findall(r"(?s)```text\n(.*?)```", head) if "!uv" in block]
    probe = "import euler718; print(euler718.survivors(5), euler718.__file__)"
    printed = executed([lines, probe], tmp_path)[1].outputs[0].text
    assert printed.startswith(f"[1, 2, 3, 5] {python.parents[1]}")
