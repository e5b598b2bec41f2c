"""Read the transcription of what the source prints."""

import re
import tomllib
from collections import Counter
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from math import prod

SMALL = """zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen
    fifteen sixteen seventeen eighteen nineteen""".split()
TENS = "twenty thirty forty fifty sixty seventy eighty ninety hundred".split()
NUMBER_WORDS = {
    # "One" is left out: the translation uses it as a pronoun too.
    **{word: number for number, word in enumerate(SMALL) if word != "one"},
    **{word: 10 * tens for tens, word in enumerate(TENS, 2)},
    **{"once": 1, "twice": 2, "thrice": 3},
}
METHOD = ("1", "2", "3")  # the sections that have formulas, and no results
TALLIES = ("tables", "footnotes")  # the kinds of entry that are not printed


@dataclass(frozen=True)
class Printed:
    """The figures of one section, as (kind, figures) in the order printed."""

    entries: tuple[tuple[str, str], ...]
    tabulated: frozenset[int] = frozenset()  # the places in ``entries`` of those marked with a bar

    def all(self, kind: str) -> list[str]:
        return [figures for this, figures in self.entries if this == kind]

    def numbers(self, kind: str) -> list[int]:
        words = " ".join(self.all(kind)).split()
        return [NUMBER_WORDS[word] if word.isalpha() else evaluate(word) for word in words]

    def rows(self) -> dict[int, list["Entry"]]:
        rows = (row.split(":") for row in self.all("row"))
        return {int(label): entries(row) for label, row in rows}


@dataclass(frozen=True)
class Entry:
    """A value in a table of §16 or §18 with its marks. One pair of brackets may span several."""

    a: int
    starred: bool
    opens: bool
    closes: bool
    bracketed: bool


def entries(row: str) -> list[Entry]:
    found, inside = [], False
    for opens, a, star, closes in re.findall(r"(\[?)(\d+)(\*?)(\]?)", row):
        inside = inside or bool(opens)
        found.append(Entry(int(a), bool(star), bool(opens), bool(closes), inside))
        inside = inside and not closes
    return found


def evaluate(formula: str) -> int:
    """Work out a printed sum of products of powers.

    >>> evaluate("232·4^2+1"), evaluate("20,741,033")
    (3713, 20741033)
    """

    def power(base: str, exponent: str = "1") -> int:
        return int(int(base) ** int(exponent))

    terms = formula.replace(",", "").split("+")
    return sum(prod(power(*factor.split("^")) for factor in term.split("·")) for term in terms)


def read_section(lines: list[str]) -> Printed:
    parts = (line.removeprefix("| ").partition(" = ") for line in lines)
    tabulated = frozenset(i for i, line in enumerate(lines) if line.startswith("| "))
    return Printed(tuple((kind, figures) for kind, _, figures in parts), tabulated)


@cache
def transcription() -> dict[str, Printed]:
    """Return the printed figures of §§1-18, by section."""
    data = tomllib.loads(files(__package__).joinpath("printed.toml").read_text("utf-8"))
    return {name: read_section(lines) for name, lines in data.items()}


def section_of(z: int) -> str | None:
    """Return the section that works this z in full, if one does."""
    worked = {
        part.numbers("z")[0]: name for name, part in transcription().items() if part.all("rs")
    }
    return worked.get(z)


def always_bracketed() -> list[int]:
    """Return the values that §16 prints in brackets wherever it prints them."""
    every = [entry for row in transcription()["16"].rows().values() for entry in row]
    return sorted({e.a for e in every} - {e.a for e in every if not e.bracketed})


def bracketed_in_summary() -> list[int]:
    """Return the values that §18 prints in brackets."""
    return [e.a for row in transcription()["18"].rows().values() for e in row if e.bracketed]


def falls_without_brackets() -> Counter[int]:
    """Count how often §16 excludes each value outside square brackets."""
    rows = transcription()["16"].rows().values()
    return Counter(entry.a for row in rows for entry in row if not entry.bracketed)
