"""Read the figures in a line of text, and compare what a page shows with what it should."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from ...edition.printed import NUMBER_WORDS
from ...render import say

WORD = re.compile(rf"\b(?:{'|'.join(NUMBER_WORDS)})\b")


def as_typed(tex: str) -> str:
    r"""Write a formula as the transcription does, with a space on each side.

    >>> as_typed(r"232 \cdot 265^2 + 1")
    ' 232·265^2+1 '
    """
    return " " + "".join(tex.replace(r"\cdot", "·").split()) + " "


def numerals(text: str) -> list[str]:
    """Return each word with a digit in it, less its punctuation and any letter that it is set to.

    >>> numerals("At z=9, 9·131 strikes out 198 and 70.")
    ['9', '9·131', '198', '70']
    """
    words = (word.strip('.,;:()“”"') for word in text.split() if re.search(r"\d", word))
    return [re.sub("^[az]=", "", word).replace("aa", "a^2") for word in words]


def number_words(text: str) -> list[str]:
    """Return the numbers that a text spells out, each in one spelling.

    >>> number_words("Three values, one of them twice")
    ['three', 'two']
    """
    return [say.word(NUMBER_WORDS[word]) for word in WORD.findall(text.lower())]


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
