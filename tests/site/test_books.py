import hashlib
import re
import shutil
import zipfile
from xml.etree import ElementTree

import pytest

from euler718 import export, table
from euler718.edition.tables import TABLES
from euler718.site.books import accessibility, xelatex
from euler718.site.build import run_sphinx
from tests.projects import EVERYDAY
from tests.support import (
    METHOD,
    PRIMES,
    SOURCES,
    build,
    check_epub,
    euler718,
    slow,
    sphinx,
    succeed,
    unpacked,
)

SETTINGS = {
    "--translation": "edition_translation",
    "--base-url": "html_baseurl",
    "--repository": "edition_repository",
}


@pytest.fixture(params=slow("own", "translated"))
def edition(request, tmp_path):
    """A copy of a finished build, the arguments that made it, and a phrase of its text."""
    if request.param == "own":
        folder, arguments, phrase = request.getfixturevalue("site").parent, [], "My whole task"
    else:
        (folder, arguments), phrase = request.getfixturevalue("translated"), "Opening words"
    return shutil.copytree(folder, tmp_path / "copy"), arguments, phrase


def visible_faults(log):
    """An overrun of less than a point cannot be seen. A listing that breaks can cause one."""
    overruns = re.findall(r"(Overfull \\[hv]box \(([\d.]+)pt.*)", log)
    visible = [line for line, points in overruns if float(points) >= 1]
    return visible + re.findall(r"Missing character.*|.*undefined references", log)


def check_what_is_copied(text):
    """A command or a checksum is whole on one line, and a hyphen is the one on a keyboard."""
    assert not set("␣↪\N{HYPHEN}") & set(text)
    assert "UTF-8" in text
    lines = {" ".join(line.split()) for line in text.splitlines()}
    pages = "".join(SOURCES.values())
    blocks = re.findall(r"(?ms)^```(?:shell|powershell|latex)\n(.*?)^```", pages)
    commands = {" ".join(line.split()) for block in blocks for line in block.splitlines()}
    assert commands - lines == set()
    for name in TABLES:
        assert f"SHA-256 of the CSV: {hashlib.sha256(export(name)).hexdigest()}" in lines
        assert f"tables/{name}.html" in text
    assert "Regenerate it" not in text
    assert "@misc" not in text


def test_pdf(tool, edition):
    tool("xelatex"), tool("latexmk")
    folder, arguments, phrase = edition
    # The command's own steps, taken here so that TeX's files are still there to be read.
    work, options = folder / "work", zip(arguments[::2], arguments[1::2], strict=True)
    settings = {SETTINGS[option]: str(value) for option, value in options}
    work.mkdir()
    run_sphinx("pdf", work, settings)
    xelatex.typeset(work / "pdf")
    log = (work / "pdf/euler718.log").read_text(errors="replace")
    assert visible_faults(log) == []
    assert r"\input{/etc" not in (work / "pdf/euler718.tex").read_text("utf-8")
    text = succeed(tool("pdftotext"), "-layout", work / "pdf/euler718.pdf", "-")
    assert all(part in text for part in (phrase, "§8a.", "162*†", "Figure 3", "±"))
    assert re.search(r"(?s)Euler wrote the paper.*model.written", text.partition("\f")[0])
    assert text.rindex("\fAppendix: the software") > text.rindex("\fSources and colophon")
    assert "commentary/whole.ipynb" in text
    assert all(str(prime) in text for _, prime in table("prime-values").rows)
    check_what_is_copied(text)


@pytest.mark.slow
def test_sphinxs_own_way_to_a_pdf(project, tool):
    tool("xelatex"), tool("latexmk")
    command = sphinx("-M", "latexpdf", "docs", "build")
    succeed(*command, cwd=project.root, env=project.env)
    assert "Text." in succeed(tool("pdftotext"), project.root / "build/latex/euler718.pdf", "-")


def middle(line):
    left, _, right, _ = map(float, line.get("bbox").split())
    return (left + right) / 2


def declarations(book):
    package = ElementTree.fromstring(unpacked(book)["content.opf"])
    return {(tag.get("property"), tag.text) for tag in package.findall("{*}metadata/{*}meta")}


def test_epub(tool, edition):
    folder, arguments, phrase = edition
    path = build(folder, *arguments, "--format", "epub") / "epub/euler718.epub"
    with zipfile.ZipFile(path) as book:
        method, primes = (book.read(f"{page}.xhtml").decode() for page in (METHOD, PRIMES))
        assert "Euler wrote the paper" in book.read("index.xhtml").decode()
    declared = declarations(path)
    assert ("schema:accessModeSufficient", "textual") in declared
    assert "Every picture has" in dict(declared)["schema:accessibilitySummary"]
    assert ("schema:accessMode", "textual") in declared
    assert ("schema:accessibilityFeature", "MathML") in declared
    assert ("schema:accessibilityHazard", "none") in declared
    assert phrase in method
    assert "<mfrac>" in method
    assert "162*†" in primes
    check_epub(tool, path)
    text = " ".join(succeed(tool("mutool"), "draw", "-F", "text", path).split())
    assert all(part in text for part in ("(z(29z − 1))/2", "10⁸", "2^(μ − 1)"))
    assert not re.search(r"12z\(29|232a2", text)
    # In §6, the product 132 stands over its first resolution, 66 and 2.
    page = succeed(tool("mutool"), "draw", "-F", "stext", path, "6-14")
    lines = ElementTree.fromstring(page[page.index("<?xml") :]).iter("line")
    middles = [
        ("".join(c.get("c") for c in each.iter("char")).strip(), middle(each)) for each in lines
    ]
    i = next(i for i, (words, _) in enumerate(middles) if words.startswith("132 ="))
    assert next(x for words, x in middles[i:] if words == "66") == pytest.approx(
        middles[i][1], abs=8
    )


@pytest.mark.parametrize(
    ("picture", "is_enough"),
    [
        ('<svg role="img" aria-label="A tree."/>', True),
        ('<img src="_images/tree.png" alt="A tree."/>', True),
        ("<svg/>", False),
        ('<img src="_images/tree.png" alt=""/>', False),
        ('<img src="_images/tree.png" alt="_images/tree.png"/>', False),
    ],
)
def test_text_is_said_to_be_enough_only_if_it_describes_every_picture(picture, is_enough):
    page = f'<html xmlns="http://www.w3.org/1999/xhtml"><p>{picture}</p></html>'
    tags = accessibility.metadata([b'<html><svg aria-label="A grid."/></html>', page.encode()])
    assert ('accessModeSufficient">textual<' in tags) == is_enough
    assert ("Every picture has" in tags) == is_enough
    assert ('accessibilityFeature">alternativeText<' in tags) == is_enough


@pytest.mark.slow
def test_an_authors_picture_with_no_description_is_declared(project):
    shutil.copy(EVERYDAY / "patch.png", project.docs)
    project.write("new.md", "# New\n\n```{image} patch.png\n```\n")
    project.build("--format", "epub")
    declared = declarations(project.root / "build/epub/euler718.epub")
    sufficient = [value for name, value in declared if name == "schema:accessModeSufficient"]
    assert sufficient == ["textual,visual"]
    assert "Some pictures have no" in dict(declared)["schema:accessibilitySummary"]


def test_without_tex_one_line_says_what_to_install(tmp_path):
    done = euler718("build", tmp_path / "out", "--format", "pdf", env={"PATH": str(tmp_path)})
    assert (done.returncode, done.stderr.count("\n")) == (1, 1)
    assert "apt install latexmk texlive-xetex" in done.stderr
