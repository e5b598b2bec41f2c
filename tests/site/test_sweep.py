"""Change each digit, letter, sign and number word of Euler's text, and see the audit catch it."""

import re

import pytest

from euler718.arithmetic import paper
from euler718.edition.printed import METHOD
from tests.support import SECTIONS, SOURCES

PLACES = re.compile(r"\\[a-z]+|[\da-z+=^()-]")  # in a formula
WORDS = re.compile(r"\d|·|\b(?:once|twice|two|three|four|million)\b")  # outside one
OTHERS = {
    **{digit: [str((int(digit) + step) % 10) for step in (1, 9)] for digit in "0123456789"},
    **{letter: sorted(set("arsxyz") - {letter}) for letter in "arsxyz"},
    **{
        sign: sorted({"+", "-", r"\pm ", r"\cdot "} - {sign, f"{sign} "})
        for sign in r"+ - \pm \cdot".split()
    },
    **{"=": ["-", r"\ne "], "^": ["_", ""], "(": ["", "["], ")": ["", "]"], "·": ["+"]},
    **{r"\frac": [r"\binom", ""], r"\ldots": ["4"], "million": ["billion", "thousand"]},
    **{word: ["five", "one"] for word in "once twice two three four".split()},
}


def eulers_text(label):
    """Return a section's heading and sentences, with each ``{eval}`` as its result."""
    source, names = SOURCES[SECTIONS[label]], dict(vars(paper))
    exec(re.search(r"(?s)\[remove-input\]\n(.*?)```", source)[1], names)
    section = source.partition(f"(sec-{label})=\n")[2].partition("(sec-")[0]
    kinds = (
        r"paper\}" if label in METHOD else r"(?:paper\}|commentary\}.*\n(?::wide:\n)?:footnote:)"
    )
    text = "\n\n".join(re.findall(rf":::\{{{kinds}\n((?s:.*?)):::", section))
    heading = section.partition("\n")[0].lstrip("# ")
    return heading, re.sub(r"\{eval\}`(.*?)`", lambda found: str(eval(found[1], names)), text)


def changes(text):
    for piece in re.finditer(r"(\$+)[^$]+\1|[^$]+", text):
        for place in (PLACES if piece[1] else WORDS).finditer(text, *piece.span()):
            doubled = [2 * place[0]] if len(place[0]) == 1 else []
            for other in OTHERS[place[0]] + doubled:
                yield text[: place.start()] + other + text[place.end() :]


def heading_changes(heading):
    for place in re.finditer(r"\d|(?<=\*)z(?=\*)", heading):
        for other in OTHERS[place[0]]:
            yield heading[: place.start()] + other + heading[place.end() :]


@pytest.mark.slow
def test_every_change_is_caught_and_the_true_text_is_not(project):
    pages = {}
    for label in SECTIONS:
        heading, text = eulers_text(label)
        pages[f"true-{label}"] = label, heading, text
        versions = [(heading, each) for each in changes(text)]
        versions += [(each, text) for each in heading_changes(heading)]
        pages |= {f"slip-{label}-{i}": (label, *each) for i, each in enumerate(versions)}
    for name, (label, heading, text) in pages.items():
        project.write(
            f"many/{name}.md", f"(sec-{label})=\n# {heading}\n\n:::{{paper}}\n{text}\n:::"
        )
    said = project.sphinx("-b", "dummy", status=1)
    caught = re.findall(r"([\w-]+)\.md:\d+: ERROR: (?:§\w+ (?:has “|lacks)|the heading)", said)
    slips = {name for name in pages if name.startswith("slip")}
    print(len(slips), "changes")
    assert len(slips) > 1000
    assert [pages[name] for name in slips ^ set(caught)] == []
