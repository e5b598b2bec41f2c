"""A long plain LaTeX file prints every row, or else stops LaTeX."""

import re

import pytest

from euler718 import export, table
from euler718.render.formats import as_latex
from tests.support import first, run, slow, succeed

ARTICLE = r"\documentclass{article}"
TWO_COLUMNS = r"\documentclass[twocolumn]{article}"
ROWS = r"\input{rows}"


def using(package):
    return rf"{ARTICLE}\usepackage{{{package}}}"


def inside(name, arguments="", content=ROWS):
    return rf"\begin{{{name}}}{arguments} {content}\end{{{name}}}"


CAPTIONED = rf"\captionof{{table}}{{Primes}}{ROWS}"
# Each place is a preamble, and the body of a document.
RUNNING_TEXT = {
    "after captionof": (using("caption"), CAPTIONED),
    "after capt-of's captionof": (using("capt-of"), CAPTIONED),
    "first in the document": (ARTICLE, ROWS),
    "within a paragraph": (ARTICLE, f"Before {ROWS} after."),
    "after a run-in heading": (ARTICLE, rf"\paragraph{{Primes}}{ROWS}"),
    "center": (using("caption"), inside("center", content=CAPTIONED)),
    "a list": (ARTICLE, inside("itemize", r"\item")),
    "a proof": (r"\documentclass{amsart}", inside("proof")),
    "multicols": (using("multicol,caption"), inside("multicols", "{2}", CAPTIONED)),
    "after a float": (ARTICLE, inside("table", content=r"\caption{Earlier}") + ROWS),
    "after a minipage": (ARTICLE, inside("minipage", "{5cm}", "Earlier") + ROWS),
    "afterpage": (using("afterpage"), rf"Before\afterpage{{{ROWS}}}\newpage After"),
    "two columns": (TWO_COLUMNS, ROWS),
    "IEEEtran": (r"\documentclass[conference]{IEEEtran}", ROWS),
    "REVTeX": (r"\documentclass[reprint]{revtex4-2}", ROWS),
}
A5 = r"\usepackage[a5paper]{geometry}"
LARGE = r"\documentclass[12pt]{article}"
TIGHT_PAGES = {
    "a manuscript under review": r"\documentclass[review,12pt]{elsarticle}",
    "double spacing on A5": rf"{LARGE}{A5}\usepackage{{setspace}}\doublespacing",
    "triple spacing": rf"{LARGE}\linespread{{3}}",
    "stretched rows": rf"{LARGE}\renewcommand{{\arraystretch}}{{1.5}}",
    "landscape": rf"{LARGE}\usepackage[landscape]{{geometry}}",
    "A5": rf"\documentclass[a5paper,12pt]{{article}}{A5}",
    "a REVTeX preprint": r"\documentclass[preprint]{revtex4-2}",
}
BOXES = {
    "minipage": (ARTICLE, inside("minipage", r"{\linewidth}")),
    "table": (ARTICLE, inside("table")),
    "table*": (TWO_COLUMNS, inside("table*")),
    "figure": (ARTICLE, inside("figure")),
    "a float held in place": (using("float"), inside("table", "[H]")),
    "center in a float": (ARTICLE, inside("table", content=inside("center"))),
    "a minipage, after words": (ARTICLE, inside("minipage", r"{\linewidth} Before")),
    "multicols in a minipage": (
        using("multicol"),
        inside("minipage", r"{\linewidth}", inside("multicols", "{2}")),
    ),
    "parbox": (ARTICLE, rf"\parbox{{\linewidth}}{{{ROWS}}}"),
    "vbox": (ARTICLE, rf"\vbox{{{ROWS}}}"),
    "a table's cell": (ARTICLE, inside("tabular", "{p{8cm}}")),
    "wraptable": (using("wrapfig"), inside("wraptable", "{r}{6cm}") + "After"),
}


def cases(places, quick):
    """Try each place with pdfLaTeX, and the first of them with the other engines too."""
    others = [(engine, next(iter(places))) for engine in ("xelatex", "lualatex")]
    return first(quick, [*(("pdflatex", place) for place in places), *others])


def typeset(program, folder, place, name="prime-values"):
    preamble, body = place
    (folder / "rows.tex").write_bytes(export(name, "latex"))
    (folder / "paper.tex").write_text(preamble + inside("document", content=body))
    return run(program, "-interaction=nonstopmode", "paper", cwd=folder, errors="replace")


def missing_rows(tool, folder, name="prime-values"):
    """Return the rows whose last number is on no page of the PDF."""
    printed = succeed(tool("pdftotext"), "paper.pdf", "-", cwd=folder).split()
    return [row for row in table(name).rows if str(row[-1]) not in printed]


@pytest.mark.parametrize(("engine", "place"), cases(RUNNING_TEXT, quick=1))
def test_a_long_file_prints_whole_in_running_text(tool, tmp_path, engine, place):
    done = typeset(tool(engine), tmp_path, RUNNING_TEXT[place])
    assert done.returncode == 0, done.stdout
    assert missing_rows(tool, tmp_path) == []


@pytest.mark.parametrize("count", [125, 8, *slow(9, 25, 26, 36)])
@pytest.mark.parametrize("page", first(2, TIGHT_PAGES))
def test_every_row_is_on_the_page_under_any_line_spacing(tool, tmp_path, page, count):
    rows = table("prime-values").rows[:count]
    (tmp_path / "rows.tex").write_text(as_latex(["a", "prime"], rows))
    (tmp_path / "paper.tex").write_text(TIGHT_PAGES[page] + inside("document"))
    log = succeed(tool("pdflatex"), "-halt-on-error", "paper", cwd=tmp_path, errors="replace")
    assert r"Overfull \vbox" not in log
    assert missing_rows(tool, tmp_path) == list(table("prime-values").rows[count:])


@pytest.mark.parametrize(("engine", "place"), cases(BOXES, quick=1))
def test_a_long_file_stops_latex_in_a_box(tool, tmp_path, engine, place):
    done = typeset(tool(engine), tmp_path, BOXES[place])
    assert done.returncode == 1
    assert "too long for a float" in done.stdout


@pytest.mark.parametrize("frame", slow("framed", "mdframed"))
def test_without_its_first_line_a_long_file_prints_whole_in_a_frame(tool, tmp_path, frame):
    place = using(frame), inside(frame)
    assert "too long for a float" in typeset(tool("pdflatex"), tmp_path, place).stdout
    rows = tmp_path / "rows.tex"
    rows.write_text(rows.read_text().partition("\n")[2])
    succeed(tool("pdflatex"), "-halt-on-error", "paper", cwd=tmp_path)
    assert missing_rows(tool, tmp_path) == []


@pytest.mark.parametrize("place", ["table", *slow("minipage")])
def test_a_short_file_prints_whole_in_a_box(tool, tmp_path, place):
    done = typeset(tool("pdflatex"), tmp_path, BOXES[place], "prime-counts")
    assert done.returncode == 0, done.stdout
    assert missing_rows(tool, tmp_path, "prime-counts") == []


def test_pandoc_reads_a_long_file_without_its_guard(tool):
    latex = export("prime-values", "latex").decode()
    text = succeed(tool("pandoc"), "-f", "latex", "-t", "plain", input=latex)
    assert re.findall(r"\d+", text) == [str(n) for row in table(5).rows for n in row]
    assert set(re.findall(r"[A-Za-z]+", text)) == {"a", "prime"}
