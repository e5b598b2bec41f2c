"""A table as text, CSV, JSON, LaTeX or Markdown.

People cite these bytes by checksum, so no format may change, or hold a version or a date.
The one exception is ``typeset``, which has no checksum so that its layout can improve.
"""

import csv
import io
import json
from collections.abc import Callable, Sequence

from ..edition.tables import Row, Table, table
from ..errors import BadInput
from ..spelling import format_name
from . import typeset
from .sheets.markdown import pipe_table
from .text import LATEX_ESCAPES, escape_markdown

# A tabular cannot break across pages, and a plain article has no longtable.
ROWS_AT_ANY_SPACING = 8
ROWS_ON_A_PAGE = 25  # single-spaced, even on A5
ROWS_IN_A_BOX = 36
SINGLE_SPACING = r"\linespread{1}\selectfont\renewcommand{\arraystretch}{1}"
# A float or a minipage cannot break either, and would lose rows with no error. Between paragraphs,
# TeX is in an inner mode only inside a box. It cannot tell whether a package will split that box.
NOT_IN_A_BOX = (
    r"\par\ifinner\errmessage{This table is too long for a float, a minipage or another box, "
    r"and would lose rows. Input it outside the box. "
    r"If the box can break across pages, delete the first line of this file}\fi"
)


def numeric(columns: Sequence[str], rows: Sequence[Row]) -> list[bool]:
    return [all(isinstance(row[i], int) for row in rows) for i in range(len(columns))]


def as_text(columns: Sequence[str], rows: Sequence[Row]) -> str:
    grid = [list(columns), *([str(cell) for cell in row] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*grid, strict=True)]
    alignments = [">" if is_number else "<" for is_number in numeric(columns, rows)]
    specs = [f"{alignment}{width}" for alignment, width in zip(alignments, widths, strict=True)]
    return "".join("  ".join(map(format, row, specs)).rstrip() + "\n" for row in grid)


def as_csv(columns: Sequence[str], rows: Sequence[Row]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([columns, *rows])
    return text.getvalue()


def as_json(columns: Sequence[str], rows: Sequence[Row]) -> str:
    objects = (json.dumps(dict(zip(columns, row, strict=True))) for row in rows)
    return "[" + ",".join(f"\n  {each}" for each in objects) + "\n]\n"


def as_latex(columns: Sequence[str], rows: Sequence[Row]) -> str:
    def line(row: Sequence[int | str]) -> str:
        cells = (f"${c}$" if isinstance(c, int) else c.translate(LATEX_ESCAPES) for c in row)
        return " & ".join(cells) + r" \\"

    spec = "".join("r" if is_number else "l" for is_number in numeric(columns, rows))
    lines = [NOT_IN_A_BOX] if len(rows) > ROWS_IN_A_BOX else []
    spacing = [SINGLE_SPACING] if len(rows) > ROWS_AT_ANY_SPACING else []
    for start in range(0, max(len(rows), 1), ROWS_ON_A_PAGE):
        lines += [r"\begin{center}", *spacing, rf"\begin{{tabular}}{{{spec}}}"]
        lines += [r"\hline", line(columns), r"\hline"]
        lines += [*map(line, rows[start : start + ROWS_ON_A_PAGE]), r"\hline"]
        lines += [r"\end{tabular}", r"\end{center}"]
    return "\n".join(lines) + "\n"


def as_markdown(columns: Sequence[str], rows: Sequence[Row]) -> str:
    cells = [[escape_markdown(str(cell)) for cell in row] for row in rows]
    return pipe_table(columns, numeric(columns, rows), cells)


FORMATS: dict[str, Callable[[Sequence[str], Sequence[Row]], str]] = {
    "text": as_text,
    "csv": as_csv,
    "json": as_json,
    "latex": as_latex,
    "markdown": as_markdown,
}


def encoded(found: Table, form: str) -> bytes:
    if form == "typeset":
        return typeset.named_table(found).encode()
    return FORMATS[form](tuple(found.columns), found.rows).encode()


def export(name: str | int, format: str = "csv") -> bytes:
    r"""Return a table as ``text``, ``csv``, ``json``, ``latex``, ``markdown`` or ``typeset``.

    >>> export("representations-265")
    b'x,y\n265,1\n256,1043\n35,4001\n34,4003\n'
    """
    form, names = format_name(format), [*FORMATS, "typeset"]
    if form not in names:
        raise BadInput(f"no format is named {format!r}; the formats are {', '.join(names)}")
    return encoded(table(name), form)
