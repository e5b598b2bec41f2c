"""Refuse a page on which a fence, a formula or a comment is never closed.

Markdown has no syntax errors: it would take in what follows, or print the delimiter, and go on.
"""

import json
import re
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

from markdown_it import MarkdownIt
from markdown_it.renderer import RendererHTML
from markdown_it.token import Token
from myst_parser.config.main import MdParserConfig
from myst_parser.parsers.mdit import create_md_parser
from sphinx.application import Sphinx
from sphinx.util import logging

logger = logging.getLogger(__name__)
COMMENT = re.compile(r"(?s)<!--(?:(?!<!--|-->).)*-->")
PRICE = re.compile(r"\$\d+(?:[.,]\d+)*[kKmM]?(?=[-–.,;:!?)]|\s+[(A-Za-z]|\s*$)")
# The directives whose content is not Markdown.
VERBATIM = """
    code code-block code-cell csv-table eval-rst literalinclude math parsed-literal raw raw-cell
    sourcecode toctree
""".split()
# Elements that would hide or garble the rest of the page.
MUST_CLOSE = ("details", "pre", "script", "style", "textarea")

OPEN_COMMENT = "this comment is never closed; end it with -->"
OPEN_FORMULA = r"a $ is left over in this paragraph; close each formula, and write \$ for a dollar"
OPEN_CODE = r"a ` is left over in this paragraph; close each role or piece of code, or write \`"

Problem = tuple[int, str]  # a line, counted from 0, and what is wrong there


def parser_for(config: MdParserConfig) -> MarkdownIt:
    """Return MyST's parser, less the step that would make an escaped sign look like any other."""
    return create_md_parser(config, RendererHTML).disable("text_join")


def plain_text(tokens: list[Token]) -> str:
    """Return the text outside markup, with each escaped sign as a bare backslash."""
    parts = []
    for previous, token in pairwise([Token("start", "", 0), *tokens]):
        if token.type == "text" and (previous.type, previous.markup) != ("link_open", "autolink"):
            parts.append(token.content)
        else:
            parts.append("\\" if token.type == "text_special" else " ")
    return "".join(parts)


def left_over(parser: MarkdownIt, text: str) -> str | None:
    """Say which delimiter a paragraph has left over. One with no formula may give prices."""
    tokens = parser.parseInline(text)[0].children or []
    plain = plain_text(tokens)
    has_formula = any(token.type.startswith("math_inline") for token in tokens)
    if "<!--" in plain or any(t.content.count("<!--") > 1 for t in tokens if "html" in t.type):
        return OPEN_COMMENT
    if "`" in plain:
        return OPEN_CODE
    return OPEN_FORMULA if "$" in (plain if has_formula else PRICE.sub("", plain)) else None


def in_paragraph(parser: MarkdownIt, text: str) -> Iterator[Problem]:
    """Name the first line that has the same fault by itself, since it is the likely one."""
    if re.search("[$`]|<!--", text) and (problem := left_over(parser, text)):
        lines = enumerate(text.split("\n"))
        yield next((i for i, line in lines if left_over(parser, line) == problem), 0), problem


def in_html(html: str) -> Iterator[Problem]:
    """Leave each closed comment's lines in place, so that the others keep their numbers."""
    rest = COMMENT.sub(lambda comment: "\n" * comment[0].count("\n"), html)
    if "<!--" in rest:
        yield rest.count("\n", 0, rest.index("<!--")), OPEN_COMMENT


def in_fence(parser: MarkdownIt, fence: Token, lines: int) -> Iterator[Problem]:
    """A block that has lost its closing fence runs to the end, or to the next block's."""
    runs_to_the_end = lines < len(fence.content.splitlines()) + 2
    opening = rf"(?m)^ {{0,3}}{fence.markup}{fence.markup[0]}* *[{{\w]"
    if runs_to_the_end or re.search(opening, fence.content):
        advice = "to put one block in another, give the outer one a longer fence"
        yield 0, f"this block is never closed; end it with {fence.markup}, or, {advice}"
        return
    directive = re.match(r"\s*\{(\S+)\}(.*)", fence.info)
    if directive and directive[1] == "raw":
        yield from ((line + 1, problem) for line, problem in in_html(fence.content))
    elif (directive[1] not in VERBATIM) if directive else (fence.type == "colon_fence"):
        yield from in_paragraph(parser, directive[2] if directive else "")
        yield from ((line + 1, problem) for line, problem in problems(parser, fence.content))


def in_block(parser: MarkdownIt, token: Token, lines: int) -> Iterator[Problem]:
    if token.type in ("fence", "colon_fence"):
        yield from in_fence(parser, token, lines)
    elif token.type == "inline":
        yield from in_paragraph(parser, token.content)
    elif token.type == "html_block":
        yield from in_html(token.content)
    elif token.type.startswith("math_block") and re.search(r"(?<!\\)\$", token.content):
        yield 0, "this formula has a $ inside it; close it with $$"


def open_elements(tokens: list[Token]) -> Iterator[Problem]:
    blocks = [token for token in tokens if token.type == "html_block"]
    texts = [COMMENT.sub("", block.content).lower() for block in blocks]
    for name in MUST_CLOSE:
        if "".join(texts).count(f"<{name}") > "".join(texts).count(f"</{name}"):
            first = next(b for b, text in zip(blocks, texts, strict=True) if f"<{name}" in text)
            yield (first.map or [0])[0], f"a <{name}> is never closed; end it with </{name}>"


def problems(parser: MarkdownIt, text: str) -> Iterator[Problem]:
    tokens, start, end = parser.parse(text), 0, 0
    for token in tokens:
        start, end = token.map or (start, end)
        yield from ((start + line, what) for line, what in in_block(parser, token, end - start))
    yield from open_elements(tokens)


def report(app: Sphinx, path: Path, source: list[str]) -> None:
    """Empty a page that has such a fault, since any other message about it would mislead."""
    parser = parser_for(app.env.myst_config)  # type: ignore[attr-defined]
    texts = {str(path): source[0]} if path.suffix == ".md" else {}
    if path.suffix == ".ipynb":
        cells = enumerate(json.loads(source[0])["cells"], 1)
        prose = {i: "".join(cell["source"]) for i, cell in cells if cell["cell_type"] == "markdown"}
        texts = {f"{path}:cell {i}": text for i, text in prose.items()}
    for place, text in texts.items():
        for line, problem in problems(parser, text):
            logger.error("%s", problem, location=f"{place}:{line + 1}")
            if path.suffix == ".md":
                source[0] = ""


def check_page(app: Sphinx, docname: str, source: list[str]) -> None:
    report(app, Path(app.env.doc2path(docname)), source)


def check_included(app: Sphinx, name: Path, docname: str, source: list[str]) -> None:
    if name.suffix == ".md":
        report(app, Path(app.srcdir, name), source)
