"""Check the figures in a copy of the translation against the transcription."""

import re
from collections.abc import Iterable, Iterator
from difflib import SequenceMatcher

from ..printed import METHOD, NUMBER_WORDS, TALLIES, transcription
from .document import Translation
from .tex import Piece

WORDS = "|".join([*NUMBER_WORDS, "thousand", "million", "billion"])
SIGNS = r"[*∗†\[\]()·×÷±^+−/<>│²³¹⁰⁴-⁹¼-¾]|-(?![a-z])"
MARK = re.compile(rf"\\[a-z]+|\\[{{}}]|\d+(?:\.\d+)?|{SIGNS}|\b(?:{WORDS})\b")
# Any other macro might print a sign, so it counts as one.
MACROS = {"cdot": "·", "ast": "*", "lbrack": "[", "rbrack": "]", "quad": " ", "qquad": " "}
# In §§1-3 a formula's letters and every sign count too, however the file spells the sign.
IN_FORMULA = re.compile(rf"\\[a-zA-Z]+|\d+(?:\.\d+)?|\b(?:{WORDS})\b|[^\s{{}},.;&$\\]")
SYMBOLS = MACROS | {"pm": "±", "equiv": "≡", "mu": "μ", "times": "·", "left": "", "right": ""}
SYMBOLS |= dict.fromkeys(["ge", "geq", "geqslant"], "≥")
FRACTION = re.compile(r"\\[dt]?frac" + 2 * r"\s*(\{[^{}]*\}|\w)")
DELIMITER = re.compile(r"\$|\\[\[\]()!:]|\\(?:begin|end|label)\{[^{}]*\}")

Mark = tuple[str, str]  # a section, and a number or sign in it


def flatten(pieces: Iterable[Piece]) -> str:
    """Return the text with formulas and footnotes in their places."""
    return "".join(
        re.sub("[{}]", r"\\\g<0>", piece.text)
        if piece.kind == "text"
        else f" {piece.text}{flatten(piece.children)} "
        for piece in pieces
    )


def marks(text: str) -> list[str]:
    text = re.sub(r"\^\s*\{?\s*\\circ", "", text)
    text = re.sub(r"\\([a-zA-Z]+)", lambda found: MACROS.get(found[1], found[0]), text)
    return MARK.findall(text.lower())


def bracketed(argument: str) -> str:
    """Put round brackets in place of a TeX argument's braces, unless it is one character."""
    text = argument.strip("{}").strip()
    return text if len(text) == 1 else f"({text})"


def with_a_stroke(fraction: re.Match[str]) -> str:
    text = "/".join(map(bracketed, fraction.groups()))
    return f"({text})" if len(text) == 3 else text


def formula_marks(formula: str) -> list[str]:
    r"""List a formula's numbers, letters and signs, from its TeX or its transcription.

    >>> formula_marks(r"\frac{1}{2}z \pm 1") == formula_marks("(1/2)z±1")
    True
    """
    formula = FRACTION.sub(with_a_stroke, formula)
    formula = re.sub(r"\^\s*(\{[^{}]*\})", lambda power: f"^{bracketed(power[1])}", formula)
    formula = re.sub(r"\\pmod\s*\{?\s*(\d+)", r"(mod \1)", DELIMITER.sub(" ", formula))
    formula = re.sub(r"\\([a-zA-Z]+)", lambda found: SYMBOLS.get(found[1], found[0]), formula)
    return IN_FORMULA.findall(formula.replace("−", "-"))


def method_marks(pieces: Iterable[Piece]) -> Iterator[str]:
    for piece in pieces:
        is_typed_formula = piece.kind == "literal" and DELIMITER.match(piece.text)
        if piece.kind in ("math", "display") or is_typed_formula:
            yield from formula_marks(piece.text)
        elif piece.children:
            yield from method_marks(piece.children)
        else:  # in a sentence, round brackets and the dash in a range of pages are punctuation
            yield from marks(re.sub(r"[()]|(?<=\d)-(?=\d)", " ", flatten([piece])))


def in_section(label: str, found: Iterable[str]) -> list[Mark]:
    return [(label, mark) for mark in [f"§{label}", *found]]


def expected_marks() -> list[Mark]:
    found = []
    for label, part in transcription().items():
        text = " ".join(
            f"{figures} million" if kind == "millions" else figures.replace(":", "│")
            for kind, figures in part.entries
            if kind not in TALLIES
        )
        found += in_section(label, formula_marks(text) if label in METHOD else marks(text))
    return found


def file_marks(translation: Translation) -> list[Mark]:
    found = []
    for section in translation.sections:
        if section.label in METHOD:
            found += in_section(section.label, method_marks(section.pieces))
        else:
            # A rule counts only after a row's number, not in a heading.
            text = re.sub(r"(?<=[^\d\s])\s++│", " ", flatten(section.pieces))
            found += in_section(section.label, marks(text))
    return found


def quote(run: list[Mark]) -> str:
    text = " ".join(mark[:20] for _, mark in run[:12]).replace(" │", ":").replace("│", ":")
    if len(run) > 12:
        text += " ..."
    return f'"{text}"' if run else "nothing"


def mismatches(translation: Translation) -> list[str]:
    """Return a line for each place where the file's figures are not those expected."""
    expected = expected_marks()
    found = file_marks(translation)[: 3 * len(expected)]  # enough to differ, and keeps it quick
    matcher = SequenceMatcher(None, [m for _, m in expected], [m for _, m in found], autojunk=False)
    lines = []
    for action, i, i_end, j, j_end in matcher.get_opcodes():
        if action != "equal":
            section = expected[i if i < i_end else max(i - 1, 0)][0]
            before = [mark for mark in expected[max(i - 3, 0) : i] if mark[0] == section]
            has, wanted = quote(found[j:j_end]), quote(expected[i:i_end])
            place = f" (after {quote(before)})" if before else ""
            lines.append(f"§{section}: the file has {has}, expected {wanted}{place}")
    return lines or misplaced_tables(translation)


def misplaced_tables(translation: Translation) -> list[str]:
    """The site has a cell to stand for each of the source's tables, and for no others."""
    expected = {label: sum(part.numbers("tables")) for label, part in transcription().items()}
    found = {section.label: len(section.passages()) - 1 for section in translation.sections}
    return [
        f"§{label}: the file has {count} tables, expected {expected.get(label, 0)}"
        for label, count in found.items()
        if count != expected.get(label, 0)
    ]
