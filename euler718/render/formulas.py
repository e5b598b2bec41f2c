"""TeX as MathML, by math-core."""

import re
from html import escape
from xml.etree.ElementTree import fromstring

from math_core import LatexError, LatexToMathML

from .linear import plain_text

CONVERTER = LatexToMathML(
    macros={"mbox": r"\text{#1}", "pmb": r"\boldsymbol{#1}"},
    xml_namespace=True,
    fancy_error=False,
    allow_unreliable_rendering=True,  # \widetilde and its like, which are better poor than refused
)
# Each of amsmath's displays, and the one that math-core sets in its place. Sphinx numbers them.
DISPLAYS = {
    **dict.fromkeys(["align", "alignat", "flalign", "eqnarray"], "align*"),
    **dict.fromkeys(["equation", "gather"], "gather*"),
    "multline": "multline*",
    "split": "aligned",
}
BEGIN_OR_END = re.compile(rf"\\(begin|end)\{{({'|'.join(DISPLAYS)})\*?\}}")
# A row's extra gap and alignat's count of columns, which math-core would print.
LENGTH = r"[-+\d., ]*(?:p[tcx]|[cme]m|in|ex|[bs]p|dd|cc|\\[a-zA-Z]+) *"
LAYOUT = re.compile(
    rf"(?<=\\\\)\*?(?:\[{LENGTH}\])?|(?:(?<=alignat\}})|(?<=alignat\*\}}))\{{\d+\}}"
)
# Sphinx does the numbering, and math-core refuses these outside a display that it numbers.
NUMBERING = re.compile(r"\\label\{[^}]*\}|\\nonumber\b|\\notag\b")


def mathml(tex: str, block: bool = False) -> str:
    """Return a ``math`` element that is well formed as HTML and XML, or raise ``ValueError``.

    Its ``alttext`` is the TeX, and its ``data-text`` is the formula as plain text.
    """
    source = LAYOUT.sub("", NUMBERING.sub("", tex))
    source = BEGIN_OR_END.sub(lambda found: rf"\{found[1]}{{{DISPLAYS[found[2]]}}}", source)
    try:
        markup = CONVERTER.convert_with_local_state(source, displaystyle=block)
    except LatexError as error:
        cause = re.sub(r"^\d+: ", "", str(error))
        raise ValueError(f"cannot set the formula {tex.strip()!r}: {cause}") from None
    markup = markup.replace("&ApplyFunction;", "\N{FUNCTION APPLICATION}")
    # Chromium neither stretches nor centres the character that math-core gives for a long bar.
    markup = markup.replace(">\N{COMBINING LOW LINE}</mo>", ">\N{OVERLINE}</mo>")
    # Without a strut, Chromium lets the sign of a root hang below small letters.
    markup = markup.replace("<msqrt>", '<msqrt><mspace height="0.7em"></mspace>')
    text = plain_text(fromstring(markup), tex)
    attributes = f'alttext="{escape(tex.strip())}" data-text="{escape(text)}" translate="no"'
    return markup.replace("<math", f"<math {attributes}", 1)


def as_display(tex: str) -> str:
    r"""Give a formula the environment that Sphinx implies, if it has rows or a tag.

    >>> print(as_display("a &= 1\n\nb &= 2"))
    \begin{aligned}a &= 1 \\ b &= 2\end{aligned}
    """
    tex = re.sub(r"\n\s*\n", r" \\\\ ", tex.strip())  # a blank line starts another equation
    opening = BEGIN_OR_END.match(tex)
    if opening and opening[2] != "split":
        return tex
    outside = re.sub(r"(?s)\\begin\{(\w+\*?)\}.*?\\end\{\1\}|\\&", "", tex)
    if r"\tag" in outside:
        name = "align*" if "&" in outside else "gather*"
    elif "&" in outside or r"\\" in outside:  # an inner one, after which a notebook can put a tag
        name = "aligned" if "&" in outside else "gathered"
    else:
        return tex
    return rf"\begin{{{name}}}{tex}\end{{{name}}}"


def displayed(tex: str, number: object = None) -> str:
    """Set a formula on its own line. A wide one scrolls, so the keyboard must reach it."""
    markup = mathml(as_display(tex), block=True)
    if number and r"\tag" not in tex:
        markup += f'<span class="formula-number">({number})</span>'
    return f'<div class="formula" tabindex="0">{markup}</div>\n'


def as_text(tex: str) -> str:
    r"""Write a formula as it is copied from a page. One that cannot be set stays as it is.

    >>> as_text(r"y \equiv \pm 1 \pmod{58}")
    'y ≡ ±1 (mod 58)'
    """
    try:
        return fromstring(mathml(as_display(tex))).attrib["data-text"]
    except ValueError:
        return tex


def is_renderable(tex: str) -> bool:
    """Tell whether a formula from outside can be set."""
    try:
        mathml(tex)
    except ValueError:
        return False
    return True
