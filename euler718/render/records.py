"""The public records as sheets, which is how Jupyter displays them."""

from functools import singledispatch

from ..arithmetic.explanation import Explanation
from ..arithmetic.method import Resolutions
from ..arithmetic.representations import split
from ..edition.tables import Table
from . import named, verdicts
from .arrange import arrange
from .sheets.sheet import Sheet


@singledispatch
def sheet_of(record: object) -> Sheet:
    raise TypeError(f"{type(record).__name__} has no display")


sheet_of.register(Table, named.tidy)
sheet_of.register(Resolutions, arrange)


@sheet_of.register
def explanation(case: Explanation) -> Sheet:
    letters = verdicts.letters(case)
    body = [
        [str(getattr(found, letter)) for letter in letters]
        + ["·".join(map(str, split(case.a, found.x, found.y, case.n, case.c)))]
        for found in case.exclusions
    ]
    header = [*(f"${letter}$" for letter in letters), "Splits it as"]
    square = f"{case.c}^2" if case.c > 1 else "1"
    caption = rf"${case.n} \cdot {case.a}^2 + {square} = {case.value}$"
    return Sheet(
        "tidy", header, body or [["–"] * len(header)], caption, notes=verdicts.verdict(case)
    )
