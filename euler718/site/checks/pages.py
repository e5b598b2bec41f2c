"""Audit what a page displays, before Bell's text can take the place of its sentences."""

from collections.abc import Iterable, Iterator
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.transforms import SphinxTransform
from sphinx.util import logging

from ...edition import tables
from ...edition.printed import section_of, transcription
from ...render import named
from ...render.sheets.sheet import MIME_TYPE, Sheet
from ..pages.sheet_output import sheet_node
from . import facts, sentences
from .blocks import lineage
from .figures import as_typed, differences, differences_in_order, numerals

logger = logging.getLogger(__name__)
SECTIONS = {
    "paper/resolutions": "4 5 6 7 8 8a 9 10 11 12 13 14 15".split(),
    "paper/exclusions": ["16", "17"],
    "paper/primes": ["18"],
}
WORKING = "paper/working"
NAMED_TABLES = {
    "16": ["exclusions-by-z"],
    "17": ["representations-265"],
    "18": ["excluded-values", "prime-values"],
}
AUDITED_CELL = ("tag_source-table", "tag_audited")
SENTENCES = ("paper", "retold")  # Euler's, and those that retell Bell's footnotes
FORMS = (MIME_TYPE, "text/markdown", "text/latex", "text/plain")  # of a result, the best first


def with_class(parent: nodes.Element, names: Iterable[str]) -> list[nodes.container]:
    return [node for node in parent.findall(nodes.container) if set(names) & set(node["classes"])]


def text_of(node: nodes.Node) -> str:
    """Return the text that a reader sees. A cell's sheet is not text."""
    if isinstance(node, nodes.Text):
        return node.astext()
    if isinstance(node, nodes.math | nodes.math_block):
        return as_typed(node.astext())
    if isinstance(node, nodes.Invisible):
        return ""
    if isinstance(node, nodes.container) and node.get("nb_element") == "mime_bundle":
        forms = {each.get("mime_type"): each for each in node.findall(nodes.container)}
        return next((text_of(forms[form]) for form in FORMS if form in forms), "")
    text = "".join(map(text_of, node.children))
    return f" {text} " if isinstance(node, nodes.paragraph | nodes.literal_block) else text


def sheets_in(parents: Iterable[nodes.Element]) -> list[Sheet]:
    return [node["sheet"] for parent in parents for node in parent.findall(sheet_node)]


def shown_by(cells: list[nodes.container]) -> Iterator[str]:
    """List the facts of the cells' results. A result that is no sheet is a line of exclusions."""
    for sheet in sheets_in(cells):
        yield from facts.shown(sheet)
    for output in (each for cell in cells for each in with_class(cell, ["cell_output"])):
        yield from map(facts.exclusion, numerals(text_of(output)))


def in_only_some_forms(node: nodes.Element) -> bool:
    return any(isinstance(each, addnodes.only) for each in [*lineage(node), *node.findall()])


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


def check_arranged(sheet: Sheet, table: tables.Table, section: nodes.section) -> None:
    """Compare one of Euler's tables with its typeset file's arrangement, which checks that too."""
    shown, expected = ([" ".join(row) for row in s.rows] for s in (sheet, named.arranged(table)))
    check_rows(table, shown, expected, section)


def check_section(label: str, section: nodes.section) -> None:
    part, passages = transcription()[label], with_class(section, SENTENCES)
    wrong = f"§{label} differs from the transcription"
    if any(map(in_only_some_forms, passages)):
        logger.error("§%s must be the same in every form; delete {only}", label, location=section)

    heading = [f"§{label}", *(part.all("z") if part.all("rs") else [])]
    report(f"the heading of {wrong}", differences(numerals(text_of(section[0])), heading), section)

    text = " ".join(map(text_of, passages))
    report(f"the text of {wrong}", sentences.problems(label, part, text), section)

    cells = with_class(section, AUDITED_CELL)
    expected = facts.expected(label, part)
    report(f"a table of {wrong}", differences(shown_by(cells), expected), section)
    for sheet, name in zip(sheets_in(cells), NAMED_TABLES.get(label, []), strict=False):
        check_arranged(sheet, tables.table(name), section)


def check_working(page: nodes.section) -> None:
    """The page shows the steps of Table 1 that the paper does not, and opens by counting them."""
    rows = [row for row in tables.table("resolutions").rows if not section_of(int(row[0]))]
    steps = range(int(rows[0][0]), int(rows[-1][0]) + 1)
    shown, expected = shown_by(with_class(page, AUDITED_CELL)), facts.later_steps(steps, rows)
    report("the working differs from Table 1", differences(shown, expected), page)

    opening = next(child for child in page.children if isinstance(child, nodes.paragraph))
    stated = numerals(text_of(opening))
    totals = {"number of further resolutions": len(rows), "last step": steps[-1]}
    missing = (f"missing: the {what}, {n}" for what, n in totals.items() if str(n) not in stated)
    report("the working's first paragraph differs from Table 1", missing, opening)


class AuditPage(SphinxTransform):
    default_priority = 290  # after labels reach their sections, and before UseTranslation

    def apply(self, **_: Any) -> None:
        if self.config.nb_execution_mode == "off" or "cell_failed" in self.document:
            return  # the examples are being run alone, or a cell has failed
        sections = list(self.document.findall(nodes.section))
        by_anchor = {anchor: section for section in sections for anchor in section["ids"]}
        for label in SECTIONS.get(self.env.docname, []):
            if section := by_anchor.get(f"sec-{label}"):
                check_section(label, section)
            else:
                message = "§%s is missing, or has lost its label (sec-%s)="
                logger.error(message, label, label, location=self.env.docname)
        if self.env.docname == WORKING:
            check_working(sections[0])
        for node in self.document.findall(sheet_node):
            if node["sheet"].meant_as:
                check_numbered(node)
