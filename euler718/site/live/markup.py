"""A reader's own results as HTML. math-core has no build for a browser; latex2mathml needs none."""

from dataclasses import replace
from html import escape, unescape
from xml.etree.ElementTree import tostring

from latex2mathml.converter import convert_to_element
from markdown_it import MarkdownIt
from markdown_it.token import Token
from mdit_py_plugins.dollarmath import dollarmath_plugin

from ...render.linear import plain_text
from ...render.sheets.html import Writer
from .results import Result


def formula(tex: str, block: bool = False) -> str:
    try:
        math = convert_to_element(tex, display="block" if block else "inline")
    except Exception:  # its errors share no class; a formula that it cannot set is shown as typed
        return f"<code>{escape(tex)}</code>"
    for node in math.iter():  # it writes symbols as references, which would be escaped again
        if node.text:
            node.text = unescape(node.text)
    math.attrib |= {"alttext": tex, "data-text": plain_text(math, tex), "translate": "no"}
    markup = tostring(math, "unicode")
    return f'<div class="formula" tabindex="0">{markup}</div>' if block else markup


def render_formula(renderer: object, tokens: list[Token], index: int, *settings: object) -> str:
    return formula(tokens[index].content.strip(), block=tokens[index].block)


def markdown(text: str) -> str:
    parser = MarkdownIt("js-default", {"typographer": True}).disable(["image", "replacements"])
    parser.use(dollarmath_plugin, allow_digits=False)  # as in the build
    # The plug-in's own rules put a formula in the class "math", which the theme clips on a phone.
    for kind in ("math_inline", "math_block", "math_block_label"):
        parser.add_render_rule(kind, render_formula)
    return str(parser.render(text))


def as_html(result: Result) -> str:
    if result.sheet:  # a reader's table has no number, and no address of the edition's
        return Writer(formula).table(replace(result.sheet, table="", anchor=""))
    if result.form == "text/markdown":
        return markdown(result.text)
    if result.form == "text/latex":
        return formula(result.text.strip("$"), block=True)
    return f"<pre>{escape(result.text)}</pre>"
