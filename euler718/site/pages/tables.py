"""Complete each named table's page from a template, and publish the files to cite."""

import inspect
import traceback
from dataclasses import replace

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util import logging
from sphinx.util.docutils import SphinxDirective

from ...edition.tables import NEED_THE_SIEVE, TABLES, Table
from ...render import citations, downloads, named
from ...render.legends import LEGENDS
from ...render.text import escape_markdown
from ...version import WHEEL_NAME
from .. import templates
from ..running.output import add_file, is_site
from .links import public_address
from .sheet_output import sheet_node

logger = logging.getLogger(__name__)
PAGES = {f"tables/{name}": table for name, table in TABLES.items()}


def as_read(app: Sphinx, page: str) -> Table:
    """Return a page's table with the rows that were computed when the page was read."""
    return replace(PAGES[page], compute=lambda: app.env.metadata[page]["table_rows"])


def complete_page(app: Sphinx, docname: str, source: list[str]) -> None:
    if not (table := PAGES.get(docname)):
        return
    title = f"# Table {table.number}: {table.name}"
    if title not in source[0].splitlines():
        logger.error("this page's title must be %r", title, location=docname)
    if table.name not in LEGENDS:
        logger.error("the table needs an entry in render/legends.py's LEGENDS", location=docname)
    code = inspect.getsource(table.compute)
    url, repository = public_address(app, docname), app.config.edition_repository
    try:
        app.env.metadata[docname]["table_rows"] = table.rows
        source[0] += "\n" + templates.render(
            app,
            "table.md",
            table=table,
            is_site=app.builder.name not in ("latex", "epub"),
            url=url,
            repository=repository,
            reference=escape_markdown(citations.reference(table)),
            checksum=downloads.table_checksum(table),
            citation=citations.citation(table, url, repository),
            bibtex=citations.bibtex(table, url, repository),
            base_url=app.config.html_baseurl,
            wheel=WHEEL_NAME,
            needs_sieve=table.name in NEED_THE_SIEVE,
            function=f"{table.compute.__module__}.{table.compute.__name__}",
            code=code[code.index("\ndef ") :].strip(),
        )
    except Exception:  # whatever the table's own function raises, which -j would bury
        logger.error("the table failed: %s", traceback.format_exc(), location=docname)


class TidyTable(SphinxDirective):
    required_arguments = 1

    def run(self) -> list[nodes.Node]:
        return [sheet_node(sheet=named.tidy(TABLES[self.arguments[0]]))]


class TableList(SphinxDirective):
    """List the tables, and put their pages in the contents."""

    def run(self) -> list[nodes.Node]:
        items = [f"{t.number}. {{doc}}`{t.name} </{p}>`: {t.caption}." for p, t in PAGES.items()]
        contents = ["```{toctree}", ":hidden:", *(f"/{page}" for page in PAGES), "```"]
        return self.parse_text_to_nodes("\n".join([*items, "", *contents]))


class EditionCitation(SphinxDirective):
    """Show the sentence that cites the whole edition."""

    def run(self) -> list[nodes.Node]:
        text = citations.edition_citation(self.config.html_baseurl)
        return [nodes.literal_block(text, text, classes=["citation-edition"])]


def publish(app: Sphinx, builder: object) -> None:
    if is_site(app):
        tables = {page: as_read(app, page) for page in PAGES if page in app.env.found_docs}
        for name, data in downloads.data_files(list(tables.values())).items():
            add_file(app, f"tables/{name}", data)
        for page, table in tables.items():
            entry = citations.bibtex(
                table, public_address(app, page), app.config.edition_repository
            )
            add_file(app, f"{page}.bib", f"{entry}\n".encode())
        entry = citations.edition_bibtex(app.config.html_baseurl)
        add_file(app, "euler718.bib", f"{entry}\n".encode())
