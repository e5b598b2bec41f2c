"""Refuse a page on which a fence, a formula, a comment or a tag is never closed.

Markdown has no syntax errors: it would swallow what follows, or print the delimiter, and go on.
"""

import json
import re
from collections import defaultdict
from collections.abc import Iterator
from html.parser import HTMLParser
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
FENCES = ("fence", "colon_fence")
# The directives whose content is not Markdown.
VERBATIM = """
    code code-block code-cell csv-table eval-rst literalinclude math parsed-literal raw raw-cell
    sourcecode toctree
""".split()
NEED_NO_END_TAG = """
    area br col dd dt embed hr img input li link meta option p source tbody td th thead tr track wbr
""".split()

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


class OpenTags(HTMLParser):
    """Reads a page's pieces of HTML in order, and keeps the line of each tag that is open."""

    def __init__(self) -> None:
        super().__init__()
        self.line = 0  # of the piece that it is reading
        self.lines: defaultdict[str, list[int]] = defaultdict(list)

    def handle_starttag(self, tag: str, attrs: object) -> None:
        if tag not in NEED_NO_END_TAG:
            self.lines[tag].append(self.line)

    def handle_endtag(self, tag: str) -> None:
        del self.lines[tag][-1:]


def in_html(html: str) -> Iterator[Problem]:
    """A comment of several paragraphs that ends amid a line has run on to an arrow in the text."""
    for opening in re.finditer("<!--", html):
        comment = COMMENT.match(html, opening.start())
        if not comment or ("\n\n" in comment[0] and re.match(r" *[^\s<]", html[comment.end() :])):
            yield html.count("\n", 0, opening.start()), OPEN_COMMENT


def is_closed(fence: Token) -> bool:
    """A block that has lost its closing fence runs to the end, or to the next block's."""
    start, end = fence.map or (0, 0)
    runs_to_the_end = end - start < len(fence.content.splitlines()) + 2
    next_opening = rf"(?m)^ {{0,3}}{fence.markup}{fence.markup[0]}* *[{{\w]"
    return not runs_to_the_end and not re.search(next_opening, fence.content)


def blocks(parser: MarkdownIt, text: str, first_line: int = 0) -> Iterator[tuple[int, Token]]:
    """Yield each token with its line, and those inside directives too. A row gets its own text."""
    lines, start = text.split("\n"), 0
    for token in parser.parse(text):
        start = token.map[0] if token.map else start
        line = first_line + start
        yield line, token.copy(content=lines[start]) if token.type == "tr_open" else token
        if token.type not in FENCES or not is_closed(token):
            continue
        directive = re.match(r"\s*\{(\S+)\}(.*)", token.info)
        name, title = directive.groups() if directive else ("", "")
        if name == "raw" and "html" in title:
            yield line + 1, Token("html_block", "", 0, content=token.content)
        elif name not in VERBATIM and (name or token.type == "colon_fence"):
            yield line, parser.parseInline(title)[0]
            yield from blocks(parser, token.content, line + 1)


def in_block(parser: MarkdownIt, token: Token) -> Iterator[Problem]:
    if token.type in FENCES and not is_closed(token):
        advice = "to put one block in another, give the outer one a longer fence"
        yield 0, f"this block is never closed; end it with {token.markup}, or, {advice}"
    elif token.type == "inline":
        yield from in_paragraph(parser, token.content)
    elif token.type == "html_block":
        yield from in_html(token.content)
    elif token.type.startswith("math_block") and re.search(r"(?<!\\)\$", token.content):
        yield 0, r"this formula has a $ inside it; close it with $$, and put no $ inside \text"


def long_rows(found: list[tuple[int, Token]]) -> Iterator[Problem]:
    """Markdown drops the cells of a table's row that its heading does not have."""
    columns = 0
    for (_, before), (line, token) in pairwise(found):
        if token.type == "tr_open":
            row = token.content.lstrip(" >-*+").removeprefix("|").rstrip().removesuffix("|")
            cells = re.split(r"(?<!\\)\|", row)
            if before.type == "thead_open":
                columns = len(cells)
            elif "".join(cells[columns:]).strip():
                yield line, r"this row has more cells than the table's heading; write \| for a bar"


def open_tags(found: list[tuple[int, Token]]) -> Iterator[Problem]:
    tags = OpenTags()
    for line, block in found:
        tags.line = line
        for token in [block, *(block.children or [])]:
            if token.type in ("html_block", "html_inline"):
                tags.feed(token.content)
    for name, lines in tags.lines.items():
        for line in lines:
            yield line, rf"a <{name}> is never closed; end it with </{name}>, or write \<"


def problems(parser: MarkdownIt, text: str) -> Iterator[Problem]:
    found = list(blocks(parser, text))
    for start, token in found:
        yield from ((start + line, problem) for line, problem in in_block(parser, token))
    yield from long_rows(found)
    yield from open_tags(found)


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
