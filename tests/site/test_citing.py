import json
import re
import shutil

import pytest

from euler718.edition.tables import TABLES
from euler718.render import citations
from euler718.version import RELEASE_DATE, __version__
from tests.support import REPOSITORY, first, run, soup, succeed

ADDRESS = "https://example.org/~a_b/my%20site/tables/prime-values.html"
CREDIT = f"version {__version__}, after Leonhard Euler as translated by Jordan Bell"
ARTICLE = r"\documentclass[twocolumn]{article}\usepackage{url}"
BIBLATEX = (
    ARTICLE + r"\usepackage[american]{babel}\usepackage{csquotes}\usepackage[style=%s]{biblatex}"
)
# Each style, with its preamble and the number of times that the manual says the address prints.
STYLES = {
    "plain": (ARTICLE, 1),
    "amsrefs": (ARTICLE + r"\usepackage{amsrefs}", 1),
    "abbrv": (r"\documentclass{article}\usepackage{url}", 1),
    "alpha": (ARTICLE, 1),
    "apalike": (ARTICLE, 1),
    "amsplain": (ARTICLE, 1),
    "plainnat": (ARTICLE + r"\usepackage{natbib}", 2),
    "IEEEtran": (r"\documentclass{IEEEtran}\usepackage{url}", 2),
    "elsarticle-num": (r"\documentclass[5p]{elsarticle}\usepackage{url}", 2),
    "elsarticle-harv": (r"\documentclass[5p,authoryear]{elsarticle}\usepackage{url}", 2),
    "apsrev4-2": (r"\documentclass[reprint]{revtex4-2}", 1),
    **{style: (BIBLATEX % style, 2) for style in ("apa", "mla", "authoryear", "numeric")},
}
NO_PERCENT_SIGN = {"amsrefs", "elsarticle-num"}  # as the manual says
NO_REPOSITORY = {"amsrefs", "apa", "mla"}  # these drop howpublished


def write_entries(folder, address):
    entries = [citations.bibtex(each, address, REPOSITORY) for each in TABLES.values()]
    (folder / "t.bib").write_text("\n".join([citations.edition_bibtex(address), *entries]), "utf-8")


def times_printed(part, text):
    """Count a phrase, however the lines are broken and whatever the font makes of ~ and _."""
    joined = re.sub(r"[\s_-]", "", re.sub("[\N{SMALL TILDE}∼]", "~", text))
    return joined.count(re.sub(r"[\s_-]", "", part))


def check_printed(text, address, times):
    entries = len(TABLES) + 1
    assert times_printed(CREDIT, text) == entries
    assert times_printed(address.removeprefix("https://"), text) == entries * times
    assert times_printed("translated by Jordan Bell", text) == entries + 1
    assert times_printed("1805", text)


@pytest.mark.parametrize("style", first(1, STYLES))
def test_latex_prints_the_credit_and_the_address_within_the_line(tool, tmp_path, style):
    preamble, times = STYLES[style]
    address = ADDRESS.replace("%20", "") if style in NO_PERCENT_SIGN else ADDRESS
    write_entries(tmp_path, address)
    if "biblatex" in preamble:
        program, ending = "biber", r"\printbibliography"
        preamble += r"\addbibresource{t.bib}"
    else:
        program, ending = "bibtex", r"\bibliography{t}"
        preamble += "" if style == "amsrefs" else rf"\bibliographystyle{{{style}}}"
    (tmp_path / "t.tex").write_text(
        rf"{preamble}\begin{{document}}\pagenumbering{{gobble}}Text.\nocite{{*}}{ending}\end{{document}}"
    )
    text = through_latex(tool, tmp_path, program)
    check_printed(text, address, times)
    assert times_printed("SHA-256 of the CSV", text) == len(TABLES)
    assert style in NO_REPOSITORY or times_printed(REPOSITORY, text) == len(TABLES)


def through_latex(tool, folder, program):
    """Typeset t.tex and its bibliography, with no warning or overfull line, and return the text."""
    latex = [tool("pdflatex"), "-halt-on-error", "t"]
    succeed(*latex, cwd=folder)
    assert "warn" not in succeed(tool(program), "t", cwd=folder).lower()
    assert "Overfull" not in succeed(*latex, cwd=folder)
    return succeed(tool("pdftotext"), "-raw", "t.pdf", "-", cwd=folder)


def through_pandoc(tool, folder, key):
    command = [tool("pandoc"), "--citeproc", "--bibliography=t.bib", "--to=plain", "--wrap=none"]
    return succeed(*command, input=key, cwd=folder)


@pytest.mark.slow
def test_pandoc_prints_the_credit_and_knows_the_address_for_one(tool, tmp_path):
    write_entries(tmp_path, ADDRESS)
    keys = ["euler718", "euler1805", "bell2005", *(f"euler718-{name}" for name in TABLES)]
    text = through_pandoc(tool, tmp_path, " ".join(f"[@{key}]" for key in keys))
    check_printed(text, ADDRESS, 1)
    assert times_printed(REPOSITORY, text) == len(TABLES)
    records = json.loads(succeed(tool("pandoc"), "--to=csljson", tmp_path / "t.bib"))
    assert {record["URL"] for record in records if record["id"].startswith("euler718")} == {ADDRESS}


@pytest.mark.parametrize("name", TABLES)
def test_a_page_its_file_and_its_metadata_agree(site, name):
    page = soup(site / f"tables/{name}.html")
    text, entry = (block.text.strip() for block in page.select("#cite-it pre"))
    assert (site / f"tables/{name}.bib").read_text("utf-8") == f"{entry}\n"
    assert page.find("a", href=f"{name}.bib")
    assert all(
        "Leonhard Euler" in each and "Jordan Bell" in each and ".html" not in each
        for each in (text, entry)
    )
    tags = {tag["name"]: tag["content"] for tag in page("meta", attrs={"name": re.compile("^cit")})}
    assert tags["citation_title"].startswith(f"Table {TABLES[name].number}: ")
    assert tags["citation_publication_date"] == RELEASE_DATE.replace("-", "/")
    assert ".bib" not in (site / "tables/SHA256SUMS").read_text()


@pytest.mark.parametrize("style", first(1, ["plain", "amsplain"]))
def test_the_editions_entry_is_short_and_comes_first(tool, tmp_path, style):
    entries = citations.edition_bibtex("https://example.org/e718/")
    assert re.findall(r"@\w+\{(\w+)", entries) == ["euler718", "euler1805", "bell2005"]
    (tmp_path / "t.bib").write_text(entries)
    (tmp_path / "t.tex").write_text(
        r"\documentclass{article}\pagestyle{empty}\usepackage{url}\begin{document}"
        rf"\nocite{{euler718}}\bibliographystyle{{{style}}}\bibliography{{t}}\end{{document}}"
    )
    _, *lines = through_latex(tool, tmp_path, "bibtex").strip().splitlines()
    assert len(lines) <= 3


def test_the_manual_shows_a_sentence_that_cites_the_edition(site):
    sentence = soup(site / "tables/index.html").select_one(".citation-edition").text
    assert f"({RELEASE_DATE[:4]})" in sentence
    assert CREDIT in sentence


@pytest.mark.parametrize("program", ["sha256sum", "shasum -a 256"])
def test_the_manuals_command_checks_a_single_download(site, tool, tmp_path, program):
    tool(program.split()[0])
    section = soup(site / "tables/index.html").find(id="checking-a-download")
    assert program in " ".join(section.text.split())
    command = section.pre.text.replace("sha256sum", program)
    for name in ("SHA256SUMS", "prime-values.csv"):
        shutil.copy(site / "tables" / name, tmp_path)
    done = run(*command.split(), cwd=tmp_path)
    assert (done.returncode, done.stdout, done.stderr) == (0, "prime-values.csv: OK\n", "")
    (tmp_path / "prime-values.csv").write_text("damaged")
    assert run(*command.split(), cwd=tmp_path).returncode == 1
