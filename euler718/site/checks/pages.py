"""Audit what a page displays, before Bell's text can take the place of its sentences."""

from collections.abc import Iterable, Iterator
from itertools import chain, pairwise
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.transforms import SphinxTransform
from sphinx.util import logging

from ...edition import tables
from ...edition.printed import METHOD, section_of, transcription
from ...render import named
from ...render.sheets.sheet import Sheet
from ..pages.sheet_output import sheet_node
from ..pages.voices import GIVE_WAY, WORKING, paper_sections, parts_of, title_of, with_class
from ..running.guards import stop
from . import facts, passages, sentences
from .figures import differences, differences_in_order, numerals, text_of

logger = logging.getLogger(__name__)
NAMED_TABLES = {
    "16": ["exclusions-by-z"],
    "17": ["representations-265"],
    "18": ["excluded-values", "prime-values"],
}
AUDITED_CELL = ("tag_source-table", "tag_audited")


def sheets_in(parents: Iterable[nodes.Element]) -> list[Sheet]:
    return [node["sheet"] for parent in parents for node in parent.findall(sheet_node)]


def shown_by(cells: list[nodes.container]) -> Iterator[str]:
    """List the facts of the cells' results. A result that is no sheet is a line of exclusions."""
    for sheet in sheets_in(cells):
        yield from facts.shown(sheet)
    for output in (each for cell in cells for each in with_class(cell, ["cell_output"])):
        yield from map(facts.exclusion, numerals(text_of(output)))


def report(subject: str, problems: Iterable[str], location: nodes.Node) -> None:
    if lines := list(problems):
        logger.error("%s", "\n  ".join([subject, *lines]), location=location)


def check_rows(
    table: tables.Table, shown: list[str], expected: list[str], location: nodes.Node
) -> None:
    problems = list(differences(shown, expected)) or differences_in_order(shown, expected)
    report(f"this does not show Table {table.number}, {table.name}", problems, location)


def check_numbered(node: sheet_node) -> None:
    """Compare a named table as it is displayed with its data, however it groups digits."""

    def lines(rows: Iterable[Iterable[object]]) -> list[str]:
        return [" ".join(map(str, row)).replace(",", "") for row in rows]

    table = tables.table(node["sheet"].meant_as)
    check_rows(table, lines(node["sheet"].rows), lines(table.rows), node)
    if not node["sheet"].table and lines(node["sheet"].rows) == lines(table.rows):
        message = "these rows are not written as those of Table %s are; give each number as an int"
        logger.error(message, table.number, location=node)


def check_arranged(sheet: Sheet, table: tables.Table, section: nodes.section) -> None:
    """Compare one of Euler's tables with its typeset file's arrangement, which checks that too."""
    shown, expected = ([" ".join(row) for row in s.rows] for s in (sheet, named.arranged(table)))
    check_rows(table, shown, expected, section)


def check_text(label: str, section: nodes.section) -> None:
    part = transcription()[label]
    for message in sentences.heading_problems(label, part, title_of(section)):
        logger.error("%s", message, location=section)
    # The notes that retell Bell's footnotes to §2 have formulas of their own.
    text = parts_of(section, ["paper"] if label in METHOD else GIVE_WAY)
    blocks = [block for passage in text for block in passages.blocks_in(passage)]
    for message, place in sentences.problems(label, part, blocks):
        logger.error("%s", message, location=place or next(iter(blocks), section))


def check_tables(label: str, section: nodes.section) -> None:
    cells = parts_of(section, AUDITED_CELL)
    problems = list(differences(shown_by(cells), facts.expected(label, transcription()[label])))
    if problems:
        problems.append("Correct the cell; or, if the cell is your own, take off its tag.")
    report(f"a table of §{label} differs from the transcription", problems, section)
    for sheet, name in zip(sheets_in(cells), NAMED_TABLES.get(label, []), strict=False):
        check_arranged(sheet, tables.table(name), section)


def check_working(page: nodes.section) -> None:
    """The page shows the steps of Table 1 that the paper does not, and its text counts them."""
    rows = [row for row in tables.table("resolutions").rows if not section_of(int(row[0]))]
    steps = range(int(rows[0][0]), int(rows[-1][0]) + 1)
    shown, expected = shown_by(with_class(page, AUDITED_CELL)), facts.later_steps(steps, rows)
    report("the working differs from Table 1", differences(shown, expected), page)

    prose = (p for p in page.findall(nodes.paragraph) if isinstance(p.parent, nodes.section))
    stated = numerals(" ".join(map(text_of, prose)))
    totals = {"number of further resolutions": len(rows), "last step": steps[-1]}
    missing = (
        f"it must give the {what}, {n}" for what, n in totals.items() if str(n) not in stated
    )
    report("the working's text differs from Table 1", missing, page)


def out_of_order(labels: list[str]) -> Iterator[tuple[str, str]]:
    """Yield a message for each section that stands before an earlier one, with its label."""
    order = list(transcription())
    for first, second in pairwise(labels):
        if order.index(first) > order.index(second):
            yield f"§{first} stands before §{second}; keep the sections in Euler's order", first


class AuditPage(SphinxTransform):
    default_priority = 290  # after labels reach their sections, and before UseTranslation

    def apply(self, **_: Any) -> None:
        if self.config.nb_execution_mode == "off" or "cell_failed" in self.document:
            return  # the examples are being run alone, or a cell has failed
        sections = list(self.document.findall(nodes.section))
        audited = self.env.metadata[self.env.docname]["audited"] = []
        if any(message["level"] > 1 for message in self.document.findall(nodes.system_message)):
            return  # a warning already fails the build, and its text would be read as the page's
        passages.check_page(self.document)
        for message, label in out_of_order(list(paper_sections(sections))):
            logger.error("%s", message, location=paper_sections(sections)[label])
        for label, section in paper_sections(sections).items():
            passages.check_section(label, transcription()[label], section)
            check_text(label, section)
            check_tables(label, section)
            audited.append(f"sec-{label}")
        for section in (each for each in sections if WORKING in each["ids"]):
            check_working(section)
            audited.append(WORKING)
        for node in self.document.findall(sheet_node):
            if node["sheet"].meant_as:
                check_numbered(node)


def require_every_section(app: Sphinx, env: BuildEnvironment) -> list[str]:
    """Stop the build unless each section of the paper was audited, and the pages are in order."""
    if app.config.nb_execution_mode == "off":
        return []
    audited = {page: env.metadata[page].get("audited", []) for page in env.found_docs}
    labels = [*(f"sec-{label}" for label in transcription()), WORKING]
    if missing := [f"({label})=" for label in labels if label not in chain(*audited.values())]:
        raise stop(
            "a section of the paper is on no page, or has lost its label; "
            f"put each of these just above its heading: {' '.join(missing)}"
        )
    as_read = chain(*(audited.get(page, []) for page in env.collect_relations()))
    numbers = [label.removeprefix("sec-") for label in as_read if label != WORKING]
    for message, _ in out_of_order(numbers):
        raise stop(f"in the contents, {message}")
    return []
