"""The one extension that ``conf.py`` names: all that the edition adds to Sphinx, in order."""

from collections.abc import Callable
from typing import Any

from sphinx.application import Sphinx
from sphinx.util.typing import ExtensionMetadata

from .books import boxes, epub, notebooks, pdf
from .checks import blocks, delimiters, examples, privacy, refusals
from .checks.pages import AuditPage, require_every_section
from .live import page as live
from .pages import (
    cells,
    colophon,
    footnotes,
    formulas,
    headings,
    links,
    listings,
    markup,
    plots,
    sheets,
    tables,
    tracebacks,
    translated,
    voices,
)
from .running import guards, kernel, output, progress
from .web import contents, explorer, fonts, metadata, reader_view, search, wheel

SETTINGS = {
    "edition_books": [],  # the other forms that the site links to
    "edition_credit": "",  # who wrote the edition, which conf.py says
    "edition_live": False,
    "edition_repository": "",
    "edition_reuse_pages": False,  # for the preview of make serve, and nothing else
    "edition_translation": "",
}

DIRECTIVES = {
    "authorship": colophon.Authorship,
    "commentary": voices.Commentary,
    "credit": translated.Credit,
    "edition-citation": tables.EditionCitation,
    "explorer": explorer.Explorer,
    "invitation": live.Invitation,
    "literalinclude": privacy.LiteralIncludeWithDiff,
    "only": refusals.OnlyWithoutHeadings,
    "paper": voices.Paper,
    "plot": plots.Plot,
    "table-list": tables.TableList,
    "tidy-table": tables.TidyTable,
    "versions": colophon.Versions,
    **dict.fromkeys(blocks.SPHINX_DOCTEST_DIRECTIVES, blocks.SphinxDoctest),
}

STOCK = None  # in a list of hooks, the place of Sphinx's own and its extensions'
BEFORE_STOCK, AFTER_STOCK = 100, 900  # Sphinx's priorities


def hooks_in_order() -> dict[str, list[Callable[..., Any] | None]]:
    """Return each event, in the order of a build, with its handlers in the order that they run."""
    staging, index = output.Staging(), search.Index()
    return {
        # Starting.
        "config-inited": [
            output.check_destination,
            privacy.choose_files,
            links.check_addresses,
            translated.check_file,
            colophon.describe_edition,
            kernel.use_sealed_kernel,
            STOCK,
            staging.begin,
            privacy.copy_public_templates,
        ],
        "builder-inited": [
            guards.check_builder,
            staging.refuse_book_over_site,
            guards.write_serially,
            output.write_every_page,
            examples.leave_cells_unexecuted,
            STOCK,
            search.disable_stock_search,
        ],
        # Reading, which executes the cells.
        "env-before-read-docs": [guards.run_audit, examples.save_sources],
        "source-read": [
            progress.reading,
            listings.fill_cells,
            tables.complete_page,
            delimiters.check_page,
        ],
        "include-read": [delimiters.check_included],
        "viewcode-follow-imported": [links.home_module],
        "doctree-read": [
            links.prefer_labels,
            plots.draw,  # before Sphinx numbers the captions
            STOCK,
            headings.restore_formulas,
            output.name_downloads_by_their_links,
            formulas.drop_random_labels,
            explorer.compute_data,
            examples.run_page,
            cells.keep,
            privacy.refuse_private_files,
            tracebacks.shorten,
            pdf.mark_origins,
        ],
        "env-updated": [output.name_images_in_order, examples.run_package],
        "env-get-updated": [STOCK, guards.fail_on_warnings, require_every_section],
        "env-check-consistency": [pdf.append_orphans],
        # Writing.
        "write-started": [tables.publish, wheel.publish, live.publish, output.turn_off_jekyll],
        "doctree-resolved": [
            progress.writing,
            live.drop_invitations,
            markup.check,  # the authors' raw markup, before the edition adds its own
            epub.check_markup,
            plots.place,
            links.resolve,
            sheets.explain_oddly_even_once,
            index.collect,  # while the sheets are still data
            sheets.set_sheets,
            reader_view.mark_notes,
            headings.give_bookmarks_text,
            pdf.fix_for_latex,
            boxes.take_footnotes_out,
            boxes.let_long_tables_break,
            STOCK,
            formulas.bind_punctuation,
            pdf.write_origins,
        ],
        "html-page-context": [
            notebooks.publish,  # from the body as it is before the site's furniture is added
            metadata.describe_page,
            contents.add_list,
            explorer.add_explorer,
            live.add_cells,
            STOCK,
            epub.make_valid,
            epub.suit_simple_readers,
        ],
        "html-collect-pages": [STOCK, index.add_page],
        # Finishing.
        "build-finished": [
            fonts.publish,  # before the theme turns on the logging of every library
            STOCK,
            pdf.add_fonts,
            epub.repack,
            progress.clear,
            guards.fail_on_warnings,
            staging.publish,
        ],
    }


def setup(app: Sphinx) -> ExtensionMetadata:
    app.setup_extension("myst_nb")
    app.setup_extension("sphinx.ext.viewcode")
    for name, default in SETTINGS.items():
        app.add_config_value(name, default, rebuild="env")
    for name, directive in DIRECTIVES.items():
        app.add_directive(name, directive, override=True)
    app.add_builder(examples.DoctestBuilder)
    app.add_node(reader_view.note_node, html=(reader_view.visit, reader_view.depart))
    app.add_role("repository", links.RepositoryRole())
    app.add_role("site", links.SiteRole())
    app.add_transform(AuditPage)
    app.add_transform(translated.UseTranslation)
    app.add_transform(footnotes.OrderFootnotes)
    app.add_transform(headings.FormulasAsText)
    app.add_source_parser(kernel.ReportingParser, override=True)
    app.add_html_math_renderer("mathml", (formulas.visit, None), (formulas.visit, None))
    for event, handlers in hooks_in_order().items():
        priority = BEFORE_STOCK
        for handler in handlers:
            if handler is None:  # STOCK
                priority = AFTER_STOCK
            else:
                app.connect(event, handler, priority)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
