"""Read the figures in a page's text, and compare what a page shows with what it should."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from docutils import nodes
from sphinx import addnodes

from ...edition.printed import NUMBER_WORDS
from ...render.formulas import as_text
from ...render.sheets.sheet import MIME_TYPE
from ..pages.links import site_link

# "First", "second" and "double" have other uses, as "one" has, and are not counted.
OTHER_WORDS = """
    dozen thousand million billion trillion hundreds thousands millions billions half halves triple
    third quarter fourth fifth sixth seventh eighth ninth tenth plus minus squared cubed
""".split()
WORD = re.compile(rf"\b(?:{'|'.join([*NUMBER_WORDS, *OTHER_WORDS])})\b")
SIGNS = str.maketrans("−⋅×", "-··")
RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
QUOTES = "“”\"‘’'"
FORMS = (MIME_TYPE, "text/markdown", "text/latex", "text/plain")  # of a result, the best first
DISPLAY = re.compile(r"\\(?:begin|end)\{(?:equation|gather|align)\*?\}")
DASH = re.compile(r"---|(?:--|–)(?=[a-z]{2})")  # a short one before a number could be a minus sign
LINKS = nodes.reference | addnodes.pending_xref | site_link
# Private-use characters, with which ``text_of`` marks a word as part of a formula, or of a link.
IN_FORMULA, IN_LINK = "\ue000", "\ue001"


def spelled(figure: str) -> str:
    """Write a figure of a page or of the transcription in the one way that both are compared.

    >>> spelled("232(aa-xx)"), spelled("232(a²−x²)"), spelled("232·265^2")
    ('232(a²-x²)', '232(a²-x²)', '232·265²')
    """
    figure = re.sub(r"([a-z])\1", r"\1²", figure)
    return re.sub(r"\^(\d+)", lambda power: power[1].translate(RAISED), figure).translate(SIGNS)


def as_typed(tex: str) -> str:
    r"""Write a formula as it is set, in one word, or in one for each item of a list.

    >>> as_typed(r"\tfrac12 z \left( 29z \pm 1 \right)"), as_typed("z = 1, 2")
    ('(1/2)z(29z±1)', 'z=1, 2')
    """
    tex = DISPLAY.sub("", tex)
    rows = [tex] if "&" in tex or r"\begin" in tex else tex.split(r"\\")
    items = (item for row in rows for item in as_text(row).split(", "))
    return ", ".join("".join(item.split()) for item in items)


def marked(text: str, mark: str) -> str:
    """Put a mark on each side of each word."""
    return re.sub(r"\S+", rf"{mark}\g<0>{mark}", text)


def text_of(node: nodes.Node) -> str:
    """Return the text that a reader sees, without its footnotes. A cell's sheet is not text."""
    if isinstance(node, nodes.Text):
        return DASH.sub("—", node.astext())
    if isinstance(node, nodes.math | nodes.math_block):
        items = as_typed(node.astext()).split()
        return marked(" ".join(item.rstrip(",.;…") for item in items), IN_FORMULA)
    if isinstance(node, nodes.raw):
        if node.astext().startswith("<br"):
            return " " + "\n" * node.astext().count("\n")
        return {"<sup>": "^", "<sub>": "_"}.get(node.astext(), "")
    if isinstance(node, nodes.Invisible | nodes.footnote_reference):
        return ""
    if isinstance(node, nodes.container) and node.get("nb_element") == "mime_bundle":
        forms = {each.get("mime_type"): each for each in node.findall(nodes.container)}
        return next((text_of(forms[form]) for form in FORMS if form in forms), "")
    text = "".join(map(text_of, node.children))
    if isinstance(node, LINKS):
        return marked(text, IN_LINK)
    if isinstance(node, nodes.emphasis) and re.fullmatch("[a-z]", text):  # a letter in italics
        return marked(text, IN_FORMULA)
    if isinstance(node, nodes.superscript | nodes.subscript):
        return ("^" if isinstance(node, nodes.superscript) else "_") + text
    return f" {text} " if isinstance(node, nodes.paragraph | nodes.literal_block) else text


def bare(word: str) -> str:
    """Strip a word of its marks, and of the punctuation around it. A formula keeps its own.

    >>> bare("(8,"), bare(marked("(a+x))", IN_FORMULA) + "."), bare(marked("z", IN_FORMULA) + "’s")
    ('8', '(a+x))', 'z')
    """
    word = word.replace(IN_LINK, "").lstrip(f"{QUOTES}(").rstrip(f"{QUOTES}).,;:!?…")
    return re.sub(f"{IN_FORMULA}(?:(?:-[a-z]{{3,}}|['’]s)$)?", "", word)


def words_by_line(text: str) -> list[list[str]]:
    gap = rf"[\s{IN_FORMULA}{IN_LINK}]*"  # "z = 4" is one word, even outside a formula
    lines = re.sub(f"(?<=[a-z]){gap}={gap}", "=", text).split("\n")
    return [line.replace("—", " ").split() for line in lines]


def has_figure(word: str) -> bool:
    """Tell whether a word, with its marks, has a digit or a sign, or is in a formula."""
    pattern = rf"[\d⁰¹²³⁴-⁹¼-¾=+−±∓·⋅×÷^<>≤≥≠√{IN_FORMULA}]"
    return bool(re.search(pattern, word) and bare(word))


def numerals(text: str) -> list[str]:
    """Return the numbers of a table or a result, without any letter that one is set to.

    >>> numerals("At z=9, 9·131 strikes out 198 and 70.")
    ['9', '9·131', '198', '70']
    """
    words = (word for line in words_by_line(text) for word in line if re.search(r"\d", word))
    return [re.sub("^[az]=", "", spelled(bare(word))) for word in words]


def number_words(text: str) -> list[str]:
    """Return the numbers and signs that a text spells out.

    >>> number_words("Three values, one of them twice, make a million")
    ['three', 'twice', 'million']
    """
    return WORD.findall(text.lower())


def listed(figures: Iterable[str]) -> str:
    return "; ".join(figures) or "nothing"


def differences(shown: Iterable[str], expected: Iterable[str]) -> Iterator[str]:
    """Compare two lists in any order, with repeats counted.

    >>> list(differences(["8", "5"], ["4", "8"]))
    ['extra: 5', 'missing: 4']
    """
    shown, expected = Counter(shown), Counter(expected)
    if extra := shown - expected:
        yield f"extra: {listed(extra.elements())}"
    if missing := expected - shown:
        yield f"missing: {listed(missing.elements())}"


def differences_in_order(shown: Sequence[str], expected: Sequence[str]) -> Iterator[str]:
    if list(shown) != list(expected):
        yield f"shown: {listed(shown)}"
        yield f"expected: {listed(expected)}"
