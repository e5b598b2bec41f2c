"""A formula as a line of text: for copying, for searching, and where there is no MathML.

The text must mean what the formula means. So only the shapes that are listed here are written
out, and a formula with any other shape is given as its TeX.
"""

import re
from itertools import pairwise
from xml.etree.ElementTree import Element

RAISED = str.maketrans("0123456789+−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻")
LOWERED = str.maketrans("0123456789+−", "₀₁₂₃₄₅₆₇₈₉₊₋")
SIGNS = set("+−±∓")
RELATIONS = set("=≠<>≤≥≡≈∼∈→⟺⟹∣")
SEPARATORS = set(",;:")
OPENING, CLOSING = set("([{⌈⌊⟨"), set(")]}⌉⌋⟩")
LOOSE = SIGNS | RELATIONS | SEPARATORS | {""}  # what binds less tightly than a fraction's stroke
TAKE_LIMITS = {"∑", "∏", "∫", "lim", "max", "min"}
INVISIBLE = {0x2061: " ", 0x2062: "", 0x2063: "", 0xA0: " "}

GROUPS = ("math", "mrow", "mstyle", "mpadded", "mtd")
SYMBOLS = ("mi", "mn", "mo", "mtext")
STACKED = ("mfrac", "msqrt", "mroot")


class NoPlainForm(Exception):
    """The formula has a shape whose meaning a line of text might not keep."""


def plain_text(math: Element, tex: str) -> str:
    r"""Write a formula's MathML as text, or else return its TeX between dollar signs.

    >>> from xml.etree.ElementTree import fromstring
    >>> half = "<mfrac><mn>1</mn><mn>2</mn></mfrac>"
    >>> plain_text(fromstring(f"<math>{half}<mi>z</mi></math>"), r"\frac12 z")
    '(1/2)z'
    >>> print(plain_text(fromstring(f"<math><mn>3</mn>{half}</math>"), r"3\frac12"))
    $3\frac12$
    """
    try:
        parts = ungrouped(math)
        if [name(part) for part in parts] == ["mtable"]:
            return aligned_equations(parts[0])
        return row(parts)
    except NoPlainForm:
        return f"${tex.strip()}$"


def name(node: Element) -> str:
    return node.tag.rpartition("}")[2]


def ungrouped(node: Element) -> list[Element]:
    """Return the parts that a reader sees side by side, without the groups that do not show."""
    if name(node) in GROUPS:
        return [part for child in node for part in ungrouped(child)]
    return [] if name(node) == "mspace" and not node.get("width") else [node]


def text_of(node: Element) -> str:
    return row(ungrouped(node))


def aligned_equations(table: Element) -> str:
    """Write a display's equations on one line. A row that opens with a relation continues one."""
    equations: list[list[Element]] = []
    for table_row in table:
        cells = [cell for cell in table_row if ungrouped(cell)]
        if equations and cells and text_of(cells[0])[:1] in RELATIONS:
            equations[-1] += cells
        else:
            equations.append(cells)
    line = ""
    for cells in equations:
        if line:
            line += " " if line[-1] in SEPARATORS | {"."} else "; "
        line += aligned_equation(cells)
    return line


def aligned_equation(cells: list[Element]) -> str:
    """Write one equation, cut only at its relations. A matrix or a tag is cut elsewhere."""
    texts = [text_of(cell) for cell in cells]
    cuts = list(pairwise(texts))
    if not cuts or not all(left in RELATIONS or right[:1] in RELATIONS for left, right in cuts):
        raise NoPlainForm
    return row([part for cell in cells for part in ungrouped(cell)])


def row(nodes: list[Element]) -> str:
    texts = [part_text(node) for node in nodes]
    written = []
    for i, (node, text) in enumerate(zip(nodes, texts, strict=True)):
        before, after = "".join(texts[:i]).strip()[-1:], "".join(texts[i + 1 :]).strip()[:1]
        is_prefix = text in SIGNS and before in LOOSE | OPENING
        stands_alone = before in LOOSE | OPENING and after in LOOSE | CLOSING | {"."}
        if name(node) == "mfrac" and before.isdecimal() and re.fullmatch(r"\d+/\d+", text):
            raise NoPlainForm  # 3½ may be a sum or a product
        if name(node) in STACKED and not stands_alone:
            written.append(f"({text})")
        elif text == "⋅" or (text in SIGNS | RELATIONS and not is_prefix):
            written.append(f" {text} ")
        elif text in SEPARATORS and node.get("rspace") != "0":  # not that of 20{,}880
            written.append(f"{text} ")
        else:
            written.append(text)
    return " ".join("".join(written).split())


def part_text(node: Element) -> str:
    match name(node), list(node):
        case kind, _ if kind in SYMBOLS and node.get("mathvariant", "normal") == "normal":
            return "".join(node.itertext()).translate(INVISIBLE)
        case "mspace" | "mphantom", _:
            return " "
        case "mfrac", [top, bottom] if "linethickness" not in node.attrib:
            return f"{bracketed(text_of(top))}/{bracketed(text_of(bottom))}"
        case "msqrt", inside:
            return "√" + bracketed(row([part for each in inside for part in ungrouped(each)]))
        case "mroot", [inside, degree]:
            return f"{bracketed(text_of(inside))}^(1/{bracketed(text_of(degree))})"
        case "msup", [base, upper]:
            return base_text(base) + script("^", upper)
        case "msub", [base, lower]:
            return base_text(base) + script("_", lower)
        case "msubsup", [base, lower, upper]:
            return base_text(base) + script("_", lower) + script("^", upper)
        case "munder", [base, lower] if text_of(base) in TAKE_LIMITS:
            return text_of(base) + script("_", lower)
        case "munderover", [base, lower, upper] if text_of(base) in TAKE_LIMITS:
            return text_of(base) + script("_", lower) + script("^", upper)
    raise NoPlainForm


def bracketed(text: str) -> str:
    """Put brackets round anything but one number or one symbol."""
    return text if re.fullmatch(r"\d+|.", text) else f"({text})"


def base_text(node: Element) -> str:
    """Write what a script is attached to. That of ``{a+b}^2`` is unclear, as is an empty one."""
    parts, text = ungrouped(node), text_of(node)
    if len(parts) == 1 and text:
        return text if name(parts[0]) in SYMBOLS else f"({text})"
    if parts and part_text(parts[0]) in OPENING and part_text(parts[-1]) in CLOSING:
        return text
    raise NoPlainForm


def script(mark: str, node: Element) -> str:
    """Write a superscript, for the mark ``^``, or else a subscript."""
    text = text_of(node)
    if re.fullmatch(r"[+−]?[0-9]+", text):
        return text.translate(RAISED if mark == "^" else LOWERED)
    if mark == "^" and re.fullmatch("[′″‴]+", text):
        return text
    return f"{mark}({text})"  # always bracketed, or what follows would join it
