import codecs
import gzip
import random
import re
import textwrap

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from euler718.edition.translation import check, document
from euler718.edition.translation.tex import parse
from euler718.errors import BadInput
from tests.support import euler718, first
from tests.translation_fixture import fixture_tex

TEX = fixture_tex()


@pytest.fixture(params=["fixture", "real"], scope="module")
def tex(request):
    if request.param == "fixture":
        return TEX
    return request.getfixturevalue("real_translation").read_text("utf-8")


def mismatches(text):
    return check.mismatches(document.loads(text.encode()))


def words(data):
    return [check.flatten(section.pieces).split() for section in document.loads(data).sections]


def rewrap(text):
    def fill(paragraph):
        return textwrap.fill(paragraph, 37, break_long_words=False, break_on_hyphens=False)

    return "\n\n".join(map(fill, re.split(r"\n\s*\n", text)))


FORMS = {
    "crlf": lambda t: t.replace("\n", "\r\n").encode(),
    "cr": lambda t: t.replace("\n", "\r").encode(),
    "bom": lambda t: t.encode("utf-8-sig"),
    "utf-16": lambda t: t.encode("utf-16"),
    "utf-16-be": lambda t: codecs.BOM_UTF16_BE + t.encode("utf-16-be"),
    "windows-1252": lambda t: t.encode("cp1252"),
    "gzip": lambda t: gzip.compress(t.encode()),
    "comments": lambda t: (
        re.sub(r"(?m)(?<=.)$", " % 99 [7] {", t).replace("\n\n", "\n%1\n\n").encode()
    ),
    "rewrapped": lambda t: rewrap(t).encode(),
}


@pytest.mark.parametrize("form", FORMS)
def test_files_as_people_have_them(tex, form):
    data = FORMS[form](tex)
    assert words(data) == words(tex.encode())
    assert check.mismatches(document.loads(data)) == []


def places(tex):
    """Each number, asterisk and bracket of §§1-18 that is not TeX's own."""
    found = re.finditer(
        r"\\[\[\]]|p\{10cm\}|\n[23]\. |(\d+|[*\[\]]|\b(?:two|three|four|twice)\b)", tex
    )
    return [m.span() for m in found if m[1] and m.start() >= tex.index("\n1. ") + 3]


@settings(max_examples=60)
@given(data=st.data())
def test_any_figure_changed_added_or_dropped_is_reported(tex, data):
    start, end = data.draw(st.sampled_from(places(tex)))
    old = tex[start:end]
    new = data.draw(st.sampled_from(["", "777", f"{old} 5", f"{old}*", f"[{old}]"]))
    lines = mismatches(tex[:start] + new + tex[end:])
    assert lines
    assert all(re.match(r"§\w+: the file has .+, expected .+", line) for line in lines)


def test_each_letter_and_sign_in_a_formula_of_the_method_is_compared(tex):
    start, end = tex.index("\n1. "), tex.index("\n4. ")
    method = document.loads(f"{tex[:end]}\\end{{document}}".encode())
    true = check.file_marks(method)
    assert true == [mark for mark in check.expected_marks() if mark[0] in ("1", "2", "3")]
    formulas = re.compile(r"(?s)\$.*?\$|\\\[.*?\\\]").finditer(tex, start, end)
    pattern = re.compile(r"\\(?:frac|pmod|[\[\]])|(\\[a-z]+|[-+=^()a-zA-Z])")
    spans = [m.span() for f in formulas for m in pattern.finditer(tex, *f.span()) if m[1]]
    assert len(spans) > 150
    for i, j in random.Random(718).sample(spans, 20):
        changed = f"{tex[:i]}q{tex[j:end]}\\end{{document}}"
        assert check.file_marks(document.loads(changed.encode())) != true, tex[i - 9 : j]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (r"\frac{1}{2}", r"\tfrac12 "),
        (r"\pm ", "±"),
        (r"8\cdot 29", "8 · 29"),
        ("(29z+1)", r"\left( 29z + 1 \right)"),
        ("aa-xx", "aa−xx"),
        (r"8\cdot 29", r"8\times\! 29"),
        ("$a-x=s$", r"\begin{align*}a-x&=s\label{eq:1}\end{align*}"),
        ("$rs$", r"\(rs\)"),
        ("$a+x=r$", r"\begin{equation*}a+x=r\end{equation*}"),
    ],
)
def test_the_methods_formulas_may_be_spelled_in_other_ways(tex, old, new):
    method, rest = tex.split("\n4. ")
    assert old in method
    assert mismatches(f"{method.replace(old, new)}\n4. {rest}") == []


@pytest.mark.parametrize(
    ("old", "new", "line"),
    first(
        2,
        [
            (r"29z \pm", r"92z \pm", '§2: the file has "92", expected "29"'),
            ("461", "463", '§17: the file has "463", expected "461"'),
            ("23*", "23", '§18: the file has nothing, expected "*"'),
            ("162 163", "162* 163", '§18: the file has "*", expected nothing'),
            ("[117]", "117]", '§16: the file has nothing, expected "["'),
            ("1&4 8", r"1&\{4 8", r'§16: the file has "\{", expected nothing'),
            ("1&4 8", r"1&4\textasteriskcentered, 8", r'§16: the file has "\textasterisk'),
            ("k=230", r"k=\sqrt{230}", r'§7: the file has "\sqrt", expected nothing'),
            (
                "$k=230$",
                r"\begin{tabular}{c}230\end{tabular}",
                "§7: the file has 1 tables, expected 0",
            ),
            ("7. Lead-in", "7. Lead-in 12", '§7: the file has "12", expected nothing'),
        ],
    ),
)
def test_the_command_names_the_section_and_both_values(tmp_path, old, new, line):
    (tmp_path / "f").write_text(TEX.replace(old, new, 1), "utf-8")
    done = euler718("audit", tmp_path / "f")
    assert done.returncode == 1
    assert done.stdout.startswith(line)
    assert done.stdout.count("\n") == 1
    done = euler718("build", tmp_path / "out", "--translation", tmp_path / "f")
    assert done.returncode == 1
    assert line in done.stderr
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize("new", [r"\frac{1}{2z}(", r"\frac{12}z(", r"\frac{2}{1}z("])
def test_a_misplaced_brace_is_reported(tex, new):
    assert mismatches(tex.replace(r"\frac{1}{2}z(", new, 1))[0].startswith("§2: ")


def test_a_true_copy_gives_the_known_differences(tex, tmp_path):
    (tmp_path / "0507401").write_bytes(gzip.compress(tex.encode()))
    done = euler718("audit", tmp_path / "0507401")
    assert done.returncode == 0
    assert done.stdout.endswith(euler718("audit").stdout)


def body(text):
    return rf"\documentclass{{article}}\begin{{document}}{text}\end{{document}}".encode()


REFUSALS = {
    "empty": b" \n",
    "truncated: it has no": TEX.encode()[:3000],
    "gzip data is truncated": gzip.compress(TEX.encode())[:300],
    "PDF": b"%PDF-1.5\n\xff\xfe",
    "archive": b"PK\x03\x04",
    "not text": bytes(range(256)),
    "save it as UTF-8": TEX.encode("utf-16-le"),  # with no mark to say so
    "not a LaTeX": b"Dear reader,",
    "not E718": body("1. On $x$.\n\n2. More.\n\n3. Done."),
    "its text runs to": body("1. Words. " * 90_000),
    "larger than 1 MB": b"x" * 1_000_001,
    "once decompressed": gzip.compress(b"x" * 20_000_000),
    "nested more than": body("232" + "{" * 400_000 + "}" * 400_000),
    "nested too deep": body("232" + r"\em " * 100),
    "malformed": body("232 {"),
}


@pytest.mark.parametrize("cause", first(1, REFUSALS))
def test_refusals(tmp_path, cause):
    (tmp_path / "f").write_bytes(REFUSALS[cause])
    done = euler718("audit", tmp_path / "f")
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert cause in done.stderr


@pytest.mark.parametrize(
    "source", [r"\input{x}", r"$\input{x}$", "$^^5cinput x$", r"\[\def\a{b}\]", "$x^2^3$", "$a#$"]
)
def test_what_tex_might_act_on_is_kept_as_typed(source):
    pieces = parse(source)
    assert {piece.kind for piece in pieces} == {"literal"}
    assert "".join(piece.text for piece in pieces) == source


FRAGMENTS = [*"{}$&%\\~^_[]\n\0é", "\n\n", "$$", r"\[", r"\]", r"\em", r"\footnote", r"\"", "9. "]
FRAGMENTS += [r"\begin{tabular}", r"\end{tabular}", r"\begin{center}", r"\begin", r"\end", r"\verb"]
EDITS = st.tuples(st.integers(0, len(TEX)), st.integers(0, 30), st.sampled_from(FRAGMENTS))


@pytest.mark.slow
@settings(max_examples=300)
@given(st.lists(EDITS, min_size=1, max_size=3))
def test_a_damaged_file_gives_a_result_or_a_refusal(edits):
    text = TEX
    for start, length, fragment in edits:
        text = text[:start] + fragment + text[start + length :]
    try:
        lines = mismatches(text)
    except BadInput as error:
        lines = [str(error)]
    assert all(line and "\n" not in line for line in lines)
