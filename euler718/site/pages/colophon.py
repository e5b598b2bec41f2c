"""What the edition says of itself: the software that built it, and its other forms."""

import platform
from importlib.metadata import version

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.util.docutils import SphinxDirective

from ...render import citations, show
from ...render.text import LATEX_ESCAPES
from ...version import TITLE, WHEEL_NAME, __version__
from .sheet_output import sheet_node

LIBRARIES = """
    sympy mpmath numba numpy matplotlib sphinx docutils myst-nb myst-parser sphinx-book-theme
    pydata-sphinx-theme pygments math-core pylatexenc fonttools
""".split()


class Versions(SphinxDirective):
    def run(self) -> list[nodes.Node]:
        rows = [("euler718", __version__), ("Python", platform.python_version())]
        rows += [(name, version(name)) for name in LIBRARIES]
        return [sheet_node(sheet=show.rows(["Software", "Version"], rows))]


def addresses(config: Config) -> list[tuple[str, str]]:
    """Return the places that a book should name, as far as the build knows them."""
    places = [("The site", config.html_baseurl), ("The source", config.edition_repository)]
    return [(name, url) for name, url in places if url]


def authorship(config: Config) -> list[str]:
    return citations.authorship(bool(config.edition_translation), config.edition_credit)


class Authorship(SphinxDirective):
    def run(self) -> list[nodes.Node]:
        lines = authorship(self.config)
        credit = nodes.container("", *(nodes.paragraph("", s) for s in lines), classes=["credit"])
        for name, url in addresses(self.config):
            credit += nodes.paragraph("", f"{name}: ", nodes.reference("", url, refuri=url))
        return [credit]


def describe_edition(app: Sphinx, config: Config) -> None:
    lines = [line.translate(LATEX_ESCAPES) for line in authorship(config)]
    lines += [f"{name}: {citations.tex_url(url)}" for name, url in addresses(config)]
    config.latex_elements["maketitle"] = r"\editiontitle{" + r"\par ".join(lines) + "}"
    config.html_context |= {
        "edition_title": TITLE,
        "edition_books": [form for form in config.edition_books if form],
        "edition_credit": config.edition_credit,
        "edition_repository": config.edition_repository,
        "edition_translated": bool(config.edition_translation),
        "edition_wheel": WHEEL_NAME,
    }
