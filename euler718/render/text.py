"""Text with TeX between dollar signs, as captions and table cells have it."""

import re
from collections.abc import Callable

LATEX_ESCAPES = {
    **{ord(special): f"\\{special}" for special in "&%$#_{}"},
    ord("\\"): r"\textbackslash{}",
    ord("^"): r"\textasciicircum{}",
    ord("~"): r"\textasciitilde{}",
}


def plain_caption(caption: str) -> str:
    r"""Write a caption's formulas as one would type them, for citations and data packages.

    >>> plain_caption(r"$232 \cdot 265^2 + 1$")
    '232 * 265^2 + 1'
    """
    return caption.replace("$", "").replace(r"\cdot", "*").replace(r"\pm", "±")


def split_formulas(text: str) -> list[tuple[str, bool]]:
    """Cut text at its dollar signs, and tell of each piece whether it is TeX.

    >>> split_formulas("If $a = 1$, pay $2")
    [('If ', False), ('a = 1', True), (', pay $2', False)]

    As on a page, a dollar sign with a digit just outside it neither opens nor closes a formula.

    >>> split_formulas("$12 or $30")
    [('$12 or $30', False)]
    """
    parts = re.split(r"(?<!\d)\$([^$]+)\$(?!\d)", text)
    return [(part, i % 2 == 1) for i, part in enumerate(parts) if part]


def escape_words(text: str, escape: Callable[[str], str]) -> str:
    """Escape the words of a text, and leave its formulas between their dollar signs."""
    return "".join(f"${part}$" if math else escape(part) for part, math in split_formulas(text))


def escape_markdown(text: str) -> str:
    return re.sub(r"([\\`*_\[\]<>|$&~{}#])", r"\\\1", text)
