"""Pages that have each kind of block inside each other kind, with words that occur only once."""

import re
from itertools import count, product
from string import ascii_lowercase
from textwrap import indent

FILLER = "and so on " * 20  # 200 characters


def directive(name, content, argument=""):
    longest = max(map(len, re.findall("`+", content)), default=0)
    fence = "`" * max(3, longest + 1)
    return f"{fence}{{{name}}} {argument}\n{content}\n{fence}"


def hanging(start, content):
    return start + indent(content, " " * len(start)).lstrip()


# In these, WORD becomes a new word each time, and NOTE a footnote's name.
HOLDERS = {
    "commentary": lambda inner: directive("commentary", f"\n{inner}", "WORD"),
    "wide": lambda inner: directive("commentary", f":wide:\n\n{inner}", "WORD"),
    "note": lambda inner: directive("note", f"\n{inner}"),
    "topic": lambda inner: directive("topic", f"\n{inner}", "WORD"),
    "source": lambda inner: directive("container", f"\n{inner}", "source"),
    "quotation": lambda inner: indent(inner, "> ", lambda line: True),
    "bullet": lambda inner: hanging("- ", f"WORD\n\n{inner}"),
    "definition": lambda inner: "WORD\n" + hanging(": ", f"WORD\n\n{inner}"),
    "cell": lambda inner: directive("list-table", "\n" + hanging("* - ", f"WORD\n\n{inner}")),
    "legend": lambda inner: directive("figure", f":alt: A patch\n\nWORD\n\n{inner}", "patch.png"),
    "footnote": lambda inner: "WORD[^OUTER]\n\n[^OUTER]: WORD\n\n" + indent(inner, "    "),
}
FOOTNOTE = "\n\n[^NOTE]: WORD"
LEAVES = {
    "paragraph": "WORD *WORD* `WORD` [WORD](https://example.org) $\\text{WORD}$",
    "marked": f"WORD[^NOTE]{FOOTNOTE}",
    "marked title": directive("commentary", "WORD", "WORD[^NOTE]") + FOOTNOTE,
    "marked rubric": directive("rubric", "", "WORD[^NOTE]") + FOOTNOTE,
    "marked caption": directive("figure", ":alt: A patch\n\nWORD[^NOTE]", "patch.png") + FOOTNOTE,
    "marked table": f"| WORD[^NOTE] |\n| - |\n| WORD |{FOOTNOTE}",
    "display": "$$\\text{WORD} = \\frac{\\text{WORD}}{2}$$",
    "code": f"```text\nWORD {FILLER} WORD\n```",
    "listing": directive("code-block", ":caption: WORD\n\nWORD", "text"),
    "captioned table": directive("table", "| WORD |\n| - |\n| WORD |", "WORD"),
    "tall table": "| WORD | WORD |\n| - | - |\n" + f"| WORD | {FILLER} WORD |\n" * 25,
    "long code": "```text\n" + "WORD\n" * 70 + "```",
    "long text": f"WORD {FILLER * 3}\n\n" * 9,
}
# Docutils refuses a topic inside anything.
BLOCKS = LEAVES | {name: hold("WORD") for name, hold in HOLDERS.items() if name != "topic"}
# Nothing in a table's cell or a figure can run on to another page, so the PDF refuses these.
TOO_TALL = list(product(["tall table", "long code", "long text"], ["cell", "legend"]))
TOO_TALL += [("long code", "footnote")]  # nor can a listing in a footnote
WORD = re.compile(r"\bzq[a-z]{3}\b")


def new_words():
    for number in count():
        yield "zq" + "".join(ascii_lowercase[number // 26**place % 26] for place in (2, 1, 0))


def filled(text, words):
    text = text.replace("NOTE", next(words)[2:]).replace("OUTER", next(words)[2:])
    return re.sub("WORD", lambda _: next(words), text)


def nested_pages():
    """Return the text of a page for each holder, by the page's name."""
    words, pages = new_words(), {}
    for outer, hold in {"alone": str, **HOLDERS}.items():
        parts = [
            f"## {inner} in {outer}\n\n{filled(hold(filled(block, words)), words)}\n"
            for inner, block in BLOCKS.items()
            if (inner, outer) not in TOO_TALL
        ]
        title = filled(rf"# {outer} $p \mid n$ WORD" + f"\n\n## WORD[^NOTE]{FOOTNOTE}\n", words)
        pages[f"in-{outer}"] = "\n".join([title, *parts])
    return pages
