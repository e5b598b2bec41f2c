"""Results in Euler's arrangements. Each function is handed a result, and lays it out.

A result that is exactly one of the named tables gets that table's number, and the source's marks.
"""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from ..arithmetic import paper
from ..arithmetic.limits import EULER_BOUND, EULER_N
from ..arithmetic.method import Resolution, Resolutions, last_z
from ..edition import audit, tables
from ..edition.printed import Entry, transcription
from ..errors import BadInput, NoSieve
from . import say
from .sheets.sheet import Sheet

GRID_WIDTH = 11
GROUPED = re.compile(r"-?\d{1,3}(,\d{3})+")
ODDLY_EVEN = "oddly even: in every pair of factors, one is odd and one even."
BRACKETS = "The square brackets are copied from Bell’s translation, which does not explain them."


def arrange(
    step: paper.Step | list[Resolution], sign: int | None = None, halves: bool = True
) -> Sheet:
    """Set r above s under each product, and below them the a that they exclude.

    ``sign`` shows one product alone, and ``halves=False`` leaves out the row of a.
    """
    if isinstance(step, Resolutions):
        step = {rs: [(f.r, f.s) for f in step if f.rs == rs] for rs in paper.products(step.z)}
    if not isinstance(step, dict):
        raise TypeError("arrange needs one step, as resolve gives it")
    z = max(step) - min(step)  # the two products differ by z
    if z == 0:
        raise BadInput("z = 0 is no step: it gives y = 1, the representation that we began with")
    if sign not in (None, -1, 1):
        raise BadInput("sign must be -1 or 1")
    shown = list(step)
    if sign:
        shown = [max(step) if sign == 1 else min(step)]
    header, columns, notes = ["$rs$"], [("$r$", "$s$", "$a$")], []
    for rs in shown:
        factors = say.powers(rs)
        header += [f"{rs}, prime" if factors == str(rs) else f"{rs} = {factors}"]
        header += [""] * (len(step[rs]) - 1)
        columns += [(str(r), str(s), str((r + s) // 2)) for r, s in step[rs]] or [("–", "–", "–")]
    if oddly_even := [rs for rs in shown if rs % 4 == 2]:
        subject = f"{say.listing(oddly_even)} {'is' if len(oddly_even) == 1 else 'are'}"
        notes += [f"{subject} {ODDLY_EVEN}"]
    beyond = [sum(p) // 2 for rs in shown for p in paper.factor_pairs(rs) if p not in step[rs]]
    if beyond:
        few = len(beyond) <= 3
        which = f"$a$ = {say.listing(sorted(beyond))}" if few else f"{len(beyond)} values"
        notes += [f"The bound leaves out {which}."]
    caption = f"$z = {z}$" + (f", sign ${sign:+}$" if sign else "")
    rows = list(zip(*columns, strict=True))[: 3 if halves else 2]
    is_in_table = z <= last_z(EULER_BOUND) and all(a > EULER_BOUND for a in beyond)
    table = "resolutions" if is_in_table else ""
    anchor = f"z-{z}-plus" if sign == 1 else f"z-{z}"
    return Sheet("step", header, rows, caption, table, anchor, notes)


def in_line(values: Iterable[int]) -> say.Phrase:
    """Set values of a on a line."""
    return say.Phrase(f"$a$ = {', '.join(map(str, values)) or 'none'}")


def ungrouped(row: tables.Row) -> list[str]:
    """Write a row as text, without the commas that ``say.grouped`` puts in a number.

    >>> ungrouped((3, "55,441", "1, 2"))
    ['3', '55441', '1, 2']
    """
    return [text.replace(",", "") if GROUPED.fullmatch(text) else text for text in map(str, row)]


def number_if_named(sheet: Sheet, name: str, rows: Iterable[tables.Row]) -> Sheet:
    """Give the sheet a table's number and caption, if these are that table's rows."""
    table = tables.table(name)
    try:
        if list(map(ungrouped, rows)) != list(map(ungrouped, table.rows)):
            return sheet
    except NoSieve:  # a browser has no sieve, so rows worked out there are not its table
        return sheet
    return replace(sheet, caption=table.caption, table=name, anchor=f"table-{name}")


def bracketed(text: str, entry: Entry | None) -> str:
    if entry and entry.opens:
        text = f"[{text}"
    if entry and entry.closes:
        text = f"{text}]"
    return text


def audit_notes(subjects: Callable[[int], list[str]], values: Iterable[int]) -> dict[int, str]:
    """Map each value about which the audit finds a difference to a note on it."""
    result = audit.audit()
    reasons = {d.subject: result.explanations.get(d, audit.describe(d)) for d in result.differences}
    return {a: f"† {reasons[s]}" for a in values for s in subjects(a) if s in reasons}


def by_step(struck: Mapping[int, Iterable[int]]) -> Sheet:
    """Give a row to each z that excludes something."""
    runs = {z: sorted(values) for z, values in struck.items()}
    facts = [(z, a) for z, run in runs.items() for a in run]
    sheet = number_if_named(Sheet("rows", ["$z$", "Exclusions"], []), "exclusions-by-z", facts)
    printed = transcription()["16"].rows() if sheet.table else {}
    marks = {(z, entry.a): entry for z, row in printed.items() for entry in row}
    body = [
        (str(z), ", ".join(bracketed(str(a), marks.get((z, a))) for a in run) or "– – – –")
        for z, run in runs.items()
        if run or z in printed
    ]
    notes = [BRACKETS] if marks else []
    return replace(sheet, rows=body, notes=notes)


def as_sums(representations: Sequence[tuple[int, int]]) -> Sheet:
    """Write out each x, y as 232x² + y², with the original set apart from the further ones."""
    further = [y for _, y in representations if y > 1]
    body = []
    for x, y in representations:
        written = rf"${EULER_N} \cdot {x}^2 + {y}^2$"
        if y == 1:
            body.append(("The original", "", written))
        else:
            kind = f"{say.word(len(further)).capitalize()} more" if y == further[0] else ""
            body.append((kind, f"$z = {(y + 1) // 58}$", written))
    sheet = Sheet("tidy", ["Kind", "Found at", "Representation"], body)
    return number_if_named(sheet, "representations-265", representations)


def by_decade(exclusions: Iterable[int]) -> Sheet:
    """Give a row to each ten, and an asterisk to each value that falls more than once.

    >>> by_decade([4, 8, 8, 11]).rows
    [('0', '4, 8*'), ('1', '11')]
    """
    times = dict(sorted(Counter(exclusions).items()))
    sheet = number_if_named(
        Sheet("rows", ["Decade", "Excluded"], []), "excluded-values", times.items()
    )
    marks, notes, key = {}, {}, "An asterisk marks a value that is excluded more than once."
    if sheet.table:
        marks = {entry.a: entry for row in transcription()["18"].rows().values() for entry in row}
        notes = audit_notes(
            lambda a: [audit.asterisk_on(a), audit.among_excluded(a, a // 10)], times
        )
        key = f"The asterisks are computed, and mark repeated exclusions. {BRACKETS}"

    def cell(a: int) -> str:
        asterisk = "*" if times[a] > 1 else ""
        dagger = "†" if a in notes else ""
        return bracketed(f"{a}{asterisk}{dagger}", marks.get(a))

    body = [(str(d), ", ".join(map(cell, run))) for d, run in groupby(times, lambda a: a // 10)]
    return replace(sheet, rows=body, notes=[key, *notes.values()])


def grid_rows(cells: Sequence[str], width: int) -> list[list[str]]:
    """Cut cells into rows of this width, and fill the last row with blanks."""
    filled = [*cells, *[""] * (-len(cells) % width)]
    return [filled[i : i + width] for i in range(0, len(filled), width)]


def as_grid(survivors: Iterable[int]) -> Sheet:
    """Set values of a in rows of eleven."""
    standing = list(survivors)
    sheet = number_if_named(
        Sheet("grid", [], []), "prime-values", ((a, EULER_N * a * a + 1) for a in standing)
    )
    notes = audit_notes(lambda a: [audit.among_primes(a)], standing) if sheet.table else {}
    cells = [f"{a}†" if a in notes else str(a) for a in standing] or ["none"]
    return replace(sheet, rows=grid_rows(cells, GRID_WIDTH), notes=list(notes.values()))
