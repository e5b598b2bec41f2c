"""An editor's ordinary changes to the paper build, with Bell's text too, and none is lost."""

import re

import pytest

from tests.projects import EXECUTED, Project
from tests.support import credit, edit, first, soup, succeed, unpacked
from tests.translation_fixture import fixture_tex

CREDIT = "Model-written, but for 5% by Ada_L & <Co>."
PAGE = r"""
# Steps

```{code-cell}
:tags: [remove-input]
from euler718 import table
from euler718.arithmetic.paper import resolve, struck, within
from euler718.render import say, show
from euler718.render.arrange import arrange, in_line
```

```{credit} title
```

```{authorship}
```

(sec-2)=
## §2. Two ways

:::{paper}
Our words:[^early] $232aa + 1 = 232 x^{2} + y^2$, as $232 = 8 \times 29$.
So

\begin{equation}
232\left(a^2 - x^2\right) = y^2 - 1,
\end{equation}

and $y = 1 + 58z$ gives

$$a^2 - x^2 &= \tfrac12 z(29z + 1), \\ a^2 - x^2 &= \tfrac12 z(29z \pm 1).$$
:::

(sec-7)=
## §7. A barren step

:::{commentary} A note before
Two of 101.[^noted]
:::

:::{paper}
Our words, as in {ref}`§4 <sec-2>` and [Cox, $x^2 + ny^2$, 1989](https://example.org/two):
at step [*z* = 4](#sec-2) we have [230](#sec-2)\
and **234**---these.[^inside]
<!-- 999 -->

[^inside]: A note inside, on 3 things.
:::

```{code-cell}
:tags: [audited]
arrange(resolve(4))
```

(sec-13)=
## §13. The step $z = 11$

:::{paper}
Our words: $z = 11$ has {eval}`say.printed(11, -1)` and {eval}`say.printed(11, +1)`.
:::

### A heading within

```{code-cell}
:tags: [source-table]
arrange(within(300, resolve(11)), halves=False)
```

:::{paper}
Our words between.[^1]
:::

```{code-cell}
:tags: [source-table]
in_line(struck(within(300, resolve(11))))
```

## A heading after

```{code-cell}
show.numbered("squares", ["$k$"], [[say.grouped(k)] for (k,) in table("squares").rows])
```

[^1]: A note at the foot.

[^early]: An early note.

[^noted]: A note on a note.
"""
NOTES = ["An early note", "A note on a note", "A note inside", "A note at the foot"]
KEPT = [*NOTES, "A barren step", "A note before", "A heading within", "A heading after"]


def edited_project(folder):
    project = Project(folder)
    project.add_table()
    keep_first = "for name in list(TABLES)[1:]: del TABLES[name]"
    edit(folder / "euler718/edition/tables.py", "TABLES.clear()", keep_first)
    project.write("tables/resolutions.md", "# Table 1: resolutions\n")
    project.write("tables/squares.md", "# Table 2: squares\n")
    edit(folder / "euler718/edition/tables.py", "[(1,), (4,)]", "[(1,), (4000000,)]")
    edit(
        folder / "conf/conf.py",
        "version = release",
        f"edition_credit = {CREDIT!r}\nversion = release",
    )
    project.write("renamed.md", EXECUTED + PAGE)
    project.write("bell.md", "(bell)=\n# Bell\n")
    (folder / "copy.tex").write_text(fixture_tex(), "utf-8")
    return project


@pytest.mark.parametrize("options", first(1, ["--translation=copy.tex", "--format=html"]))
def test_the_site_has_each_change(tmp_path, options):
    project, is_bells = edited_project(tmp_path), "copy.tex" in options
    project.build(options)
    page = soup(project.html / "renamed.html")
    text = page.article.text
    assert [each for each in KEPT if each not in text] == []
    assert text.count("Our words") == (0 if is_bells else 4)
    marks = page.select(".footnote-reference")
    footnotes = {page.find(id=mark["href"][1:]).p.text: mark for mark in marks}
    titled = {
        note.text: note for note in page.select(".annotation") if "Editor’s note" in note.text
    }
    own, others = (titled, footnotes) if is_bells else (footnotes, titled)
    places = [node.find_parent("section") for n in NOTES for text, node in own.items() if n in text]
    assert [place["id"] for place in places] == ["sec-2", "sec-7", "sec-7", "a-heading-within"]
    assert [text for text in others for note in NOTES if note in text] == []
    assert page.select("caption")[-1].text.startswith("Table 2. Some squares")
    assert [int(mark.text.strip("[]")) for mark in marks] == (
        [1, 2, 3] if is_bells else [2, 3, 4, 1]
    )
    if is_bells:
        assert "A made-up title" in text
        order = (
            r"(?s)Lead-in.*A heading within.*halves.*Past the b.*in_line.*Past the c.*Editor’s note"
        )
        assert re.search(order, page.find(id="sec-13").text)
    assert page.text.count(CREDIT) == 3  # with the footer's
    for path in [*project.html.glob("*.html"), *project.html.glob("*.ipynb")]:
        assert credit() not in path.read_text("utf-8")


@pytest.mark.slow
@pytest.mark.parametrize("options", [["--translation=copy.tex"], []])
def test_the_books_have_each_change(tmp_path, tool, options):
    tool("xelatex")
    edited_project(tmp_path).build("--format=pdf", "--format=epub", *options)
    pdf = succeed(tool("pdftotext"), tmp_path / "build/pdf/euler718.pdf", "-")
    epub = unpacked(tmp_path / "build/epub/euler718.epub")
    for text in (pdf, epub["renamed.xhtml"].decode()):
        assert [each for each in [*KEPT, "5% by Ada_L"] if each not in text] == []
        assert credit() not in " ".join(text.split())
