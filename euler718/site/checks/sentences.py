"""Compare Euler's sentences in a section with the transcription.

They must have the source's formulas and numerals in its order, and its number words in its order.
The order matters, because it is all that pairs a product with the values that it excludes.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache

from docutils import nodes
from docutils.utils import get_source_line

from ...edition.printed import NUMBER_WORDS, Printed
from .figures import (
    IN_FORMULA,
    IN_LINK,
    bare,
    has_figure,
    number_words,
    spelled,
    text_of,
    words_by_line,
)

# The kinds of entry that a sentence must show. The first three may be set to their letter.
LETTERS = ("z", "rs", "a")
IN_SENTENCES = (*LETTERS, "bound", "value", "factors", "millions", "formula", "letter")


@dataclass(frozen=True)
class Shown:
    """A figure on the page. An aside, or one among the words of a link, need not be expected."""

    text: str
    place: str  # its file and line
    quote: str  # the words round it
    is_free: bool = False


@dataclass(frozen=True)
class Expected:
    """A figure of the source, with the letter that it is a value of."""

    text: str
    letter: str = ""

    def is_shown_by(self, figure: Shown) -> bool:
        if self.text in NUMBER_WORDS:  # "two" may stand for "twice"
            return NUMBER_WORDS.get(figure.text) == NUMBER_WORDS[self.text]
        return figure.text in (self.text, f"{self.letter}={self.text}")

    def __str__(self) -> str:
        return f"{self.letter}={self.text}" if self.letter else self.text


@dataclass(frozen=True)
class Slip:
    """A wrong, extra or missing figure. ``near`` is that figure, or else one beside the gap."""

    shown: Shown | None
    expected: Expected | None
    near: Shown | None


def words_of(block: nodes.Element) -> Iterator[Shown]:
    """Yield each word of a block, with its marks."""
    source, first_line = get_source_line(block)
    for line, words in enumerate(words_by_line(text_of(block)), first_line or 1):
        for i, word in enumerate(words):
            quote = re.sub(f"[{IN_FORMULA}{IN_LINK}]", "", " ".join(words[max(i - 3, 0) : i + 4]))
            yield Shown(word, f"{source}:{line}", quote, IN_LINK in word)


def shown_figures(block: nodes.Element) -> list[Shown]:
    words = (word for word in words_of(block) if has_figure(word.text))
    return [replace(word, text=spelled(bare(word.text))) for word in words]


def shown_words(block: nodes.Element) -> list[Shown]:
    words = words_of(block)
    return [replace(word, text=each) for word in words for each in number_words(word.text)]


def expected_figures(part: Printed, shown: Sequence[Shown]) -> list[Expected]:
    """List the source's figures. A sentence may repeat a row of its table, but need not."""
    found: list[Expected] = []
    for i, (kind, text) in enumerate(part.entries):
        letter = kind if kind in LETTERS else ""
        if kind == "r":
            pairs = zip(text.split(), part.entries[i + 1][1].split(), strict=True)
            figures = [Expected(f"{r}·{s}") for r, s in pairs]
        elif kind in IN_SENTENCES and not (kind == "rs" and Expected(text, "rs") in found):
            figures = [Expected(spelled(each), letter) for each in text.split()]
        else:
            continue
        is_repeated = any(f.is_shown_by(s) and not s.is_free for f in figures for s in shown)
        if i not in part.tabulated or is_repeated:
            found += figures
    return found


def expected_words(part: Printed) -> list[Expected]:
    texts = ("million" if kind == "millions" else figures for kind, figures in part.entries)
    return list(map(Expected, number_words(" ".join(texts))))


def free_asides(label: str, part: Printed, shown: list[Shown]) -> Iterator[Shown]:
    """Free the source's figures that are no results: each may stand anywhere, or be left out."""
    asides = [spelled(each) for each in " ".join(part.all("aside")).split()]
    if not label.isdecimal():  # the note on §8a gives its number, in its title too
        asides += [label, label]
    for figure in shown:
        if figure.text in asides and not figure.is_free:
            asides.remove(figure.text)
            yield replace(figure, is_free=True)
        else:
            yield figure


def slips(shown: Sequence[Shown], expected: Sequence[Expected]) -> tuple[Slip, ...]:
    """Pair the two lists in order, with as few slips as possible, and return those."""

    @cache
    def after(i: int, j: int) -> tuple[Slip, ...]:
        ways: list[tuple[Slip, ...]] = []
        if i < len(shown) and j < len(expected):
            is_right = expected[j].is_shown_by(shown[i])
            wrong = () if is_right else (Slip(shown[i], expected[j], shown[i]),)
            ways.append(wrong + after(i + 1, j + 1))
        if i < len(shown):
            extra = () if shown[i].is_free else (Slip(shown[i], None, shown[i]),)
            ways.append(extra + after(i + 1, j))
        if j < len(expected):
            missing = Slip(None, expected[j], shown[max(i - 1, 0)] if shown else None)
            ways.append((missing, *after(i, j + 1)))
        return min(ways, key=len, default=())

    return after(0, 0)


def value_of(text: str) -> str:
    return str(NUMBER_WORDS.get(text, text))


def paired(found: Sequence[Slip]) -> list[Slip]:
    """Make one slip of two, where a number is in words and Euler has digits, or the reverse."""
    missing = [slip for slip in found if not slip.shown]
    result = []
    for slip in (each for each in found if each.shown):
        for other in missing if slip.shown and not slip.expected else []:
            texts = {each.text for each in (slip.shown, other.expected) if each}
            if len(texts) == 2 and len(set(map(value_of, texts))) == 1:
                missing.remove(other)
                slip = replace(slip, expected=other.expected)
                break
        result.append(slip)
    return result + missing


def describe(label: str, slip: Slip, on_page: Sequence[Shown]) -> str:
    shown, expected = slip.shown, slip.expected
    if not shown:
        beside = f", near “{slip.near.quote}”" if slip.near else ""
        return f"§{label} lacks Euler's “{expected}”{beside}; put it back in its place"
    if expected:
        return f"§{label} has “{shown.text}” where Euler has “{expected}”, in “{shown.quote}”"
    quotes = [f"“{each.quote}”" for each in on_page if each.text == shown.text and not each.is_free]
    if len(quotes) > 1:  # any of them may be the new one
        return (
            f"§{label} has “{shown.text}” more often than Euler does, in {' and '.join(quotes)}; "
            "reword the one that is not his, or move it to a {commentary} note"
        )
    return (
        f"§{label} has “{shown.text}”, which Euler does not have at that point, in {quotes[0]}; "
        "reword the sentence without it, or move it to a {commentary} note"
    )


def problems(
    label: str, part: Printed, blocks: Sequence[nodes.Element]
) -> Iterator[tuple[str, str | None]]:
    """Yield a message for each slip in a section's paragraphs and displays, with its line."""
    figures = list(free_asides(label, part, [f for block in blocks for f in shown_figures(block)]))
    words = [word for block in blocks for word in shown_words(block)]
    eulers = {"figures": expected_figures(part, figures), "number words": expected_words(part)}
    found = slips(figures, eulers["figures"]) + slips(words, eulers["number words"])
    for slip in paired(found):
        is_word = slip.expected in eulers["number words"] if slip.expected else slip.shown in words
        what = "number words" if is_word else "figures"
        in_order = f"Euler's {what} there, in order: {'; '.join(map(str, eulers[what])) or 'none'}"
        message = f"{describe(label, slip, figures + words)}\n  {in_order}"
        yield message, slip.near.place if slip.near else None


def heading_problems(label: str, part: Printed, heading: nodes.Element) -> Iterator[str]:
    """A heading opens with its section's number. It may have any of the section's figures."""
    number, *figures = shown_figures(heading) or [Shown("", "", "")]
    if number.text != f"§{label}":
        yield f"the heading of §{label} must begin with “§{label}.”"
    allowed = expected_figures(part, figures)
    for figure in free_asides(label, part, figures):
        if not figure.is_free and not any(each.is_shown_by(figure) for each in allowed):
            yield (
                f"the heading of §{label} has “{figure.text}”, which is not one of Euler's figures "
                "there; correct it, or leave it out"
            )
