"""A named table as a sheet: as its data files have it, or arranged for reading."""

from collections.abc import Callable
from dataclasses import replace

from ..arithmetic.limits import EULER_BOUND
from ..arithmetic.method import last_z
from ..edition.tables import Table
from . import show
from .arrange import as_grid, as_sums, by_decade, by_step
from .legends import LEGENDS
from .sheets.sheet import Sheet


def tidy(table: Table) -> Sheet:
    """Show a table as its data files have it."""
    sheet, name = show.rows(list(table.columns), table.rows), table.name
    return replace(sheet, caption=table.caption, table=name, anchor=f"table-{name}", meant_as=name)


def arranged(table: Table) -> Sheet:
    """Show a table as the pages and its typeset file do.

    The audit of §§16-18 checks Euler's arrangements, and this example checks the other two.

    >>> from euler718 import table
    >>> for each in (table("resolutions"), table("prime-counts")):
    ...     rows = arranged(each).rows
    ...     tuple(tuple(int(cell.replace(",", "")) for cell in row) for row in rows) == each.rows
    True
    True
    """
    sheet = ARRANGEMENTS.get(table.name, tidy)(table)
    return replace(sheet, header=LEGENDS[table.name].headings or sheet.header)


def pairs(table: Table) -> list[tuple[int, int]]:
    return [(int(first), int(second)) for first, second in table.rows]


def with_signs(table: Table) -> Sheet:
    body = [[str(z), f"{sign:+}", *map(str, rest)] for z, sign, *rest in table.rows]
    return replace(tidy(table), rows=body)


def grouped_by_z(table: Table) -> Sheet:
    excluded: dict[int, list[int]] = {z: [] for z in range(1, last_z(EULER_BOUND) + 1)}
    for z, a in pairs(table):
        excluded[z].append(a)
    return by_step(excluded)


ARRANGEMENTS: dict[str, Callable[[Table], Sheet]] = {
    "resolutions": with_signs,
    "exclusions-by-z": grouped_by_z,
    "representations-265": lambda table: as_sums(pairs(table)),
    "excluded-values": lambda table: by_decade(a for a, n in pairs(table) for _ in range(n)),
    "prime-values": lambda table: as_grid(a for a, _ in pairs(table)),
    "prime-counts": lambda table: replace(tidy(table), rows=show.with_commas(table.rows)),
}
