"""A sheet as LaTeX: in the edition's PDF, or as floats for a reader's own paper.

Sphinx's own tables cannot hold so many narrow columns, and a reader's paper may load no package.
Pandoc must read those floats too. It silently drops the contents of commands such as sbox,
makebox and rlap, but it reads those of any environment.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest
from math import ceil

from ...edition import tables
from ..text import LATEX_ESCAPES, escape_words
from .sheet import Sheet


@dataclass(frozen=True)
class Room:
    """What one block of a table may take up. Widths are counted in digits."""

    width: int
    gap: int  # between two columns
    rows: int
    fold: str  # the space on each side of the rule between a folded table's parts
    run: str  # the type of a column that holds a run of values
    run_space: str = ""  # follows that column's heading, so that short runs leave the notes room


# Two blocks fit on a page of the book.
BOOK = Room(width=92, gap=3, rows=19, fold=r"\quad", run="p{28em}")
# A block fits LaTeX's and the AMS's classes at 12 points on Letter, or one of two columns at 10.
PAPER = Room(
    width=66,
    gap=2,
    rows=35,
    fold=r"\hspace{2\tabcolsep}",
    run="l",
    run_space=r"\hspace*{0.6\linewidth}",
)
FEW_COLUMNS = 6  # a paper's table with more must close up in a narrow column of text
SHORT = 19  # rows that are not worth folding
TALL = 34  # rows of an unfolded table that the PDF keeps on one page
STRUT = r"\rule{0pt}{2.6ex}"  # keeps a row clear of the rule above it
NEW_BOX = "\\ifdefined\\eulertable\\else\\newsavebox{\\eulertable}\\fi\n"
# With these a reader's file is ASCII, and so suits any engine and any input encoding.
MARKS = {"§": r"\S{}", "†": r"\textsuperscript{$\dagger$}", "’": "'", "–": "--"}
ESCAPES = LATEX_ESCAPES | str.maketrans(MARKS)


def inline(text: str) -> str:
    if re.fullmatch(r"[-+]\d+", text):  # a hyphen is no minus sign
        return f"${text}$"
    return escape_words(text, lambda words: words.translate(ESCAPES))


def line(cells: Sequence[str]) -> str:
    text = " & ".join(map(inline, cells)) + r" \\"
    # The \\ that ends the line before would take a [ or a * as its own argument.
    return "{}" + text if text.lstrip().startswith(("[", "*")) else text


def parts_across(sheet: Sheet, room: Room) -> int:
    """Return how many parts of a long tidy table should stand side by side."""
    if sheet.kind != "tidy":
        return 1
    columns = zip(sheet.header, *sheet.rows, strict=True)
    width = sum(max(map(len, column)) + room.gap for column in columns)
    return max(1, min(room.width // width, ceil(len(sheet.rows) / SHORT)))


def blocks(sheet: Sheet, across: int, room: Room) -> list[Sheet]:
    """Cut a sheet into blocks of about one height. The last of them has the notes."""
    rows = sheet.rows
    if len(rows) <= across * room.rows:
        return [sheet]
    count = ceil(len(rows) / (across * room.rows))
    size = across * ceil(len(rows) / (across * count))
    *earlier, last = (replace(sheet, rows=rows[i : i + size]) for i in range(0, len(rows), size))
    return [*(replace(block, notes=()) for block in earlier), last]


def column_spec(sheet: Sheet, room: Room) -> str:
    if sheet.kind == "rows":
        return f"r|{room.run}"
    spec = ""
    for ruled, right in zip(sheet.ruled(), sheet.right_aligned(), strict=True):
        if ruled:
            spec += "|"
        if sheet.kind == "step":
            spec += "c"
        else:
            spec += "r" if right else "l"
    return spec


def spanning_header(sheet: Sheet) -> str:
    cells = []
    for start, width in sheet.header_spans():
        spec = "c|" if start + width < sheet.width else "c"
        cells.append(rf"\multicolumn{{{width}}}{{{spec}}}{{{inline(sheet.header[start])}}}")
    return " & ".join(cells) + r" \\"


def tabular(sheet: Sheet, across: int, room: Room) -> tuple[str, list[str], list[str]]:
    """Fold a sheet into parts, and return its column spec and the lines of its head and body."""
    height = max(1, ceil(len(sheet.rows) / across))
    parts = [sheet.rows[i : i + height] for i in range(0, len(sheet.rows), height)] or [[]]
    spec = f"@{{{room.fold}}}|@{{{room.fold}}}".join([column_spec(sheet, room)] * len(parts))
    rows = zip_longest(*parts, fillvalue=[""] * sheet.width)
    body = [line([cell for part in row for cell in part]) for row in rows]
    if sheet.kind == "grid":  # a dagger hangs outside its column, so that the digits line up
        body = [text.replace(MARKS["†"], MARKS["†"] + r"\hspace*{-0.45em}") for text in body]
    if body:
        body[0] = STRUT + body[0]
    head = [r"\hline"]
    if sheet.kind == "step":
        head += [spanning_header(sheet), r"\hline"]
        if len(body) > 2:
            body[2] = rf"\hline{STRUT}{body[2]}"  # the row of a
    elif sheet.kind == "rows":
        label, run = map(inline, sheet.header)
        head += [rf"{STRUT}{label} & {run}{room.run_space} \\", r"\hline"]
    elif sheet.header:
        head += [STRUT + line(list(sheet.header) * len(parts)), r"\hline"]
    return spec, head, [*body, r"\hline"]


def linked_caption(sheet: Sheet) -> str:
    if not sheet.table:
        return inline(sheet.caption)
    before, after = sheet.around_number()
    label = f"Table {tables.table(sheet.table).number}"
    link = rf"\hyperref[\detokenize{{tables/{sheet.table}::doc}}]{{{label}}}"
    return inline(before) + link + inline(after)


def book_note(sheet: Sheet, text: str) -> str:
    more = r" See \hyperref[\detokenize{commentary/audit::doc}]{the audit}."
    return inline(text) + (more if sheet.table and text.startswith("†") else "")


def book_block(sheet: Sheet, across: int) -> str:
    spec, head, body = tabular(sheet, across, BOOK)
    caption = linked_caption(sheet)
    notes = r"\par ".join(book_note(sheet, text) for text in sheet.notes)
    command = rf"\sheet{{{caption}}}"
    if across == 1 and len(sheet.rows) > TALL:
        title = rf"\multicolumn{{{sheet.width}}}{{c}}{{\makebox[0pt]{{{caption}}}}} \\"
        command, head = r"\longsheet", [title, *head, r"\endfirsthead", *head, r"\endhead"]
    content = "\n".join([*head, *body])
    return f"\n{command}{{{spec}}}{{{content}}}{{{notes}}}\n"


def for_book(sheet: Sheet) -> str:
    """Set a sheet with the commands of the PDF's preamble.

    A folded table goes in blocks, so that none of its columns runs on to another page.
    """
    across = parts_across(sheet, BOOK)
    first, *rest = blocks(sheet, across, BOOK) if across > 1 else [sheet]
    continued = [replace(block, caption="(Continued)") for block in rest]
    return "".join(book_block(block, across) for block in [first, *continued])


def column_padding(columns: int) -> str:
    """Return the space on each side of a column, which LaTeX calls tabcolsep."""
    if columns <= FEW_COLUMNS:
        return "0.5em"
    return r"\dimexpr 0.02\linewidth - 2.9pt\relax"  # 1.7 points in two columns, and 4 in one


def paper_float(sheet: Sheet, across: int, heading: str, goes_on: bool) -> str:
    spec, head, body = tabular(sheet, across, PAPER)
    lines = [
        r"\begin{table}[!htbp]",
        r"\centering",
        heading,
        r"\smallskip",
        r"\linespread{1}\footnotesize\renewcommand{\arraystretch}{1}",
        rf"\setlength{{\tabcolsep}}{{{column_padding(across * sheet.width)}}}",
        r"\begin{lrbox}{\eulertable}",  # the box gives the notes their width
        rf"\begin{{tabular}}{{{spec}}}",
        *head,
        *body,
        r"\end{tabular}",
        r"\end{lrbox}",
        r"\usebox{\eulertable}",
    ]
    notes = [r"\hfill\emph{The table continues.}"] if goes_on else map(inline, sheet.notes)
    if below := "\\par\n".join(notes):
        lines += [r"\par\smallskip", r"\parbox{\wd\eulertable}{\raggedright", f"{below}}}"]
    return "".join(f"{text}\n" for text in [*lines, r"\end{table}"])


def for_paper(sheet: Sheet, label: str) -> str:
    """Set a sheet in LaTeX that needs no package, as one float for each page."""
    across = parts_across(sheet, PAPER)
    pages = blocks(sheet, across, PAPER)
    caption = rf"\caption{{{inline(sheet.caption)}}}\label{{{label}}}"
    continued = rf"\tablename~\ref{{{label}}} (continued)\par"
    floats = "".join(
        paper_float(page, across, continued if i else caption, goes_on=i + 1 < len(pages))
        for i, page in enumerate(pages)
    )
    # A small TeX has only a bitmap of the section sign.
    return NEW_BOX + floats.replace(MARKS["§"], "section~")
