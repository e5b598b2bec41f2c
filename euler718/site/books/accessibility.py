"""What the EPUB offers a reader who cannot see it, as metadata for its package document."""

from collections.abc import Iterable
from html import escape
from pathlib import PurePosixPath

from bs4 import BeautifulSoup, Tag

SUMMARY = (
    "The book has a table of contents and headings, and its tables and code are text. "
    "Formulas are in MathML, or in plain text if the reading system cannot display MathML. "
    "A table's heading that covers several columns is attached only to the first of them. "
    "{pictures} The book has not been tested with a screen reader."
)
ALL_DESCRIBED = "Every picture has a short description."
SOME_UNDESCRIBED = "Some pictures have no description."


def is_described(picture: Tag) -> bool:
    """Sphinx gives a picture that has no description the name of its file in place of one."""
    words = str(picture.get("alt") or picture.get("aria-label") or "").strip()
    suffix = PurePosixPath(str(picture.get("src", ""))).suffix
    is_file_name = bool(suffix) and words.endswith(suffix)
    return bool(words) and not is_file_name


def pictures(page: bytes) -> list[Tag]:
    return BeautifulSoup(page.decode(), "html.parser").select("img, svg")


def metadata(pages: Iterable[bytes]) -> str:
    """Return the tags for a book with these pages. Text is enough if it describes each picture."""
    described = all(is_described(picture) for page in pages for picture in pictures(page))
    properties = {
        "accessMode": ["textual", "visual"],
        "accessModeSufficient": ["textual,visual", "textual"] if described else ["textual,visual"],
        "accessibilityFeature": [
            *(["alternativeText"] if described else []),
            "MathML",
            "readingOrder",
            "structuralNavigation",
            "tableOfContents",
        ],
        "accessibilityHazard": ["none"],
        "accessibilitySummary": [
            SUMMARY.format(pictures=ALL_DESCRIBED if described else SOME_UNDESCRIBED)
        ],
    }
    return "".join(
        f'  <meta property="schema:{name}">{escape(value)}</meta>\n  '
        for name, values in properties.items()
        for value in values
    )
