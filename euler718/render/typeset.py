"""Tables for a reader's own paper, where the edition's pages are not there to explain them."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import islice

from ..edition.tables import Table
from ..errors import BadInput
from . import arrange, named
from .legends import LEGENDS
from .sheets import latex
from .sheets.sheet import Sheet

MOST_VALUES = 5000
ADVICE = "% \\input this file outside any float, and refer to it with \\ref{{{label}}}.\n"


def tex_file(sheet: Sheet, name: str) -> str:
    label = f"tab:{name}"
    return ADVICE.format(label=label) + latex.for_paper(sheet, label)


def named_table(table: Table) -> str:
    """Set a named table as the pages arrange it, with its source and the notes that it needs."""
    sheet, legend = named.arranged(table), LEGENDS[table.name]
    source = (
        f"From Table {table.number} of euler718, which recomputes Euler’s paper E718 "
        "from Jordan Bell’s translation."
    )
    daggers = [note for note in sheet.notes if note.startswith("†")]
    general = [source, legend.note, *(note for note in sheet.notes if note not in daggers)]
    notes = [" ".join(filter(None, general)), *daggers]
    return tex_file(replace(sheet, notes=notes), table.name)


def primes(survivors: Iterable[int], max_a: int, n: int, c: int) -> str:
    """Set the values of a that make n·a² + c² prime in Euler's grid."""
    values = list(islice(survivors, MOST_VALUES + 1))
    if len(values) > MOST_VALUES:
        raise BadInput(
            f"a typeset table holds at most {MOST_VALUES:,} values; "
            f"set --max-a to {values[-1] - 1} or less, or use --format csv"
        )
    cells = list(map(str, values)) or ["none"]
    # Values of five figures or more leave no room for all of Euler's eleven columns.
    fitting = latex.PAPER.width // (len(cells[-1]) + latex.PAPER.gap)
    rows = arrange.grid_rows(cells, min(arrange.GRID_WIDTH, fitting, len(cells)))
    number = f"{n if n > 1 else ''}a^2 + {f'{c}^2' if c > 1 else 1}"
    caption = f"The values of $a$ up to {max_a} for which ${number}$ is prime"
    return tex_file(Sheet("grid", [], rows, caption), f"primes-{n}-{c}-{max_a}")
