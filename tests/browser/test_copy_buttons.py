"""Each block that a reader may want to paste has a button, which copies just that block."""

import pytest
from markdown_it import MarkdownIt
from playwright.sync_api import expect

from tests.projects import EXECUTED, NO_FONTS, cell
from tests.support import METHOD, ROOT, edit, first

CLIPBOARD = ["clipboard-read", "clipboard-write"]
BLOCKS = ["shell", "powershell", "latex", "markdown", "yaml", "text", "{code-block}"]
NEW_PAGE = """# New

```r
  indented <- 1
flush <- 2
```

```{code-block} shell
:linenos:
:caption: Two commands

cd here
ls
```

```{parsed-literal}
pip install *this*
```

- In a list:

  ```
  no language
  ```

```console
$ echo transcript
transcript
```

```python
>>> 1 + 1
2
```
"""
# The characters of a block that lie under its button.
COVERED = """(button) => {
    const box = button.getBoundingClientRect();
    const walker = document.createTreeWalker(button.parentElement.querySelector("pre"), NodeFilter.SHOW_TEXT);
    let covered = "";
    while (walker.nextNode()) {
        const text = walker.currentNode;
        for (let i = 0; i < text.length; i++) {
            const range = new Range();
            range.setStart(text, i);
            range.setEnd(text, i + 1);
            const { top, bottom, left, right } = range.getBoundingClientRect();
            if (right > box.left && left < box.right && bottom > box.top && top < box.bottom) covered += text.data[i];
        }
    }
    return covered.trim();
}"""  # noqa: E501


def buttons(page):
    return page.locator("article").get_by_role("button", name="Cop").all()


def copied_by_each_button(page):
    copied = []
    for button in buttons(page):
        button.click()
        expect(button).to_have_text("Copied")
        copied.append(page.evaluate("navigator.clipboard.readText()"))
    return copied


def written_blocks(name):
    tokens = MarkdownIt().parse((ROOT / f"docs/{name}.md").read_text("utf-8"))
    fences = [token for token in tokens if token.type == "fence"]
    return [
        fence.content.removeprefix(":class: excerpt\n").strip()
        for fence in fences
        if fence.info.partition(" ")[0] in BLOCKS
    ]


@pytest.mark.parametrize(
    "name", first(1, ["reference/writing", "tables/index", "reference/publishing"])
)
def test_each_block_of_the_manual_is_copied_as_it_was_written(visit, name):
    copied = copied_by_each_button(visit(f"{name}.html", permissions=CLIPBOARD))
    written = written_blocks(name)
    assert written
    assert [text for text in copied if text in written] == written


@pytest.mark.slow
def test_a_new_page_needs_no_marks_and_its_transcripts_and_cells_get_no_button(visit, project):
    project.write("new.md", EXECUTED + NEW_PAGE + cell("print(1)"))
    edit(project.root / "euler718/site/web/fonts.py", NO_FONTS, "")  # a missing font is an error
    project.build()
    page = visit((project.html / "new.html").as_uri(), permissions=CLIPBOARD)
    assert copied_by_each_button(page) == [
        "  indented <- 1\nflush <- 2",
        "cd here\nls",
        "pip install this",
        "no language",
    ]


@pytest.mark.slow
def test_in_a_live_site_the_program_is_copied_with_the_readers_edit(visit, live_site, serve):
    home = serve(live_site)
    page = visit(f"{home}/commentary/whole.html", permissions=CLIPBOARD)
    page.locator(".tag_copyable textarea").fill("print(232)")
    assert copied_by_each_button(page) == ["print(232)"]
    page.goto(f"{home}/{METHOD}.html")
    assert buttons(page) == []
    page.goto(f"{home}/reference/writing.html")
    assert copied_by_each_button(page) == written_blocks("reference/writing")


@pytest.mark.slow
@pytest.mark.parametrize("width", [320, 390, 1400])
def test_no_button_covers_any_text(visit, site, width):
    page = visit("index.html", width)
    for name in ("reference/writing", "reference/building", "tables/prime-values"):
        page.goto(f"{site.as_uri()}/{name}.html")
        assert {button.evaluate(COVERED) for button in buttons(page)} == {""}, name
