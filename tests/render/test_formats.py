import csv
import hashlib
import io
import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from euler718 import export, resolve, table
from euler718.edition.tables import TABLES
from euler718.render import formats, named
from euler718.render.arrange import arrange
from tests.support import ROOT, succeed

RELEASED = [
    line.split() for line in (ROOT / "tests/released/tables.sha256").read_text().splitlines()
]


@pytest.mark.parametrize(("checksum", "file"), RELEASED)
def test_released_bytes_never_change(checksum, file):
    name, suffix = file.split(".")
    data = export(name, {"tex": "latex"}.get(suffix, suffix))
    assert hashlib.sha256(data).hexdigest() == checksum


def test_released_numbers_and_columns_never_change():
    released = (ROOT / "tests/released/tables.txt").read_text().splitlines()
    now = [f"{t.number} {t.name} {','.join(t.columns)}" for t in TABLES.values()]
    assert now[: len(released)] == released


@given(st.lists(st.tuples(st.integers(), st.text(st.characters(categories=["L", "P", "S", "Zs"])))))
def test_csv_and_json_read_back(rows):
    assert json.loads(formats.as_json(["a", "b"], rows)) == [{"a": a, "b": b} for a, b in rows]
    read = list(csv.reader(io.StringIO(formats.as_csv(["a", "b"], rows))))
    assert read == [["a", "b"], *([str(a), b] for a, b in rows)]


@pytest.mark.slow
def test_latex_compiles_in_a_plain_article_and_loses_no_row(tool, tmp_path):
    awkward = formats.as_latex(["a_b"], [(r"\&%$#_{}^~",)])
    tables = "".join(export(name, "latex").decode() for name in TABLES) + awkward
    source = rf"\documentclass{{article}}\begin{{document}}{tables}\end{{document}}"
    (tmp_path / "all.tex").write_text(source)
    log = succeed(tool("pdflatex"), "-halt-on-error", "all.tex", cwd=tmp_path)
    assert "Overfull" not in log
    text = succeed(tool("pdftotext"), "-layout", "all.pdf", "-", cwd=tmp_path)
    lines = {tuple(line.replace("−", "-").split()) for line in text.splitlines()}
    assert {tuple(map(str, row)) for row in table("resolutions").rows} <= lines


def test_a_step_is_in_eulers_arrangement():
    sheet = arrange(resolve(3))
    assert sheet.header == ["$rs$", "129 = 3·43", "", "132 = 2²·3·11", ""]
    assert sheet.rows == [
        ("$r$", "129", "43", "66", "22"),
        ("$s$", "1", "3", "2", "6"),
        ("$a$", "65", "23", "34", "14"),
    ]
    assert arrange(resolve(4)).notes[0].startswith("230 and 234 are oddly even")
    assert arrange(resolve(9, 300)).notes[1] == "The bound leaves out $a$ = 590."


def test_the_sources_marks_and_the_differences_stand_in_their_places():
    by_z, by_decade = (dict(named.arranged(table(n)).rows) for n in (2, 4))
    assert by_z["50"] == "191, 193, [215, 225, 279, 297]"
    assert by_z["69"] == "263, 263, 265, 265, 295"
    assert by_decade["2"] == "21, 23*, 25, [29]"
    assert by_decade["16"] == "160, 161, 162*†, 163, 164, [165], 166, 168, 169"
    assert named.arranged(table(5)).rows[-1][:5] == ["291", "294", "299", "300†", ""]
