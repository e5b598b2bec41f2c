"""Compare Euler's sentences in a section with the transcription.

They must have the source's formulas and numerals in its order, and its number words in its order.
The order matters, because it is all that pairs a product with the values that it excludes.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache

from docutils import nodes

from ...edition.printed import NUMBER_WORDS, Printed
from .figures import IN_LINK, bare, number_words, spelled, text_of, words_with_figures

# The kinds of entry that a sentence must show. The first three may be set to their letter.
LETTERS = ("z", "rs", "a")
IN_SENTENCES = (*LETTERS, "bound", "value", "factors", "millions", "formula", "letter")


@dataclass(frozen=True)
class Shown:
    """A figure on the page. An aside, or one among the words of a link, need not be expected."""

    text: str
    block: nodes.Element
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


Slip = tuple[Shown | None, Expected | None]


def shown_figures(block: nodes.Element) -> list[Shown]:
    return [
        Shown(spelled(bare(word)), block, IN_LINK in word)
        for word in words_with_figures(text_of(block))
    ]


def shown_words(block: nodes.Element) -> list[Shown]:
    words = text_of(block).split()
    return [Shown(each, block, IN_LINK in word) for word in words for each in number_words(word)]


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
            wrong = () if expected[j].is_shown_by(shown[i]) else ((shown[i], expected[j]),)
            ways.append(wrong + after(i + 1, j + 1))
        if i < len(shown):
            extra = () if shown[i].is_free else ((shown[i], None),)
            ways.append(extra + after(i + 1, j))
        if j < len(expected):
            ways.append(((None, expected[j]), *after(i, j + 1)))
        return min(ways, key=len, default=())

    return after(0, 0)


def describe(label: str, slip: Slip) -> str:
    shown, expected = slip
    if shown and expected:
        return f"§{label} has “{shown.text}” where Euler has “{expected}”; correct it"
    if shown:
        return (
            f"§{label} has “{shown.text}”, which Euler does not have at that point; "
            "reword the sentence without it, or move it to a {commentary} note"
        )
    return f"§{label} lacks Euler's “{expected}”; put it back in its place"


def problems(
    label: str, part: Printed, blocks: Sequence[nodes.Element]
) -> Iterator[tuple[str, nodes.Element | None]]:
    """Yield a message for each slip in a section's paragraphs and displays, with its block."""
    figures = list(free_asides(label, part, [f for block in blocks for f in shown_figures(block)]))
    words = [word for block in blocks for word in shown_words(block)]
    for what, shown, expected in [
        ("figures", figures, expected_figures(part, figures)),
        ("number words", words, expected_words(part)),
    ]:
        in_order = f"Euler's {what} there, in order: {'; '.join(map(str, expected)) or 'none'}"
        for slip in slips(shown, expected):
            block = slip[0].block if slip[0] else next(iter(blocks), None)
            yield f"{describe(label, slip)}\n  {in_order}", block


def heading_problems(label: str, part: Printed, heading: nodes.Element) -> Iterator[str]:
    """A heading opens with its section's number. It may have any of the section's figures."""
    number, *figures = shown_figures(heading) or [Shown("", heading)]
    if number.text != f"§{label}":
        yield f"the heading of §{label} must begin with “§{label}.”"
    allowed = expected_figures(part, figures)
    for figure in free_asides(label, part, figures):
        if not figure.is_free and not any(each.is_shown_by(figure) for each in allowed):
            yield (
                f"the heading of §{label} has “{figure.text}”, which is not one of Euler's figures "
                "there; correct it, or leave it out"
            )
