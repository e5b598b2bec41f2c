"""A sheet as HTML, for the site, the EPUB and a cell that runs in the browser."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from html import escape

from ...edition import tables
from ..text import split_formulas
from .sheet import Sheet

NO_TAB_STOP = ' tabindex="-1"'


def element(tag: str, content: str, **attributes: str) -> str:
    """Return an element, leaving out empty attributes. ``class_`` stands for ``class``."""
    given = "".join(
        f' {name.rstrip("_")}="{escape(value)}"' for name, value in attributes.items() if value
    )
    return f"<{tag}{given}>{content}</{tag}>"


def column_classes(sheet: Sheet) -> list[str]:
    classes = []
    for right, ruled in zip(sheet.right_aligned(), sheet.ruled(), strict=True):
        wanted = {"right": right, "ruled": ruled}
        classes.append(" ".join(name for name in wanted if wanted[name]))
    return classes


@dataclass(frozen=True)
class Writer:
    """``formula`` turns TeX into markup, and ``link`` gives a page's address from its name."""

    formula: Callable[[str], str]
    link: Callable[[str], str] = str  # a sheet that is no named table has no links
    links_to_explorer: bool = False

    def inline(self, text: str) -> str:
        parts = split_formulas(text)
        return "".join(self.formula(part) if is_tex else escape(part) for part, is_tex in parts)

    def caption(self, sheet: Sheet) -> str:
        if not sheet.table:
            return self.inline(sheet.caption)
        before, after = sheet.around_number()
        label = f"Table {tables.table(sheet.table).number}"
        link = element("a", label, href=self.link(f"tables/{sheet.table}"))
        return self.inline(before) + link + self.inline(after)

    def to_audit(self, words: str, **attributes: str) -> str:
        href = f"{self.link('commentary/audit')}#table-discrepancies"
        return element("a", words, href=href, **attributes)

    def data(self, sheet: Sheet, row: Sequence[str], text: str) -> str:
        """In the paper's own tables, a value links to the explorer, and a dagger to the audit."""
        if not (self.links_to_explorer and sheet.table and sheet.kind in ("grid", "rows")):
            return self.inline(text)
        explorer = self.link("commentary/explorer")
        step = f"&z={row[0]}" if sheet.table == "exclusions-by-z" else ""

        def linked(part: str) -> str:
            if part.isdecimal():
                return element("a", part, href=f"{explorer}?a={part}{step}", tabindex="-1")
            if part == "†":
                return self.to_audit(part, class_="dagger", title="See the audit", tabindex="-1")
            return escape(part)

        return "".join(map(linked, re.split(r"(\d+|†)", text)))

    def note(self, sheet: Sheet, text: str) -> str:
        more = f" See {self.to_audit('the audit')}." if sheet.table and text.startswith("†") else ""
        return element("p", self.inline(text) + more, class_="sheet-note")

    def head(self, sheet: Sheet, classes: Sequence[str]) -> str:
        cells = []
        for start, width in sheet.header_spans():
            text, colspan = self.inline(sheet.header[start]), str(width) if width > 1 else ""
            cells.append(element("th", text, class_=classes[start], colspan=colspan))
        return element("thead", element("tr", " ".join(cells)))

    def row(self, sheet: Sheet, texts: Sequence[str], classes: Sequence[str]) -> str:
        cells = []
        for i, text in enumerate(texts):
            if sheet.labelled and i == 0:
                cells.append(element("th", self.inline(text), class_=classes[i], scope="row"))
            else:
                cells.append(element("td", self.data(sheet, texts, text), class_=classes[i]))
        has_anchors = sheet.anchor == "table-exclusions-by-z" and sheet.kind == "rows"
        return element("tr", " ".join(cells), id=f"row-{texts[0]}" if has_anchors else "")

    def table(self, sheet: Sheet) -> str:
        classes = column_classes(sheet)
        body = "\n".join(self.row(sheet, row, classes) for row in sheet.rows)
        # Tab stops once among the values: at the first link, or else at the scrolling frame.
        has_links = NO_TAB_STOP in body
        parts = [
            element("caption", self.caption(sheet)) if sheet.caption else "",
            self.head(sheet, classes) if sheet.header else "",
            element("tbody", body.replace(NO_TAB_STOP, "", 1)),
        ]
        kind = f"table sheet sheet-{sheet.kind}"
        table = element("table", "\n".join(parts), class_=kind, id=sheet.anchor)
        frame = element("div", table, class_="sheet-scroll", tabindex="" if has_links else "0")
        notes = (self.note(sheet, note) for note in sheet.notes)
        return element("div", frame + "".join(notes), class_="sheet-frame") + "\n"
