"""How to cite a table or the edition, and who wrote what."""

import textwrap

from ..edition.tables import Table
from ..version import RELEASE_DATE, TITLE, __version__
from .downloads import table_checksum
from .text import plain_caption

AUTHOR = "The euler718 project"
SOURCE = (
    "The edition recomputes Leonhard Euler, Facillima methodus plurimos numeros primos praemagnos "
    "inveniendi (1805), from Jordan Bell's translation, as he revised it (arXiv, math/0507401)"
)
YEAR = RELEASE_DATE[:4]
# Of a BibTeX entry's free text, only the title prints in every style, so the credit goes there.
CREDITED_TITLE = (
    f"{TITLE}, version {__version__}, after Leonhard Euler as translated by Jordan Bell"
)
# Euler's paper is as cited by Bell, with the journal's full name from the Euler Archive.
# The year of Bell's revision is not known.
SOURCE_ENTRIES = r"""@article{euler1805,
  author = {Euler, Leonhard},
  title = {Facillima methodus plurimos numeros primos praemagnos inveniendi},
  journal = {Nova Acta Academiae Scientiarum Imperialis Petropolitanae},
  volume = {14},
  year = {1805},
  pages = {3--10},
}

@misc{bell2005,
  author = {Euler, Leonhard},
  title = {An easy method for finding many very large prime numbers, {translated by Jordan Bell}},
  year = {2005},
  note = {Revised version of {arXiv}:math/0507401, first posted in 2005},
  url = {https://arxiv.org/abs/math/0507401},
}"""


def reference(table: Table) -> str:
    """Cite a table in words, without its checksum or any address."""
    return (
        f'{AUTHOR} ({YEAR}). "Table {table.number}: {plain_caption(table.caption)}." In {TITLE}, '
        f"version {__version__}. {SOURCE}."
    )


def citation(table: Table, url: str, repository: str = "") -> str:
    """Cite a table. ``url`` is its page's public address, or is empty if that is not known."""
    source_code = f"Source code at {repository}. " if repository else ""
    checksum = f"SHA-256 of {table.name}.csv: {table_checksum(table)}."
    return f"{reference(table)} {source_code}{checksum} {url}".strip()


def tex_url(url: str) -> str:
    r"""Set an address. In biblatex a % would start a comment even inside ``\url``."""
    return r"\%".join(rf"\url{{{part}}}" for part in url.split("%"))


def misc_entry(key: str, fields: dict[str, str]) -> str:
    lines = "".join(f"  {name} = {{{text}}},\n" for name, text in fields.items() if text)
    return f"@misc{{{key},\n{lines}}}"


def edition_citation(url: str) -> str:
    """Cite the whole edition in a sentence."""
    return f"{AUTHOR} ({YEAR}). {CREDITED_TITLE}. {url}".strip()


def bibtex(table: Table, url: str, repository: str = "") -> str:
    """Return an entry whose credit and address print in every style.

    BibTeX's own styles ignore ``url``, and pandoc ignores ``note``, so the address is in both.
    The checksum prints in groups, so that lines can break. Braces keep a style from changing case.
    """
    checksum = table_checksum(table)
    note = f"{{SHA-256}} of the {{CSV}}: {' '.join(textwrap.wrap(checksum, 4))}"
    if url:
        note += f". {tex_url(url)}"
    fields = {
        "author": f"{{{AUTHOR}}}",
        "title": f"{{Table {table.number}: {table.caption}. In {CREDITED_TITLE}}}",
        "year": YEAR,
        "howpublished": f"Source code at {tex_url(repository)}" if repository else "",
        "sha256": checksum,
        "note": note,
        "url": url,
    }
    return misc_entry(f"euler718-{table.name}", fields)


def edition_bibtex(url: str) -> str:
    """Return a short entry for the whole edition, and then those of its two sources."""
    fields = {
        "author": f"{{{AUTHOR}}}",
        "title": f"{{{CREDITED_TITLE}}}",
        "year": YEAR,
        "note": tex_url(url) if url else "",
        "url": url,
    }
    return f"{misc_entry('euler718', fields)}\n\n{SOURCE_ENTRIES}"


def authorship(translated: bool, credit: str) -> list[str]:
    """Say who wrote what, for a book's title page."""
    english = (
        "Jordan Bell translated the paper from the Latin."
        if translated
        else "Its English here is the edition’s own, and follows Jordan Bell’s translation."
    )
    return ["Leonhard Euler wrote the paper, §§1–18.", english, credit]
