"""Check the figures in a copy of the translation against the transcription."""

import re
from collections.abc import Iterable
from difflib import SequenceMatcher

from ..printed import METHOD, NUMBER_WORDS, TALLIES, transcription
from .document import Translation
from .tex import Piece

WORDS = "|".join([*NUMBER_WORDS, "thousand", "million", "billion"])
SIGNS = r"[*∗†\[\]()·×÷±^+−/<>│²³¹⁰⁴-⁹¼-¾]|-(?![a-z])"
MARK = re.compile(rf"\\[a-z]+|\\[{{}}]|\d+(?:\.\d+)?|{SIGNS}|\b(?:{WORDS})\b")
# Any other macro might print a sign, so it counts as one.
MACROS = {"cdot": "·", "ast": "*", "lbrack": "[", "rbrack": "]", "quad": " ", "qquad": " "}

Mark = tuple[str, str]  # a section, and a number or sign in it


def flatten(pieces: Iterable[Piece]) -> str:
    """Return the text with formulas and footnotes in their places."""
    return "".join(
        re.sub("[{}]", r"\\\g<0>", piece.text)
        if piece.kind == "text"
        else f" {piece.text}{flatten(piece.children)} "
        for piece in pieces
    )


def marks(label: str, text: str) -> list[Mark]:
    text = re.sub(r"\^\s*\{?\s*\\circ", "", text)
    text = re.sub(r"\\([a-zA-Z]+)", lambda found: MACROS.get(found[1], found[0]), text)
    return [(label, mark) for mark in [f"§{label}", *MARK.findall(text.lower())]]


def expected_marks() -> list[Mark]:
    found = []
    for label, part in transcription().items():
        if label in METHOD:
            continue
        text = " ".join(
            f"{figures} million" if kind == "millions" else figures.replace(":", "│")
            for kind, figures in part.entries
            if kind not in TALLIES
        )
        found += marks(label, text)
    return found


def file_marks(translation: Translation) -> list[Mark]:
    found = []
    for section in translation.sections[3:]:
        # A rule counts only after a row's number, not in a heading.
        text = re.sub(r"(?<=[^\d\s])\s++│", " ", flatten(section.pieces))
        found += marks(section.label, text)
    return found


def quote(run: list[Mark]) -> str:
    text = " ".join(mark[:20] for _, mark in run[:12]).replace(" │", ":").replace("│", ":")
    if len(run) > 12:
        text += " ..."
    return f'"{text}"' if run else "nothing"


def mismatches(translation: Translation) -> list[str]:
    """Return a line for each place in §§4-18 where the file's figures are not those expected."""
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
