"""Typeset files in real LaTeX and pandoc. The values are read back and compared with the CSV."""

import csv
import io
import re
import unicodedata
import zipfile
from collections import Counter
from xml.etree import ElementTree

import pytest

from euler718 import export
from euler718.edition.tables import TABLES
from euler718.errors import BadInput
from euler718.render import named, show, typeset
from euler718.render.legends import LEGENDS
from tests.oracles import by_testing
from tests.support import COMMAND, ROOT, first, run, succeed

MANUAL = (ROOT / "docs/tables/index.md").read_text("utf-8")
MOST_PAGES = {"resolutions": 4, "exclusions-by-z": 2}
PLAIN_CLASSES = [
    ("pdflatex", rf"\documentclass[{size}pt,{paper}paper]{{{name}}}")
    for name in ("article", "amsart", "book", "scrartcl", "memoir", "elsarticle")
    for size in (12, 11, 10)
    for paper in ("letter", "a4")
]
OTHER_SETTINGS = [
    ("xelatex", r"\documentclass[12pt]{article}"),
    ("lualatex", r"\documentclass[12pt]{article}"),
    ("pdflatex", r"\documentclass{llncs}"),
    ("pdflatex", r"\documentclass[12pt,onecolumn]{IEEEtran}"),
    ("pdflatex", r"\documentclass[preprint]{revtex4-2}"),
    ("pdflatex", r"\documentclass[12pt]{article}\linespread{1.6}\renewcommand{\arraystretch}{2}"),
    ("pdflatex", r"\documentclass[12pt]{article}\usepackage{mathpazo,array,caption,hyperref}"),
]
TWO_COLUMNS = [
    r"\documentclass[twocolumn]{article}\usepackage{microtype}",
    r"\documentclass[twocolumn,a4paper]{article}",
    r"\documentclass[journal,twocolumn]{IEEEtran}",
    r"\documentclass[conference,twocolumn]{IEEEtran}",
    r"\documentclass[reprint,twocolumn]{revtex4-2}",
    r"\documentclass[3p,twocolumn]{elsarticle}",
    r"\documentclass[5p,times,twocolumn]{elsarticle}",
]


def page_texts(tool, folder, two_columns):
    """Return the text of each page of paper.pdf, or of each column that has any."""

    def read(*area):
        text = succeed(tool("pdftotext"), "-layout", *area, "paper.pdf", "-", cwd=folder)
        return text.replace("−", "-").split("\f")

    if two_columns:
        size = re.search(r"Page size: +(\d+)", succeed(tool("pdfinfo"), "paper.pdf", cwd=folder))
        half = int(size[1]) // 2
        left, right = (read("-x", x, "-W", half, "-H", 1000) for x in (0, half))
        texts = [text for page in zip(left, right, strict=True) for text in page]
    else:
        texts = read()
    return [text for text in texts if text.strip()]


def compiled(tool, folder, files, engine="pdflatex", preamble=r"\documentclass[12pt]{article}"):
    """Input each file on pages of its own, and return the text of each one's pages."""
    body = ""
    for name, text in files.items():
        (folder / f"{name}.tex").write_text(text, "ascii")
        body += rf"\input{{{name}}}\clearpage END\clearpage "
    if "twocolumn" in preamble:  # so that the columns meet in the middle of the PDF's page
        preamble += r"\pdfpagewidth=\paperwidth"
    document = rf"{preamble}\begin{{document}}\pagenumbering{{gobble}}{body}\end{{document}}"
    (folder / "paper.tex").write_text(document)
    log = succeed(tool(engine), "-halt-on-error", "paper", cwd=folder, errors="replace")
    assert re.findall("Overfull.*|Float too large.*|Missing character.*", log) == []
    assert "Type 3" not in succeed(tool("pdffonts"), "paper.pdf", cwd=folder)
    text = "".join(f"{page}\f" for page in page_texts(tool, folder, "twocolumn" in preamble))
    *parts, _ = re.split(r"\s*END\s*\f", text)
    return {name: part.split("\f") for name, part in zip(files, parts, strict=True)}


def numbers(page):
    """Return the integers on each line that has no words."""
    lines = [line for line in page.splitlines() if re.fullmatch(r"[-+–\d\s,*†\[\]]+", line)]
    found = [re.findall(r"-?\d+(?:,\d{3})*\*?", line) for line in lines]
    return [[text.replace(",", "") for text in row] for row in found if row]


def unfolded(pages, width):
    """Read each float's parts from left to right, and each part from top to bottom."""
    floats = "\n".join(pages).split("(continued)")
    return [
        row[start : start + width]
        for rows in map(numbers, floats)
        for start in range(0, len(rows[0]), width)
        for row in rows
        if row[start:]
    ]


def check_against_csv(name, pages):
    columns, *rows = csv.reader(io.StringIO(export(name, "csv").decode()))
    lines = [row for page in pages for row in numbers(page)]
    text = " ".join(" ".join(pages).split())
    if name == "exclusions-by-z":
        assert [[z, a] for z, *values in lines for a in values] == rows
    elif name == "excluded-values":
        expected = [(int(a) // 10, a + ("*" if int(times) > 1 else "")) for a, times in rows]
        assert [(int(decade), a) for decade, *values in lines for a in values] == expected
    elif name == "prime-values":
        assert [a for line in lines for a in line] == [a for a, _ in rows]
        assert {len(line) for line in lines[:-1]} == {11}
    elif name == "representations-265":  # an exponent is read as one more digit
        sums = text.partition("Representation")[2]
        found = re.findall(r"232 ?[·⋅] ?(\d+) ?2 ?\+ ?(\d+) ?2", sums)
        assert list(map(list, found)) == rows
    elif any(isinstance(entry, str) for entry in TABLES[name].rows[0]):
        assert [row for row in rows if as_printed(" ".join(row)) not in as_printed(text)] == []
    else:
        assert unfolded(pages, len(columns)) == rows


def as_printed(text):
    """Undo what TeX does to plain text: its quotation marks, dashes and ligatures."""
    return unicodedata.normalize("NFKC", text).replace("’", "'").replace("–", "-")


SETTINGS = [PLAIN_CLASSES[0], *(("pdflatex", each) for each in TWO_COLUMNS)]
SETTINGS += PLAIN_CLASSES[1:] + OTHER_SETTINGS


@pytest.mark.parametrize(("engine", "preamble"), first(2, SETTINGS))
def test_every_table_fits_and_loses_no_value(tool, tmp_path, engine, preamble):
    files = {name: export(name, "typeset").decode() for name in TABLES}
    for name, pages in compiled(tool, tmp_path, files, engine, preamble).items():
        check_against_csv(name, pages)
        assert len(pages) <= MOST_PAGES.get(name, 1), name
        assert all("The table continues." in page for page in pages[:-1])
        assert all("(continued)" in page for page in pages[1:])
        assert rf"\newlabel{{tab:{name}}}" in (tmp_path / "paper.aux").read_text()


@pytest.mark.parametrize("name", TABLES)
def test_no_heading_is_a_columns_name_and_every_mark_has_its_note(name):
    table, _, notes = export(name, "typeset").decode().partition(r"\parbox")
    cells = {cell.strip() for cell in re.split(r"&|\\\\|\\rule\{0pt\}\{[\w.]+\}", table)}
    assert not cells & set(TABLES[name].columns)
    for mark, word in {r"\d\*": "asterisk", r"\[\d": "bracket", "dagger": "dagger"}.items():
        assert bool(re.search(mark, table)) == (word in notes), word
    assert all(part in notes for part in (f"Table {TABLES[name].number} ", "Euler", "Bell"))


@pytest.mark.parametrize("number", range(1, 10))
def test_only_a_table_that_is_not_eulers_says_so(number):
    assert (b"not in Euler's paper" in export(number, "typeset")) == (number > 5)


def in_word(tool, folder, source):
    """Convert a file with pandoc. Return its tables' rows, and all of its text, a row to a line."""
    _, _, *options = re.search(r"(?m)^pandoc .*", MANUAL)[0].split()
    done = run(tool("pandoc"), source, *options, cwd=folder)
    assert (done.returncode, done.stderr) == (0, "")
    with zipfile.ZipFile(folder / "table.docx") as file:
        body = ElementTree.fromstring(file.read("word/document.xml")).find("{*}body")

    def text(element):
        joined = "".join(each.text for each in element.findall(".//{*}t"))
        return joined.replace("−", "-").replace("\N{ZERO WIDTH SPACE}", "")

    rows, lines = [], []
    for block in body:
        found = [" ".join(map(text, row.findall("{*}tc"))) for row in block.findall("{*}tr")]
        rows += found
        lines += found or [text(block)]
    return rows, "\n".join(lines)


def words_and_marks(text):
    return re.findall(r"[A-Za-z]{2,}|[*†\[\]]", text)


@pytest.mark.parametrize("name", TABLES)
def test_word_gets_every_value_mark_caption_and_note(tool, tmp_path, name):
    (tmp_path / "table.tex").write_bytes(export(name, "typeset"))
    rows, text = in_word(tool, tmp_path, "table.tex")
    check_against_csv(name, [text])
    sheet = named.arranged(TABLES[name])
    assert numbers("\n".join(rows)) == numbers(text)  # so the values are in a real table
    assert not re.search(r"[\\{}$]|\d(pt|em|ex)\b|lrbox|eulertable", text)
    cells = " ".join(cell for row in sheet.rows for cell in row)
    wanted = " ".join([sheet.caption, *sheet.header, cells, *sheet.notes, LEGENDS[name].note])
    wanted = re.sub(r"\\\w+", " ", wanted)
    assert Counter(words_and_marks(wanted)) <= Counter(words_and_marks(text))
    assert f"From Table {TABLES[name].number} of euler718" in text


def test_word_gets_a_whole_paper_with_its_references(tool, tmp_path):
    values = by_testing(range(1, 2001), 232, 1)
    (tmp_path / "one.tex").write_bytes(export(1, "typeset"))
    (tmp_path / "own.tex").write_text(typeset.primes(values, 2000, 232, 1))
    (tmp_path / "paper.tex").write_text(
        r"\documentclass{article}\begin{document}\input{one}"
        r"See Table \ref{tab:primes-232-1-2000}.\input{own}\end{document}"
    )
    one, own = in_word(tool, tmp_path, "paper.tex")[1].split("See Table 2.")
    check_against_csv("resolutions", [one])
    assert [int(a) for row in numbers(own) for a in row] == values
    assert "Table 2 (continued)" in " ".join(own.split())
    assert re.search(r"Table\s2: The values of", own)


@pytest.mark.parametrize("preamble", first(1, TWO_COLUMNS))
def test_a_readers_values_of_four_figures_fit_in_two_columns(tool, tmp_path, preamble):
    values = by_testing(range(1, 4000), 232, 1)
    files = {"primes": typeset.primes(values, 3999, 232, 1)}
    pages = compiled(tool, tmp_path, files, preamble=preamble)["primes"]
    assert [int(a) for page in pages for row in numbers(page) for a in row] == values


def test_a_row_may_begin_with_a_bracket_or_an_asterisk(tool, tmp_path):
    sheet = show.rows(["Products", "z"], [([14, 15], 1), ([57, 59], 2), ("*", 3)])
    (page,) = compiled(tool, tmp_path, {"rows": typeset.tex_file(sheet, "rows")})["rows"]
    assert "[14, 15] 1 [57, 59] 2 * 3" in " ".join(page.split())


def test_a_float_round_the_file_is_a_loud_error(tool, tmp_path):
    (tmp_path / "five.tex").write_bytes(export(5, "typeset"))
    (tmp_path / "paper.tex").write_text(
        r"\documentclass{article}\begin{document}\begin{table}\input{five}\end{table}\end{document}"
    )
    done = run(tool("pdflatex"), "-halt-on-error", "paper", cwd=tmp_path)
    assert done.returncode == 1
    assert "Not in outer par mode" in done.stdout


@pytest.mark.parametrize(
    ("max_a", "n", "c", "formula"),
    first(
        1,
        [
            (1000, 232, 1, "232a^2 + 1"),
            (3, 1, 1, "a^2 + 1"),
            (1, 5, 1, "5a^2 + 1"),
            (9999, 1848, 197, "1848a^2 + 197^2"),
            (18_000, 232, 1, "232a^2 + 1"),
            (120_000, 5, 1, "5a^2 + 1"),
        ],
    ),
)
def test_a_readers_own_primes(tool, tmp_path, max_a, n, c, formula):
    text = succeed(*COMMAND, "primes", "--max-a", max_a, "--n", n, "--c", c, "--format", "typeset")
    assert f"up to {max_a} for which ${formula}$ is prime" in text
    assert rf"\label{{tab:primes-{n}-{c}-{max_a}}}" in text
    narrowest = r"\documentclass[12pt]{amsart}"
    pages = compiled(tool, tmp_path, {"primes": text}, preamble=narrowest)["primes"]
    found = [int(a) for page in pages for row in numbers(page) for a in row]
    assert found == by_testing(range(1, max_a + 1), n, c)
    assert found or "none" in pages[0]


def test_a_refusal_names_the_largest_bound_that_would_do():
    assert "10000 " in typeset.primes(range(2, 10_001, 2), 10_001, 232, 1)
    with pytest.raises(BadInput, match="set --max-a to 10001 or less"):
        typeset.primes(range(2, 10**10, 2), 10**10, 232, 1)
