"""Find a page's examples and blocks of Python in its parsed document."""

from collections.abc import Iterator
from pathlib import Path

from docutils import nodes
from docutils.utils import get_source_line
from sphinx import addnodes
from sphinx.util import logging
from sphinx.util.docutils import SphinxDirective

from ..pages.listings import is_listing
from ..pages.voices import lineage
from .doctests import Block, has_prompt

logger = logging.getLogger(__name__)
PYTHON = "python python3 py py3 pycon python-console ipython ipython3 ipythonconsole".split()
FENCE = "put the example in a block that opens with ```python"
SPHINX_DOCTEST_DIRECTIVES = "doctest testcode testoutput testsetup testcleanup".split()


class SphinxDoctest(SphinxDirective):
    """Refuse a directive of ``sphinx.ext.doctest``, with advice."""

    has_content = True
    optional_arguments = 1
    final_argument_whitespace = True

    def run(self) -> list[nodes.Node]:
        raise self.error(f"the edition has no {{{self.name}}} directive; {FENCE}")


def code_of(node: nodes.Element) -> str:
    """Return a block's text, without the line numbers that ``{include}`` may have put in it."""
    parts = (c for c in node.children if not (isinstance(c, nodes.inline) and "ln" in c["classes"]))
    return "".join(part.astext() for part in parts)


def language_of(node: nodes.Element, default: str) -> str:
    """``{include}`` gives the language as a class, after the class ``code``."""
    classes = node["classes"]
    included = classes[1] if classes[:1] == ["code"] and classes[1:] else ""
    return str(node.get("language") or included or default).lower()


def located(node: nodes.Element, is_python: bool) -> Block:
    """Return a node's text with the line on which it starts. The node knows only its fence's."""
    source, near = get_source_line(node)
    path, near = Path(node.get("source") or source or ""), near or 1  # a literalinclude has a file
    wanted = [line.strip() for line in code_of(node).splitlines()]
    lines = path.read_text("utf-8", "replace").splitlines() if path.is_file() else []
    starts = [
        start + 1
        for start in range(len(lines) - len(wanted) + 1)
        if all(lines[start + i].rstrip().endswith(text) for i, text in enumerate(wanted))
    ]
    line = min(starts, key=lambda start: abs(start - near), default=near)
    return Block(str(path), line, code_of(node), is_python)


def is_run_elsewhere(node: nodes.Element) -> bool:
    """Tell whether a block is from the package's docstrings, or is marked as part of a file."""
    source = get_source_line(node)[0] or ""
    is_excerpt = any("excerpt" in each["classes"] for each in lineage(node))
    return is_excerpt or "docstring of euler718" in source


def check_cell(block: nodes.Element, cell: nodes.Element) -> None:
    """The kernel runs a cell, but not the examples in its docstrings."""
    is_input = "cell_input" in block.parent["classes"]
    if is_input and has_prompt(block.astext()) and not is_listing(cell["cell_metadata"]):
        logger.error("a >>> example in a cell is never checked; %s", FENCE, location=cell)


def refuse_bare_prompts(doctree: nodes.document) -> None:
    """Outside a fence, Markdown reads ``>>>`` as three quotations, one inside another."""
    for quote in doctree.findall(nodes.block_quote):
        if [type(each) for each in lineage(quote)][:3] == [nodes.block_quote] * 3:
            logger.error("Markdown reads this >>> as a quotation; %s", FENCE, location=quote)


def find(doctree: nodes.document) -> Iterator[Block]:
    default_language = ""
    for node in doctree.findall(nodes.Element):
        if isinstance(node, addnodes.highlightlang):
            default_language = node["lang"]
        if not isinstance(node, nodes.literal_block | nodes.doctest_block):
            continue
        if isinstance(node.parent, nodes.system_message):  # it quotes a directive that was refused
            continue
        is_python = language_of(node, default_language) in PYTHON
        if cell := next((each for each in lineage(node) if "cell_metadata" in each), None):
            check_cell(node, cell)
        elif (is_python or has_prompt(code_of(node))) and not is_run_elsewhere(node):
            yield located(node, is_python)
