"""A fence, a formula or a comment that is never closed is refused, with its line."""

import re

import pytest
from myst_parser.config.main import MdParserConfig

from euler718.site.checks import delimiters
from tests.support import SECTIONS, SOURCES, WORKING

EXTENSIONS = {"amsmath", "colon_fence", "dollarmath", "fieldlist"}
PARSER = delimiters.parser_for(
    MdParserConfig(enable_extensions=EXTENSIONS, dmath_allow_digits=False)
)


@pytest.mark.parametrize(
    ("text", "line", "message"),
    [
        (":::{paper}\nWords.\n\n<!-- TODO: check ->\n:::\n\nMore.", 4, "comment is never closed"),
        ("<!-- One ->\n\nWords.\n\n<!-- Two -->", 1, "comment is never closed"),
        ("Words.\nMore <!-- one -> words.", 2, "comment is never closed"),
        ("Words <!-- one -> and <!-- two --> more.", 1, "comment is never closed"),
        ("```{raw} html\n<b>Words</b>\n<!-- One\n```", 3, "comment is never closed"),
        ("Words.\n\n<details>\n\nMore.", 3, "<details> is never closed"),
        ("<!-- One ->\n\n## More\n\nThen a --> b.", 1, "comment is never closed"),
        ("Words.\n\nPut it in a <script> tag.", 3, "<script> is never closed"),
        ("If a<b and c>d, then.", 1, "<b> is never closed"),
        ("| A | B |\n| - | - |\n| 1 | 2 |\n| d|n | 3 |", 4, "more cells than"),
        ("> A | B\n> --|--\n> 1 | 2 | 3", 3, "more cells than"),
        ("First $a$.\nAs $232x^2 + y^2, with $x$, is.\nLast $b$.", 2, "$ is left over"),
        ("Euler writes $aa for it.", 1, "$ is left over"),
        ("So $232 = 8 \\cdot 29 is idoneal.", 1, "$ is left over"),
        ("So $232 \\cdot 265 is large.", 1, "$ is left over"),
        ("Take $x$ and $232 here.", 1, "$ is left over"),
        ("| A |\n| - |\n| $a |", 3, "$ is left over"),
        ("Words.\n\n$$a = 1\n\nMore.\n\n$$b = 2$$", 3, "has a $ inside"),
        (":::{commentary} On $a\nWords.\n:::", 1, "$ is left over"),
        ("It is {eval}`n, or so.", 1, "` is left over"),
        ("Words.\n\n:::{note}\nOne.\n\n:::{note}\nTwo.\n:::", 3, "end it with :::"),
        (":::{note}\nOne.\n\n```{code-cell}\n1\n```", 1, "end it with :::"),
        ("```{code-cell}\n1\n\n```{code-cell}\n2\n```", 1, "end it with ```"),
        ("::::{note}\nOne.\n\n```python\n1\n::::", 4, "end it with ```"),
        ("- ```\n  1\n\nWords.", 1, "end it with ```"),
    ],
)
def test_what_is_refused(text, line, message):
    ((found, said),) = delimiters.problems(PARSER, text)
    assert (found + 1, message in said) == (line, True)


@pytest.mark.parametrize(
    "text",
    [
        "It costs $12 in paper, $1,000.50 in gold, $5-$10 used, or $3.",
        r"If $x$ is \$12, then a \` and `$`, `<!--` and {math}`y` are fine.",
        "<https://example.org/$a> and [a link](https://example.org/$b)",
        "<!-- One, with $ and ` -->\n<!-- Two\n\nlines -->\n\nWords <!-- three --> here.",
        "<details>\n<summary>More</summary>\n\nWords.\n\n</details>",
        "<details><summary>Hint</summary>\n\nTry<br>it, if a < b.</details>",
        "```{only} html\n<details>\n```\n\nWords.\n\n```{raw} html\n</details>\n```",
        "<script>if (a<b && c>d) {}</script>\n\n<svg><path/></svg>\n\n- [x] Done",
        "| | B |\n| - | - |\n| d\\|n | 3 |\n| 1 |\n1 | 2\n| | 2 | |",
        "::::{note}\n:::{tip}\nWords.\n:::\n::::",
        "````markdown\n```{code-cell}\n$ <!--\n````",
        "```shell\necho $HOME\n```\n\n```\n```\n\n~~~\n```python\n~~~",
        "```{code-cell}\nprint('$', '`')\n\n```",
        "> ```\n> 1\n> ```\n\n- :::{note}\n  Words.\n  :::",
        "$$\na = \\$1\n\nb = 2\n$$ (label)",
        "% A comment, with $\n\n    $ indented code",
    ],
)
def test_what_is_let_through(text):
    assert list(delimiters.problems(PARSER, text)) == []


def losses(text):
    """Yield each damaged page, with the lines of the damaged thing."""

    def lines(start, end):
        return range(text.count("\n", 0, start) + 1, text.count("\n", 0, end) + 2)

    for fence in re.finditer(r"(?ms)^(:::|```)\S.*?^(\1\n)", text):
        yield text[: fence.start(2)] + text[fence.end(2) :], lines(fence.start(), fence.start())
    prose = re.sub(r"(?ms)^```.*?^```|`[^`\n]*`", lambda code: " " * len(code[0]), text)
    for formula in re.finditer(r"(\$\$?)[^$]+(\1)", prose):
        for lost in {1, len(formula[2])}:
            yield text[: formula.end() - lost] + text[formula.end() :], lines(*formula.span())
    for opening in re.finditer(r"(?m)^(?::::\{paper\}|#+ .*)\n", text):
        for comment in ("<!-- TODO: check ->\n", "Words <!-- TODO: check ->\n"):
            end = opening.end()
            yield text[:end] + comment + text[end:], lines(end, end)


def damaged_pages():
    pages = sorted({*SECTIONS.values(), WORKING})
    return [each for page in pages for each in losses(SOURCES[page])]


@pytest.mark.slow
def test_every_lost_delimiter_in_the_papers_pages_is_refused_at_its_line(project):
    damaged = damaged_pages()
    for number, (text, _) in enumerate(damaged):
        project.write(f"many/{number}.md", text)
    said = project.sphinx("-b", "dummy", "-j2", status=1)
    found = re.findall(r"(\d+)\.md:(\d+): ERROR: .*(?:never closed|left over|has a \$)", said)
    caught = {int(number) for number, line in found if int(line) in damaged[int(number)][1]}
    print(len(damaged), "changes")
    assert len(damaged) > 200
    assert [lines for number, (_, lines) in enumerate(damaged) if number not in caught] == []
