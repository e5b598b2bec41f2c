"""Other displays for the cells."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from ..arithmetic import forms
from ..edition import audit, tables
from . import say
from .arrange import number_if_named
from .sheets.sheet import Sheet


def rows(header: Sequence[str], body: Iterable[Iterable[object]]) -> Sheet:
    """Show any rows under a header."""
    cells = [[str(cell) for cell in row] for row in body]
    if any(len(row) != len(header) for row in cells):
        raise ValueError(f"each row must have {len(header)} cells, as the header has")
    return Sheet("tidy", header, cells)


def with_commas(body: Sequence[tables.Row]) -> list[list[str]]:
    """Put commas between the thousands in each column that reaches five figures."""
    long = {i for row in body for i, n in enumerate(row) if isinstance(n, int) and n >= 10_000}
    return [
        [say.grouped(int(n)) if i in long else str(n) for i, n in enumerate(row)] for row in body
    ]


def numbered(name: str, header: Sequence[str], body: Iterable[tables.Row]) -> Sheet:
    """Show rows under a header, with the number of the named table if they are its rows.

    If they are not, a build fails, but a reader who changes the cell only loses the number.

    >>> from euler718 import table
    >>> sheet = numbered("prime-values-1848", ["a", "Prime"], table(9).rows)
    >>> sheet.rows == [[str(a), f"{prime:,}"] for a, prime in table(9).rows]
    True
    """
    found = [tuple(row) for row in body]
    sheet = number_if_named(rows(header, with_commas(found)), name, found)
    return sheet if sheet.table else replace(sheet, meant_as=name)


def printed(form: forms.Form) -> str:
    return str(form).replace("-", "−")


def genera(n: int) -> Sheet:
    """Show each reduced form with the first remainders of its genus."""
    least = {form: sorted(forms.residues(form, n))[:6] for form in forms.reduced_forms(n)}
    body = [(printed(form), ", ".join(map(str, values))) for form, values in least.items()]
    return rows(["Form", f"Least remainders mod {4 * n}"], body)


def roots(m: int, n: int) -> Sheet:
    """Show the class that each pair of square roots of −n mod m leads to."""
    body = [
        (form.b, printed(form), printed(form.reduced())) for form in forms.forms_with_value(m, n)
    ]
    return rows(["$B$", "Its form", "Reduced"], body)


def explanations(report: audit.Audit) -> say.Phrase:
    """List each difference with its explanation."""
    items = (
        f"- **§{d.section}, {d.subject}.** {report.explanations[d]}" for d in report.differences
    )
    return say.Phrase("\n".join(items))
