"""Compare Euler's sentences in a section with the transcription.

They must have the source's numerals in its order, and its number words in its order.
The order matters, because it is all that pairs a product with the values that it excludes.
"""

from collections.abc import Iterator

from ...edition.printed import Printed
from .figures import differences_in_order, number_words, numerals

IN_SENTENCES = ("z", "rs", "a", "bound", "value", "factors", "millions")


def results(part: Printed, shown: list[str]) -> list[str]:
    """List the source's results. A sentence may repeat a row of its table, but need not."""
    found: list[str] = []
    for i, (kind, text) in enumerate(part.entries):
        if kind == "r":
            pairs = zip(text.split(), part.entries[i + 1][1].split(), strict=True)
            figures = [f"{r}·{s}" for r, s in pairs]
        elif kind in IN_SENTENCES and not (kind == "rs" and text in found):
            figures = text.split()
        else:
            continue
        if i not in part.tabulated or set(figures) & set(shown):
            found += figures
    return found


def problems(label: str, part: Printed, text: str) -> Iterator[str]:
    shown = numerals(text)
    if not label.isdecimal():  # the note on §8a gives its number
        shown = [figure for figure in shown if figure != label]
    for aside in numerals(" ".join(part.all("aside"))):  # these may stand anywhere, or be left out
        if aside in shown:
            shown.remove(aside)
    yield from differences_in_order(shown, results(part, shown))
    spelled = " ".join(figures for kind, figures in part.entries if kind in ("aside", "count"))
    yield from differences_in_order(number_words(text), number_words(spelled))
